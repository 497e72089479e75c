//! Where a file or a family wants its vertices drawn.

use super::{Edge, Game, PerVertex, Player};

/// A position in a drawing, in any unit, with y upwards as in DOT.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

/// A few words that stand beside a part of the game.
#[derive(Clone, Debug)]
pub struct PartLabel {
    pub title: String,
    /// If it names a counter's bit: the moves that close the bit's cycle, and so set it.
    pub closing: Vec<Edge>,
}

impl PartLabel {
    /// Whether it names a bit that σ sets.
    pub(crate) fn is_bit(&self, game: &Game) -> bool {
        let is_of_max = |edge: &Edge| game.owner(edge.from) == Player::Max;
        !self.closing.is_empty() && self.closing.iter().all(is_of_max)
    }
}

/// The positions at which a file or a family wants its vertices and part labels drawn.
#[derive(Clone, Debug)]
pub struct Places {
    pub points: PerVertex<Option<Point>>,
    pub part_labels: Vec<(Point, PartLabel)>,
}
