//! Leads edges between the vertices. Two edges may cross, but they never meet or share a stretch.

use itertools::Itertools;
use pathfinding::prelude::astar;

use super::cell::{Cell, Heading, Patch};

const LEVEL: u8 = 1;
const UPRIGHT: u8 = 2;
const FULL: u8 = LEVEL | UPRIGHT;
/// Beside a vertex, where other edges may want to start or end.
const PORCH: u8 = 4;

/// A row is about twice as high as a column is wide.
const ROW: usize = 2;
const TURN: usize = 4;
const CROSSING: usize = 8;
const SIDEWAYS_HEAD: usize = 12;
/// An edge that costs this much more than the straight way is too hard to follow.
const LONGEST_DETOUR: usize = 48;
const MARGIN: (usize, usize) = (5, 3);

/// A cell of an edge, with the headings in which the edge enters and leaves it.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub cell: Cell,
    pub entering: Heading,
    pub leaving: Heading,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Start,
    At(Cell, Heading),
    Arrived(Heading),
}

pub struct Router {
    map: Patch,
    cells: Vec<u8>,
}

fn axis(heading: Heading) -> u8 {
    if heading.is_level() { LEVEL } else { UPRIGHT }
}

/// What it costs for an edge to touch `vertex` in the cell `at`, if it can. Corners are left alone.
fn port(vertex: Patch, at: Cell, heading: Heading) -> Option<usize> {
    let (x, y) = (at.x.abs_diff(vertex.corner.x), at.y.abs_diff(vertex.corner.y));
    let is_inner = |place: usize, length: usize| length < 3 || (1..length - 1).contains(&place);
    let is_open =
        if heading.is_level() { is_inner(y, vertex.height) } else { is_inner(x, vertex.width) };
    (vertex.contains(at) && is_open).then(|| usize::from(!heading.is_level() && x != 2))
}

/// A loop starts on the left of its vertex and ends further right, so that it has a hole.
fn is_loops_start(vertex: Patch, at: Cell) -> bool {
    at.x.abs_diff(vertex.corner.x) <= 2.min(vertex.width / 3)
}

fn is_loops_end(vertex: Patch, at: Cell) -> bool {
    at.x.abs_diff(vertex.corner.x) >= 5.min(vertex.width - 1)
}

impl Router {
    pub fn new(map: Patch) -> Self {
        Self { map, cells: vec![0; map.width * map.height] }
    }

    fn place(&self, cell: Cell) -> Option<usize> {
        self.map
            .contains(cell)
            .then(|| cell.y.unsigned_abs() * self.map.width + cell.x.unsigned_abs())
    }

    fn at(&self, cell: Cell) -> u8 {
        self.place(cell).map_or(FULL, |place| self.cells[place])
    }

    fn mark(&mut self, cell: Cell, bits: u8) {
        if let Some(place) = self.place(cell) {
            self.cells[place] |= bits;
        }
    }

    pub fn block(&mut self, patch: Patch) {
        patch.cells().for_each(|cell| self.mark(cell, FULL));
    }

    pub fn block_vertex(&mut self, vertex: Patch) {
        self.block(vertex);
        vertex.grown(1, 1).cells().for_each(|cell| self.mark(cell, PORCH));
    }

    pub fn is_free(&self, patch: Patch) -> bool {
        patch.cells().all(|cell| self.at(cell) & FULL == 0)
    }

    /// Takes the route's cells, unless one is taken.
    pub fn occupy(&mut self, route: &[Piece]) -> bool {
        let needs = || {
            route.iter().enumerate().map(|(place, piece)| {
                let is_end = place == 0 || place + 1 == route.len();
                (piece.cell, if is_end { FULL } else { axis(piece.entering) | axis(piece.leaving) })
            })
        };
        let is_free = needs().all(|(cell, bits)| self.at(cell) & bits == 0);
        needs().filter(|_| is_free).for_each(|(cell, bits)| self.mark(cell, bits));
        is_free
    }

    /// The plainest way from one vertex to another. Its last piece is the arrow's head.
    pub fn find(&self, from: Patch, to: Patch) -> Option<Vec<Piece>> {
        let bounds = from.joined(to).grown(MARGIN.0, MARGIN.1);
        let distance = |cell: Cell| to.offset(cell).0 + ROW * to.offset(cell).1;
        let onwards = |&progress: &Progress| match progress {
            Progress::Start => self.starts(from, to),
            Progress::At(cell, heading) if bounds.contains(cell) => {
                self.steps(cell, heading, from, to)
            }
            _ => Vec::new(),
        };
        let estimate = |progress: &Progress| match *progress {
            Progress::At(cell, _) => distance(cell),
            _ => 0,
        };
        let (way, cost) =
            astar(&Progress::Start, onwards, estimate, |at| matches!(at, Progress::Arrived(_)))?;
        let pieces = way.into_iter().tuple_windows().filter_map(|pair| match pair {
            (
                Progress::At(cell, entering),
                Progress::At(_, leaving) | Progress::Arrived(leaving),
            ) => Some(Piece { cell, entering, leaving }),
            _ => None,
        });
        let straight = from.cells().map(distance).min().unwrap_or_default();
        (cost <= straight + LONGEST_DETOUR).then(|| pieces.collect())
    }

    fn starts(&self, from: Patch, to: Patch) -> Vec<(Progress, usize)> {
        let start = |(inside, heading): (Cell, Heading)| {
            let (outside, cost) = (inside.next(heading), port(from, inside, heading)?);
            let is_open =
                self.at(outside) & FULL == 0 && (from != to || is_loops_start(from, inside));
            is_open.then_some((Progress::At(outside, heading), cost))
        };
        from.cells().cartesian_product(Heading::ALL).filter_map(start).collect()
    }

    fn steps(
        &self,
        cell: Cell,
        heading: Heading,
        from: Patch,
        to: Patch,
    ) -> Vec<(Progress, usize)> {
        let is_free = self.at(cell) & FULL == 0;
        // A head right at the start would leave no stroke to see.
        let has_stroke = !from.contains(cell.next(heading.turned(2)));
        let step = |onwards: Heading| {
            let (next, turns) = (cell.next(onwards), usize::from(onwards != heading));
            let (length, there) = (if onwards.is_level() { 1 } else { ROW }, self.at(next));
            if let Some(cost) =
                port(to, next, onwards).filter(|_| from != to || is_loops_end(to, next))
            {
                let cost = length + cost + turns * SIDEWAYS_HEAD;
                return (is_free && has_stroke).then_some((Progress::Arrived(onwards), cost));
            }
            let bother =
                CROSSING * usize::from(there & FULL != 0) + usize::from(there & PORCH != 0);
            let is_open = there & axis(onwards) == 0 && (is_free || turns == 0);
            is_open.then_some((Progress::At(next, onwards), length + turns * TURN + bother))
        };
        [0, 1, 3].into_iter().filter_map(|quarters| step(heading.turned(quarters))).collect()
    }
}
