//! How many profitable edges leave each vertex. Using it costs what it holds, not the game's size.

use super::vertex_set::VertexSet;
use crate::game::{PerVertex, Vertex};

/// The number of profitable edges at each vertex, and in all.
#[derive(Clone, Debug, Default)]
pub struct ProfitableCounts {
    counts: PerVertex<u32>,
    improvable: VertexSet,
    pub total: usize,
}

impl ProfitableCounts {
    /// The counts of a game with no profitable edge.
    pub fn none(vertex_count: usize) -> Self {
        Self {
            counts: PerVertex::filled(0, vertex_count),
            improvable: VertexSet::empty(vertex_count),
            total: 0,
        }
    }

    /// Notes that `vertex` has `count` profitable edges.
    #[inline]
    pub fn set(&mut self, vertex: Vertex, count: u32) {
        self.total = self.total + count as usize
            - std::mem::replace(&mut self.counts[vertex], count) as usize;
        if count > 0 {
            self.improvable.insert(vertex);
        } else {
            self.improvable.remove(vertex);
        }
    }

    /// The number of profitable edges that leave `vertex`.
    pub fn at(&self, vertex: Vertex) -> usize {
        self.counts[vertex] as usize
    }

    /// The vertices that have a profitable edge.
    pub fn improvable(&self) -> impl Iterator<Item = Vertex> {
        self.improvable.iter()
    }
}
