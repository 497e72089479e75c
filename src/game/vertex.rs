//! Players, vertices, edges, and tables indexed by them.

use std::{
    cmp::Ordering,
    ops::{Deref, DerefMut, Index, IndexMut},
};

/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::Display)]
pub enum Player {
    /// Player 0: even, drawn round, plays σ.
    Max,
    /// Player 1: odd, drawn square, plays τ.
    Min,
}

impl Player {
    pub(crate) const BOTH: [Self; 2] = [Self::Max, Self::Min];

    /// The other player.
    #[must_use]
    pub fn opponent(self) -> Self {
        self.pick(Self::Min, Self::Max)
    }

    /// 0 for Max and 1 for Min, as in files.
    pub fn number(self) -> usize {
        self.pick(0, 1)
    }

    /// Max for 0 and Min for 1, as in files.
    pub(crate) fn from_number(number: u64) -> Option<Self> {
        (number < 2).then(|| Self::of_parity(number))
    }

    /// Max for an even colour, and Min for an odd one.
    pub(crate) fn of_parity(colour: u64) -> Self {
        if colour.is_multiple_of(2) { Self::Max } else { Self::Min }
    }

    /// Turns Max's order of preference into this player's.
    pub(crate) fn view(self, for_max: Ordering) -> Ordering {
        self.pick(for_max, for_max.reverse())
    }

    /// Gives `for_max` if this is Max, and else `for_min`.
    pub(crate) fn pick<T>(self, for_max: T, for_min: T) -> T {
        match self {
            Self::Max => for_max,
            Self::Min => for_min,
        }
    }
}

/// A vertex of one game. Methods of another game may panic on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(u32);

impl Vertex {
    /// No vertex of any game comes after this one.
    pub(crate) const LAST: Self = Self(u32::MAX);

    pub(crate) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    /// The vertex's place among the game's vertices, from 0, by rising id.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A move from a vertex to one of its successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// The vertex that moves.
    pub from: Vertex,
    /// Its successor.
    pub to: Vertex,
}

/// One `T` for each vertex of a game.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PerVertex<T>(Vec<T>);

impl<T: Clone> PerVertex<T> {
    pub fn filled(item: T, vertex_count: usize) -> Self {
        Self(vec![item; vertex_count])
    }

    /// Starts to bring an item into the processor's cache.
    #[inline]
    pub fn prefetch(&self, vertex: Vertex) {
        prefetch_index::prefetch_index(&self.0, vertex.index());
    }
}

impl PerVertex<u64> {
    /// Finds `id` among rising ids; at once when they have no gaps.
    pub(super) fn position_of(&self, id: u64) -> Option<Vertex> {
        let count = self.len() as u64;
        if self.last().is_some_and(|&highest| highest == count - 1) {
            return (id < count).then(|| Vertex::at(id as usize));
        }
        self.binary_search(&id).ok().map(Vertex::at)
    }
}

impl<T> Default for PerVertex<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> From<Vec<T>> for PerVertex<T> {
    fn from(items: Vec<T>) -> Self {
        Self(items)
    }
}

impl<T> FromIterator<T> for PerVertex<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(items.into_iter().collect())
    }
}

impl<T> Deref for PerVertex<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for PerVertex<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T> Index<Vertex> for PerVertex<T> {
    type Output = T;

    fn index(&self, vertex: Vertex) -> &T {
        &self.0[vertex.index()]
    }
}

impl<T> IndexMut<Vertex> for PerVertex<T> {
    fn index_mut(&mut self, vertex: Vertex) -> &mut T {
        &mut self.0[vertex.index()]
    }
}
