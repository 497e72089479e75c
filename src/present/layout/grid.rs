//! A grid of slots, and which edges are too long to draw on it.

use std::collections::HashMap;

use indexmap::IndexMap;
use itertools::Itertools;

use crate::game::{Edge, Game, PartLabel, Point, Vertex};

/// A vertex with this many predecessors is a hub.
const HUB: usize = 7;
/// The longest edge that is drawn whole, in slots across plus down.
const LONGEST_EDGE: usize = 3;
/// Up to this many vertices a game counts as small, and an edge is easy to follow further.
pub(super) const FEW_VERTICES: usize = 12;
/// The distance from slot to slot, in DOT's points.
const PITCH: f64 = 100.0;

/// A position on the layout's grid. Rows count from the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    pub column: usize,
    pub row: usize,
}

impl Slot {
    /// The slot's coordinates as a game file stores them.
    pub fn point(self) -> Point {
        self.point_beside(0, 0)
    }

    /// The coordinates of the slot so many to the right and down, which may lie outside the grid.
    pub fn point_beside(self, right: isize, down: isize) -> Point {
        let (column, row) = (self.column.cast_signed() + right, self.row.cast_signed() + down);
        Point { x: PITCH * column as f64, y: PITCH * -row as f64 }
    }

    /// How many columns and rows lie between the two.
    pub fn offset(self, other: Self) -> (usize, usize) {
        (self.column.abs_diff(other.column), self.row.abs_diff(other.row))
    }
}

/// The grid slot of each vertex and part label, for a whole game or one vertex's surroundings.
#[derive(Debug)]
pub struct Layout {
    pub slots: IndexMap<Vertex, Slot>,
    pub part_labels: Vec<(Slot, PartLabel)>,
    pub columns: usize,
    pub rows: usize,
    /// The vertex whose surroundings are laid out, if the game is too large to lay out whole.
    pub centre: Option<Vertex>,
    predecessor_counts: HashMap<Vertex, usize>,
}

impl Layout {
    /// Makes a layout from slots, and closes up the empty columns and rows.
    pub(super) fn new(
        game: &Game,
        mut slots: IndexMap<Vertex, Slot>,
        mut part_labels: Vec<(Slot, PartLabel)>,
        centre: Option<Vertex>,
    ) -> Self {
        let all = || slots.values().chain(part_labels.iter().map(|(slot, _)| slot));
        let columns = all().map(|slot| slot.column).sorted().dedup().collect_vec();
        let rows = all().map(|slot| slot.row).sorted().dedup().collect_vec();
        for slot in slots.values_mut().chain(part_labels.iter_mut().map(|(slot, _)| slot)) {
            slot.column = columns.partition_point(|&column| column < slot.column);
            slot.row = rows.partition_point(|&row| row < slot.row);
        }
        let edges = slots.keys().flat_map(|&from| game.edges_from(from));
        let inner = edges.filter(|edge| edge.from != edge.to && slots.contains_key(&edge.to));
        let predecessor_counts = inner.counts_by(|edge| edge.to);
        let (columns, rows) = (columns.len(), rows.len());
        Self { slots, part_labels, columns, rows, centre, predecessor_counts }
    }

    /// Whether the edge is better drawn as a stub: a short arrow that ends at its target's name.
    /// The paper's Figure 2 does so with the edges into r and s. Drawing may turn more edges into
    /// stubs, where it is crowded.
    pub fn wants_stub(&self, edge: Edge) -> bool {
        let Some((from, to)) = self.slots.get(&edge.from).zip(self.slots.get(&edge.to)) else {
            return true;
        };
        let (across, down) = from.offset(*to);
        let longest = match self.predecessor_counts.get(&edge.to) {
            Some(HUB..) => 1,
            _ if self.slots.len() <= FEW_VERTICES => LONGEST_EDGE + 1,
            _ => LONGEST_EDGE,
        };
        across + down > longest
    }
}
