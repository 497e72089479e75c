//! A run as JSON lines, one a step.

use std::io::{self, Write};

use itertools::Itertools;

use crate::{
    game::{Edge, Game},
    solver::{Outcome, Snapshot, evaluation::Evaluation, valuation::Value},
};

pub fn write_step(out: &mut dyn Write, snapshot: &Snapshot, with_values: bool) -> io::Result<()> {
    let game = snapshot.game();
    write!(out, r#"{{"step":{}"#, snapshot.step())?;
    for evaluation in snapshot.evaluations() {
        let player = evaluation.player();
        let (own, other) = player.pick(("sigma", "tau"), ("tau", "sigma"));
        let moves_of = |player| game.vertices_of(player).map(|v| evaluation.moves().edge(v));
        write_edges(out, game, own, moves_of(player))?;
        write_edges(out, game, &format!("{other}_c"), moves_of(player.opponent()))?;
        write_edges(out, game, &format!("prof_{own}"), evaluation.profitable().sorted())?;
        if with_values {
            write!(out, r#","val_{own}":"#)?;
            write_valuation(out, game, evaluation)?;
        }
    }
    if let Some(Outcome::Cycles { .. }) = snapshot.outcome() {
        write!(out, r#","repeats":true"#)?;
    }
    write_edges(out, game, "switches", snapshot.switches().iter().copied())?;
    if snapshot.attractors().is_some() {
        write_edges(out, game, "attracted", snapshot.attracted())?;
    }
    writeln!(out, "}}")
}

/// Writes a further member of an object: `key`, with the edges as pairs of ids.
pub fn write_edges(
    out: &mut dyn Write,
    game: &Game,
    key: &str,
    edges: impl Iterator<Item = Edge>,
) -> io::Result<()> {
    let pairs = edges.format_with(",", |edge, write| {
        write(&format_args!("[{},{}]", game.id(edge.from), game.id(edge.to)))
    });
    write!(out, r#","{key}":[{pairs}]"#)
}

/// Writes each vertex's value, as an object by id.
pub fn write_valuation(
    out: &mut dyn Write,
    game: &Game,
    evaluation: &Evaluation,
) -> io::Result<()> {
    let entries = game.vertices().format_with(",", |vertex, write| {
        let id = game.id(vertex);
        match evaluation.value(vertex) {
            Value::Parity { dominant, passed, distance } => {
                let c = game.id(dominant);
                let set = passed.iter().map(|&v| game.id(v)).format(",");
                write(&format_args!(r#""{id}":{{"c":{c},"C":[{set}],"d":{distance}}}"#))
            }
            Value::Payoff(value) => write(&format_args!(r#""{id}":"{value}""#)),
        }
    });
    write!(out, "{{{entries}}}")
}
