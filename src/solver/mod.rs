//! Strategy improvement as a state machine that gives one snapshot a step.
//!
//! The paper's algorithm is in `algorithm.rs`.

mod algorithm;
mod answer;
mod attractor;
mod counter;
pub mod evaluation;
pub mod fast;
mod pickers;
mod plan;
mod policy;
mod replay;
mod rule;
mod scheme;
#[cfg(feature = "cli")]
mod shown;
mod snapshot;
pub mod threads;
pub mod valuation;

use std::{
    collections::HashMap,
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

pub use counter::response::Revalued;
use pickers::Pickers;
pub use plan::{Plan, Start, SwitchSource};
pub use policy::{Policy, PolicyError};
pub use replay::{Replay, SwitchError};
pub use rule::PickError;
pub use scheme::Scheme;
pub use snapshot::{Outcome, Snapshot, WorkingMemory};
#[cfg(feature = "cli")]
pub use {
    attractor::Attraction,
    plan::WhatIf,
    rule::{OutsidePicker, OutsideRule, Pick, Picks, Rule},
    shown::{AnswerSummary, Role, ShownStep},
};

use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Strategies},
    solver::valuation::{EvaluationError, ValueTooLarge},
};

/// One run of a policy on a game. The crate's documentation has an example.
#[derive(Debug)]
pub struct Solver {
    plan: Plan,
    snapshot: Snapshot,
    memory: WorkingMemory,
    pickers: Pickers,
    /// The step at which each pair (σ, τ) was seen, if the scheme can cycle.
    seen: HashMap<[u64; 2], usize>,
    cancellation: Cancellation,
    /// Whether the step is evaluated and still lacks its switches, because their choice was cancelled.
    is_choosing: bool,
}

impl Solver {
    /// Evaluates step 0.
    ///
    /// # Errors
    /// If an exact value of a payoff game grows too large to keep.
    pub fn new(game: &Arc<Game>, plan: Plan) -> Result<Self, ValueTooLarge> {
        Self::with_cancellation(game, plan, Cancellation::default())
            .map_err(EvaluationError::expect_too_large)
    }

    /// Evaluates step 0 of a run that `cancellation` can interrupt.
    pub(crate) fn with_cancellation(
        game: &Arc<Game>,
        plan: Plan,
        cancellation: Cancellation,
    ) -> Result<Self, EvaluationError> {
        let strategies = plan.start_strategies(game);
        Self::from_step(game, plan, 0, strategies, cancellation)
    }

    /// Starts a run at `step`, from these strategies.
    ///
    /// That must be step 0 or one with a what-if: at no other step is the rules' memory empty.
    pub(crate) fn from_step(
        game: &Arc<Game>,
        plan: Plan,
        step: usize,
        strategies: Strategies,
        cancellation: Cancellation,
    ) -> Result<Self, EvaluationError> {
        let mut memory = WorkingMemory::default();
        let mut snapshot = plan.policy.evaluate(game, strategies, &mut memory, &cancellation)?;
        snapshot.step = step;
        let mut solver = Self {
            snapshot,
            memory,
            is_choosing: false,
            pickers: plan.pickers(game),
            seen: HashMap::new(),
            plan,
            cancellation,
        };
        solver.choose_switches()?;
        Ok(solver)
    }

    /// The current step.
    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    /// Makes the switches and evaluates the next step. Returns `false` if the run has ended.
    ///
    /// # Errors
    /// As for [`Self::new`]. The run then stays on its step.
    pub fn advance(&mut self) -> Result<bool, ValueTooLarge> {
        self.try_advance().map_err(EvaluationError::expect_too_large)
    }

    /// Makes these `switches` in place of the rule's, profitable or not, and evaluates the next step.
    /// Returns `false`, and does nothing, if the run has ended or there is no switch.
    ///
    /// This is a whole new rule: of Max's profitable edges, take the one into the highest colour.
    ///
    /// ```
    /// use symstrat::{Plan, Player, Policy, ReadOptions, Solver, load_game, verify};
    ///
    /// let game = load_game("steady:50", &ReadOptions::default())?.game.into();
    /// let mut solver = Solver::new(&game, Plan::new(Policy::CLASSIC))?;
    /// loop {
    ///     let sigma = solver.snapshot().evaluation(Player::Max).expect("classic improves Max");
    ///     let pick = sigma.profitable().max_by_key(|edge| game.colour(edge.to));
    ///     if !solver.advance_with(pick.as_slice())? {
    ///         break;
    ///     }
    /// }
    /// verify(&game, &solver.snapshot().solution().expect("no edge is profitable"))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a pair is no edge, a vertex has two switches, or its owner has no strategy under the scheme.
    pub fn advance_with(&mut self, switches: &[Edge]) -> Result<bool, SwitchError> {
        let switches = self.plan.policy.scheme.checked(self.snapshot.game(), switches)?;
        if switches.is_empty() || self.snapshot.outcome.is_some() {
            return Ok(false);
        }
        self.switch_and_evaluate(&switches).map_err(EvaluationError::expect_too_large)?;
        self.forget();
        self.choose_switches().map_err(EvaluationError::expect_too_large)?;
        Ok(true)
    }

    /// Runs to the end and gives the last step.
    ///
    /// # Errors
    /// As for [`Self::new`].
    pub fn finish(mut self) -> Result<Snapshot, ValueTooLarge> {
        while self.advance()? {}
        Ok(self.snapshot)
    }

    /// For each player, the vertices that may have a new value since the last call.
    pub(crate) fn take_revalued(&mut self) -> [Revalued; 2] {
        let mut revalued = <[Revalued; 2]>::default();
        for (own, memory) in self.snapshot.evaluations.iter().zip(&mut self.memory.responses) {
            revalued[own.player().number()] =
                std::mem::replace(&mut memory.revalued, Revalued::Only(Vec::new()));
        }
        revalued
    }

    /// Empties the rule's memory, which assumes that the rule made every switch itself.
    fn forget(&mut self) {
        self.pickers = self.plan.pickers(self.snapshot.game());
        self.seen.clear();
    }

    /// Why the run ends at this step, if it does.
    fn outcome(&mut self) -> Option<Outcome> {
        let snapshot = &self.snapshot;
        let scheme = self.plan.policy.scheme;
        if scheme.is_done(snapshot) {
            return Some(Outcome::Solved);
        }
        if scheme == Scheme::Naive
            && let Some(first) = self.seen.insert(digest(snapshot.strategies()), snapshot.step)
        {
            return Some(Outcome::Cycles { first });
        }
        self.plan.is_at_limit(snapshot.step).then_some(Outcome::MaxSteps)
    }
}

/// A 128-bit hash of the strategies, so that a long run does not keep every pair whole.
fn digest(strategies: &Strategies) -> [u64; 2] {
    [0_u8, 1].map(|salt| {
        let mut hasher = DefaultHasher::new();
        (salt, strategies).hash(&mut hasher);
        hasher.finish()
    })
}
