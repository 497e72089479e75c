//! How the cycles of a strongly connected graph nest, by Tarjan's hierarchical decomposition (1983).
//!
//! **Idea.** The *top* of a component is its highest vertex. Without its top, the graph falls into smaller
//! components, and so does each of those. That gives a tree of tops. To find the tree, the search halves
//! the range of vertices, and separates the edges that lie on a cycle within the lower half from the rest.
//!
//! **Cost.** O(m log n), however deep the tree is.

use itertools::{Itertools, partition};

use crate::game::{Adjacency, Edge, PerVertex, Vertex, bottom_up};

/// The tree of components of a graph whose vertices are numbered from the lowest to the highest.
pub struct Hierarchy {
    /// The tops of the components that remain without this top. Each comes after all that it can reach.
    pub children: PerVertex<Vec<Vertex>>,
    /// Whether the vertex is the highest on some cycle.
    pub tops_cycle: PerVertex<bool>,
}

struct Search {
    /// A union-find forest, whose roots are the tops of the largest components found so far.
    leaders: PerVertex<Vertex>,
    parents: PerVertex<Option<Vertex>>,
    tops_cycle: PerVertex<bool>,
    /// The edges between components that have the same parent.
    between_children: Vec<Edge>,
    /// Scratch space for `put_cycles_first`, which numbers the ends of a few edges from 0.
    numbers: PerVertex<Option<Vertex>>,
}

impl Hierarchy {
    pub fn of(vertex_count: usize, mut edges: Vec<Edge>) -> Self {
        let mut search = Search {
            leaders: (0..vertex_count).map(Vertex::at).collect(),
            parents: PerVertex::filled(None, vertex_count),
            tops_cycle: PerVertex::filled(false, vertex_count),
            between_children: Vec::new(),
            numbers: PerVertex::filled(None, vertex_count),
        };
        search.split(&mut edges, 0);
        let mut children = PerVertex::filled(Vec::new(), vertex_count);
        for_each_component(vertex_count, &search.between_children, |single| {
            if let Some(top) = search.parents[single[0]] {
                children[top].push(single[0]);
            }
        });
        Self { children, tops_cycle: search.tops_cycle }
    }
}

impl Search {
    /// Merges the ends of `edges` into components, from the lowest top up. Each of the edges must lie on
    /// a cycle of them, and no such cycle may have a top below `floor`.
    fn split(&mut self, edges: &mut [Edge], floor: usize) {
        for edge in &mut *edges {
            *edge = Edge { from: self.leader(edge.from), to: self.leader(edge.to) };
        }
        let higher_end = |edge: &Edge| edge.from.max(edge.to).index();
        let Some(high) = edges.iter().map(higher_end).max() else { return };
        let low = edges.iter().map(higher_end).fold(high, usize::min).max(floor);
        if low == high {
            return self.merge(edges, Vertex::at(high));
        }
        let middle = low.midpoint(high);
        let present = partition(&mut *edges, |edge| higher_end(edge) <= middle);
        let closing = self.put_cycles_first(&mut edges[..present]);
        let (lower, upper) = edges.split_at_mut(closing);
        self.split(lower, low);
        self.split(upper, middle + 1);
    }

    /// Moves those of `edges` to the front that lie on a cycle of such edges, and counts them.
    fn put_cycles_first(&mut self, edges: &mut [Edge]) -> usize {
        let mut ends = Vec::new();
        let mut number = |end| {
            *self.numbers[end].get_or_insert_with(|| {
                ends.push(end);
                Vertex::at(ends.len() - 1)
            })
        };
        let small = edges.iter().map(|edge| Edge { from: number(edge.from), to: number(edge.to) });
        let small = small.collect_vec();
        let mut components = PerVertex::filled(Vertex::default(), ends.len());
        for_each_component(ends.len(), &small, |members| {
            members.iter().for_each(|&member| components[member] = members[0]);
        });
        let component = |end| self.numbers[end].map(|number| components[number]);
        let count = partition(edges, |edge| component(edge.from) == component(edge.to));
        ends.iter().for_each(|&end| self.numbers[end] = None);
        count
    }

    /// Makes one component of `top` and the components that `edges` join to it.
    fn merge(&mut self, edges: &[Edge], top: Vertex) {
        self.tops_cycle[top] = true;
        for &edge in edges.iter().filter(|edge| edge.from != top) {
            self.leaders[edge.from] = top;
            self.parents[edge.from] = Some(top);
            self.between_children.extend(Some(edge).filter(|edge| edge.to != top));
        }
    }

    fn leader(&mut self, mut vertex: Vertex) -> Vertex {
        while self.leaders[vertex] != vertex {
            self.leaders[vertex] = self.leaders[self.leaders[vertex]];
            vertex = self.leaders[vertex];
        }
        vertex
    }
}

/// Visits each strongly connected component of a graph, after all those that it can reach.
fn for_each_component(vertex_count: usize, edges: &[Edge], mut visit: impl FnMut(&[Vertex])) {
    let graph = Adjacency::of_edges(vertex_count, edges.iter().copied());
    let successors = |vertex| graph.of(vertex);
    bottom_up(vertex_count, successors, |component| {
        visit(component);
        Some(())
    });
}
