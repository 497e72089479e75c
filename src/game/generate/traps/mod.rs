//! Friedmann's lower-bound families and Maat's, each a counter of `n` bits.
//!
//! The letters are those of the published games, so that a vertex on screen can be found here.
#![allow(clippy::many_single_char_names, non_snake_case)]

pub mod cunningham;
pub mod fearnley;
pub mod maat;
pub mod random_edge;
pub mod random_facet;
pub mod switch_all;
pub mod switch_best;
pub mod zadeh;
pub mod zadeh_ties;

use super::{
    placer::GridPlacer,
    table::{Name, Table, names, rows},
};
use crate::game::{Game, Vertex};

/// The deceleration lane, whose best entry moves up by one rung an iteration.
///
/// Min's `a(i)` leads to Max's rung `i`, which may leave by `exits` or go down a rung.
/// The lowest rungs, one for each of `grounds`, go down to those vertices instead.
struct Lane<'a> {
    length: usize,
    lowest_colour: usize,
    exits: [Name; 2],
    grounds: &'a [Name],
}

impl Lane<'_> {
    fn add_to(self, table: &mut Table, rung: impl Fn(usize) -> Name) {
        names!(a(i));
        for i in 0..self.length {
            let below = self.grounds.get(i).copied().unwrap_or_else(|| rung(i - 1));
            rows! { table;
                a(i),    Min, self.lowest_colour + 2 * i + 1 => rung(i);
                rung(i), Max, self.lowest_colour + 2 * i     => below, ..self.exits;
            }
        }
    }
}

/// Draws the lane in the first two columns, from row 1 up.
fn draw_lane(placer: &mut GridPlacer, rung: &str, indices: std::ops::Range<usize>) {
    for (row, i) in indices.enumerate() {
        placer.block(0, row + 1, i, &[&format!("{rung} a")]);
    }
}

/// Splits a vertex's name such as `d(2,0)` into its letter and two indices. A missing index is 0.
fn parts(game: &Game, vertex: Vertex) -> (char, usize, usize) {
    let name = game.name(vertex).unwrap_or_default();
    let mut indices = name.split(|letter: char| !letter.is_ascii_digit()).flat_map(str::parse);
    (name.chars().next().unwrap_or(' '), indices.next().unwrap_or(0), indices.next().unwrap_or(0))
}

/// Appends the index `i` to each letter: `"d e"` and 2 give `d2` and `e2`.
fn indexed(letters: &str, i: usize) -> Vec<String> {
    letters.split(' ').map(|letter| format!("{letter}{i}")).collect()
}

/// The name with index `i - 1`, unless `i` is 0.
fn before(i: usize, name: impl Fn(usize) -> Name) -> Option<Name> {
    i.checked_sub(1).map(name)
}
