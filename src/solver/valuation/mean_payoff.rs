//! The valuation of a mean-payoff game: the mean of the cycle that a play reaches. Further parts break
//! ties, so that every improvement is strict. docs/algorithm.md says why.

use std::{borrow::Cow, cmp::Ordering, sync::Arc};

use itertools::Itertools;

use super::{
    Criterion, Payoff, Route, Valuation, ValueTooLarge, edges_round,
    size::TotalSize,
    weights::{Amount, Weights},
};
use crate::game::{Edge, Game, PerVertex, Rational, Vertex};

/// One vertex's mean-payoff value: the cycle that its play reaches, and the way there.
///
/// The mean is `total / length`, and the potential is `sum − distance · mean`.
#[derive(Clone, Debug, Default)]
#[repr(align(32))]
struct MeanPayoffValue<A> {
    /// The sum of the weights on the cycle.
    total: A,
    length: u32,
    /// The cycle's vertex with the highest id.
    anchor: Vertex,
    /// The sum of the weights on the way to the anchor.
    sum: A,
    distance: u32,
    /// How many vertices on the way have a higher id than the anchor.
    higher: u32,
}

#[derive(Clone, Debug)]
pub struct MeanPayoff<A> {
    weights: Arc<Weights<A>>,
    values: PerVertex<MeanPayoffValue<A>>,
    total_size: TotalSize,
}

impl<A: Amount> MeanPayoff<A> {
    pub fn new(weights: Weights<A>) -> Self {
        Self {
            values: PerVertex::filled(MeanPayoffValue::default(), weights.of_vertices.len()),
            weights: weights.into(),
            total_size: TotalSize::default(),
        }
    }

    /// Gives `vertex` a new value, unless the values then outgrow the memory.
    #[inline]
    fn set(&mut self, vertex: Vertex, value: MeanPayoffValue<A>) -> Result<(), ValueTooLarge> {
        let bits = |value: &MeanPayoffValue<A>| value.total.extra_bits() + value.sum.extra_bits();
        self.total_size.replace(bits(&self.values[vertex]), bits(&value));
        self.values[vertex] = value;
        self.total_size.check()
    }

    /// Turns a multiple of the weights' unit into the number that it stands for.
    fn exact(&self, amount: A) -> Rational {
        if self.weights.unit.is_one() { amount.into() } else { amount.into() * &self.weights.unit }
    }

    /// The mean weight of the cycle that the play from `vertex` reaches.
    fn mean(&self, vertex: Vertex) -> Rational {
        self.exact(self.values[vertex].total.clone()) / Rational::from(self.values[vertex].length)
    }

    /// How Max ranks two moves, and which part decides. `earning` adds a move's weight to a sum.
    #[inline]
    fn compare_earning(
        &self,
        a: Edge,
        b: Edge,
        earning: impl Fn(Edge, A) -> A,
    ) -> (Ordering, Criterion) {
        let (of_a, of_b) = (&self.values[a.to], &self.values[b.to]);
        if of_a.anchor != of_b.anchor {
            let (total_a, length_a) = (of_a.total.clone(), i64::from(of_a.length));
            let (total_b, length_b) = (of_b.total.clone(), i64::from(of_b.length));
            return match total_a.compare_multiples(length_b, total_b, length_a) {
                Ordering::Equal => (of_a.anchor.cmp(&of_b.anchor), Criterion::Cycle),
                order => (order, Criterion::Mean),
            };
        }
        let gain = earning(a, of_a.sum.clone()) - earning(b, of_b.sum.clone());
        let further = i64::from(of_a.distance) - i64::from(of_b.distance);
        match gain.compare_multiples(of_a.length.into(), of_a.total.clone(), further) {
            Ordering::Equal => {
                (of_a.higher.cmp(&of_b.higher).then(0.cmp(&further)), Criterion::Route)
            }
            order => (order, Criterion::Potential),
        }
    }

    /// The potential of a play that earns `earned` in `moves` moves, and goes on from `vertex`.
    fn potential_after(&self, vertex: Vertex, earned: A, moves: u32) -> Rational {
        let value = &self.values[vertex];
        self.exact(earned + value.sum.clone())
            - Rational::from(value.distance + moves) * self.mean(vertex)
    }
}

impl<A: Amount> Payoff for MeanPayoff<A> {
    fn value(&self, _: &Game, vertex: Vertex) -> Cow<'_, Rational> {
        Cow::Owned(self.mean(vertex))
    }

    fn potential(&self, vertex: Vertex) -> Option<Rational> {
        Some(self.potential_after(vertex, A::default(), 0))
    }

    fn route(&self, vertex: Vertex) -> Option<Route> {
        let MeanPayoffValue { anchor, higher, distance, .. } = self.values[vertex];
        Some(Route { anchor, higher, distance })
    }

    fn value_via(&self, _: &Game, edge: Edge) -> (Rational, Option<Rational>) {
        (self.mean(edge.to), Some(self.potential_after(edge.to, self.weights.of(edge), 1)))
    }
}

impl<A: Amount> Valuation for MeanPayoff<A> {
    fn anchor(&mut self, game: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge> {
        let total = edges_round(cycle)
            .try_fold(A::default(), |total, edge| (total + self.weights.of(edge)).checked(game))?;
        let place = cycle.iter().position_max().unwrap_or(0);
        let (anchor, length) = (cycle[place], cycle.len() as u32);
        self.set(anchor, MeanPayoffValue { total, length, anchor, ..MeanPayoffValue::default() })?;
        Ok(place)
    }

    #[inline]
    fn extend(&mut self, game: &Game, edge: Edge) -> Result<(), ValueTooLarge> {
        let next = self.values[edge.to].clone();
        let value = MeanPayoffValue {
            sum: (next.sum + self.weights.of(edge)).checked(game)?,
            distance: next.distance + 1,
            higher: next.higher + u32::from(edge.from > next.anchor),
            ..next
        };
        self.set(edge.from, value)
    }

    #[inline]
    fn prefetch(&self, vertex: Vertex) {
        self.values.prefetch(vertex);
    }

    #[inline]
    fn prepare(&self, vertex: Vertex) {
        self.values.prefetch(vertex);
        self.weights.of_vertices.prefetch(vertex);
    }

    #[inline]
    fn compare(&self, _: &Game, from: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        // The weight of `from` is the same for both moves.
        let [a, b] = [a, b].map(|to| Edge { from, to });
        self.compare_earning(a, b, |edge, sum| self.weights.with_edge(edge, sum))
    }

    fn compare_moves(&self, _: &Game, a: Edge, b: Edge) -> Ordering {
        self.compare_earning(a, b, |edge, sum| self.weights.of(edge) + sum).0
    }
}
