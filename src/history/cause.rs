//! Finds the *cause* of a switch, which is the earlier switch without which it could not be made, and the
//! *chain* of such causes. docs/algorithm.md has the definitions.

use std::cmp::Ordering;

use super::{Cursor, Run, cursor::first_switch_on_play};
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

/// Switches with their causes, the oldest first. Each is the cause of the next.
pub type Chain = Vec<(Switch, Cause)>;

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

    /// The first switch, by id, of the last step that has any.
    pub(crate) fn last_switch(&self) -> Option<Switch> {
        let history = self.history();
        let first_at = |step| Some(Switch { step, edge: history.switches_at(step).next()? });
        // The latest step of an unfinished run has its switches, though it has not made them yet.
        (0..=history.last_step()?).rev().find_map(first_at)
    }

    /// The chain that ends in `last`. Each step is evaluated once, from the one after it.
    pub(crate) fn chain(
        &self,
        last: Switch,
        cancellation: &Cancellation,
    ) -> Result<Chain, EvaluationError> {
        let mut cursor = Cursor::new(self, None, cancellation);
        let mut chain = vec![(last, cursor.cause(last)?)];
        while let Some(&(_, Cause::Switch(earlier, _))) = chain.last() {
            chain.push((earlier, cursor.cause(earlier)?));
        }
        chain.reverse();
        Ok(chain)
    }
}

impl Cursor<'_> {
    /// Goes back from the switch to the last step at which it could not be made, and finds what changed.
    pub fn cause(&mut self, Switch { step, edge }: Switch) -> Result<Cause, EvaluationError> {
        let plan = &self.run.plan;
        let scheme = plan.policy.scheme;
        let owner = self.run.game.owner(edge.from);
        let is_by_hand = plan.what_ifs().iter().any(|own| (own.step, own.edge) == (step, edge));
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
            let opinions = opinion.zip(later_opinion);
            let overtaken = opinions.and_then(|(old, new)| old.overtaken(new, edge, later_move));
            // A rule's program is not asked at a what-if. There only the opponent's valuation can tell
            // whether the program would have admitted the edge.
            let is_unasked =
                has_admissions && matches!(plan.switch_source(earlier), SwitchSource::WhatIf(_));
            let (player, changed, waited_for) = if !beats(left) || !beats(own_move) {
                (owner, [edge.to, left, own_move], WaitedFor::Profit)
            } else if before.is_refused(edge) || (is_unasked && overtaken.is_some()) {
                let Some(rival) = overtaken else { return Ok(Cause::Unasked) };
                (owner.opponent(), [rival, edge.to, own_move], WaitedFor::Agreement)
            } else if !scheme.admits(before, edge) {
                // The rival is the successor that the opponent's valuation still preferred.
                let counter = before.evaluation_for(owner.opponent()).successor(edge.from);
                let rival = if scheme == Scheme::Generalized { later_move } else { counter };
                (owner.opponent(), [rival, edge.to, own_move], WaitedFor::Agreement)
            } else {
                later_move = own_move;
                later_opinion = opinion;
                continue;
            };
            let edge = self.cause_of_first_change(player, changed, earlier)?;
            let cause = |edge| Cause::Switch(Switch { step: earlier, edge }, waited_for);
            return Ok(edge.map_or(Cause::Unasked, cause));
        }
        Ok(Cause::ReadyFromStart)
    }

    /// Finds the first of `vertices` whose value changes after `step`, and returns the switch that changes
    /// it. Profitable switches only improve values, so after those it is always `vertices[0]`. After a
    /// what-if or in a replay, one of the others may have lost value instead.
    fn cause_of_first_change(
        &mut self,
        player: Player,
        vertices: [Vertex; 3],
        step: usize,
    ) -> Result<Option<Edge>, EvaluationError> {
        let before = self.at(step)?;
        let own = before.evaluation_for(player);
        let is_own = |edge: &&Edge| own.game().owner(edge.from) == player;
        if before.switches().iter().filter(is_own).all(|&edge| own.is_profitable(edge)) {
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

/// What the opponent's valuation says of an edge. A rule's program does not say why it begins to admit
/// an edge, so a change of this opinion is taken to be the reason.
#[derive(Clone, Copy)]
struct Opinion {
    /// Where the counter strategy moves from the edge's vertex.
    counter: Vertex,
    against_current: Ordering,
}

impl Opinion {
    /// Returns `None` under a one-sided scheme.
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
