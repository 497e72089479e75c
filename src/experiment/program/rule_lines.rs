//! The lines of JSON that a user's rule reads and answers. docs/research.md describes them.

use std::io::{self, Write};

use itertools::Itertools;
use serde::{Deserialize, de::DeserializeOwned};

use crate::{
    format::{
        trace::{write_edges, write_valuation},
        whole::Whole,
    },
    game::{Edge, Game, Objective, Player},
    solver::{Picks, Snapshot},
    text::{elided, printable},
};

/// How much of a wrong answer a message shows.
const SHOWN_WIDTH: usize = 70;

/// The answer to the line that begins a run.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Wishes {
    pub valuations: bool,
    /// The program wants to know what the other valuation says of each candidate.
    pub opponent: bool,
}

/// The answer to a step.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Answer {
    switches: Vec<(Whole, Whole)>,
    admitted: Option<Vec<(Whole, Whole)>>,
}

/// Writes the line that begins a run.
pub fn write_game(out: &mut dyn Write, game: &Game, seed: u64) -> io::Result<()> {
    let payoffs = game.payoffs();
    write!(out, r#"{{"game":["#)?;
    for vertex in game.vertices() {
        write!(out, "{}", if vertex.index() == 0 { "" } else { "," })?;
        write!(out, r#"{{"id":{},"owner":{}"#, game.id(vertex), game.owner(vertex).number())?;
        if let Some(colour) = game.colour(vertex) {
            write!(out, r#","colour":{colour}"#)?;
        } else {
            let weights = game.edges_from(vertex).map(|edge| payoffs.weight(edge));
            write!(out, r#","weights":["{}"]"#, weights.format(r#"",""#))?;
        }
        if game.objective() == Objective::Discounted {
            let discounts = game.edges_from(vertex).map(|edge| payoffs.discount(edge));
            write!(out, r#","discounts":["{}"]"#, discounts.format(r#"",""#))?;
        }
        let successors = game.successors(vertex).iter().map(|&to| game.id(to));
        write!(out, r#","successors":[{}]}}"#, successors.format(","))?;
    }
    write!(out, r#"],"seed":{seed}"#)?;
    if game.objective() != Objective::Parity {
        write!(out, r#","objective":"{}""#, game.objective())?;
    }
    writeln!(out, "}}")
}

/// Writes the line that asks for the player's switches.
pub fn write_step(
    out: &mut dyn Write,
    snapshot: &Snapshot,
    player: Player,
    candidates: &[Edge],
    wishes: Wishes,
) -> io::Result<()> {
    let (game, step) = (snapshot.game(), snapshot.step());
    let evaluation = snapshot.evaluation(player).expect("a player with candidates has a strategy");
    let other = snapshot.evaluation(player.opponent()).filter(|_| wishes.opponent);
    write!(out, r#"{{"step":{step},"player":{}"#, player.number())?;
    write_edges(out, game, "moves", game.vertices().map(|vertex| evaluation.moves().edge(vertex)))?;
    let ranked = candidates.iter().zip(evaluation.ranks(candidates));
    let entries = ranked.format_with(",", |(edge, rank), write| {
        let (from, to) = (game.id(edge.from), game.id(edge.to));
        write(&format_args!(r#"{{"from":{from},"to":{to},"rank":{rank}"#))?;
        if let Some(other) = other {
            let counter = other.successor(edge.from) == edge.to;
            let order = other.preference(edge.from, edge.to, evaluation.successor(edge.from)) as i8;
            write(&format_args!(r#","counter":{counter},"other":{order}"#))?;
        }
        write(&"}")
    });
    write!(out, r#","candidates":[{entries}]"#)?;
    if wishes.valuations {
        write!(out, r#","val":"#)?;
        write_valuation(out, game, evaluation)?;
        if let Some(other) = other {
            write!(out, r#","other_val":"#)?;
            write_valuation(out, game, other)?;
        }
    }
    writeln!(out, "}}")
}

/// Reads the answer to a game. An error is worded to follow the program's name.
pub fn read_wishes(line: &[u8]) -> Result<Wishes, String> {
    read(line, r#"{}, {"valuations": true} or {"opponent": true}"#)
}

/// Reads the answer to a step with these `candidates`. An error is worded to follow the program's name.
pub fn read_picks(line: &[u8], game: &Game, candidates: &[Edge]) -> Result<Picks, String> {
    let Answer { switches, admitted } = read(line, r#"{"switches": [[FROM, TO], …]}"#)?;
    let ids = |edge: &Edge| (game.id(edge.from), game.id(edge.to));
    // Vertices come by rising id, so sorted edges have sorted ids.
    let candidates = candidates.iter().copied().sorted().collect_vec();
    let find = |verb, (from, to)| match candidates.binary_search_by_key(&(from, to), ids) {
        Ok(place) => Ok(candidates[place]),
        Err(_) => Err(format!("{verb} [{from}, {to}], which is no candidate")),
    };
    let sorted =
        |pairs: Vec<(Whole, Whole)>| pairs.into_iter().map(|(from, to)| (from.0, to.0)).sorted();
    let pairs = sorted(switches).collect_vec();
    if let Some((a, _)) = pairs.iter().tuple_windows().find(|(a, b)| a.0 == b.0) {
        return Err(format!("answers with two switches at vertex {}", a.0));
    }
    let switches: Vec<_> =
        pairs.into_iter().map(|pair| find("answers with", pair)).try_collect()?;
    let Some(admitted) = admitted else { return Ok(Picks { switches, refused: None }) };
    let admitted: Vec<_> = sorted(admitted).map(|pair| find("admits", pair)).try_collect()?;
    let is_refused = |edge: &Edge| admitted.binary_search(edge).is_err();
    if let Some((from, to)) = switches.iter().copied().find(is_refused).as_ref().map(ids) {
        return Err(format!("answers with the switch [{from}, {to}], which it has not admitted"));
    }
    Ok(Picks { switches, refused: Some(candidates.into_iter().filter(is_refused).collect()) })
}

/// Reads a line that holds one JSON object, of the `expected` form.
fn read<T: DeserializeOwned>(line: &[u8], expected: &str) -> Result<T, String> {
    // Serde would take an array for a struct too.
    let object = serde_json::from_slice(line).ok().filter(|_| line.trim_ascii().starts_with(b"{"));
    object.ok_or_else(|| format!("answers with {}, and not with {expected}", excerpt(line)))
}

/// A program's output, short and safe enough for a message.
pub fn excerpt(output: &[u8]) -> String {
    let text = String::from_utf8_lossy(output);
    match text.trim() {
        "" => "an empty line".to_owned(),
        text => format!("`{}`", elided(&printable(text), SHOWN_WIDTH)),
    }
}
