//! Warns where the picture that Graphviz draws of a file differs from the game in it.

use std::collections::HashSet;

use itertools::Itertools;

use super::{
    grammar::Attribute,
    graph::DotGraph,
    own_files,
    properties::{Properties, is_true},
};
use crate::{format::Reading, game::Edge, text::quoted};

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
    let is_export = own_files::is_export(reading.text);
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
    edges()
        .filter_map(|(edge, drawing)| drawing.map(|(drawn, cause)| (edge, drawn, cause)))
        .filter(|&(edge, drawn, _)| {
            !in_picture.contains(&edge)
                || drawn.moves(edge).iter().any(|shown| !in_game.contains(shown))
        })
        .collect()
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
    let is_tail_blunt = edge.look("arrowtail", |shape| ["none", "dot", "odot"].contains(&shape));
    let tail =
        edge.look("dir", |dir| ["back", "both"].contains(&dir)).filter(|_| is_tail_blunt.is_none());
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
