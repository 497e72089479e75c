//! A step for Graphviz, with the attributes that make the file a game too.

use std::io::{self, Write};

use itertools::Itertools;

use super::{number, tags};
use crate::{
    game::{Edge, Objective},
    solver::Snapshot,
    text::{clipped, label, printable},
};

const LEGEND: &str =
    "bold: σ (blue) and τ (red) · dashed: only counter · +: profitable · double green: switch";
/// Graphviz refuses a node wider than a page.
const LABEL_WIDTH: usize = 200;

pub fn write(out: &mut dyn Write, snapshot: &Snapshot, caption: &str) -> io::Result<()> {
    let game = snapshot.game();
    writeln!(out, "digraph game {{")?;
    writeln!(out, r#"  graph [rankdir=LR, label="{}\n{LEGEND}"];"#, escaped(caption))?;
    writeln!(out, r##"  node [style=filled, fillcolor="#e6e6ff"];"##)?;
    let key = if game.objective().is_parity() { "priority" } else { "weight" };
    for vertex in game.vertices() {
        let (id, owner, number) = (game.id(vertex), game.owner(vertex), number(game, vertex));
        let (player, shape) = (owner.number(), owner.pick("circle", "square"));
        let shown = escaped(&clipped(&label(game, vertex), LABEL_WIDTH));
        write!(
            out,
            r#"  {id} [player={player}, {key}="{number}", shape={shape}, label="{shown}\n{number}""#
        )?;
        if let Some(name) = game.name(vertex) {
            write!(out, r#", name="{}""#, quotable(name))?;
        }
        writeln!(out, "];")?;
    }
    for edge in game.edges() {
        let (from, to) = (game.id(edge.from), game.id(edge.to));
        writeln!(out, "  {from} -> {to} [{}];", attributes(snapshot, edge).join(", "))?;
    }
    writeln!(out, "}}")
}

fn attributes(snapshot: &Snapshot, edge: Edge) -> Vec<String> {
    let game = snapshot.game();
    let (role, owner, payoffs) = (snapshot.role(edge), game.owner(edge.from), game.payoffs());
    let colour = owner.pick("blue", "red");
    let mut attributes = vec![match role {
        _ if role.is_switch => r#"color="green4:white:green4", penwidth=1.5"#.to_owned(),
        _ if role.is_current => format!("color={colour}, penwidth=2.5"),
        _ if role.is_counter => format!("color={colour}, style=dashed"),
        _ => "color=gray40".to_owned(),
    }];
    let weight = payoffs.edge_weights.get(&edge).map(ToString::to_string);
    let words = weight
        .as_deref()
        .into_iter()
        .chain(tags(role, owner, ["σᶜ", "τᶜ"]).map(|tag| tag as &str))
        .join(" ");
    attributes.extend((!words.is_empty()).then(|| format!(r#"label="{words}""#)));
    attributes.extend(weight.map(|weight| format!(r#"weight="{weight}""#)));
    if game.objective() == Objective::Discounted {
        attributes.push(format!(r#"discount="{}""#, payoffs.discount(edge)));
    }
    attributes
}

fn quotable(text: &str) -> String {
    printable(text).replace('\\', r"\\").replace('"', r#"\""#)
}

/// In a label Graphviz also expands HTML entities.
fn escaped(text: &str) -> String {
    quotable(text).replace('&', "&amp;")
}
