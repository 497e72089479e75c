//! The experiment behind a verdict: runs that differ from one plan in one respect, and their counts.

mod verdict;

use std::sync::{Arc, OnceLock};

pub use verdict::verdict;

use crate::{
    cancellation::Cancellation,
    game::{Game, limits},
    solver::{Outcome, Plan, Policy, Scheme, Solver, Start, valuation::EvaluationError},
};

/// A neighbour is cut off once its steps, times the game's vertices and edges, reach this number.
const MOST_WORK: usize = 300_000_000;
/// The limit on a neighbour's iterations lies between these two.
const LOWEST_LIMIT: usize = 100;
const HIGHEST_LIMIT: usize = 10_000;
/// About the memory that a solver takes for each vertex.
const BYTES_A_VERTEX: usize = 120;

/// The one respect in which a neighbour differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Difference {
    Scheme,
    Attractors,
    FixedStart,
    RandomStart,
}

/// How a neighbour's run has ended.
#[derive(Clone, Copy, Debug)]
enum Count {
    Iterations(usize),
    /// It had not solved the game after this many iterations.
    CutOff(usize),
    Cycles,
    /// It ran out of memory, or its rule failed.
    Failed,
}

/// A plan that differs from another in one respect.
#[derive(Debug)]
pub struct Neighbour {
    difference: Difference,
    plan: Plan,
    /// Empty until the run has ended.
    count: OnceLock<Count>,
}

/// Runs the neighbours one by one until that is cancelled, and calls `on_count` after each.
pub fn count_all(
    game: &Arc<Game>,
    neighbours: &[Neighbour],
    cancellation: &Cancellation,
    on_count: &(dyn Fn() + Sync),
) {
    for neighbour in neighbours {
        let Some(count) = count(game, &neighbour.plan, cancellation) else { return };
        neighbour.count.get_or_init(|| count);
        on_count();
    }
}

/// The plan with or without agreement, with or without attractors, for one player alone, and from
/// the other starts.
pub fn of<'a>(game: &'a Game, plan: &'a Plan) -> impl Iterator<Item = Neighbour> + 'a {
    let policy = plan.policy;
    let under = move |scheme| (Difference::Scheme, policy.under(scheme));
    let policies = [
        under(Scheme::Parallel),
        under(Scheme::Symmetric),
        (Difference::Attractors, policy.attracting(!policy.attracts)),
        under(Scheme::Classic),
        under(Scheme::ClassicMin),
    ];
    let is_other = move |other: &Policy| *other != policy && other.check(game).is_ok();
    let policies = policies.into_iter().filter_map(move |(difference, other)| {
        Some((difference, plan.with_policy(other.filter(is_other)?)))
    });
    let starts = Start::NAMED.into_iter().filter(|(_, start)| *start != plan.start);
    let starts = starts.map(move |(_, start)| {
        let is_random = start == Start::Random;
        let difference = if is_random { Difference::RandomStart } else { Difference::FixedStart };
        (difference, plan.with_policy(policy).start(start))
    });
    let neighbour = |(difference, plan)| Neighbour { difference, plan, count: OnceLock::new() };
    policies.chain(starts).map(neighbour)
}

/// Runs a neighbour up to a limit that suits the game's size. Gives `None` if that is cancelled.
fn count(game: &Arc<Game>, plan: &Plan, cancellation: &Cancellation) -> Option<Count> {
    if !limits::fit_in_memory(BYTES_A_VERTEX * game.vertex_count()) {
        return Some(Count::Failed);
    }
    let limit = (MOST_WORK / game.size()).clamp(LOWEST_LIMIT, HIGHEST_LIMIT) / 100 * 100;
    let run = || {
        let plan = plan.clone().max_steps(Some(limit - 1));
        let mut solver = Solver::with_cancellation(game, plan, cancellation.clone())?;
        while solver.try_advance()? {}
        Ok((solver.snapshot().outcome(), solver.snapshot().step() + 1))
    };
    match run() {
        Ok((Some(Outcome::Solved), iterations)) => Some(Count::Iterations(iterations)),
        Ok((Some(Outcome::MaxSteps), iterations)) => Some(Count::CutOff(iterations)),
        Ok((Some(Outcome::Cycles { .. }), _)) => Some(Count::Cycles),
        Err(EvaluationError::Cancelled) => None,
        _ => Some(Count::Failed),
    }
}
