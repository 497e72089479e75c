//! How many profitable edges leave each vertex. Using it costs what it holds, not the game's size.

use fixedbitset::FixedBitSet;

use crate::game::{PerVertex, Vertex};

#[derive(Clone, Debug, Default)]
pub struct Profitable {
    counts: PerVertex<u32>,
    improvable: FixedBitSet,
    pub total: usize,
}

impl Profitable {
    pub fn none(vertex_count: usize) -> Self {
        Self {
            counts: PerVertex::filled(0, vertex_count),
            improvable: FixedBitSet::with_capacity(vertex_count),
            total: 0,
        }
    }

    #[inline]
    pub fn set(&mut self, vertex: Vertex, count: u32) {
        self.total = self.total + count as usize
            - std::mem::replace(&mut self.counts[vertex], count) as usize;
        self.improvable.set(vertex.index(), count > 0);
    }

    pub fn at(&self, vertex: Vertex) -> usize {
        self.counts[vertex] as usize
    }

    pub fn improvable(&self) -> impl Iterator<Item = Vertex> {
        self.improvable.ones().map(Vertex::at)
    }
}
