//! Winners and winning strategies of a parity game by the quickest exact route. It has no steps
//! to show.

mod regions;
mod zielonka;

use std::sync::Arc;

use regions::Regions;

use crate::{
    game::{Game, Solution, Vertex, bottom_up},
    solver::{Plan, Policy, Solver},
};

/// How often each vertex may be solved again, before a route is given up.
const REPEATS_AT_ONCE: usize = 4;
const REPEATS_IN_COMPONENTS: usize = 200;

/// Solves a parity game by the first of three routes that does not prove slow: Zielonka's algorithm
/// (1998), which is near linear on most games; the same on one strongly connected component at a
/// time; and classic improvement, whose traps are other ones.
///
/// Returns `None` for a payoff game.
pub fn solve_fast(game: &Arc<Game>) -> Option<Solution> {
    if !game.objective().is_parity() {
        return None;
    }
    let improved = || Solver::new(game, Plan::new(Policy::CLASSIC)).ok()?.finish().ok()?.solution();
    at_once(game).or_else(|| by_components(game)).or_else(improved)
}

fn at_once(game: &Game) -> Option<Solution> {
    let (mut regions, all) = (Regions::new(game), game.vertices().collect::<Vec<Vertex>>());
    regions.free(&all);
    zielonka::solve(game, &mut regions, all, REPEATS_AT_ONCE)?;
    Some(regions.into_solution())
}

fn by_components(game: &Game) -> Option<Solution> {
    let mut regions = Regions::new(game);
    bottom_up(
        game.vertex_count(),
        |vertex| game.successors(vertex),
        |component| {
            let undecided = regions.admit(component);
            zielonka::solve(game, &mut regions, undecided, REPEATS_IN_COMPONENTS)?;
            regions.settle(component);
            Some(())
        },
    )?;
    Some(regions.into_solution())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{game::Objective, generate::from_spec, verify::verify};

    /// Small games seldom get past the first route.
    #[test]
    fn components_give_solutions_that_verify() {
        for seed in 0..500 {
            let game = from_spec("random:40,degree=1..2", Objective::Parity, seed).unwrap();
            assert_eq!(verify(&game, &by_components(&game).unwrap()), Ok(()));
        }
    }
}
