//! Warns where the picture that Graphviz draws of a file differs from the game in it:
//! by its arrows, or by numbers on its edges that look like weights and that the game does not use.

use std::collections::HashSet;

use itertools::Itertools;

use super::{
    grammar::Attribute,
    graph::DotGraph,
    properties::{Properties, is_true},
};
use crate::{
    format::{ReadError, Reading},
    game::Edge,
    text::quoted,
};

const NUMBERED_DRAWING: &str = "this edge is labelled with a number, so the drawing may be an energy game: \
    give player and weight attributes, or choose the objective parity if the vertices show colours";
const IGNORED_WEIGHT: &str = "the weights of the edges are ignored, since this is read as a parity game; \
    to use them, choose the objective mean-payoff";
const IGNORED_LABEL: &str =
    "this edge has the weight 0, since a label is no weight: give it a weight attribute";

/// How Graphviz draws an edge that is not a plain arrow from its source to its target.
#[derive(Clone, Copy, PartialEq, Eq, strum::Display)]
enum Drawn {
    #[strum(to_string = "hides an edge")]
    Hidden,
    #[strum(to_string = "draws an edge backwards")]
    Backwards,
    #[strum(to_string = "draws an edge both ways")]
    BothWays,
    #[strum(to_string = "draws an edge without its direction")]
    WithoutHead,
    #[strum(to_string = "ends an edge at a cluster")]
    AtCluster,
}

impl Drawn {
    /// The moves that a reader of the picture takes `edge` for.
    fn moves(self, edge: Edge) -> Vec<Edge> {
        let back = Edge { from: edge.to, to: edge.from };
        match self {
            Self::Hidden | Self::AtCluster => vec![],
            Self::Backwards => vec![back],
            Self::BothWays | Self::WithoutHead => vec![edge, back],
        }
    }
}

/// Warns of each attribute that makes the picture misleading, at its first such use.
pub fn warn(graph: &DotGraph, reading: &mut Reading) {
    let is_export = is_export(reading.text);
    let mut warn = |(key, value): &Attribute, effect: &str| {
        let setting = quoted(&format!("{}={}", key.text, value.text));
        reading.warn(key.place, format!("in Graphviz's picture {setting} {effect}"));
    };
    let whole = &graph.properties;
    if let Some(cause) = whole.look("splines", |value| ["", "none"].contains(&value)) {
        warn(cause, "hides all edges of the game");
    }
    if let Some(cause) = whole.look("layers", is_set).and(whole.look("layerselect", is_set)) {
        warn(cause, "hides the other layers, but the game has them");
    }
    let mut nodes = graph.nodes.iter();
    let hidden = nodes.find_map(|(key, node)| Some((key, node.properties.invisible_style()?)));
    if let Some((key, cause)) = hidden {
        warn(cause, &format!("hides a vertex, but the game has {}", quoted(key)));
    }
    let misleading = misleading_edges(graph).into_iter();
    let misleading = misleading.filter(|&(_, drawn, _)| !(is_export && drawn == Drawn::Hidden));
    for (edge, drawn, cause) in misleading.unique_by(|&(_, _, (key, _))| &key.text) {
        let (from, to) = (quoted(graph.key(edge.from)), quoted(graph.key(edge.to)));
        warn(cause, &format!("{drawn}, but the game reads it as {from} -> {to}"));
    }
}

/// Checks the numbers on edges.
/// An energy game is drawn much like a parity game, but with ids on its vertices.
pub fn check_numbers(graph: &DotGraph, reading: &mut Reading) -> Result<(), ReadError> {
    let edges = || graph.edges().map(|(_, edge)| &graph.edge_properties[edge.properties]);
    let has_colours = graph.nodes.values().any(|node| node.properties.priority.is_some());
    let doubt = match reading.options.requested_objective() {
        Some(objective) if objective.is_parity() => None,
        None if has_colours => {
            if graph.is_drawing
                && let Some(label) = edges().find_map(Properties::numeric_label)
            {
                return Err(label.error(NUMBERED_DRAWING));
            }
            // Beside a priority, a weight is a hint for Graphviz's layout, which is never negative.
            let mut weights = edges().filter_map(|edge| edge.weight.as_ref());
            let weight = weights.find(|weight| graph.is_drawing || weight.text.starts_with('-'));
            weight.map(|weight| (weight, IGNORED_WEIGHT))
        }
        _ => {
            let plain = edges().filter(|edge| edge.weight.is_none() && edge.discount.is_none());
            let label = plain.filter_map(Properties::numeric_label).find(|label| label.text != "0");
            label.filter(|_| !is_export(reading.text)).map(|label| (label, IGNORED_LABEL))
        }
    };
    reading.warnings.extend(doubt.map(|(word, cause)| word.error(cause)));
    Ok(())
}

/// Whether the file has the layout of an export, of any released version.
/// An export hides edges on purpose, and labels some with their targets.
fn is_export(text: &str) -> bool {
    text.contains("\n  edge [fontname=Helvetica, fontsize=9, arrowsize=0.8];")
}

/// The edges that show a move which the game lacks, or whose own move no edge shows.
/// So `a -> b [dir=both]` is not among them if the file also has `b -> a`.
fn misleading_edges<'g, 'a>(graph: &'g DotGraph<'a>) -> Vec<(Edge, Drawn, &'g Attribute<'a>)> {
    let drawings =
        graph.edge_properties.iter().map(|edge| drawing(edge, &graph.properties)).collect_vec();
    if drawings.iter().all(Option::is_none) {
        return Vec::new();
    }
    let edges = || graph.edges().map(|(edge, stated)| (edge, drawings[stated.properties]));
    let in_game: HashSet<Edge> = edges().map(|(edge, _)| edge).collect();
    let in_picture: HashSet<Edge> = edges()
        .flat_map(|(edge, drawing)| drawing.map_or(vec![edge], |(drawn, _)| drawn.moves(edge)))
        .collect();
    let misleads = |&(edge, drawn, _): &(Edge, Drawn, _)| {
        !in_picture.contains(&edge) || !drawn.moves(edge).iter().all(|own| in_game.contains(own))
    };
    let odd = edges().filter_map(|(edge, own)| own.map(|(drawn, cause)| (edge, drawn, cause)));
    odd.filter(misleads).collect()
}

/// How an edge is drawn, and the attribute that causes it. A plain arrow gives `None`.
fn drawing<'g, 'a>(
    edge: &'g Properties<'a>,
    graph: &Properties<'a>,
) -> Option<(Drawn, &'g Attribute<'a>)> {
    let is_on_white = graph.look("bgcolor", |colour| !is_white(colour)).is_none();
    let is_unseen = |colour: &str| is_transparent(colour) || (is_on_white && is_white(colour));
    let hidden = (edge.invisible_style())
        .or_else(|| edge.look("color", |list| list.split(':').all(is_unseen)))
        .or_else(|| edge.look("penwidth", is_zero));
    if let Some(cause) = hidden {
        return Some((Drawn::Hidden, cause));
    }
    let cluster = edge.look("lhead", is_set).or_else(|| edge.look("ltail", is_set));
    if let Some(cause) = cluster.filter(|_| graph.look("compound", is_true).is_some()) {
        return Some((Drawn::AtCluster, cause));
    }
    let no_head = (edge.look("dir", |dir| ["back", "none"].contains(&dir)))
        .or_else(|| edge.look("arrowhead", |shape| shape == "none"));
    // A dot at the tail is an ornament, which points nowhere.
    let blunt = edge.look("arrowtail", |shape| ["none", "dot", "odot"].contains(&shape));
    let tail = edge.look("dir", |dir| ["back", "both"].contains(&dir)).filter(|_| blunt.is_none());
    match (edge.look("arrowsize", is_zero), no_head, tail) {
        (Some(cause), ..) | (None, Some(cause), None) => Some((Drawn::WithoutHead, cause)),
        (None, Some(_), Some(cause)) => Some((Drawn::Backwards, cause)),
        (None, None, Some(cause)) => Some((Drawn::BothWays, cause)),
        (None, None, None) => None,
    }
}

fn is_set(value: &str) -> bool {
    !value.is_empty()
}

fn is_zero(number: &str) -> bool {
    number.parse() == Ok(0.0)
}

fn is_white(colour: &str) -> bool {
    ["white", "#ffffff"].iter().any(|white| colour.eq_ignore_ascii_case(white))
}

/// Whether the colour has a name for no colour, or is `#RRGGBB00`.
fn is_transparent(colour: &str) -> bool {
    ["transparent", "invis", "none"].iter().any(|name| colour.eq_ignore_ascii_case(name))
        || (colour.len() == 9 && colour.starts_with('#') && colour.ends_with("00"))
}
