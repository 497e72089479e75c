//! The paper's symmetric strategy improvement, one iteration at a time.
//!
//! | Line | For Max | For Min | Here |
//! | --- | --- | --- | --- |
//! | 1 | determine τᶜ | determine σᶜ | [`Solver::switch_and_evaluate`] |
//! | 2 | determine Prof(σ) | determine Prof(τ) | the same |
//! | 3 | update σ using Prof(σ) ∩ σᶜ | update τ using Prof(τ) ∩ τᶜ | [`Solver::pick_switches`] |
//!
//! A snapshot stands between the choice of line 3's switches and their making. The other schemes
//! differ only in the candidates of line 3, and in when they stop. `attractor.rs` has `+attract`.

use super::{
    Outcome, PickError, Solver, SwitchSource, attractor::Attractors, rule::Picks,
    valuation::EvaluationError,
};
use crate::game::Edge;

impl Solver {
    /// Goes to the next step, or returns `false` if the run has ended.
    ///
    /// After a cancellation, the snapshot's values are of no use until this has been called again.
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

    /// Line 3: the scheme gives each player's candidates, such as Prof(σ) ∩ σᶜ, and the rule picks among them.
    fn pick_switches(&mut self) -> Result<(), PickError> {
        let snapshot = &self.snapshot;
        let candidates = |player| self.plan.policy.scheme.candidates(snapshot, player);
        let Picks { mut switches, refused } =
            self.pickers.pick(snapshot, candidates, &self.cancellation)?;
        switches.extend(snapshot.attractors().map_or(&[][..], Attractors::switches));
        switches.sort();
        self.snapshot.switches = switches;
        self.snapshot.refused = refused;
        Ok(())
    }

    /// Ends the run if the scheme stops here, and else does line 3.
    fn follow_rule(&mut self) -> Result<(), PickError> {
        self.pickers.begin(&self.snapshot, &self.cancellation)?;
        match self.outcome() {
            Some(outcome) => self.snapshot.outcome = Some(outcome),
            None => self.pick_switches()?,
        }
        Ok(())
    }

    /// Gives the step its switches, from the rule or from whatever takes its place, or else its outcome.
    pub(super) fn choose_switches(&mut self) -> Result<(), EvaluationError> {
        let step = self.snapshot.step;
        self.is_choosing = true;
        self.snapshot.switches.clear();
        self.snapshot.refused = None;
        match self.plan.switch_source(step) {
            SwitchSource::Rule => match self.follow_rule() {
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
                self.forget();
            }
            SwitchSource::Replay(switches) => {
                // The other solver may go on where the scheme would stop.
                let switches = switches.filter(|_| !self.plan.is_at_limit(step)).map(<[_]>::to_vec);
                let outcome = self.outcome().unwrap_or(Outcome::ReplayEnds);
                match switches {
                    Some(switches) => self.snapshot.switches = switches,
                    None => self.snapshot.outcome = Some(outcome),
                }
            }
        }
        self.snapshot.enforced = self.pickers.enforced();
        self.is_choosing = false;
        Ok(())
    }
}
