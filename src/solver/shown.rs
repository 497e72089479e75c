//! What screens and exports need to know about a step, and the solver does not.

use std::{ops::Deref, sync::Arc};

use itertools::Itertools;

use super::{Attraction, Outcome, Snapshot};
use crate::game::{Edge, Player, Rational, Strategies, Vertex};

/// A solution in brief: how many vertices each player wins, or the range of the values.
#[derive(Clone, Debug)]
pub enum AnswerSummary {
    /// How many vertices Max wins, and how many Min.
    Won([usize; 2]),
    /// The least value and the greatest.
    Values(Rational, Rational),
}

/// What an edge is at one step: a current move, a counter move, profitable, or a switch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[expect(clippy::struct_excessive_bools, reason = "an edge can play any mix of these parts")]
pub struct Role {
    /// In σ or τ. In a solution: the move of an owner who wins, or in a payoff game any move.
    pub is_current: bool,
    /// In σᶜ or τᶜ. In a solution: the move of an owner who loses.
    pub is_counter: bool,
    pub is_profitable: bool,
    pub is_switch: bool,
}

/// A step of a run, or the run's solution, which screens and exports show after the last step.
#[derive(Clone, Debug)]
pub struct ShownStep {
    snapshot: Snapshot,
    /// Whether this is the solution that [`Snapshot::answer`] gives, rather than a step.
    pub is_answer: bool,
}

impl From<Snapshot> for ShownStep {
    fn from(snapshot: Snapshot) -> Self {
        Self { snapshot, is_answer: false }
    }
}

impl Deref for ShownStep {
    type Target = Snapshot;

    fn deref(&self) -> &Snapshot {
        &self.snapshot
    }
}

impl Snapshot {
    /// The solution in the form of a step, in which the optimal strategy plays against its counter
    /// strategy. Under `+attract` the step has the winning moves instead, with the values of their plays.
    pub(crate) fn answer(&self) -> Option<ShownStep> {
        let solving = self.solving()?;
        let evaluation = match self.attractors {
            Some(_) => solving.with_moves(Strategies::choosing(&self.game, |vertex| {
                self.securing(vertex).unwrap_or(solving).successor(vertex)
            })),
            None => solving.clone(),
        };
        let snapshot = Self {
            game: Arc::clone(&self.game),
            strategies: evaluation.moves().clone(),
            evaluations: vec![evaluation],
            attractors: self.attractors.clone(),
            switches: Vec::new(),
            enforced: Default::default(),
            refused: None,
            ..*self
        };
        Some(ShownStep { snapshot, is_answer: true })
    }

    /// Summarises the winners or the values of the vertices that are decided at this step.
    pub(crate) fn answer_summary(&self) -> AnswerSummary {
        let vertices = || self.game().vertices();
        let value = |vertex| self.deciding_evaluation(vertex)?.payoff(vertex);
        let won = |player| vertices().filter(|&vertex| self.winner(vertex) == Some(player)).count();
        match vertices().filter_map(value).minmax().into_option() {
            Some((least, most)) => AnswerSummary::Values(least.into_owned(), most.into_owned()),
            None => AnswerSummary::Won(Player::BOTH.map(won)),
        }
    }

    /// Who wins `vertex` in the game, once this step shows it.
    pub(crate) fn winner(&self, vertex: Vertex) -> Option<Player> {
        self.deciding_evaluation(vertex)?.winner(vertex)
    }

    pub(crate) fn attraction(&self, vertex: Vertex) -> Option<Attraction> {
        self.attractors()?.of(vertex)
    }

    pub(crate) fn attracted(&self) -> impl Iterator<Item = Edge> {
        self.switches().iter().copied().filter(|&edge| self.is_attracted(edge))
    }

    /// The message of the user's rule, if that has failed at this step.
    pub(crate) fn rule_failure(&self) -> Option<&'static str> {
        match self.outcome {
            Some(Outcome::RuleFailed(message)) => Some(message),
            _ => None,
        }
    }
}

impl ShownStep {
    pub fn to_snapshot(&self) -> Snapshot {
        self.snapshot.clone()
    }

    pub(crate) fn role(&self, edge: Edge) -> Role {
        let owner = self.game().owner(edge.from);
        if self.is_answer {
            let is_move = self.strategies()[edge.from] == edge.to;
            let loses = self.winner(edge.from) == Some(owner.opponent());
            let (is_current, is_counter) = (is_move && !loses, is_move && loses);
            return Role { is_current, is_counter, ..Role::default() };
        }
        let (own, other) = (self.evaluation(owner), self.evaluation(owner.opponent()));
        Role {
            is_current: own.is_some_and(|own| own.successor(edge.from) == edge.to),
            is_counter: other.is_some_and(|other| other.successor(edge.from) == edge.to),
            is_profitable: own.is_some_and(|own| own.is_profitable(edge)),
            is_switch: self.switch_at(edge.from) == Some(edge.to),
        }
    }
}
