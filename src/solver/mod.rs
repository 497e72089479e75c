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
mod rule;
mod scheme;
#[cfg(feature = "cli")]
mod shown;
mod snapshot;
#[cfg(test)]
pub mod testing;
pub mod threads;
pub mod valuation;

use std::{collections::HashMap, sync::Arc};

pub use attractor::Attraction;
pub use counter::{response::Revalued, vertex_set::set_bits};
use pickers::Pickers;
pub use plan::{Plan, Start, SwitchSource, WhatIf};
pub use policy::{Policy, PolicyError};
pub use rule::{OutsidePicker, OutsideRule, Pick, PickError, Picks, Rule};
pub use scheme::{Scheme, SwitchError};
#[cfg(feature = "cli")]
pub use shown::{AnswerSummary, Role, ShownStep};
pub use snapshot::{Outcome, Snapshot, WorkingMemory};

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
    /// If the scheme can cycle, the step at which each pair (σ, τ) was seen, under a hash of the pair.
    seen: HashMap<[u64; 2], usize>,
    cancellation: Cancellation,
    /// Whether the current step still lacks its switches, because choosing them was cancelled.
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

    pub(crate) fn with_cancellation(
        game: &Arc<Game>,
        plan: Plan,
        cancellation: Cancellation,
    ) -> Result<Self, EvaluationError> {
        let strategies = plan.start_strategies(game);
        Self::from_step(game, plan, 0, strategies, cancellation)
    }

    /// Starts a run at `step`, from these strategies. The rule starts with an empty memory, which is
    /// only right at step 0 and at a step with a what-if.
    pub(crate) fn from_step(
        game: &Arc<Game>,
        plan: Plan,
        step: usize,
        strategies: Strategies,
        cancellation: Cancellation,
    ) -> Result<Self, EvaluationError> {
        let mut memory = WorkingMemory::default();
        let mut snapshot =
            Snapshot::new(game, plan.policy, strategies, &mut memory, &cancellation)?;
        snapshot.step = step;
        let (pickers, seen) = (Pickers::new(&plan, game), HashMap::new());
        let mut solver =
            Self { plan, snapshot, memory, pickers, seen, cancellation, is_choosing: false };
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
        self.reset_rule();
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
}
