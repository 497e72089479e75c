//! Friedmann's lower-bound families and Maat's, each a counter of `n` bits.
//!
//! The letters are those of the published games, so that a vertex on screen can be found here.
#![allow(clippy::many_single_char_names, non_snake_case)]

mod cunningham;
mod fearnley;
mod maat;
mod random_edge;
mod random_facet;
mod switch_all;
mod switch_best;
mod zadeh;

pub use cunningham::{exp as cunningham_exp, subexp as cunningham_subexp};
pub use fearnley::{fearnley_subexp, friedmann_subexp};
pub use maat::maat;
pub use random_edge::exp_test as random_edge_exp_test;
pub use random_facet::subexp as random_facet_subexp;
pub use switch_all::{exp as switch_all_exp, subexp as switch_all_subexp};
pub use switch_best::{exp as switch_best_exp, subexp as switch_best_subexp};
pub use zadeh::{exp as zadeh_exp, subexp as zadeh_subexp};

use super::table::{Name, Table, names, rows};

/// The deceleration lane, whose best entry moves up by one rung an iteration.
///
/// Min's `a(i)` leads to Max's rung `i`, which may leave by `exits` or go down a rung.
/// The lowest `grounded` rungs go down to `ground` instead.
struct Lane {
    rung: &'static str,
    length: usize,
    lowest_colour: usize,
    exits: [Name; 2],
    ground: Name,
    grounded: usize,
}

impl Lane {
    fn add_to(self, table: &mut Table) {
        names!(a(i));
        let rung = |i| Name::new(self.rung, &[i]);
        for i in 0..self.length {
            let below = if i < self.grounded { self.ground } else { rung(i - 1) };
            rows! { table;
                a(i),    Min, self.lowest_colour + 2 * i + 1 => rung(i);
                rung(i), Max, self.lowest_colour + 2 * i     => below, ..self.exits;
            }
        }
    }
}

/// The indexed name just before `i`, if there is one.
fn before(i: usize, name: impl Fn(usize) -> Name) -> Option<Name> {
    i.checked_sub(1).map(name)
}
