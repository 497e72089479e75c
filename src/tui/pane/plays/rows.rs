//! Arranges chosen vertices as trees, a row each. A cycle is a column, with branches to its right.

use itertools::Itertools;

use crate::game::{Forest, Vertex};

/// With the largest branch running straight on, no tree on a screen needs more further levels.
const LEVELS_IN_RESERVE: usize = 3;

/// What a row of the play trees shows: a vertex, a cycle's heading, or something left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    /// The lines of the tree, left of the entry.
    pub guide: String,
    pub content: RowContent,
}

impl TreeRow {
    /// The vertex that the row shows, if it shows one.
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
    most_levels: Option<usize>,
    rows: Vec<TreeRow>,
}

/// The rows that show the `chosen` vertices as trees, flattened if deeper than `most_levels`.
/// `chosen` has parents before their children.
pub fn rows(
    forest: &Forest,
    chosen: &[Vertex],
    most_levels: usize,
    names_cycles: bool,
) -> Vec<TreeRow> {
    let rows = build_rows(forest, chosen, None, names_cycles);
    let fits = rows.iter().all(|row| row.guide.chars().count() <= 2 * most_levels);
    if fits { rows } else { build_rows(forest, chosen, Some(most_levels), names_cycles) }
}

/// The rows of all trees. Near `most_levels` deep, the largest branch is no longer indented.
fn build_rows(
    forest: &Forest,
    chosen: &[Vertex],
    most_levels: Option<usize>,
    names_cycles: bool,
) -> Vec<TreeRow> {
    let mut builder = RowBuilder { forest, most_levels, rows: Vec::new() };
    let mut next_rank = 0;
    for tree in builder.branches(chosen).into_iter().map(Some).chain([None]) {
        let rank = tree.map_or(forest.trees.len(), |tree| forest.rank(tree[0]));
        if rank > next_rank {
            builder.rows.push(TreeRow {
                guide: String::new(),
                content: RowContent::Trees { first: next_rank, last: rank - 1 },
            });
        }
        if let Some(tree) = tree {
            let heading = TreeRow { guide: String::new(), content: RowContent::Cycle(tree[0]) };
            builder
                .rows
                .extend((names_cycles && forest.tree(tree[0]).cycle_length > 1).then_some(heading));
            builder.add_branch(tree, "↺ ", "");
        }
        next_rank = rank + 1;
    }
    builder.rows
}

impl RowBuilder<'_> {
    /// Splits `chosen` into subtrees, each a vertex and all its descendants.
    fn branches<'a>(&self, mut chosen: &'a [Vertex]) -> Vec<&'a [Vertex]> {
        let mut branches = Vec::new();
        while let Some(&top) = chosen.first() {
            let branch;
            (branch, chosen) =
                chosen.split_at(chosen.partition_point(|&vertex| self.forest.holds(top, vertex)));
            branches.push(branch);
        }
        branches
    }

    /// Adds the rows of one subtree.
    /// `guide` goes before the branch's first row, and `indent` and one level more before the others.
    fn add_branch(&mut self, branch: &[Vertex], guide: &str, indent: &str) {
        let forest = self.forest;
        let top = branch[0];
        let mut children = self.branches(&branch[1..]);
        let shown: u32 = children.iter().map(|child| forest.branch(child[0]).size).sum();
        let folded = (forest.branch(top).size - 1 - shown) as usize;
        self.rows
            .push(TreeRow { guide: guide.to_owned(), content: RowContent::Vertex(top, folded) });

        children.sort_by_key(|child| child[0]);
        let is_deep = self
            .most_levels
            .is_some_and(|most| indent.chars().count() / 2 + LEVELS_IN_RESERVE >= most);
        let on_cycle = children.iter().position(|child| forest.is_on_cycle(child[0]));
        let largest = children
            .iter()
            .position_max_by_key(|child| child.len())
            .filter(|_| is_deep && !forest.is_on_cycle(top));
        let straight = on_cycle.or(largest).map(|place| children.remove(place));
        let own = guide.rsplit_once(['├', '└']);
        let rail = if on_cycle.is_some() {
            "┃ "
        } else if straight.is_some() {
            "╎ "
        } else {
            "  "
        };
        // A branch that runs straight on stands below its parent's shape, and else the children do.
        let inner = if own.is_none() || straight.is_some() {
            format!("{indent}{rail}")
        } else {
            indent.to_owned()
        };
        for (place, child) in children.iter().enumerate() {
            let (fork, onwards) =
                if place + 1 == children.len() { ("└ ", "  ") } else { ("├ ", "│ ") };
            self.add_child(top, child, &format!("{inner}{fork}"), &format!("{inner}{onwards}"));
        }
        if let Some(child) = straight {
            self.add_child(
                top,
                child,
                &format!("{indent}{}", if on_cycle.is_some() { "⇑ " } else { "↑ " }),
                indent,
            );
        }
    }

    /// Adds a subtree below `parent`, after a row for any vertices left out between them.
    fn add_child(&mut self, parent: Vertex, branch: &[Vertex], guide: &str, indent: &str) {
        let moves =
            (self.forest.branch(branch[0]).depth - self.forest.branch(parent).depth - 1) as usize;
        if moves == 0 {
            return self.add_branch(branch, guide, indent);
        }
        self.rows.push(TreeRow { guide: guide.to_owned(), content: RowContent::Gap { moves } });
        self.add_branch(
            branch,
            &format!("{indent}{}", if self.forest.is_on_cycle(branch[0]) { "⇑ " } else { "↑ " }),
            indent,
        );
    }
}
