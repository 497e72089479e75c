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

/// Classic improvement joins in once the game has been solved again this often.
const LONE_REPEATS: usize = 6;

/// Solves a parity game by Zielonka's algorithm (1998), which is near linear on most games. If that
/// proves slow, it starts again on one strongly connected component at a time, and takes turns with
/// classic improvement, whose traps are other ones. The first to end has the answer.
///
/// Returns `None` for a payoff game.
pub fn solve_fast(game: &Arc<Game>) -> Option<Solution> {
    if !game.objective().is_parity() {
        return None;
    }
    let (mut classic, mut spent) = (None, 0);
    let mut take_turns = |edges: usize| {
        let before = spent / game.edge_count();
        spent += edges;
        // The longer Zielonka's algorithm takes, the less it is trusted.
        let steps: usize =
            (before.max(LONE_REPEATS)..spent / game.edge_count()).map(|repeats| repeats / 4).sum();
        if steps == 0 {
            return Some(());
        } else if classic.is_none() {
            classic = Solver::new(game, Plan::new(Policy::CLASSIC)).ok();
        }
        let solver = classic.as_mut()?;
        (0..steps).all(|_| solver.advance() == Ok(true)).then_some(())
    };
    at_once(game)
        .or_else(|| by_components(game, &mut take_turns))
        .or_else(|| classic?.snapshot().solution())
}

fn at_once(game: &Game) -> Option<Solution> {
    let (mut regions, all) = (Regions::new(game), game.vertices().collect::<Vec<Vertex>>());
    let mut patience = game.edge_count();
    regions.free(&all);
    zielonka::solve(game, &mut regions, all, &mut |edges| {
        patience.checked_sub(edges).map(|left| patience = left)
    })?;
    Some(regions.into_solution())
}

fn by_components(game: &Game, goes_on: &mut impl FnMut(usize) -> Option<()>) -> Option<Solution> {
    let mut regions = Regions::new(game);
    bottom_up(
        game.vertex_count(),
        |vertex| game.successors(vertex),
        |component| {
            let undecided = regions.admit(component);
            zielonka::solve(game, &mut regions, undecided, goes_on)?;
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
            assert_eq!(verify(&game, &by_components(&game, &mut |_| Some(())).unwrap()), Ok(()));
        }
    }
}
