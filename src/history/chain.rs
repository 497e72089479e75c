//! The chain of a switch: its cause, the cause of that, and so on back.

use super::{Cause, Cursor, Run, Switch};
use crate::{cancellation::Cancellation, solver::valuation::EvaluationError};

/// Switches with their causes, the oldest first. Each is the cause of the next.
pub type Chain = Vec<(Switch, Cause)>;

impl Run {
    /// The first switch, by id, of the last step that has any.
    pub(crate) fn last_switch(&self) -> Option<Switch> {
        let history = self.history();
        // The latest step of an unfinished run has its switches, though it has not made them yet.
        (0..=history.last_step()?)
            .rev()
            .find_map(|step| Some(Switch { step, edge: history.switches_at(step).next()? }))
    }

    /// The chain that ends in `last`. Each step is evaluated once, from the one after it.
    pub(crate) fn chain(
        &self,
        last: Switch,
        cancellation: &Cancellation,
    ) -> Result<Chain, EvaluationError> {
        let mut cursor = Cursor::new(self, None, cancellation);
        let mut chain = Vec::new();
        let mut switch = last;
        loop {
            let cause = cursor.cause(switch)?;
            chain.push((switch, cause));
            let Cause::Switch(earlier, _) = cause else { break };
            switch = earlier;
        }
        chain.reverse();
        Ok(chain)
    }
}
