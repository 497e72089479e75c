//! Which vertices of a forest get a row. The work depends on the rows, not on the game.

use std::collections::{BinaryHeap, HashMap, HashSet};

use itertools::Itertools;

use crate::game::{Forest, Strategies, Vertex};

/// So many vertices of the selected vertex's play get rows. A gap stands for the others.
const PLAY_ROWS: usize = 4;
/// The rows that unfolding a vertex adds at most.
const UNFOLDED: usize = 200;

/// The vertices whose subtrees the user has unfolded (`true`) or folded (`false`).
pub type Folds = HashMap<Vertex, bool>;

/// Picks the vertices of the play trees that get a row, when there is no room for all.
pub struct RowSelection<'a> {
    forest: &'a Forest,
    moves: &'a Strategies,
    folds: &'a Folds,
    chosen: HashSet<Vertex>,
}

impl<'a> RowSelection<'a> {
    pub fn new(forest: &'a Forest, moves: &'a Strategies, folds: &'a Folds) -> Self {
        Self { forest, moves, folds, chosen: HashSet::new() }
    }

    /// Picks about `height` vertices and any that the user has unfolded, parents before children.
    pub fn pick(mut self, vertex_count: usize, selected: Vertex, height: usize) -> Vec<Vertex> {
        let (forest, all) = (self.forest, self.forest.trees.len());
        if vertex_count <= height {
            self.grow(forest.trees.iter().map(|tree| tree.root), height);
        } else {
            // Each tree may need a row for its cycle, and one for the trees left out before it.
            let rows = height.saturating_sub(PLAY_ROWS).max(2);
            let trees = if all <= rows / 3 { all } else { rows.div_ceil(5) };
            let gaps = if trees < all { 2 * trees + 1 } else { trees };
            self.grow(forest.largest.iter().copied().take(trees), rows.saturating_sub(gaps));
        }
        let root = forest.tree(selected).root;
        if !self.chosen.contains(&root) {
            self.grow([root].into_iter(), 1);
        }
        let depth = forest.branch(selected).depth as usize;
        let length = if depth <= PLAY_ROWS + 1 { depth } else { PLAY_ROWS };
        self.chosen.extend(self.moves.play(selected).take(length));
        let unfolded = self.folds.keys().copied().filter(|vertex| self.folds[vertex]);
        for vertex in unfolded.sorted_by_key(|&vertex| forest.place(vertex)) {
            if self.chosen.contains(&vertex) {
                self.grow(forest.children(vertex).take(UNFOLDED), UNFOLDED);
            }
        }
        self.chosen.into_iter().sorted_by_key(|&vertex| forest.place(vertex)).collect()
    }

    /// Picks all `starts`, then up to `rows`: their cycles, and large branches near the top.
    fn grow(&mut self, starts: impl Iterator<Item = Vertex>, rows: usize) {
        let forest = self.forest;
        let mut waiting = BinaryHeap::<(_, Vertex)>::new();
        let mut taken = 0;
        let mut starts = starts.fuse();
        while let Some(vertex) =
            starts.next().or_else(|| waiting.pop().filter(|_| taken < rows).map(|(_, own)| own))
        {
            // What the user has folded away keeps its rows, so that nothing else unfolds by itself.
            let is_folded = |(&above, &is_open): (&Vertex, &bool)| {
                !is_open && above != vertex && forest.holds(above, vertex)
            };
            self.chosen.extend((!self.folds.iter().any(is_folded)).then_some(vertex));
            taken += 1;
            let children = forest.children(vertex).take(rows);
            waiting.extend(children.map(|child| {
                let branch = forest.branch(child);
                let is_short = forest.tree(child).cycle_length <= rows / 2;
                let weight = (u64::from(branch.size) << 16) / u64::from(branch.depth).pow(2);
                ((is_short && forest.is_on_cycle(child), weight), child)
            }));
        }
    }
}
