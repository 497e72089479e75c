//! Reads the solution from a step: who wins each vertex, or what its value is.

use std::borrow::Cow;

use super::{Outcome, Snapshot, evaluation::Evaluation};
use crate::game::{Solution, Vertex};

impl Snapshot {
    /// The solution, if this step solves the game: (σ, τᶜ) if Prof(σ) is empty, else (σᶜ, τ).
    ///
    /// Under `+attract` it has the moves of σ or τ where they win, and need not be optimal beyond that.
    pub fn solution(&self) -> Option<Solution> {
        let solving = self.solving()?;
        let vertices = || self.game().vertices();
        let at = |vertex| self.securing(vertex).unwrap_or(solving);
        let values = vertices().map_while(|vertex| solving.payoff(vertex));
        Some(Solution {
            winners: vertices().map_while(|vertex| at(vertex).winner(vertex)).collect(),
            values: values.map(Cow::into_owned).collect(),
            moves: vertices().map(|vertex| Some(at(vertex).successor(vertex))).collect(),
        })
    }

    /// Under `+attract`, the evaluation whose player wins `vertex` with their own strategy.
    pub(super) fn securing(&self, vertex: Vertex) -> Option<&Evaluation> {
        self.attractors()?;
        self.evaluations().iter().find(|own| own.secures(vertex))
    }

    /// The evaluation of the optimal strategy, if the run ends solved at this step.
    pub(super) fn solving(&self) -> Option<&Evaluation> {
        self.optimal().filter(|_| self.outcome == Some(Outcome::Solved))
    }

    /// The evaluation that has the true winner or value of `vertex`, if the vertex is decided. It is
    /// decided once σ wins it for Max, τ wins it for Min, both give it one payoff, or the game is solved.
    pub(crate) fn deciding_evaluation(&self, vertex: Vertex) -> Option<&Evaluation> {
        let is_parity = self.game().objective().is_parity();
        let proof = match self.evaluations() {
            all if is_parity => all.iter().find(|own| own.secures(vertex)),
            [max, min] => (max.payoff(vertex) == min.payoff(vertex)).then_some(max),
            _ => None,
        };
        proof.or_else(|| self.solving())
    }
}
