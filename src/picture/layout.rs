//! Puts a game's vertices on a grid so that its edges are short. The layout crates lay out in
//! layers of any size, whereas a screen or a page fixes the grid.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::game::{Game, PerVertex, Vertex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub column: usize,
    pub row: usize,
}

struct Grid<'a> {
    game: &'a Game,
    columns: usize,
    occupants: Vec<Option<Vertex>>,
    places: PerVertex<usize>,
}

/// Simulated annealing from a fixed seed. The grid must have a slot for every vertex.
pub fn place(game: &Game, columns: usize, rows: usize) -> PerVertex<Slot> {
    const TRIES_A_VERTEX: usize = 600;
    const FIRST_TOLERANCE: usize = 24;
    let mut occupants: Vec<_> = game.vertices().map(Some).collect();
    occupants.resize(columns * rows, None);
    let mut grid = Grid { game, columns, occupants, places: (0..game.vertex_count()).collect() };
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let tries = TRIES_A_VERTEX * game.vertex_count();
    for left in (0..tries).rev() {
        let a = grid.places[Vertex::at(random.random_range(0..game.vertex_count()))];
        let b = random.random_range(0..grid.occupants.len());
        let before = grid.cost(a) + grid.cost(b);
        grid.swap(a, b);
        let tolerance = random.random_range(0..=FIRST_TOLERANCE * left / tries);
        if grid.cost(a) + grid.cost(b) > before + tolerance {
            grid.swap(a, b);
        }
    }
    let slots: Vec<Slot> = grid.places.iter().map(|&place| grid.slot(place)).collect();
    // Of a drawing and its mirror image, this is the one that starts with the first vertex.
    let is_mirrored = slots[0].column > slots[slots.len() - 1].column;
    let left = slots.iter().map(|slot| slot.column).min().unwrap_or_default();
    let right = slots.iter().map(|slot| slot.column).max().unwrap_or_default();
    let top = slots.iter().map(|slot| slot.row).min().unwrap_or_default();
    let column = |slot: &Slot| if is_mirrored { right - slot.column } else { slot.column - left };
    slots.iter().map(|slot| Slot { column: column(slot), row: slot.row - top }).collect()
}

impl Grid<'_> {
    fn slot(&self, place: usize) -> Slot {
        Slot { column: place % self.columns, row: place / self.columns }
    }

    fn swap(&mut self, a: usize, b: usize) {
        self.occupants.swap(a, b);
        for place in [a, b] {
            if let Some(vertex) = self.occupants[place] {
                self.places[vertex] = place;
            }
        }
    }

    /// The length of the occupant's edges. Going across is cheaper, as screens are wide.
    fn cost(&self, place: usize) -> usize {
        let Some(vertex) = self.occupants[place] else {
            return 0;
        };
        let here = self.slot(place);
        let length = |&other: &Vertex| {
            let there = self.slot(self.places[other]);
            let (across, down) = (here.column.abs_diff(there.column), here.row.abs_diff(there.row));
            4 * across + 5 * down + 2 * (across + down).saturating_sub(1)
        };
        self.game.successors(vertex).iter().chain(self.game.predecessors(vertex)).map(length).sum()
    }
}
