//! What a play is worth under each objective, and how two moves compare.

pub(super) mod discounted;
mod estimate;
mod full;
pub(super) mod mean_payoff;
pub(super) mod parity;
pub(super) mod records;
mod size;
pub(super) mod weights;

use std::{borrow::Cow, cmp::Ordering};

pub use full::{Difference, FullValue, ParityParts, Route};
pub use size::ValueTooLarge;

use crate::{
    cancellation::Cancelled,
    game::{Edge, Game, Rational, Strategies, Vertex},
};

/// What the play from a vertex is worth.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// The paper's (c, C, d).
    Parity {
        /// c: the vertex with the highest colour on the cycle.
        dominant: Vertex,
        /// C: the vertices above c that the play meets before c, from the highest down.
        passed: Vec<Vertex>,
        /// d: the number of moves to c.
        distance: usize,
    },
    /// The mean or the discounted sum of the weights.
    Payoff(Rational),
}

/// The part of a valuation that tells two moves apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    /// Parity: c.
    Dominant,
    /// Parity: the highest vertex that is in only one C.
    Passed,
    /// Parity: d.
    Distance,
    /// Mean payoff: the mean of the cycle reached.
    Mean,
    /// Mean payoff: which of two cycles of equal mean is reached.
    Cycle,
    /// Mean payoff: what is earned above the mean on the way to the cycle.
    Potential,
    /// Mean payoff: the last resort, which only ensures progress.
    Route,
    /// Discounted: weight + λ · value.
    Sum,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum EvaluationError {
    #[error(transparent)]
    TooLarge(#[from] ValueTooLarge),
    #[error("the evaluation was cancelled")]
    Cancelled,
}

impl EvaluationError {
    /// Unwraps the error of an evaluation that nobody can cancel, and panics on `Cancelled`.
    pub fn expect_too_large(self) -> ValueTooLarge {
        match self {
            Self::TooLarge(error) => error,
            Self::Cancelled => unreachable!("nobody can cancel this evaluation"),
        }
    }
}

impl From<Cancelled> for EvaluationError {
    fn from(Cancelled: Cancelled) -> Self {
        Self::Cancelled
    }
}

/// The values of all vertices under one objective, as the search for a counter strategy uses them.
pub(super) trait Valuation {
    /// Values one vertex of a new cycle, which is called its anchor, and returns its place on the cycle.
    fn anchor(&mut self, game: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge>;

    /// Values `edge.from` by the value of `edge.to`.
    fn extend(&mut self, game: &Game, edge: Edge) -> Result<(), ValueTooLarge>;

    /// Notes that a vertex has changed its move for an equally good one, and so keeps its value.
    fn redirect(&mut self, _: &Game, _: Vertex) {}

    /// A hint that the value of `vertex` is about to be used.
    fn prefetch(&self, _vertex: Vertex) {}

    /// A hint that `vertex` is about to be valued.
    fn prepare(&self, _vertex: Vertex) {}

    fn as_parity(&mut self) -> Option<&mut parity::Parity> {
        None
    }

    /// How Max ranks the move to `a` against the move to `b`, and which part of the values decides.
    fn compare(&self, game: &Game, from: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion);

    /// As [`Self::compare`], for ranking many moves against the one to `b`.
    fn against(&self, game: &Game, from: Vertex, b: Vertex) -> impl Fn(Vertex) -> Ordering {
        move |a| self.compare(game, from, a, b).0
    }

    /// How Max ranks two moves that may leave different vertices. At one vertex it is `compare`.
    fn compare_moves(&self, game: &Game, a: Edge, b: Edge) -> Ordering;
}

/// The exact numbers of a payoff game's valuation.
pub(super) trait Payoff {
    fn value(&self, game: &Game, vertex: Vertex) -> Cow<'_, Rational>;

    /// What a play earns above the mean on the way to its cycle, in a mean-payoff game.
    fn potential(&self, _: Vertex) -> Option<Rational> {
        None
    }

    /// The way from `vertex` to its cycle, in a mean-payoff game.
    fn route(&self, _: Vertex) -> Option<Route> {
        None
    }

    /// The value and the potential of `edge.from`, if it took `edge` once.
    fn value_via(&self, game: &Game, edge: Edge) -> (Rational, Option<Rational>);
}

/// Values the cycle through `start`, and returns its vertices.
pub(super) fn value_cycle(
    game: &Game,
    valuation: &mut impl Valuation,
    moves: &Strategies,
    start: Vertex,
) -> Result<Vec<Vertex>, ValueTooLarge> {
    let mut cycle: Vec<Vertex> = moves.cycle(start).collect();
    let anchor = valuation.anchor(game, &cycle)?;
    cycle.rotate_left(anchor);
    cycle[1..].iter().rev().try_for_each(|&vertex| valuation.extend(game, moves.edge(vertex)))?;
    Ok(cycle)
}

/// The edges round `cycle`, from its first vertex.
pub(super) fn edges_round(cycle: &[Vertex]) -> impl DoubleEndedIterator<Item = Edge> {
    (0..cycle.len()).map(|place| Edge { from: cycle[place], to: cycle[(place + 1) % cycle.len()] })
}
