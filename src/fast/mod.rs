//! Winners and winning strategies of a parity game by the quickest exact route. It has no steps to show.

mod components;
mod regions;
mod zielonka;

use std::sync::Arc;

use components::Components;
use regions::Regions;

use crate::{
    game::{Game, Solution, Vertex},
    solver::{Plan, Policy, Solver},
};

const EDGES_FOR_TWO_THREADS: usize = 100_000;

/// Solves a parity game one strongly connected component at a time, with Zielonka's algorithm
/// (1998). That is near linear on most games. One that is built against it, as `maat` is, soon
/// passes a bound on the work, and goes to classic improvement, which has other traps.
///
/// Returns `None` for a payoff game.
pub fn solve_fast(game: &Arc<Game>) -> Option<Solution> {
    if !game.objective().is_parity() {
        return None;
    }
    by_components(game)
        .or_else(|| Solver::new(game, Plan::new(Policy::CLASSIC)).ok()?.finish().ok()?.solution())
}

fn by_components(game: &Game) -> Option<Solution> {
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
            zielonka::solve(game, &mut regions, undecided)?;
        }
        regions.settle(component);
    }
    Some(regions.into_solution())
}
