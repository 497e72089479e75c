//! Why a switch is made now and not earlier: the earlier switch that it needed.
//!
//! docs/algorithm.md has the definitions.

use std::cmp::Ordering;

use super::{Cursor, Run, first_switch_on_play};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Player, Vertex},
    solver::{
        Scheme, Snapshot, SwitchSource,
        valuation::{EvaluationError, ValueTooLarge},
    },
};

/// One switch of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Switch {
    /// The step that makes it, and so leads on to the next.
    pub step: usize,
    /// The vertex, and its new move.
    pub edge: Edge,
}

/// What an edge lacked until its cause came.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WaitedFor {
    /// It did not beat the vertex's move.
    Profit,
    /// It did, but the scheme did not admit it.
    Agreement,
}

/// Why a switch could be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// This earlier switch brought what it had waited for.
    Switch(Switch, WaitedFor),
    /// The rule could have made it at step 0, and at every step since.
    ReadyFromStart,
    /// No valuation asked for it: an attractor, a what-if, a replay or `naive` did, or a rule's
    /// program admitted it for reasons of its own.
    Unasked,
}

impl Run {
    /// The cause of the switch that `vertex` makes at `step`, or `None` if it makes none.
    ///
    /// ```
    /// use symstrat::{Cause, Plan, Policy, ReadOptions, Run, WaitedFor, load_game};
    ///
    /// let game = std::sync::Arc::new(load_game("figure2", &ReadOptions::default())?.game);
    /// let d2 = game.vertices().find(|&vertex| game.name(vertex) == Some("d2")).expect("it is there");
    /// let run = Run::record(&game, Plan::new(Policy::SYMMETRIC))?;
    ///
    /// let Some(Cause::Switch(cause, WaitedFor::Agreement)) = run.cause(2, d2)? else { panic!() };
    /// assert_eq!((cause.step, game.name(cause.edge.from)), (1, Some("e3")));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::record`].
    pub fn cause(&self, step: usize, vertex: Vertex) -> Result<Option<Cause>, ValueTooLarge> {
        let Some(switch) = self.switch_at(step, vertex) else { return Ok(None) };
        let cause = Cursor::new(self, None, &Cancellation::default()).cause(switch);
        cause.map(Some).map_err(EvaluationError::expect_too_large)
    }

    /// The switch that `vertex` makes at `step`, if the run has that step and it makes one.
    pub(crate) fn switch_at(&self, step: usize, vertex: Vertex) -> Option<Switch> {
        let history = self.history();
        history.last_step().filter(|&last| step <= last)?;
        let edge = history.switches_at(step).find(|edge| edge.from == vertex)?;
        Some(Switch { step, edge })
    }
}

impl Cursor<'_> {
    /// Goes back from the switch for as long as its edge has been ready, and finds what made it so.
    pub fn cause(&mut self, Switch { step, edge }: Switch) -> Result<Cause, EvaluationError> {
        let plan = &self.run.plan;
        let scheme = plan.policy.scheme;
        let owner = self.run.game.owner(edge.from);
        let is_by_hand = matches!(plan.switch_source(step), SwitchSource::WhatIf(what_if) if what_if.edge == edge);
        let has_admissions = self.run.history().has_admissions();
        let now = self.at(step)?;
        if scheme == Scheme::Naive || is_by_hand || !scheme.admits(now, edge) {
            return Ok(Cause::Unasked);
        }
        let left = now.strategies()[edge.from];
        let mut later_move = left;
        let mut later_opinion = Opinion::of(now, edge);
        for earlier in (0..step).rev() {
            let before = self.at(earlier)?;
            let own = before.evaluation_for(owner);
            let own_move = own.successor(edge.from);
            let beats = |other| own.preference(edge.from, edge.to, other).is_gt();
            let opinion = Opinion::of(before, edge);
            let overtaken = opinion
                .zip(later_opinion)
                .and_then(|(old, new)| old.overtaken(new, edge, later_move));
            // A program is not asked at a what-if, so only the opponent's valuation tells whether it agreed.
            let is_unasked =
                has_admissions && matches!(plan.switch_source(earlier), SwitchSource::WhatIf(_));
            let (player, changed, waited_for) = if !beats(left) || !beats(own_move) {
                (owner, [edge.to, left, own_move], WaitedFor::Profit)
            } else if before.is_refused(edge) || (is_unasked && overtaken.is_some()) {
                let Some(rival) = overtaken else { return Ok(Cause::Unasked) };
                (owner.opponent(), [rival, edge.to, own_move], WaitedFor::Agreement)
            } else if !scheme.admits(before, edge) {
                let rival = rival(scheme, before, edge.from, later_move);
                (owner.opponent(), [rival, edge.to, own_move], WaitedFor::Agreement)
            } else {
                later_move = own_move;
                later_opinion = opinion;
                continue;
            };
            return Ok(match self.cause_of_first_change(player, changed, earlier)? {
                Some(edge) => Cause::Switch(Switch { step: earlier, edge }, waited_for),
                None => Cause::Unasked,
            });
        }
        Ok(Cause::ReadyFromStart)
    }

    /// The switch of `step` that changes the first of these vertices whose value it changes at all.
    ///
    /// Values only improve while switches are profitable, so then that is the very first vertex.
    /// After a what-if or in a replay, one of the others may have lost value instead.
    fn cause_of_first_change(
        &mut self,
        player: Player,
        vertices: [Vertex; 3],
        step: usize,
    ) -> Result<Option<Edge>, EvaluationError> {
        let before = self.at(step)?;
        let own = before.evaluation_for(player);
        let mut switches =
            before.switches().iter().filter(|edge| own.game().owner(edge.from) == player);
        if switches.all(|&edge| own.is_profitable(edge)) {
            return Ok(first_switch_on_play(own, vertices[0], before.switches()));
        }
        for vertex in vertices {
            if let Some(cause) = self.value_change(player, vertex, step + 1)?.cause {
                return Ok(Some(cause));
            }
        }
        Ok(None)
    }
}

/// What the opponent's valuation says of an edge. A program does not tell why it comes to admit an
/// edge, so a change in this is taken for its reason.
#[derive(Clone, Copy)]
struct Opinion {
    /// Where the counter strategy moves from the edge's vertex.
    counter: Vertex,
    against_current: Ordering,
}

impl Opinion {
    /// Gives `None` under a one-sided scheme.
    fn of(snapshot: &Snapshot, Edge { from, to }: Edge) -> Option<Self> {
        let other = snapshot.evaluation(snapshot.game().owner(from).opponent())?;
        let against_current = other.preference(from, to, snapshot.strategies()[from]);
        Some(Self { counter: other.successor(from), against_current })
    }

    /// The successor that `edge` has caught up with by the `next` step, if any.
    fn overtaken(self, next: Self, edge: Edge, next_move: Vertex) -> Option<Vertex> {
        if self.counter != edge.to && next.counter == edge.to {
            return Some(self.counter);
        }
        (next.against_current > self.against_current).then_some(next_move)
    }
}

/// The successor that the opponent's valuation preferred, until it agreed at the step after `before`.
fn rival(scheme: Scheme, before: &Snapshot, from: Vertex, next_move: Vertex) -> Vertex {
    match scheme {
        Scheme::Generalized => next_move,
        Scheme::Symmetric
        | Scheme::SymmetricBoth
        | Scheme::Naive
        | Scheme::Classic
        | Scheme::ClassicMin
        | Scheme::Parallel => {
            before.evaluation_for(before.game().owner(from).opponent()).successor(from)
        }
    }
}
