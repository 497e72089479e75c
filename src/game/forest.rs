//! The plays under a pair of strategies, as trees.
//!
//! Each vertex hangs from its successor, and each cycle is cut open after one of its vertices, the
//! root. The vertices are numbered so that each subtree is one range, which tells in constant time
//! whether a play passes through a vertex.

use std::{
    cmp::{Ordering, Reverse},
    ops::Range,
};

use itertools::Itertools;

use super::{PerVertex, Strategies, Vertex};

/// How many roots [`Forest::largest`] lists.
const LARGEST_KEPT: usize = 200;

/// One cycle with all the vertices whose plays end in it.
#[derive(Clone, Copy, Debug)]
pub struct Tree {
    pub root: Vertex,
    pub cycle_length: usize,
}

/// A vertex's position in its tree of plays, and the size of its subtree.
#[derive(Clone, Copy, Debug, Default)]
pub struct TreePosition {
    /// The first vertex of its play that is on the cycle.
    pub entry: Vertex,
    /// The moves to the root.
    pub depth: u32,
    /// The vertices whose way to the root leads through it, itself among them.
    pub size: u32,
    tree: u32,
    place: u32,
}

#[derive(Debug, Default)]
pub struct Forest {
    pub trees: Vec<Tree>,
    /// The roots of the largest trees, the largest first.
    pub largest: Vec<Vertex>,
    positions: PerVertex<TreePosition>,
    /// Tree by tree, each vertex before its children, and of those the larger first.
    order: Vec<Vertex>,
}

impl Forest {
    /// Builds the trees in no particular order, in linear time.
    pub fn new(moves: &Strategies) -> Self {
        let (trees, peeled) = peel(moves, |vertex| vertex);
        Self::numbered(trees, &peeled, peeled.upwards.iter().copied())
    }

    /// The trees for display: sorted by `compare` on their roots, and with the larger branches first.
    ///
    /// `root_of` is given the vertex of highest id on each cycle.
    pub fn sorted(
        moves: &Strategies,
        root_of: impl Fn(Vertex) -> Vertex,
        compare: impl Fn(Vertex, Vertex) -> Ordering,
    ) -> Self {
        let (mut trees, peeled) = peel(moves, root_of);
        trees.sort_by(|a, b| compare(a.root, b.root));
        let by_size = peeled.upwards.iter().map(|&vertex| (Reverse(peeled.sizes[vertex]), vertex));
        Self::numbered(trees, &peeled, by_size.sorted_unstable().map(|(_, vertex)| vertex))
    }

    /// Builds the forest by numbering the vertices so that each subtree is one range.
    ///
    /// `siblings` has all vertices but the roots, in the order in which children are to be listed.
    fn numbered(trees: Vec<Tree>, peeled: &Peeled, siblings: impl Iterator<Item = Vertex>) -> Self {
        let &Peeled { moves, ref upwards, off_cycles, ref sizes } = peeled;
        let mut positions: PerVertex<_> =
            sizes.iter().map(|&size| TreePosition { size, ..TreePosition::default() }).collect();
        // Each vertex is first placed within its parent, and then within the whole.
        let mut filled = PerVertex::filled(1, sizes.len());
        for vertex in siblings {
            positions[vertex].place = filled[moves[vertex]];
            filled[moves[vertex]] += sizes[vertex];
        }
        let mut place = 0;
        for (tree, &Tree { root, .. }) in (0..).zip(&trees) {
            positions[root] = TreePosition { entry: root, tree, place, ..positions[root] };
            place += sizes[root];
        }
        for (index, &vertex) in upwards.iter().enumerate().rev() {
            let parent = positions[moves[vertex]];
            positions[vertex] = TreePosition {
                entry: if index < off_cycles { parent.entry } else { vertex },
                depth: parent.depth + 1,
                size: sizes[vertex],
                tree: parent.tree,
                place: parent.place + positions[vertex].place,
            };
        }
        let mut order = vec![Vertex::default(); sizes.len()];
        moves.vertices().for_each(|vertex| order[positions[vertex].place as usize] = vertex);
        let roots = trees.iter().map(|tree| tree.root);
        let largest = roots.k_smallest_by_key(LARGEST_KEPT, |&root| (Reverse(sizes[root]), root));
        Self { largest: largest.collect(), trees, positions, order }
    }

    /// Whether the play from `from` passes through `through`. A play passes through its own start.
    pub fn leads(&self, from: Vertex, through: Vertex) -> bool {
        if self.is_on_cycle(through) {
            self.rank(from) == self.rank(through)
        } else {
            self.holds(through, from)
        }
    }

    pub fn branch(&self, vertex: Vertex) -> TreePosition {
        self.positions[vertex]
    }

    /// The place among [`Self::trees`] of the tree that has `vertex`.
    pub fn rank(&self, vertex: Vertex) -> usize {
        self.positions[vertex].tree as usize
    }

    pub fn tree(&self, vertex: Vertex) -> Tree {
        self.trees[self.rank(vertex)]
    }

    /// The preorder number of `vertex`, which is below that of all that hang from it.
    pub fn place(&self, vertex: Vertex) -> usize {
        self.positions[vertex].place as usize
    }

    /// The preorder numbers of `vertex` and of all that hang from it.
    pub fn places(&self, vertex: Vertex) -> Range<usize> {
        let TreePosition { place, size, .. } = self.positions[vertex];
        place as usize..(place + size) as usize
    }

    /// All vertices, each before those that hang from it.
    pub fn preorder(&self) -> impl Iterator<Item = Vertex> {
        self.order.iter().copied()
    }

    pub fn is_on_cycle(&self, vertex: Vertex) -> bool {
        self.positions[vertex].entry == vertex
    }

    /// Whether the way from `below` to its root leads through `above`.
    pub fn holds(&self, above: Vertex, below: Vertex) -> bool {
        self.places(above).contains(&self.place(below))
    }

    /// The children of `parent` in its tree; in a sorted forest, the larger subtree first.
    pub fn children(&self, parent: Vertex) -> impl Iterator<Item = Vertex> {
        let within = move |place: usize| {
            self.order.get(place).copied().filter(|&child| self.holds(parent, child))
        };
        let sibling = move |&child: &Vertex| within(self.places(child).end);
        std::iter::successors(within(self.place(parent) + 1), sibling)
    }
}

/// What [`peel`] finds out about the vertices.
struct Peeled<'a> {
    moves: &'a Strategies,
    /// All vertices but the roots, each before its parent.
    upwards: Vec<Vertex>,
    /// How many vertices, at the start of `upwards`, lie on no cycle.
    off_cycles: usize,
    /// The size of each vertex's subtree.
    sizes: PerVertex<u32>,
}

/// Takes off leaves until only the cycles are left, and then cuts those open.
fn peel(moves: &Strategies, root_of: impl Fn(Vertex) -> Vertex) -> (Vec<Tree>, Peeled<'_>) {
    let mut children = PerVertex::filled(0_u32, moves.vertices().len());
    moves.vertices().for_each(|vertex| children[moves[vertex]] += 1);
    let mut upwards = moves.vertices().filter(|&vertex| children[vertex] == 0).collect_vec();
    let mut off_cycles = 0;
    while let Some(&leaf) = upwards.get(off_cycles) {
        children[moves[leaf]] -= 1;
        if children[moves[leaf]] == 0 {
            upwards.push(moves[leaf]);
        }
        off_cycles += 1;
    }
    let mut trees = Vec::new();
    for vertex in moves.vertices().rev() {
        if children[vertex] > 0 {
            let root = root_of(vertex);
            let before = upwards.len();
            moves.cycle(root).for_each(|member| children[member] = 0);
            upwards.extend(moves.cycle(root).skip(1));
            trees.push(Tree { root, cycle_length: upwards.len() - before + 1 });
        }
    }
    let mut sizes = PerVertex::filled(1, moves.vertices().len());
    upwards.iter().for_each(|&vertex| sizes[moves[vertex]] += sizes[vertex]);
    (trees, Peeled { moves, upwards, off_cycles, sizes })
}
