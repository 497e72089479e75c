//! Puts given points on the grid, in the same order from left to right and from top to bottom.

use std::collections::HashSet;

use itertools::{Itertools, iproduct};

use super::grid::{Layout, Slot};
use crate::game::{Game, Places, Point};

/// Two dozen vertices in this many columns and rows still fit a screen.
const SCREENFUL: usize = 9;
/// A grid with many more slots than vertices would be mostly empty.
const MOST_SLOTS: usize = 20_000;

/// Makes a layout by moving each of the given points to a nearby free slot.
/// Gives `None` if the points are so scattered that the grid would be vast.
pub fn snap(game: &Game, places: &Places) -> Option<Layout> {
    let given = places.points.iter().flatten().copied();
    let points = given.chain(places.part_labels.iter().map(|&(point, _)| point)).collect_vec();
    let most = if game.vertex_count() <= 24 { SCREENFUL } else { points.len() };
    let spacing = spacing(&points);
    let columns = lines(points.iter().map(|point| point.x), spacing, most);
    let rows = lines(points.iter().map(|point| -point.y), spacing, most);
    if columns.len() * rows.len() > MOST_SLOTS {
        return None;
    }
    let line = |lines: &[f64], place: f64| lines.partition_point(|&start| start <= place) - 1;
    let slot = |point: Point| Slot { column: line(&columns, point.x), row: line(&rows, -point.y) };

    // There is room for all, even if every vertex has the same point.
    let side = points.len().max(game.vertex_count()).isqrt() + 2;
    let bounds = Slot { column: columns.len().max(side), row: rows.len().max(side) };
    let mut taken = HashSet::new();
    let mut take = |wanted: Slot| {
        let free = nearest_free(wanted, &taken, bounds);
        taken.insert(free);
        free
    };
    let mut slots = indexmap::IndexMap::new();
    for vertex in game.vertices().sorted_by_key(|&vertex| places.points[vertex].is_none()) {
        let mut neighbours = game.successors(vertex).iter().chain(game.predecessors(vertex));
        let beside = || neighbours.find_map(|other| slots.get(other).copied());
        let wanted = places.points[vertex].map(slot).or_else(beside);
        slots.insert(vertex, take(wanted.unwrap_or(Slot { column: 0, row: 0 })));
    }
    slots.sort_keys();
    let part_labels =
        places.part_labels.iter().map(|(point, mark)| (take(slot(*point)), mark.clone()));
    Some(Layout::new(game, slots, part_labels.collect(), None))
}

/// The median distance from a point to its nearest neighbour, over a sample.
fn spacing(points: &[Point]) -> f64 {
    const SAMPLE: usize = 200;
    let nearest = |a: &Point| {
        let distances = points.iter().map(|b| (a.x - b.x).abs().max((a.y - b.y).abs()));
        distances.filter(|&distance| distance > 0.0).min_by(f64::total_cmp)
    };
    let sample = points.iter().step_by(points.len().div_ceil(SAMPLE));
    let distances = sample.filter_map(nearest).sorted_by(f64::total_cmp).collect_vec();
    distances.get(distances.len() / 2).copied().unwrap_or(1.0)
}

/// The coordinate at which each column or row starts.
/// Places less than half a spacing apart share one.
fn lines(places: impl Iterator<Item = f64>, spacing: f64, most: usize) -> Vec<f64> {
    let sorted = places.sorted_by(f64::total_cmp).collect_vec();
    let mut width = (spacing / 2.0).max(f64::EPSILON);
    loop {
        let mut starts = sorted.clone();
        starts.dedup_by(|place, start| *place - *start < width);
        if starts.len() <= most {
            return starts;
        }
        width *= 1.2;
    }
}

/// The free slot within `bounds` that is closest to `wanted`.
fn nearest_free(wanted: Slot, taken: &HashSet<Slot>, bounds: Slot) -> Slot {
    let within = |reach: usize| {
        let span =
            |middle: usize, end: usize| middle.saturating_sub(reach)..end.min(middle + reach + 1);
        let slots = iproduct!(span(wanted.row, bounds.row), span(wanted.column, bounds.column));
        let free =
            slots.map(|(row, column)| Slot { column, row }).filter(|slot| !taken.contains(slot));
        free.min_by_key(|slot| slot.offset(wanted).0 + slot.offset(wanted).1)
    };
    (0..usize::BITS).find_map(|power| within((1 << power) - 1)).unwrap_or(wanted)
}
