//! The successors, or the predecessors, of all vertices in one flat array.

use super::{Edge, Vertex};

#[derive(Debug)]
pub struct Adjacency {
    /// Where each vertex's neighbours start, and finally where the last one's end.
    pub(super) starts: Vec<u32>,
    pub(super) neighbours: Vec<Vertex>,
}

impl Adjacency {
    #[inline]
    pub fn of(&self, vertex: Vertex) -> &[Vertex] {
        let (start, end) = (self.starts[vertex.index()], self.starts[vertex.index() + 1]);
        &self.neighbours[start as usize..end as usize]
    }

    pub fn edge_count(&self) -> usize {
        self.neighbours.len()
    }

    /// The successors in a graph with these edges. Each vertex lists them in the reverse order.
    pub fn of_edges(vertex_count: usize, edges: impl Iterator<Item = Edge> + Clone) -> Self {
        let mut starts = vec![0_u32; vertex_count + 1];
        edges.clone().for_each(|edge| starts[edge.from.index()] += 1);
        let mut neighbours = vec![Vertex::default(); accumulate(&mut starts)];
        for edge in edges {
            starts[edge.from.index()] -= 1;
            neighbours[starts[edge.from.index()] as usize] = edge.to;
        }
        Self { starts, neighbours }
    }

    /// The same graph with every edge turned round.
    pub fn reversed(&self) -> Self {
        let mut starts = vec![0_u32; self.starts.len()];
        for neighbour in &self.neighbours {
            starts[neighbour.index()] += 1;
        }
        // Each list is filled from its end, which leaves `starts` at its start.
        let mut neighbours = vec![Vertex::default(); accumulate(&mut starts)];
        for from in (0..self.starts.len() - 1).rev().map(Vertex::at) {
            for to in self.of(from) {
                starts[to.index()] -= 1;
                neighbours[starts[to.index()] as usize] = from;
            }
        }
        Self { starts, neighbours }
    }
}

/// Turns the lengths of lists into their ends, and gives the total.
fn accumulate(lengths: &mut [u32]) -> usize {
    let mut total = 0;
    for length in lengths {
        total += *length;
        *length = total;
    }
    total as usize
}
