//! Walks through a recorded run, and finds the switch that has changed a value.

use std::cmp::Ordering;

use itertools::Itertools;

use super::Run;
use crate::{
    cancellation::Cancellation,
    game::{Edge, Player, Vertex},
    solver::{
        Snapshot, WorkingMemory,
        evaluation::Evaluation,
        valuation::{Difference, EvaluationError, FullValue, ValueTooLarge},
    },
};

/// A vertex's value in one player's valuation at one step, and how it came to be.
#[derive(Clone, Debug)]
pub struct ValueChange {
    pub value: FullValue,
    /// From the value of the step before. `None` at step 0, and if nothing has changed.
    pub difference: Option<Difference>,
    /// The switch of the step before that has made the difference.
    pub cause: Option<Edge>,
}

/// Evaluates steps of a run one after another, each from the one before.
pub struct Cursor<'a> {
    pub(super) run: &'a Run,
    cancellation: &'a Cancellation,
    snapshot: Option<Snapshot>,
    memory: WorkingMemory,
}

impl<'a> Cursor<'a> {
    /// Starts from `near`, if that is given. It must be a step of this run.
    pub fn new(run: &'a Run, near: Option<Snapshot>, cancellation: &'a Cancellation) -> Self {
        Self { run, cancellation, snapshot: near, memory: WorkingMemory::default() }
    }

    /// A recorded step.
    pub fn at(&mut self, step: usize) -> Result<&Snapshot, EvaluationError> {
        self.cancellation.check()?;
        let snapshot = self.take_at(step)?;
        Ok(self.snapshot.insert(snapshot))
    }

    pub fn into_snapshot(mut self, step: usize) -> Result<Snapshot, EvaluationError> {
        self.take_at(step)
    }

    /// Moves the cursor's snapshot to `step`, and takes it out.
    fn take_at(&mut self, step: usize) -> Result<Snapshot, EvaluationError> {
        let mut snapshot = match self.snapshot.take() {
            Some(snapshot) if snapshot.step() == step => return Ok(snapshot),
            Some(mut snapshot) => {
                let switches = self.run.history().switches_between(&snapshot, step);
                snapshot.evaluate(&switches, &mut self.memory, self.cancellation)?;
                snapshot
            }
            None => {
                let strategies = self.run.history().strategies_at(step);
                let policy = self.run.plan.policy;
                policy.evaluate(&self.run.game, strategies, &mut self.memory, self.cancellation)?
            }
        };
        self.run.history().describe(step, &mut snapshot);
        Ok(snapshot)
    }

    /// The value of `vertex` at `step` in the valuation of a player who improves, with its cause.
    pub fn value_change(
        &mut self,
        player: Player,
        vertex: Vertex,
        step: usize,
    ) -> Result<ValueChange, EvaluationError> {
        let Some(earlier) = step.checked_sub(1) else {
            let value = self.at(0)?.evaluation_for(player).full_value(vertex);
            return Ok(ValueChange { value, difference: None, cause: None });
        };
        let switches = self.run.history().switches_at(earlier).collect_vec();
        let comes_from_later = self.snapshot.as_ref().is_some_and(|own| own.step() >= step);
        let mut look = |step| {
            let evaluation = self.at(step)?.evaluation_for(player);
            let first = first_switch_on_play(evaluation, vertex, &switches);
            Ok::<_, EvaluationError>((evaluation.full_value(vertex), first))
        };
        // The nearer step comes first, so that a walk in either direction evaluates each step once.
        let ((old, on_old_play), (value, on_new_play)) = if comes_from_later {
            let new = look(step)?;
            (look(earlier)?, new)
        } else {
            (look(earlier)?, look(step)?)
        };
        let difference = value.difference(&old, &self.run.game);
        let cause = match difference.as_ref().map(|difference| player.view(difference.order)) {
            Some(Ordering::Greater) => on_old_play,
            Some(_) => on_new_play,
            None => None,
        };
        Ok(ValueChange { value, difference, cause })
    }
}

/// The first of the sorted `switches` that the evaluation's player makes on the play from `start`.
pub fn first_switch_on_play(
    evaluation: &Evaluation,
    start: Vertex,
    switches: &[Edge],
) -> Option<Edge> {
    let game = evaluation.game();
    let play = evaluation.moves().play(start).take(game.vertex_count());
    let mut own = play.filter(|&vertex| game.owner(vertex) == evaluation.player());
    own.find_map(|vertex| {
        let place = switches.binary_search_by_key(&vertex, |edge| edge.from).ok()?;
        Some(switches[place])
    })
}

impl Run {
    /// Evaluates a step again. Any step after the last gives the last.
    ///
    /// # Errors
    /// As for [`Self::record`].
    pub fn snapshot(&self, step: usize) -> Result<Snapshot, ValueTooLarge> {
        Cursor::new(self, None, &Cancellation::default())
            .into_snapshot(step.min(self.last_step()))
            .map_err(EvaluationError::expect_too_large)
    }
}
