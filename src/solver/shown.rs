//! What only those who show a step ask of it, such as the part that an edge plays.

use itertools::Itertools;

use super::{Attraction, Outcome, Snapshot};
use crate::game::{Edge, Player, Rational, Vertex};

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
    /// In σ or τ. In the answer: the move of an owner who wins, or in a payoff game any move.
    pub is_current: bool,
    /// In σᶜ or τᶜ. In the answer: the best try of an owner who loses.
    pub is_counter: bool,
    pub is_profitable: bool,
    pub is_switch: bool,
}

impl Snapshot {
    /// Sums up the winners or the values of the vertices that are decided at this step.
    pub(crate) fn answer_summary(&self) -> AnswerSummary {
        let vertices = || self.game().vertices();
        let values =
            vertices().filter_map(|vertex| self.deciding_evaluation(vertex)?.payoff(vertex));
        let won = |player| vertices().filter(|&vertex| self.winner(vertex) == Some(player)).count();
        match values.minmax().into_option() {
            Some((least, most)) => AnswerSummary::Values(least.into_owned(), most.into_owned()),
            None => AnswerSummary::Won(Player::BOTH.map(won)),
        }
    }

    /// Who wins `vertex` in the game, once this step shows it.
    pub(crate) fn winner(&self, vertex: Vertex) -> Option<Player> {
        self.deciding_evaluation(vertex)?.winner(vertex)
    }

    /// The attractor that has `vertex`, if that is undecided.
    pub(crate) fn attraction(&self, vertex: Vertex) -> Option<Attraction> {
        self.attractors()?.of(vertex)
    }

    /// The step's switches that an attractor asks for.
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

    /// Whether `edge` is a current move, a counter move, profitable or a switch at this step.
    pub(crate) fn role(&self, edge: Edge) -> Role {
        let owner = self.game().owner(edge.from);
        if self.is_answer {
            let is_move = self.strategies()[edge.from] == edge.to;
            let loses = self.winner(edge.from) == Some(owner.opponent());
            return Role {
                is_current: is_move && !loses,
                is_counter: is_move && loses,
                ..Role::default()
            };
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
