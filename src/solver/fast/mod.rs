//! Finds a parity game's winners and winning strategies as quickly as it can, with no steps to show.

mod regions;
mod zielonka;

use std::sync::Arc;

use regions::{Depth, Regions};
use zielonka::Spend;

use crate::{
    cancellation::Cancellation,
    game::{Game, Solution, Vertex, bottom_up},
    solver::{Plan, Policy, Scheme, Solver},
};

/// Strategy improvement joins in once Zielonka's algorithm has repeated this many passes over the game.
const REPEATS_BEFORE_IMPROVEMENT: usize = 6;

/// Solves a parity game by Zielonka's algorithm (1998), which is near linear on most games. If that
/// proves slow, it starts again on one strongly connected component at a time, and takes turns with
/// `parallel+attract`, whose traps are other ones. The first to end has the answer.
///
/// Returns `None` for a payoff game.
pub fn solve_fast(game: &Arc<Game>) -> Option<Solution> {
    solve_fast_within(game, None, &Cancellation::default())
}

/// An amount of work, in edges. Unlike a time limit, it ends at the same point on every machine.
pub struct Budget {
    pub left: usize,
}

impl Budget {
    /// Takes `work` from the budget, or returns `None` if less than that is left.
    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.left = self.left.checked_sub(work)?;
        Some(())
    }
}

/// As [`solve_fast`], but gives up if it is cancelled or `budget` is used up. The first two passes
/// over the game are not charged to the budget.
pub fn solve_fast_within(
    game: &Arc<Game>,
    mut budget: Option<&mut Budget>,
    cancellation: &Cancellation,
) -> Option<Solution> {
    if !game.objective().is_parity() {
        return None;
    }
    let mut spend = |edges: usize| {
        budget.as_mut().map_or(Some(()), |budget| budget.spend(edges))?;
        cancellation.check().ok()
    };
    let mut improvement = None;
    let mut total = 0;
    let mut take_turns = |edges: usize| {
        spend(edges)?;
        let before = total / game.edge_count();
        total += edges;
        // The more passes Zielonka's algorithm has repeated, the more steps improvement gets for each.
        let passes = before.max(REPEATS_BEFORE_IMPROVEMENT)..total / game.edge_count();
        let steps: usize = passes.map(|repeats| repeats / 4).sum();
        if steps == 0 {
            return Some(());
        } else if improvement.is_none() {
            let policy = Policy::of(Scheme::Parallel).attracting(true)?;
            improvement = Solver::new(game, Plan::new(policy)).ok();
        }
        let solver = improvement.as_mut()?;
        for _ in 0..steps {
            spend(game.edge_count())?;
            // If improvement has ended, `None` stops Zielonka's algorithm too.
            (solver.advance() == Ok(true)).then_some(())?;
        }
        Some(())
    };
    solve_whole(game)
        .or_else(|| solve_by_components(game, &mut take_turns))
        .or_else(|| improvement?.snapshot().solution())
}

/// Runs Zielonka's algorithm on the whole game, and gives up if it repeats too much work.
fn solve_whole(game: &Game) -> Option<Solution> {
    let mut regions = Regions::new(game);
    let all = game.vertices().collect::<Vec<Vertex>>();
    let mut budget = Budget { left: game.edge_count() };
    regions.free(&all);
    zielonka::solve(&mut regions, all, &mut |edges| budget.spend(edges))?;
    Some(regions.into_solution())
}

/// Runs Zielonka's algorithm on one component at a time, until `spend` returns `None`.
fn solve_by_components(game: &Game, spend: Spend) -> Option<Solution> {
    let mut regions = Regions::new(game);
    let successors = |vertex| game.successors(vertex);
    bottom_up(game.vertex_count(), successors, |component| {
        let undecided = regions.admit(component);
        zielonka::solve(&mut regions, undecided, spend)?;
        regions.set_aside(component, Depth::SETTLED);
        Some(())
    })?;
    Some(regions.into_solution())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{solver::testing::parity_game, verify::verify};

    /// Small games are seldom slow enough to be solved by components, so this calls that route itself.
    #[test]
    fn components_give_solutions_that_verify() {
        for seed in 0..500 {
            let game = parity_game("random:40,degree=1..2", seed);
            let solution = solve_by_components(&game, &mut |_| Some(())).unwrap();
            assert_eq!(verify(&game, &solution), Ok(()));
        }
    }
}
