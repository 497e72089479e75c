//! What a step settles for good: who wins a vertex, or its value.

use std::borrow::Cow;

use super::{
    evaluation::Evaluation,
    snapshot::{Outcome, Snapshot},
};
use crate::game::{Solution, Vertex};

impl Snapshot {
    /// The solution, if this step solves the game: (σ, τᶜ) if Prof(σ) is empty, else (σᶜ, τ).
    ///
    /// Under `+attract` it has the moves of σ or τ where they win, and need not be optimal beyond that.
    pub fn solution(&self) -> Option<Solution> {
        let solving = self.solving()?;
        let vertices = || self.game().vertices();
        let at = |vertex| self.answering(solving, vertex);
        Some(Solution {
            winners: vertices().map_while(|vertex| at(vertex).winner(vertex)).collect(),
            values: vertices()
                .map_while(|vertex| solving.payoff(vertex).map(Cow::into_owned))
                .collect(),
            moves: vertices().map(|vertex| Some(at(vertex).successor(vertex))).collect(),
        })
    }

    /// The evaluation that has the solution at `vertex`, in a run that `solving` has ended.
    pub(super) fn answering<'a>(
        &'a self,
        solving: &'a Evaluation,
        vertex: Vertex,
    ) -> &'a Evaluation {
        let securing = |_| self.evaluations().iter().find(|own| own.secures(vertex));
        self.attractors().and_then(securing).unwrap_or(solving)
    }

    /// The evaluation of the optimal strategy, if the run ends solved at this step.
    pub(super) fn solving(&self) -> Option<&Evaluation> {
        self.optimal().filter(|_| self.outcome == Some(Outcome::Solved))
    }

    /// The evaluation that shows what `vertex` is worth in the game, once one does: σ wins it for
    /// Max, τ wins it for Min, both give it the same payoff, or the game is solved.
    pub(crate) fn deciding_evaluation(&self, vertex: Vertex) -> Option<&Evaluation> {
        let proof = match self.evaluations() {
            all if self.game().objective().is_parity() => {
                all.iter().find(|own| own.secures(vertex))
            }
            [max, min] => (max.payoff(vertex) == min.payoff(vertex)).then_some(max),
            _ => None,
        };
        proof.or_else(|| self.solving())
    }
}
