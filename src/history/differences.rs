//! The highest member in which a vertex's sets C differ between two frames, for all vertices at once.
//!
//! Walking both plays of every vertex would take quadratic time. Two facts make it O(n log n):
//!
//! - A vertex that has the same move in both frames inherits the difference of its successor. So only
//!   the *forks*, which are the vertices that move differently, need a search.
//! - A vertex above c is in the C of exactly the vertices in its subtree of the [`Forest`], and a subtree
//!   is a range of places. So the search goes through the members from the highest down. Each is the
//!   difference of the remaining forks that are in its subtree in one frame and not in the other.

use std::ops::Range;

use itertools::Itertools;

use super::Frame;
use crate::game::{Forest, PerVertex, Player, Vertex};

/// For each vertex with the same c in both frames, the highest vertex in only one of its sets C.
pub type HighestDifferences = PerVertex<Option<Vertex>>;

/// Compares the player's valuations in two frames of one parity game.
pub fn highest_differences(frames: [&Frame; 2], player: Player) -> HighestDifferences {
    let game = frames[0].snapshot.game();
    let evaluations = frames.map(|frame| frame.evaluation_for(player));
    let forests = frames.map(|frame| frame.forest(player));
    let root = |vertex| forests[0].tree(vertex).root;
    // The C of c itself is empty, wherever it moves.
    let is_compared =
        |&vertex: &Vertex| root(vertex) != vertex && root(vertex) == forests[1].tree(vertex).root;
    let is_fork = |vertex| evaluations[0].successor(vertex) != evaluations[1].successor(vertex);
    let forks = game.vertices().filter(|&vertex| is_fork(vertex)).filter(is_compared).collect_vec();

    let mut differences = PerVertex::filled(None, game.vertex_count());
    let mut remaining =
        [Forks::new(&forks, forests[0], forests[1]), Forks::new(&forks, forests[1], forests[0])];
    for member in evaluations[0].falling() {
        let holders = [0, 1].map(|side| {
            if evaluations[side].is_passed(member) { forests[side].places(member) } else { 0..0 }
        });
        for side in [0, 1] {
            let mut report = |fork| _ = differences[fork].get_or_insert(member);
            remaining[side].remove(1, [&holders[side], &holders[1 - side]], &mut report);
        }
    }
    for vertex in forests[0].preorder().filter(|&vertex| !is_fork(vertex)).filter(is_compared) {
        differences[vertex] = differences[evaluations[0].successor(vertex)];
    }
    differences
}

/// Forks as a binary tree over their places in one forest, which is searched by their places in another.
struct Forks {
    /// The forks by rising place in the first forest, each with that place.
    sorted: Vec<(usize, Vertex)>,
    /// For each node, the least and the greatest place in the other forest of the forks that remain
    /// below it. The root is node 1, and node k has the children 2k and 2k + 1.
    bounds: Vec<Option<(usize, usize)>>,
}

impl Forks {
    fn new(forks: &[Vertex], first: &Forest, other: &Forest) -> Self {
        let sorted = forks.iter().map(|&fork| (first.place(fork), fork)).sorted().collect_vec();
        let leaf_count = sorted.len().next_power_of_two();
        let mut tree = Self { sorted, bounds: vec![None; 2 * leaf_count] };
        for (leaf, &(_, fork)) in tree.bounds[leaf_count..].iter_mut().zip(&tree.sorted) {
            *leaf = Some((other.place(fork), other.place(fork)));
        }
        (1..leaf_count).rev().for_each(|node| tree.join_children(node));
        tree
    }

    fn join_children(&mut self, node: usize) {
        let children = self.bounds[2 * node].into_iter().chain(self.bounds[2 * node + 1]);
        self.bounds[node] = children.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    }

    /// Removes and reports the forks below `node` whose place in the first forest is in `ranges[0]`, and
    /// whose place in the other is not in `ranges[1]`.
    fn remove(&mut self, node: usize, ranges: [&Range<usize>; 2], report: &mut impl FnMut(Vertex)) {
        let Some((least, greatest)) = self.bounds[node] else { return };
        let [within, outside] = ranges;
        let leaf_count = self.bounds.len() / 2;
        let width = leaf_count >> node.ilog2();
        let first_leaf = node * width - leaf_count;
        let (first_place, first_fork) = self.sorted[first_leaf];
        let (last_place, _) = self.sorted[(first_leaf + width).min(self.sorted.len()) - 1];
        let is_apart = last_place < within.start || first_place >= within.end;
        if is_apart || (outside.contains(&least) && outside.contains(&greatest)) {
            return;
        }
        if width == 1 {
            self.bounds[node] = None;
            return report(first_fork);
        }
        self.remove(2 * node, ranges, report);
        self.remove(2 * node + 1, ranges, report);
        self.join_children(node);
    }
}
