//! Arranges chosen vertices as trees, a row each. A cycle is a column, with branches to its right.

use itertools::Itertools;

use crate::game::{Forest, Vertex};

/// With the largest branch running straight on, no tree on a screen needs more further levels.
const LEVELS_IN_RESERVE: usize = 3;

/// What a row of the play trees shows: a vertex, a cycle's heading, or something left out.
#[derive(Clone, Copy)]
pub enum RowContent {
    /// A vertex, with the number of vertices that are folded into it.
    Vertex(Vertex, usize),
    /// Names the whole cycle of this root.
    Cycle(Vertex),
    /// A stretch of a play that is left out: so many vertices.
    Gap { moves: usize },
    /// Trees that are left out, by the ranks of the first and the last.
    Trees { first: usize, last: usize },
}

/// One row of the play trees: the connecting lines, and what stands right of them.
pub struct TreeRow {
    pub guide: String,
    pub content: RowContent,
}

impl TreeRow {
    pub fn vertex(&self) -> Option<Vertex> {
        match self.content {
            RowContent::Vertex(vertex, _) => Some(vertex),
            _ => None,
        }
    }
}

/// Collects the rows of the play trees, branch by branch.
struct RowBuilder<'a> {
    forest: &'a Forest,
    /// Near this depth, the largest branch is no longer indented.
    most_levels: Option<usize>,
    rows: Vec<TreeRow>,
}

/// The rows that show the `chosen` vertices as trees, flattened if deeper than `levels`.
/// `chosen` has parents before their children.
pub fn rows(forest: &Forest, chosen: &[Vertex], levels: usize, names_cycles: bool) -> Vec<TreeRow> {
    let builder = |most_levels| RowBuilder { forest, most_levels, rows: Vec::new() };
    let rows = builder(None).build(chosen, names_cycles);
    let fits = rows.iter().all(|row| row.guide.chars().count() <= 2 * levels);
    if fits { rows } else { builder(Some(levels)).build(chosen, names_cycles) }
}

impl RowBuilder<'_> {
    fn build(mut self, chosen: &[Vertex], names_cycles: bool) -> Vec<TreeRow> {
        let mut next_rank = 0;
        for tree in self.branches(chosen).into_iter().map(Some).chain([None]) {
            let rank = tree.map_or(self.forest.trees.len(), |tree| self.forest.rank(tree[0]));
            if rank > next_rank {
                self.add("", RowContent::Trees { first: next_rank, last: rank - 1 });
            }
            let Some(tree) = tree else { break };
            if names_cycles && self.forest.tree(tree[0]).cycle_length > 1 {
                self.add("", RowContent::Cycle(tree[0]));
            }
            self.add_branch(tree, "↺ ", "");
            next_rank = rank + 1;
        }
        self.rows
    }

    fn add(&mut self, guide: &str, content: RowContent) {
        self.rows.push(TreeRow { guide: guide.to_owned(), content });
    }

    /// Splits `chosen` into subtrees, each a vertex and all its descendants.
    fn branches<'a>(&self, mut chosen: &'a [Vertex]) -> Vec<&'a [Vertex]> {
        let mut branches = Vec::new();
        while let Some(&top) = chosen.first() {
            let size = chosen.partition_point(|&vertex| self.forest.holds(top, vertex));
            branches.push(&chosen[..size]);
            chosen = &chosen[size..];
        }
        branches
    }

    /// Adds the rows of one subtree.
    /// `guide` goes before the branch's first row, and `indent` and one level more before the others.
    fn add_branch(&mut self, branch: &[Vertex], guide: &str, indent: &str) {
        let (forest, top) = (self.forest, branch[0]);
        let mut children = self.branches(&branch[1..]);
        let shown: u32 = children.iter().map(|child| forest.branch(child[0]).size).sum();
        let folded = (forest.branch(top).size - 1 - shown) as usize;
        self.add(guide, RowContent::Vertex(top, folded));

        children.sort_by_key(|child| child[0]);
        let level = indent.chars().count() / 2;
        let is_deep = self.most_levels.is_some_and(|most| level + LEVELS_IN_RESERVE >= most);
        let on_cycle = children.iter().position(|child| forest.is_on_cycle(child[0]));
        let largest = children.iter().position_max_by_key(|child| child.len());
        let largest = largest.filter(|_| is_deep && !forest.is_on_cycle(top));
        let straight = on_cycle.or(largest).map(|place| children.remove(place));
        // A branch that runs straight on stands below its parent's shape, and else the children do.
        let rail = match straight {
            Some(_) if on_cycle.is_some() => "┃ ",
            Some(_) => "╎ ",
            None if guide.contains(['├', '└']) => "",
            None => "  ",
        };
        let inner = format!("{indent}{rail}");
        for (place, child) in children.iter().enumerate() {
            let is_last = place + 1 == children.len();
            let (fork, onwards) = if is_last { ("└ ", "  ") } else { ("├ ", "│ ") };
            self.add_child(top, child, &format!("{inner}{fork}"), &format!("{inner}{onwards}"));
        }
        if let Some(child) = straight {
            self.add_child(top, child, &self.straight_guide(child, indent), indent);
        }
    }

    /// Adds a subtree below `parent`, after a row for any vertices left out between them.
    fn add_child(&mut self, parent: Vertex, branch: &[Vertex], guide: &str, indent: &str) {
        let depth = |vertex| self.forest.branch(vertex).depth as usize;
        let moves = depth(branch[0]) - depth(parent) - 1;
        if moves == 0 {
            return self.add_branch(branch, guide, indent);
        }
        self.add(guide, RowContent::Gap { moves });
        self.add_branch(branch, &self.straight_guide(branch, indent), indent);
    }

    /// The guide of a branch that stands right below the row to which it moves.
    fn straight_guide(&self, branch: &[Vertex], indent: &str) -> String {
        format!("{indent}{}", if self.forest.is_on_cycle(branch[0]) { "⇑ " } else { "↑ " })
    }
}
