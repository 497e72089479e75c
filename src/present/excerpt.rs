//! A part of a game that is drawn on its own, such as the evidence for a vertex.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use super::{EdgeStyle, Layout, Notation, Stroke};
use crate::{
    game::{Edge, PerVertex, Player, Rational, Vertex},
    text::grouped,
};

/// The most vertices of an excerpt that are drawn. More would be too small to read.
pub const MOST_DRAWN: usize = 60;

/// A part of a game, as a game of its own, with what a picture says of it.
pub struct Excerpt {
    /// The notation of the part, and not of the whole game.
    pub notation: Arc<Notation>,
    /// All vertices, from the start to those furthest from it.
    pub vertices: Vec<Vertex>,
    /// Who wins all of it, in a parity game.
    pub winner: Option<Player>,
    /// Empty in a parity game.
    pub values: PerVertex<Rational>,
    /// The edges that are drawn bold.
    pub played: HashSet<Edge>,
    /// In a specification, the outputs that make the controller's moves.
    pub conditions: HashMap<Edge, String>,
    /// The caption's three lines: what this is, what it shows, and a legend.
    pub caption: [String; 3],
}

impl Excerpt {
    /// Lays out all vertices, or else those nearest to the start.
    pub fn layout(&self) -> Layout {
        let game = &self.notation.game;
        if self.vertices.len() > MOST_DRAWN {
            return Layout::part(game, &self.vertices[..MOST_DRAWN]);
        }
        Layout::whole(game).unwrap_or_else(|| Layout::part(game, &self.vertices))
    }

    /// The caption, which says so if only `drawn` of the vertices are there.
    pub fn caption(&self, drawn: usize) -> [String; 3] {
        let mut caption = self.caption.clone();
        if drawn < self.vertices.len() {
            let count = grouped(self.vertices.len());
            caption[0] = format!("{} · only the first {drawn} of {count} vertices", caption[0]);
        }
        caption
    }

    pub fn edge_style(&self, edge: Edge) -> EdgeStyle {
        let stroke = if self.played.contains(&edge) { Stroke::Played } else { Stroke::Plain };
        EdgeStyle::unmarked(stroke, self.notation.game.owner(edge.from))
    }
}
