//! A run as a trace for ParityGames.io, which colours named sets of vertices and edges.

use std::{
    collections::HashSet,
    io::{self, Write},
};

use itertools::Itertools;
use serde_json::{Value, json};

use crate::{
    game::{Edge, Objective, Player},
    present::{Notation, counter, strategy},
    solver::{Role, ShownStep, evaluation::Evaluation},
};

const VALUE_WIDTH: usize = 30;
/// The limit of JavaScript's exact integers.
const LARGEST_NUMBER: u64 = 1 << 53;
/// The site colours the sets in the order in which their names first appear, and the one at this
/// place black, like its background.
const BLACK_SET: usize = 6;

pub fn write(
    out: &mut dyn Write,
    notation: &Notation,
    title: &str,
    steps: impl Iterator<Item = io::Result<ShownStep>>,
) -> io::Result<()> {
    let game = &notation.game;
    let mut steps = steps.peekable();
    let objective = game.objective();
    let is_too_large = |vertex| game.id(vertex).max(game.colours()[vertex]) > LARGEST_NUMBER;
    if steps.peek().is_none() {
        let refusal = "a trace needs steps: draw the bare game in svg, dot or tikz";
        return Err(io::Error::other(refusal));
    } else if objective != Objective::Parity {
        let refusal =
            format!("ParityGames.io shows only parity games, and this one is {objective}");
        return Err(io::Error::other(refusal));
    } else if game.vertices().any(is_too_large) {
        return Err(io::Error::other("ParityGames.io cannot hold an id or a colour beyond 2⁵³"));
    }
    let nodes = game.vertices().map(|vertex| {
        let id = game.id(vertex);
        let player = game.owner(vertex).number();
        json!({"id": id, "player": player, "label": notation.name(vertex), "priority": game.colour(vertex)})
    });
    let link = |edge: Edge| json!({"source_id": game.id(edge.from), "target_id": game.id(edge.to)});
    let (nodes, links) = (nodes.format(","), game.edges().map(link).format(","));
    write!(out, r#"{{"parity_game":{{"nodes":[{nodes}],"links":[{links}]}},"#)?;
    write!(out, r#""algorithm_name":{},"steps":["#, json!(title))?;
    let mut names = HashSet::new();
    for (place, snapshot) in steps.enumerate() {
        let step = step(notation, &snapshot?, &mut names);
        write!(out, "{}\n{step}", if place == 0 { "" } else { "," })?;
    }
    writeln!(out, "\n]}}")
}

/// One step of the trace: its sets of vertices and edges, and its labels.
/// A later set is painted over an earlier one. `names` has the names of all sets so far.
fn step(notation: &Notation, snapshot: &ShownStep, names: &mut HashSet<String>) -> Value {
    let game = snapshot.game();
    let won = Player::BOTH.map(|player| {
        let vertices = game.vertices().filter(|&vertex| snapshot.winner(vertex) == Some(player));
        json!({"name": format!("won by {player}"), "node_ids": vertices.map(|vertex| game.id(vertex)).collect_vec()})
    });
    names.extend(Player::BOTH.map(|player| format!("won by {player}")));
    let mut sets = Vec::new();
    let mut add_set = |name: &str, owners: &[Player], has_role: fn(Role) -> bool| {
        if names.insert(name.to_owned()) && names.len() == BLACK_SET + 1 {
            // This empty set takes the place of the black one.
            sets.push(json!({"name": " ", "link_source_target_ids": []}));
        }
        let owned = game.edges().filter(|edge| owners.contains(&game.owner(edge.from)));
        let edges = owned.filter(|&edge| has_role(snapshot.role(edge))).map(|edge| game.link(edge));
        sets.push(json!({"name": name, "link_source_target_ids": edges.collect_vec()}));
    };
    let evaluations = snapshot.evaluations();
    if snapshot.is_answer {
        add_set("winning moves", &Player::BOTH, |role| role.is_current);
    } else {
        add_set("profitable", &Player::BOTH, |role| role.is_profitable);
        for opponent in evaluations.iter().map(|own| own.player().opponent()) {
            add_set(counter(opponent), &[opponent], |role| role.is_counter);
        }
        for player in evaluations.iter().map(Evaluation::player) {
            add_set(strategy(player), &[player], |role| role.is_current);
        }
        add_set("switches", &Player::BOTH, |role| role.is_switch);
    }
    let summaries = evaluations.iter().map(Evaluation::value_summaries).collect_vec();
    let labels = game.vertices().map(|vertex| {
        let mut values = evaluations.iter().zip(&summaries).map(|(own, summaries)| {
            let value = own.quick_value(vertex, Some(&summaries[vertex]));
            format!("{} {}", strategy(own.player()), notation.value(&value, VALUE_WIDTH))
        });
        (game.id(vertex).to_string(), Value::from(values.join(" ")))
    });
    json!({"node_sets": won, "link_sets": sets, "node_labels": Value::Object(labels.collect())})
}
