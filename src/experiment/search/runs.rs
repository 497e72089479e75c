//! A policy's runs on one game, under one seed or under several in turn.

use std::{fmt, sync::Arc};

use super::SearchError;
use crate::{
    cancellation::Cancellation,
    game::{Game, generate::range},
    solver::{Outcome, Plan, Solver},
};

/// A search solves each candidate once for each seed, so with more seeds it would get nowhere.
const MOST_SEEDS: u64 = 1000;
/// How many seeds that a search has not used are tried on its result.
const OTHER_SEEDS: u64 = 200;

/// The seeds over which a mean is taken, with both ends included.
#[derive(Clone, Copy, Debug)]
pub struct Seeds {
    first: u64,
    last: u64,
}

impl Seeds {
    /// Reads `A..B`, unless that is too many seeds.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (first, last) = range("it", text).map_err(|error| error.to_string())?.into_inner();
        if last - first >= MOST_SEEDS {
            return Err(format!("a search takes at most {MOST_SEEDS} seeds"));
        }
        Ok(Self { first, last })
    }

    /// Seeds that a search has not used, if it had these `seeds`, or else the one of its `plan`.
    pub(super) fn other_than(seeds: Option<Self>, plan: &Plan) -> Self {
        let used = seeds.map_or(plan.seed, |seeds| seeds.last);
        let last = used.checked_add(OTHER_SEEDS).unwrap_or(OTHER_SEEDS);
        Self { first: last - OTHER_SEEDS + 1, last }
    }

    pub(super) fn count(self) -> usize {
        (self.last - self.first + 1) as usize
    }
}

impl fmt::Display for Seeds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}..{}", self.first, self.last)
    }
}

/// A plan's runs under each seed, one after the other, whose iterations are added up.
pub struct Runs<'a> {
    game: &'a Arc<Game>,
    plan: Plan,
    last_seed: u64,
    cancellation: &'a Cancellation,
    solver: Solver,
    earlier_iterations: usize,
    /// `Solved`, unless one of the runs so far has ended in another way.
    pub outcome: Outcome,
}

impl<'a> Runs<'a> {
    /// Starts the first run. Without `seeds` it is the only one, and has the plan's seed.
    pub fn start(
        game: &'a Arc<Game>,
        mut plan: Plan,
        seeds: Option<Seeds>,
        cancellation: &'a Cancellation,
    ) -> Result<Self, SearchError> {
        let last_seed = seeds.map_or(plan.seed, |seeds| seeds.last);
        plan.seed = seeds.map_or(plan.seed, |seeds| seeds.first);
        let solver = start(game, plan.clone(), cancellation)?;
        let outcome = Outcome::Solved;
        Ok(Self { game, plan, last_seed, cancellation, solver, earlier_iterations: 0, outcome })
    }

    pub fn iterations(&self) -> usize {
        self.earlier_iterations + self.solver.snapshot().step() + 1
    }

    /// Takes one more iteration, or gives `false` if the last run has ended.
    pub fn advance(&mut self) -> Result<bool, SearchError> {
        let Some(outcome) = self.solver.snapshot().outcome() else {
            self.solver.try_advance()?;
            return check_rule(&self.solver).map(|()| true);
        };
        if outcome != Outcome::Solved {
            self.outcome = outcome;
        }
        if self.plan.seed == self.last_seed {
            return Ok(false);
        }
        self.earlier_iterations = self.iterations();
        self.plan.seed += 1;
        self.solver = start(self.game, self.plan.clone(), self.cancellation)?;
        Ok(true)
    }
}

/// Starts a run. To a search, a failing rule is an error.
fn start(game: &Arc<Game>, plan: Plan, cancellation: &Cancellation) -> Result<Solver, SearchError> {
    cancellation.check().map_err(|_| SearchError::Cancelled)?;
    let solver = Solver::with_cancellation(game, plan, cancellation.clone())?;
    check_rule(&solver).map(|()| solver)
}

fn check_rule(solver: &Solver) -> Result<(), SearchError> {
    let failure = solver.snapshot().rule_failure();
    failure.map_or(Ok(()), |message| Err(SearchError::Program(message.to_owned())))
}
