//! A page for Graphviz, with the attributes that make the file a game too.

use std::{
    collections::HashMap,
    io::{self, Write},
};

use itertools::Itertools;

use super::{
    geometry::Vector,
    page::{Arrow, Page, Shown},
    palette,
};
use crate::{
    format::escape_for_dot,
    game::{Edge, Player, Vertex},
    present::Stroke,
};

const POINTS_AN_INCH: f64 = 72.0;

/// Writes the page as a DOT graph.
/// A game too large for a layout is still written whole, and Graphviz places it.
pub fn write(out: &mut dyn Write, page: &Page) -> io::Result<()> {
    let game = page.game();
    let figure = &page.slides.figure;
    let nodes = if figure.layout.centre.is_none() { &figure.nodes[..] } else { &[] };
    let caption = page.caption(Shown::AllVertices).iter().map(|line| escaped(line)).join("\\n");
    writeln!(out, "digraph game {{")?;
    let (placing, sizing) = if nodes.is_empty() {
        // The program `dot` reads an edge's weight as a hint for its layout, and a large one crashes it.
        let has_weights = !game.payoffs().edge_weights.is_empty();
        (if has_weights { "layout=sfdp" } else { "rankdir=LR" }.to_owned(), String::new())
    } else {
        let size = page.slides.size();
        let inches = figure.radius * (2.0 / POINTS_AN_INCH);
        let (left, middle) = ((figure.size.x - size.x) / 2.0, figure.size.x / 2.0);
        // nop2 takes vertices, edges and labels where they are, whichever program is called.
        let bounds = format!("{left:.0},0,{:.0},{:.0}", left + size.x, size.y);
        let sizing = format!(", fixedsize=shape, width={:.3}, height={:.3}", inches.x, inches.y);
        (format!(r#"layout=nop2, bb="{bounds}", lp="{middle:.0},26""#), sizing)
    };
    writeln!(out, r#"  graph [{placing}, fontname=Helvetica, fontsize=9, label="{caption}"];"#)?;
    writeln!(out, "  node [style=filled, fontname=Helvetica, fontsize=10{sizing}];")?;
    writeln!(out, "  edge [fontname=Helvetica, fontsize=9, arrowsize=0.8];")?;
    for vertex in page.vertices() {
        let mut attributes = vertex_attributes(page, vertex);
        let node = nodes.get(vertex.index());
        attributes.extend(node.map(|node| format!(r#"pos="{}""#, point(page, node.centre))));
        writeln!(out, "  {} [{}];", game.id(vertex), attributes.join(", "))?;
    }
    for vertex in game.vertices() {
        let arrows = nodes.get(vertex.index()).map(|node| page.arrows(node)).unwrap_or_default();
        let arrows: HashMap<_, _> = arrows.into_iter().map(|arrow| (arrow.edge, arrow)).collect();
        for edge in game.edges_from(vertex) {
            let attributes = edge_attributes(page, edge, arrows.get(&edge)).join(", ");
            writeln!(out, "  {} -> {} [{attributes}];", game.id(edge.from), game.id(edge.to))?;
        }
    }
    writeln!(out, "}}")
}

/// A position in DOT's syntax, where y runs upwards.
fn point(page: &Page, point: Vector) -> String {
    Vector::new(point.x, page.slides.size().y - point.y).written()
}

fn vertex_attributes(page: &Page, vertex: Vertex) -> Vec<String> {
    let game = page.game();
    let winner = page.winner(vertex);
    let label_key = if game.objective().is_parity() { "priority" } else { "weight" };
    let mut attributes = vec![
        format!("player={}", game.owner(vertex).number()),
        format!(r#"{label_key}="{}""#, game.label(vertex)),
        format!("shape={}", game.owner(vertex).pick("ellipse", "box")),
        format!(r#"label="{}""#, page.lines(vertex).iter().map(|line| escaped(line)).join("\\n")),
        format!(r#"fillcolor="{}""#, palette::fill(winner)),
    ];
    attributes.extend((winner == Some(Player::Min)).then(|| "peripheries=2".to_owned()));
    let is_late_start = vertex == game.start() && vertex.index() > 0;
    attributes.extend(is_late_start.then(|| "initial=true".to_owned()));
    attributes.extend(game.name(vertex).map(|name| format!(r#"name="{}""#, escape_for_dot(name))));
    attributes
}

fn edge_attributes(page: &Page, edge: Edge, arrow: Option<&Arrow>) -> Vec<String> {
    let game = page.game();
    let edge_style = page.edge_style(edge);
    let ink = palette::edge_colour(edge_style);
    let mut attributes = vec![match edge_style.stroke {
        _ if !edge_style.is_drawn || arrow.is_some_and(Arrow::shares_stub) => "style=invis".into(),
        Stroke::Switch => format!(r#"color="{ink}:white:{ink}", penwidth=1.3"#),
        Stroke::Played => format!(r#"color="{ink}", penwidth=2.2"#),
        Stroke::Counter => format!(r#"color="{ink}", style=dashed"#),
        Stroke::Profitable | Stroke::Plain => format!(r#"color="{ink}", penwidth=0.7"#),
    }];
    let label = |words: &str| format!(r#"label="{}", fontcolor="{ink}""#, escaped(words));
    if let Some(Arrow { curve, words, .. }) = arrow {
        let points = curve.shortened().0.map(|place| point(page, place)).join(" ");
        attributes.push(format!(r#"pos="e,{} {points}""#, point(page, curve.0[3])));
        if let Some((words, at)) = words {
            attributes.push(format!(r#"{}, lp="{}""#, label(words), point(page, *at)));
        }
    } else {
        let tags = page.tags(edge);
        attributes.extend((!tags.is_empty()).then(|| label(&tags)));
    }
    let weight = game.payoffs().edge_weights.get(&edge);
    attributes.extend(weight.map(|weight| format!(r#"weight="{weight}""#)));
    attributes.extend(game.discount(edge).map(|discount| format!(r#"discount="{discount}""#)));
    attributes
}

/// Escapes text for a label, in which Graphviz also expands HTML entities.
fn escaped(text: &str) -> String {
    escape_for_dot(text).replace('&', "&amp;")
}
