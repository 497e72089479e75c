//! Routes edges between the vertices. Two edges may cross, but they never meet or share a stretch.

use itertools::Itertools;
use pathfinding::prelude::astar;

use self::SearchState::{Arrived, At, Start};
use super::cell::{Cell, CellRect, Direction, Size};

const HORIZONTAL: u8 = 1;
const VERTICAL: u8 = 2;
const FULL: u8 = HORIZONTAL | VERTICAL;
/// Marks a cell beside a vertex, where other edges may want to start or end.
const BESIDE_VERTEX: u8 = 4;

/// The cost of moving one row, which is about twice as high as a column is wide.
const ROW_COST: usize = 2;
const TURN_COST: usize = 4;
const CROSSING_COST: usize = 8;
const SIDEWAYS_HEAD_COST: usize = 12;
/// An edge that costs this much more than the straight way is too hard to follow.
const LONGEST_DETOUR: usize = 48;
const MARGIN: Size = Size { width: 5, height: 3 };

/// One cell of an edge's route, with the directions in which the edge enters and leaves it.
#[derive(Clone, Copy, Debug)]
pub struct RouteCell {
    pub cell: Cell,
    pub entering: Direction,
    pub leaving: Direction,
}

/// A state of the A* search for a route: not yet started, in a cell, or at the target.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SearchState {
    Start,
    At(Cell, Direction),
    Arrived(Direction),
}

/// The states that the search can go on to, each with its cost.
type Onwards = Vec<(SearchState, usize)>;

/// Finds routes for edges on the map, and records which cells are taken.
pub struct Router {
    /// Rows of vertices stand so close that an edge between two may be only its head.
    is_tight: bool,
    map: CellRect,
    /// The occupancy bits of each cell, row by row.
    cells: Vec<u8>,
}

/// The bit that an edge sets in a cell that it passes in this direction.
fn axis(direction: Direction) -> u8 {
    if direction.is_horizontal() { HORIZONTAL } else { VERTICAL }
}

/// What it costs for an edge to touch `vertex` in the cell `at`, if it can. Corners are left alone.
fn attachment_cost(vertex: CellRect, at: Cell, direction: Direction) -> Option<usize> {
    let (x, y) = (at.x.abs_diff(vertex.corner.x), at.y.abs_diff(vertex.corner.y));
    let (place, side) =
        if direction.is_horizontal() { (y, vertex.height) } else { (x, vertex.width) };
    let is_open = side < 3 || (1..side - 1).contains(&place);
    (vertex.contains(at) && is_open).then(|| usize::from(!direction.is_horizontal() && x != 2))
}

/// Whether a self-loop may leave its vertex at this cell.
/// A loop starts on the left of its vertex and ends further right, so that it has a hole.
fn is_loops_start(vertex: CellRect, at: Cell) -> bool {
    at.x.abs_diff(vertex.corner.x) <= 2.min(vertex.width / 3)
}

/// Whether a self-loop may return to its vertex at this cell.
fn is_loops_end(vertex: CellRect, at: Cell) -> bool {
    at.x.abs_diff(vertex.corner.x) >= 5.min(vertex.width - 1)
}

impl Router {
    pub fn new(width: usize, height: usize, is_tight: bool) -> Self {
        let map = CellRect::new(Cell::default(), width, height);
        Self { is_tight, map, cells: vec![0; width * height] }
    }

    /// The cell's index in `cells`, if it is on the map.
    fn place(&self, cell: Cell) -> Option<usize> {
        let (x, y) = (cell.x.unsigned_abs(), cell.y.unsigned_abs());
        self.map.contains(cell).then(|| y * self.map.width + x)
    }

    /// The cell's occupancy bits. A cell outside the map is full.
    fn at(&self, cell: Cell) -> u8 {
        self.place(cell).map_or(FULL, |place| self.cells[place])
    }

    fn mark(&mut self, cell: Cell, bits: u8) {
        if let Some(place) = self.place(cell) {
            self.cells[place] |= bits;
        }
    }

    /// Closes a rectangle to all routes.
    pub fn block(&mut self, rect: CellRect) {
        rect.cells().for_each(|cell| self.mark(cell, FULL));
    }

    /// Closes a vertex's rectangle to routes, and makes the cells around it cost more.
    pub fn block_vertex(&mut self, vertex: CellRect) {
        self.block(vertex);
        vertex.grown(1, 1).cells().for_each(|cell| self.mark(cell, BESIDE_VERTEX));
    }

    pub fn is_free(&self, rect: CellRect) -> bool {
        rect.cells().all(|cell| self.at(cell) & FULL == 0)
    }

    /// Marks the cells of the route and its tag as taken and returns `true`, unless the route is not free.
    pub fn occupy(&mut self, route: &[RouteCell], tag: CellRect) -> bool {
        let claims = route.iter().enumerate().map(|(place, piece)| {
            let is_end = place == 0 || place + 1 == route.len();
            (piece.cell, if is_end { FULL } else { axis(piece.entering) | axis(piece.leaving) })
        });
        let is_free = claims.clone().all(|(cell, bits)| self.at(cell) & bits == 0);
        if is_free {
            claims.for_each(|(cell, bits)| self.mark(cell, bits));
            self.block(tag);
        }
        is_free
    }

    /// The cheapest route from one vertex to another. Its last cell is the arrow's head.
    pub fn find(&self, from: CellRect, to: CellRect) -> Option<Vec<RouteCell>> {
        let bounds = from.union(to).grown(MARGIN.width, MARGIN.height);
        let distance = |cell: Cell| to.offset(cell).0 + ROW_COST * to.offset(cell).1;
        let onwards = |&state: &SearchState| match state {
            Start => self.starts(from, to),
            At(cell, direction) if bounds.contains(cell) => self.steps(cell, direction, from, to),
            _ => Vec::new(),
        };
        let estimate =
            |&state: &SearchState| if let At(cell, _) = state { distance(cell) } else { 0 };
        let (way, cost) = astar(&Start, onwards, estimate, |state| matches!(state, Arrived(_)))?;
        let pieces = way.into_iter().tuple_windows().filter_map(|pair| match pair {
            (At(cell, entering), At(_, leaving) | Arrived(leaving)) => {
                Some(RouteCell { cell, entering, leaving })
            }
            _ => None,
        });
        let straight = from.cells().map(distance).min().unwrap_or_default();
        (cost <= straight + LONGEST_DETOUR).then(|| pieces.collect())
    }

    /// The ways in which a route can leave `from`.
    fn starts(&self, from: CellRect, to: CellRect) -> Onwards {
        let start = |(inside, direction): (Cell, Direction)| {
            let outside = inside.next(direction);
            let cost = attachment_cost(from, inside, direction)?;
            let may_start = from != to || is_loops_start(from, inside);
            (self.at(outside) & FULL == 0 && may_start).then_some((At(outside, direction), cost))
        };
        from.cells().cartesian_product(Direction::ALL).filter_map(start).collect()
    }

    /// The ways in which a route can go on from `cell`.
    fn steps(&self, cell: Cell, direction: Direction, from: CellRect, to: CellRect) -> Onwards {
        let is_free = self.at(cell) & FULL == 0;
        // A head right at the start would leave no stroke to see.
        let has_stroke = !from.contains(cell.next(direction.cycled(2)));
        let may_end = |onwards: Direction| {
            has_stroke || (self.is_tight && onwards == direction && !onwards.is_horizontal())
        };
        let step = |onwards: Direction| {
            let next = cell.next(onwards);
            let turns = usize::from(onwards != direction);
            let length = if onwards.is_horizontal() { 1 } else { ROW_COST };
            let there = self.at(next);
            let arrival = attachment_cost(to, next, onwards);
            if let Some(cost) = arrival.filter(|_| from != to || is_loops_end(to, next)) {
                let cost = length + cost + turns * SIDEWAYS_HEAD_COST;
                return (is_free && may_end(onwards)).then_some((Arrived(onwards), cost));
            }
            let penalty = CROSSING_COST * usize::from(there & FULL != 0)
                + usize::from(there & BESIDE_VERTEX != 0);
            let is_open = there & axis(onwards) == 0 && (is_free || turns == 0);
            is_open.then_some((At(next, onwards), length + turns * TURN_COST + penalty))
        };
        [0, 1, 3].into_iter().filter_map(|quarters| step(direction.cycled(quarters))).collect()
    }
}
