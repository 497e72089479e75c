//! Winners and winning strategies of a parity game by the quickest exact route. It has no steps
//! to show, and shares nothing with the step-able solver.

mod components;
mod regions;
mod zielonka;

use regions::Regions;

use crate::game::{Game, Solution};

/// Solves a parity game one strongly connected component at a time, with Zielonka's algorithm
/// (1998). That is near linear on most games, and exponential on some that are built against it.
///
/// Returns `None` for a payoff game.
pub fn solve_fast(game: &Game) -> Option<Solution> {
    if !game.objective().is_parity() {
        return None;
    }
    let mut regions = Regions::new(game);
    components::from_the_bottom(game, |component| {
        let undecided = regions.admit(component);
        zielonka::solve(game, &mut regions, undecided);
        regions.settle(component);
    });
    Some(regions.into_solution())
}
