//! The valuation of a discounted game: value(v) = weight + λ · value(successor). Estimates decide the
//! comparisons that are not close, and an exact value is computed only when it is asked for.

use std::{
    borrow::Cow,
    cmp::Ordering,
    collections::HashMap,
    sync::{Arc, OnceLock},
};

use dashu_base::BitTest;

use super::{
    Criterion, Payoff, Valuation, ValueTooLarge, edges_round,
    estimate::Estimate,
    size::{TotalSize, most_bits, within_bits},
};
use crate::game::{Edge, Game, PerVertex, Rational, Vertex};

/// An estimated number, with an upper bound on the bits of its exact denominator.
#[derive(Clone, Copy, Debug, Default)]
struct Term {
    estimate: Estimate,
    bits: u32,
}

#[derive(Debug)]
struct Terms {
    vertex_weights: PerVertex<Term>,
    common_discount: Term,
    /// The weight and the discount of the edges that have one of their own.
    edges: HashMap<Edge, [Term; 2]>,
    /// Whether two moves of a vertex compare as the values of their targets do.
    is_plain: bool,
}

/// One vertex's discounted value: an estimate, and the exact number once it is asked for.
#[derive(Clone, Debug, Default)]
struct DiscountedValue {
    value: Term,
    /// The successor from whose value this one is computed, or for an anchor the next vertex on its cycle.
    next: Vertex,
    is_anchor: bool,
    exact: OnceLock<Box<Rational>>,
}

#[derive(Clone, Debug)]
pub struct Discounted {
    terms: Arc<Terms>,
    values: PerVertex<DiscountedValue>,
    most_bits: usize,
    /// The size that the values would have if all were computed exactly.
    total_size: TotalSize,
}

impl Term {
    fn of(exact: &Rational) -> Self {
        let bits = if exact.is_int() { 0 } else { exact.denominator().bit_len() as u32 };
        Self { estimate: Estimate::of(exact), bits }
    }

    /// An upper bound on the bits of the denominator, and of the numerator without its whole part.
    #[inline]
    fn fraction_bits(self) -> usize {
        2 * self.bits as usize
    }
}

impl Discounted {
    pub fn new(game: &Game) -> Self {
        let payoffs = game.payoffs();
        let own = payoffs.edge_weights.keys().chain(payoffs.edge_discounts.keys());
        let terms_of = |edge| [&payoffs.weight(edge), payoffs.discount(edge)].map(Term::of);
        let edges: HashMap<_, _> = own.map(|&edge| (edge, terms_of(edge))).collect();
        let terms = Terms {
            vertex_weights: payoffs.vertex_weights.iter().map(Term::of).collect(),
            common_discount: Term::of(&payoffs.common_discount),
            is_plain: edges.is_empty() && !payoffs.common_discount.is_zero(),
            edges,
        };
        Self {
            terms: terms.into(),
            values: PerVertex::filled(DiscountedValue::default(), game.vertex_count()),
            most_bits: most_bits(game),
            total_size: TotalSize::default(),
        }
    }

    /// The weight and the discount of `edge`.
    #[inline]
    fn terms(&self, edge: Edge) -> [Term; 2] {
        let own = if self.terms.is_plain { None } else { self.terms.edges.get(&edge) };
        own.copied().unwrap_or([self.terms.vertex_weights[edge.from], self.terms.common_discount])
    }

    /// The value of taking `edge` and then a play that is worth `rest`.
    #[inline]
    fn before(&self, edge: Edge, rest: Term) -> Term {
        let [weight, discount] = self.terms(edge);
        Term {
            estimate: weight.estimate + discount.estimate * rest.estimate,
            bits: rest.bits.saturating_add(weight.bits + discount.bits),
        }
    }

    #[inline]
    fn set(&mut self, vertex: Vertex, value: Term, next: Vertex) {
        self.total_size.replace(self.values[vertex].value.fraction_bits(), value.fraction_bits());
        self.values[vertex] = DiscountedValue { value, next, ..DiscountedValue::default() };
    }

    /// Computes the exact value now if it may be too large, so that asking for it later cannot fail.
    #[inline]
    fn check_size(&mut self, game: &Game, vertex: Vertex) -> Result<(), ValueTooLarge> {
        let bound = self.values[vertex].value;
        if bound.fraction_bits() + bound.estimate.magnitude() > self.most_bits {
            let exact = Term::of(self.exact_within(game, vertex, self.most_bits)?);
            self.total_size.replace(bound.fraction_bits(), exact.fraction_bits());
            self.values[vertex].value = exact;
        }
        self.total_size.check()
    }

    fn exact(&self, game: &Game, vertex: Vertex) -> &Rational {
        self.exact_within(game, vertex, usize::MAX).expect("there is no limit")
    }

    /// The exact value of `start`, unless a value on its play needs more than `bits`.
    fn exact_within(
        &self,
        game: &Game,
        start: Vertex,
        bits: usize,
    ) -> Result<&Rational, ValueTooLarge> {
        let mut way = Vec::new();
        let mut vertex = start;
        while self.values[vertex].exact.get().is_none() && !self.values[vertex].is_anchor {
            way.push(Edge { from: vertex, to: self.values[vertex].next });
            vertex = self.values[vertex].next;
        }
        let keep =
            |vertex: Vertex, value| &**self.values[vertex].exact.get_or_init(|| Box::new(value));
        let mut value = match self.values[vertex].exact.get() {
            Some(known) => known,
            None => keep(vertex, self.exact_of_cycle(game, vertex, bits)?),
        };
        for edge in way.into_iter().rev() {
            value = keep(edge.from, within_bits(exact_before(game, edge, value), bits)?);
        }
        Ok(value)
    }

    /// The exact value of a cycle's anchor. Going round once gives value = sum + factor · value.
    fn exact_of_cycle(
        &self,
        game: &Game,
        anchor: Vertex,
        bits: usize,
    ) -> Result<Rational, ValueTooLarge> {
        let next = |&vertex: &Vertex| Some(self.values[vertex].next).filter(|&next| next != anchor);
        let cycle: Vec<Vertex> = std::iter::successors(Some(anchor), next).collect();
        let (mut sum, mut factor) = (Rational::ZERO, Rational::ONE);
        for edge in edges_round(&cycle).rev() {
            sum = within_bits(exact_before(game, edge, &sum), bits)?;
            factor = within_bits(factor * game.payoffs().discount(edge), bits)?;
        }
        Ok(sum / (Rational::ONE - factor))
    }

    #[cold]
    fn compare_exactly(&self, game: &Game, from: Vertex, a: Vertex, b: Vertex) -> Ordering {
        if self.terms.is_plain {
            return self.exact(game, a).cmp(self.exact(game, b));
        }
        let by = |to| self.value_via(game, Edge { from, to }).0;
        by(a).cmp(&by(b))
    }
}

/// The exact value of taking `edge` and then a play that is worth `rest`.
fn exact_before(game: &Game, edge: Edge, rest: &Rational) -> Rational {
    game.payoffs().weight(edge) + game.payoffs().discount(edge) * rest
}

impl Payoff for Discounted {
    fn value(&self, game: &Game, vertex: Vertex) -> Cow<'_, Rational> {
        Cow::Borrowed(self.exact(game, vertex))
    }

    fn value_via(&self, game: &Game, edge: Edge) -> (Rational, Option<Rational>) {
        (exact_before(game, edge, self.exact(game, edge.to)), None)
    }
}

impl Valuation for Discounted {
    fn anchor(&mut self, game: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge> {
        let (mut sum, mut factor) = (Term::default(), Estimate::ONE);
        for edge in edges_round(cycle).rev() {
            sum = self.before(edge, sum);
            factor = factor * self.terms(edge)[1].estimate;
            self.set(edge.from, Term::default(), edge.to);
        }
        let anchor = cycle[0];
        let value = Term { estimate: sum.estimate / (Estimate::ONE - factor), ..sum };
        self.set(anchor, value, self.values[anchor].next);
        self.values[anchor].is_anchor = true;
        self.check_size(game, anchor).map(|()| 0)
    }

    #[inline]
    fn extend(&mut self, game: &Game, edge: Edge) -> Result<(), ValueTooLarge> {
        let value = self.before(edge, self.values[edge.to].value);
        self.set(edge.from, value, edge.to);
        self.check_size(game, edge.from)
    }

    /// Computes the exact value now, because `next` is the old successor, whose value may still change.
    fn redirect(&mut self, game: &Game, vertex: Vertex) {
        self.exact(game, vertex);
    }

    #[inline]
    fn prefetch(&self, vertex: Vertex) {
        self.values.prefetch(vertex);
    }

    #[inline]
    fn compare(&self, game: &Game, from: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        let by = |to: Vertex| {
            let rest = self.values[to].value;
            if self.terms.is_plain { rest } else { self.before(Edge { from, to }, rest) }.estimate
        };
        let close =
            || if a == b { Ordering::Equal } else { self.compare_exactly(game, from, a, b) };
        (by(a).order(by(b)).unwrap_or_else(close), Criterion::Sum)
    }

    fn compare_moves(&self, game: &Game, a: Edge, b: Edge) -> Ordering {
        let estimate = |edge: Edge| self.before(edge, self.values[edge.to].value).estimate;
        let close = || self.value_via(game, a).0.cmp(&self.value_via(game, b).0);
        estimate(a).order(estimate(b)).unwrap_or_else(close)
    }
}
