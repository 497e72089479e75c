//! The paper's symmetric strategy improvement, one iteration at a time.
//!
//! | Line | For Max | For Min | Here |
//! | --- | --- | --- | --- |
//! | 1 | determine τᶜ | determine σᶜ | [`Solver::switch_and_evaluate`] |
//! | 2 | determine Prof(σ) | determine Prof(τ) | the same |
//! | 3 | update σ using Prof(σ) ∩ σᶜ | update τ using Prof(τ) ∩ τᶜ | [`Solver::pick_switches`] |
//!
//! A snapshot is taken when line 3 has chosen its switches and has not yet made them. The other schemes
//! differ only in the candidates of line 3, and in when they stop. `attractor.rs` has `+attract`.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::{
    Outcome, PickError, Pickers, Scheme, Solver, SwitchSource, valuation::EvaluationError,
};
use crate::game::{Edge, Strategies};

impl Solver {
    /// Goes to the next step, or returns `false` if the run has ended.
    ///
    /// After a cancellation the snapshot's values are wrong, until this method is called again.
    pub(crate) fn try_advance(&mut self) -> Result<bool, EvaluationError> {
        if self.snapshot.outcome.is_some() {
            return Ok(false);
        }
        self.cancellation.check()?;
        if !self.is_choosing {
            self.switch_and_evaluate(&self.snapshot.switches.clone())?;
        }
        self.choose_switches()?;
        Ok(true)
    }

    /// Lines 1 and 2: updates σ and τ at once, and determines τᶜ, σᶜ, Prof(σ) and Prof(τ).
    pub(super) fn switch_and_evaluate(&mut self, switches: &[Edge]) -> Result<(), EvaluationError> {
        self.snapshot.evaluate(switches, &mut self.memory, &self.cancellation)?;
        self.snapshot.step += 1;
        Ok(())
    }

    /// Line 3, unless the scheme ends the run here. The scheme gives each player's candidates, such as
    /// Prof(σ) ∩ σᶜ, and the rule picks among them.
    fn pick_switches(&mut self) -> Result<(), PickError> {
        // An outside rule is told of every run, even of one that needs no switch.
        if let Pickers::Outside(picker) = &mut self.pickers {
            picker.begin(&self.snapshot, &self.cancellation)?;
        }
        self.snapshot.outcome = self.outcome();
        if self.snapshot.outcome.is_none() {
            let step = &mut self.snapshot;
            let picks = self.pickers.pick(step, self.plan.policy.scheme, &self.cancellation)?;
            step.switches = [&picks.switches, step.attractor_switches()].concat();
            step.switches.sort();
            step.refused = picks.refused;
        }
        Ok(())
    }

    /// Gives the step its switches, which come from the rule, a what-if or a replay, or ends the run.
    pub(super) fn choose_switches(&mut self) -> Result<(), EvaluationError> {
        let step = self.snapshot.step;
        self.is_choosing = true;
        self.snapshot.switches.clear();
        self.snapshot.refused = None;
        match self.plan.switch_source(step) {
            SwitchSource::Rule => match self.pick_switches() {
                Ok(()) => {}
                Err(PickError::Evaluation(error)) => return Err(error),
                Err(PickError::Failed(cause)) => {
                    let rule = self.plan.policy.rule.name();
                    let message = format!("the rule {rule} fails at step {step}: {cause}");
                    self.snapshot.outcome = Some(Outcome::RuleFailed(message.leak()));
                }
            },
            SwitchSource::WhatIf(what_if) => {
                self.snapshot.switches = what_if.switches(self.snapshot.strategies());
                self.reset_rule();
            }
            SwitchSource::Replay(switches) => {
                // The other solver may go on where the scheme would stop.
                let switches = switches.filter(|_| !self.plan.is_at_limit(step)).map(<[_]>::to_vec);
                let outcome = self.outcome().unwrap_or(Outcome::ReplayEnds);
                self.snapshot.outcome = switches.is_none().then_some(outcome);
                self.snapshot.switches = switches.unwrap_or_default();
            }
        }
        self.snapshot.enforced = self.pickers.enforced();
        self.is_choosing = false;
        Ok(())
    }

    /// Empties the rule's memory, which is only valid while the rule makes every switch itself.
    pub(super) fn reset_rule(&mut self) {
        self.pickers = Pickers::new(&self.plan, self.snapshot.game());
        self.seen.clear();
    }

    fn outcome(&mut self) -> Option<Outcome> {
        let (snapshot, scheme) = (&self.snapshot, self.plan.policy.scheme);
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

/// A 128-bit hash of the strategies, so that a long run need not keep every pair (σ, τ) whole.
fn digest(strategies: &Strategies) -> [u64; 2] {
    let hasher = BuildHasherDefault::<DefaultHasher>::new();
    [0_u8, 1].map(|salt| hasher.hash_one((salt, strategies)))
}
