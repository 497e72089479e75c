//! Moves from step to step of a recorded run, and finds the switch that has changed a value.

use itertools::Itertools;

use super::Run;
use crate::{
    cancellation::Cancellation,
    game::{Edge, Player, Vertex},
    solver::{
        Snapshot, WorkingMemory,
        evaluation::Evaluation,
        valuation::{Difference, EvaluationError, FullValue},
    },
};

/// A vertex's value in one player's valuation at one step, and how it came to be.
#[derive(Clone, Debug)]
pub struct ValueChange {
    pub value: FullValue,
    /// The difference from the value at the step before. `None` at step 0, and if nothing has changed.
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

    pub fn at(&mut self, step: usize) -> Result<&Snapshot, EvaluationError> {
        self.cancellation.check()?;
        let snapshot = self.take_at(step)?;
        Ok(self.snapshot.insert(snapshot))
    }

    /// Moves the cursor's snapshot to `step`, and takes it out.
    pub(super) fn take_at(&mut self, step: usize) -> Result<Snapshot, EvaluationError> {
        let mut snapshot = match self.snapshot.take() {
            Some(snapshot) if snapshot.step() == step => return Ok(snapshot),
            Some(mut snapshot) => {
                let switches = self.run.history().switches_between(&snapshot, step);
                snapshot.evaluate(&switches, &mut self.memory, self.cancellation)?;
                snapshot
            }
            None => {
                let strategies = self.run.history().strategies_at(step);
                let (game, policy) = (&self.run.game, self.run.plan.policy);
                Snapshot::new(game, policy, strategies, &mut self.memory, self.cancellation)?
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
        // A gain comes from a switch on the old play, and a loss from a switch on the new one.
        let cause = difference.as_ref().and_then(|change| {
            if player.view(change.order).is_gt() { on_old_play } else { on_new_play }
        });
        Ok(ValueChange { value, difference, cause })
    }
}

/// The first of the sorted `switches` that the player of `own` makes on the play from `start`.
pub fn first_switch_on_play(own: &Evaluation, start: Vertex, switches: &[Edge]) -> Option<Edge> {
    let play = own.moves().play(start).take(own.game().vertex_count());
    let place = |vertex| switches.binary_search_by_key(&vertex, |edge| edge.from).ok();
    let mut vertices = play.filter(|&vertex| own.game().owner(vertex) == own.player());
    vertices.find_map(place).map(|place| switches[place])
}
