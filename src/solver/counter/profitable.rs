//! How many profitable edges leave each vertex. Listing the vertices that have any skips all others.

use super::vertex_set::VertexSet;
use crate::game::{PerVertex, Vertex};

#[derive(Clone, Debug, Default)]
pub struct ProfitableCounts {
    counts: PerVertex<u32>,
    /// The vertices that have a profitable edge.
    pub improvable: VertexSet,
    pub total: usize,
}

impl ProfitableCounts {
    pub fn none(vertex_count: usize) -> Self {
        let counts = PerVertex::filled(0, vertex_count);
        Self { counts, improvable: VertexSet::empty(vertex_count), total: 0 }
    }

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

    pub fn at(&self, vertex: Vertex) -> usize {
        self.counts[vertex] as usize
    }
}
