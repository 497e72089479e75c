//! The mean of the cycle, refined until every improvement is strict. docs/payoff-games.md says why.

use std::{borrow::Cow, cmp::Ordering, sync::Arc};

use itertools::Itertools;

use super::{
    Criterion, Payoff, Valuation, ValueTooLarge, edges_round,
    weights::{Amount, Weights},
};
use crate::game::{Edge, Game, PerVertex, Rational, Vertex};

/// The mean is `total / length`, and the potential is `sum − distance · mean`.
#[derive(Clone, Debug, Default)]
#[repr(align(32))]
struct Label<A> {
    /// Of the cycle.
    total: A,
    length: u32,
    /// The cycle's vertex with the highest id.
    anchor: Vertex,
    /// Of the way to the anchor.
    sum: A,
    distance: u32,
    /// How many vertices on the way have a higher id than the anchor.
    higher: u32,
}

#[derive(Clone, Debug)]
pub struct MeanPayoff<A> {
    weights: Arc<Weights<A>>,
    labels: PerVertex<Label<A>>,
}

impl<A: Amount> MeanPayoff<A> {
    pub fn new(weights: Weights<A>) -> Self {
        Self {
            labels: PerVertex::filled(Label::default(), weights.of_vertices.len()),
            weights: weights.into(),
        }
    }

    fn exact(&self, amount: A) -> Rational {
        if self.weights.unit.is_one() { amount.into() } else { amount.into() * &self.weights.unit }
    }

    fn mean(&self, vertex: Vertex) -> Rational {
        self.exact(self.labels[vertex].total.clone()) / Rational::from(self.labels[vertex].length)
    }

    fn potential_after(&self, vertex: Vertex, earned: A, moves: u32) -> Rational {
        let label = &self.labels[vertex];
        self.exact(earned + label.sum.clone())
            - Rational::from(label.distance + moves) * self.mean(vertex)
    }
}

impl<A: Amount> Payoff for MeanPayoff<A> {
    fn value(&self, _: &Game, vertex: Vertex) -> Cow<'_, Rational> {
        Cow::Owned(self.mean(vertex))
    }

    fn potential(&self, vertex: Vertex) -> Option<Rational> {
        Some(self.potential_after(vertex, A::default(), 0))
    }

    fn by(&self, _: &Game, edge: Edge) -> (Rational, Option<Rational>) {
        (self.mean(edge.to), Some(self.potential_after(edge.to, self.weights.of(edge), 1)))
    }
}

impl<A: Amount> Valuation for MeanPayoff<A> {
    fn anchor(&mut self, game: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge> {
        let total = edges_round(cycle)
            .try_fold(A::default(), |total, edge| (total + self.weights.of(edge)).checked(game))?;
        let place = cycle.iter().position_max().unwrap_or(0);
        self.labels[cycle[place]] =
            Label { total, length: cycle.len() as u32, anchor: cycle[place], ..Label::default() };
        Ok(place)
    }

    #[inline]
    fn extend(&mut self, game: &Game, edge: Edge) -> Result<(), ValueTooLarge> {
        let next = self.labels[edge.to].clone();
        self.labels[edge.from] = Label {
            sum: (next.sum + self.weights.of(edge)).checked(game)?,
            distance: next.distance + 1,
            higher: next.higher + u32::from(edge.from > next.anchor),
            ..next
        };
        Ok(())
    }

    #[inline]
    fn prefetch(&self, vertex: Vertex) {
        self.labels.prefetch(vertex);
    }

    #[inline]
    fn prepare(&self, vertex: Vertex) {
        self.labels.prefetch(vertex);
        self.weights.of_vertices.prefetch(vertex);
    }

    #[inline]
    fn compare(&self, _: &Game, from: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        let (of_a, of_b) = (&self.labels[a], &self.labels[b]);
        if of_a.anchor != of_b.anchor {
            return match of_a.total.clone().compare_multiples(
                of_b.length.into(),
                of_b.total.clone(),
                of_a.length.into(),
            ) {
                Ordering::Equal => (of_a.anchor.cmp(&of_b.anchor), Criterion::Cycle),
                order => (order, Criterion::Mean),
            };
        }
        let sum =
            |to, label: &Label<A>| self.weights.with_edge(Edge { from, to }, label.sum.clone());
        let (gain, further) =
            (sum(a, of_a) - sum(b, of_b), i64::from(of_a.distance) - i64::from(of_b.distance));
        match gain.compare_multiples(of_a.length.into(), of_a.total.clone(), further) {
            Ordering::Equal => {
                (of_a.higher.cmp(&of_b.higher).then(0.cmp(&further)), Criterion::Route)
            }
            order => (order, Criterion::Potential),
        }
    }
}
