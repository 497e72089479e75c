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
    solver::{ShownStep, evaluation::Evaluation},
};

const VALUE_WIDTH: usize = 30;
/// The limit of JavaScript's exact integers.
const LARGEST_NUMBER: u64 = 1 << 53;
/// The site colours the sets in the order in which their names first appear, and the one at this
/// place black, like its background.
const BLACK_SET: usize = 6;

/// Writes the game and its steps as one JSON trace for ParityGames.io.
pub fn write(
    out: &mut dyn Write,
    notation: &Notation,
    title: &str,
    steps: impl Iterator<Item = io::Result<ShownStep>>,
) -> io::Result<()> {
    let game = &notation.game;
    let mut steps = steps.peekable();
    if steps.peek().is_none() {
        return Err(io::Error::other(
            "a trace needs steps: draw the bare game in svg, dot or tikz",
        ));
    } else if game.objective() != Objective::Parity {
        return Err(io::Error::other(format!(
            "ParityGames.io shows only parity games, and this one is {}",
            game.objective()
        )));
    } else if game
        .vertices()
        .any(|vertex| game.id(vertex).max(game.colours()[vertex]) > LARGEST_NUMBER)
    {
        return Err(io::Error::other("ParityGames.io cannot hold an id or a colour beyond 2⁵³"));
    }
    let nodes = game.vertices().map(|vertex| {
        let id = game.id(vertex);
        let player = game.owner(vertex).number();
        json!({"id": id, "player": player, "label": notation.name(vertex), "priority": game.colour(vertex)})
    });
    let links = game
        .edges()
        .map(|edge| json!({"source_id": game.id(edge.from), "target_id": game.id(edge.to)}));
    write!(
        out,
        r#"{{"parity_game":{{"nodes":[{}],"links":[{}]}},"#,
        nodes.format(","),
        links.format(",")
    )?;
    write!(out, r#""algorithm_name":{},"steps":["#, json!(title))?;
    let mut names = HashSet::new();
    for (place, snapshot) in steps.enumerate() {
        let step = step(notation, &snapshot?, &mut names);
        write!(out, "{}\n{step}", if place == 0 { "" } else { "," })?;
    }
    writeln!(out, "\n]}}")
}

/// Puts an empty set in front of the one that would be black. `names` has those of the sets so far.
fn without_black(sets: Vec<Value>, names: &mut HashSet<String>) -> Vec<Value> {
    let mut spaced = Vec::new();
    for set in sets {
        let is_new = names.insert(set["name"].to_string());
        if is_new && names.len() == BLACK_SET + 1 {
            spaced.push(json!({"name": " ", "link_source_target_ids": []}));
        }
        spaced.push(set);
    }
    spaced
}

/// One step of the trace: its sets of vertices and edges, and its labels.
/// A later set is painted over an earlier one.
fn step(notation: &Notation, snapshot: &ShownStep, names: &mut HashSet<String>) -> Value {
    let game = snapshot.game();
    let won = Player::BOTH.map(|player| {
        let vertices = game.vertices().filter(|&vertex| snapshot.winner(vertex) == Some(player));
        json!({"name": format!("won by {player}"), "node_ids": vertices.map(|vertex| game.id(vertex)).collect_vec()})
    });
    let set = |name: &str, holds: &dyn Fn(Edge) -> bool| {
        let edges = game
            .edges()
            .filter(|&edge| holds(edge))
            .map(|edge| [game.id(edge.from), game.id(edge.to)]);
        json!({"name": name, "link_source_target_ids": edges.collect_vec()})
    };
    let mut sets = Vec::new();
    if snapshot.is_answer {
        sets.push(set("winning moves", &|edge| snapshot.role(edge).is_current));
    } else {
        sets.push(set("profitable", &|edge| snapshot.role(edge).is_profitable));
        for own in snapshot.evaluations() {
            let opponent = own.player().opponent();
            sets.push(set(counter(opponent), &|edge| {
                game.owner(edge.from) == opponent && snapshot.role(edge).is_counter
            }));
        }
        for player in snapshot.evaluations().iter().map(Evaluation::player) {
            sets.push(set(strategy(player), &|edge| {
                game.owner(edge.from) == player && snapshot.role(edge).is_current
            }));
        }
        sets.push(set("switches", &|edge| snapshot.role(edge).is_switch));
    }
    names.extend(won.iter().map(|set| set["name"].to_string()));
    let sets = without_black(sets, names);
    let summarised =
        snapshot.evaluations().iter().map(|own| (own, own.value_summaries())).collect_vec();
    let labels = game.vertices().map(|vertex| {
        let mut values = summarised.iter().map(|(own, value_summaries)| {
            format!(
                "{} {}",
                strategy(own.player()),
                notation
                    .value(&own.quick_value(vertex, Some(&value_summaries[vertex])), VALUE_WIDTH)
            )
        });
        (game.id(vertex).to_string(), Value::from(values.join(" ")))
    });
    json!({"node_sets": won, "link_sets": sets, "node_labels": Value::Object(labels.collect())})
}
