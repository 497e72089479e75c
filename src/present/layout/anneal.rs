//! Moves vertices about a grid until the edges that matter are short.

use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;

use super::grid::Slot;

/// The most by which a swap may raise the cost at first. It falls to 0 over the tries.
const FIRST_TOLERANCE: usize = 30;

/// An edge between two of the items to place, by their numbers.
#[derive(Clone, Copy)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub weight: usize,
}

/// The state of the annealing: which item is in which slot, and each item's edges.
struct Placement {
    columns: usize,
    occupants: Vec<Option<usize>>,
    slots: Vec<Slot>,
    links: Vec<Vec<Link>>,
}

/// Gives each of `count` items a slot, by simulated annealing from a fixed seed.
/// The `grid` has so many columns and rows, and must have a slot for each.
pub fn anneal(count: usize, links: &[Link], grid: (usize, usize), tries: usize) -> Vec<Slot> {
    let (columns, rows) = grid;
    let mut occupants: Vec<_> = (0..count).map(Some).collect();
    occupants.resize(columns * rows, None);
    let slots =
        (0..count).map(|item| Slot { column: item % columns, row: item / columns }).collect();
    let mut placement = Placement { columns, occupants, slots, links: vec![Vec::new(); count] };
    for &link in links.iter().filter(|link| link.from != link.to) {
        placement.links[link.from].push(link);
        placement.links[link.to].push(link);
    }
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for left in (0..tries).rev() {
        // The best slots are those beside a neighbour.
        let item = random.random_range(0..count);
        let link = placement.links[item].choose(&mut random);
        let near = placement.slots[link.map_or(item, |link| link.from + link.to - item)];
        let mut beside =
            |place: usize, end: usize| (place + random.random_range(0..3)).clamp(1, end) - 1;
        let a = placement.slots[item];
        let b = Slot { column: beside(near.column, columns), row: beside(near.row, rows) };
        let before = placement.cost(a) + placement.cost(b);
        placement.swap(a, b);
        let tolerance = random.random_range(0..=FIRST_TOLERANCE * left / tries);
        if placement.cost(a) + placement.cost(b) > before + tolerance {
            placement.swap(a, b);
        }
    }
    placement.slots
}

impl Placement {
    /// The slot's index in `occupants`.
    fn place(&self, slot: Slot) -> usize {
        slot.row * self.columns + slot.column
    }

    fn swap(&mut self, a: Slot, b: Slot) {
        let places = (self.place(a), self.place(b));
        self.occupants.swap(places.0, places.1);
        for slot in [a, b] {
            if let Some(item) = self.occupants[self.place(slot)] {
                self.slots[item] = slot;
            }
        }
    }

    /// The penalty for the lengths and directions of the edges of the item in `slot`.
    /// Rightwards reads best. An edge that is a stub anyway costs little more for being longer.
    fn cost(&self, slot: Slot) -> usize {
        let cost = |link: &Link| {
            let (from, to) = (self.slots[link.from], self.slots[link.to]);
            let length = match from.offset(to) {
                (1, 0) => 0,
                (0, 1) => 1,
                (1, 1) => 6,
                (across, down) if across + down == 2 => 9,
                (across, down) => 10 + across + down,
            };
            link.weight * (length + usize::from(to.column < from.column))
        };
        self.occupants[self.place(slot)].map_or(0, |item| self.links[item].iter().map(cost).sum())
    }
}
