//! Winners and winning strategies of a parity game by the quickest exact route. It has no steps
//! to show, and shares nothing with the step-able solver.

mod components;
mod regions;
mod zielonka;

use components::Components;
use regions::Regions;

use crate::game::{Game, Solution, Vertex};

const EDGES_FOR_TWO_THREADS: usize = 100_000;

/// Solves a parity game one strongly connected component at a time, with Zielonka's algorithm
/// (1998). That is near linear on most games, and exponential on some that are built against it.
///
/// Returns `None` for a payoff game.
pub fn solve_fast(game: &Game) -> Option<Solution> {
    if !game.objective().is_parity() {
        return None;
    }
    let prepare = || game.predecessors(Vertex::default());
    let components = if game.edge_count() < EDGES_FOR_TWO_THREADS {
        Components::of(game)
    } else {
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| _ = prepare());
            Components::of(game)
        })
    };
    let mut regions = Regions::new(game);
    for component in components.bottom_up() {
        let undecided = regions.admit(component);
        if !undecided.is_empty() {
            zielonka::solve(game, &mut regions, undecided);
        }
        regions.settle(component);
    }
    Some(regions.into_solution())
}
