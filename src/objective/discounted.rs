//! value(v) = weight + λ · value(successor). Estimates settle the comparisons that are not close,
//! and an exact value is worked out only once it is asked for.

use std::{
    borrow::Cow,
    cmp::Ordering,
    collections::HashMap,
    sync::{Arc, OnceLock},
};

use dashu_base::BitTest;

use super::{
    Criterion, Payoff, Valuation, ValueTooLarge, affordable, edges_round, estimate::Estimate,
    most_bits,
};
use crate::game::{Edge, Game, PerVertex, Rational, Vertex};

/// A number, and at least the bits of its denominator.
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
    /// Two moves of a vertex compare as their targets do.
    is_plain: bool,
}

#[derive(Clone, Debug, Default)]
struct Label {
    value: Term,
    /// The value is that of this successor's, unless the vertex is the anchor of a cycle.
    next: Vertex,
    is_anchor: bool,
    exact: OnceLock<Box<Rational>>,
}

#[derive(Clone, Debug)]
pub struct Discounted {
    terms: Arc<Terms>,
    labels: PerVertex<Label>,
    most_bits: usize,
}

impl Term {
    fn of(exact: &Rational) -> Self {
        let bits = if exact.is_int() { 0 } else { exact.denominator().bit_len() as u32 };
        Self { estimate: Estimate::of(exact), bits }
    }
}

impl Discounted {
    pub fn new(game: &Game) -> Self {
        let payoffs = game.payoffs();
        let own = payoffs.edge_weights.keys().chain(payoffs.edge_discounts.keys());
        let edges: HashMap<_, _> = own
            .map(|&edge| (edge, [&payoffs.weight(edge), payoffs.discount(edge)].map(Term::of)))
            .collect();
        let terms = Terms {
            vertex_weights: payoffs.vertex_weights.iter().map(Term::of).collect(),
            common_discount: Term::of(&payoffs.common_discount),
            is_plain: edges.is_empty() && !payoffs.common_discount.is_zero(),
            edges,
        };
        Self {
            terms: terms.into(),
            labels: PerVertex::filled(Label::default(), game.vertex_count()),
            most_bits: most_bits(game),
        }
    }

    #[inline]
    fn terms(&self, edge: Edge) -> [Term; 2] {
        let own = if self.terms.is_plain { None } else { self.terms.edges.get(&edge) };
        own.copied().unwrap_or([self.terms.vertex_weights[edge.from], self.terms.common_discount])
    }

    /// One move before `rest`.
    #[inline]
    fn before(&self, edge: Edge, rest: Term) -> Term {
        let [weight, discount] = self.terms(edge);
        Term {
            estimate: weight.estimate + discount.estimate * rest.estimate,
            bits: rest.bits.saturating_add(weight.bits + discount.bits),
        }
    }

    /// A value that may be too large is worked out at once, so that asking for it later cannot fail.
    #[inline]
    fn vouch(&mut self, game: &Game, vertex: Vertex) -> Result<(), ValueTooLarge> {
        let Term { estimate, bits } = self.labels[vertex].value;
        if 2 * bits as usize + estimate.magnitude() > self.most_bits {
            self.labels[vertex].value =
                Term::of(self.exact_within(game, vertex, self.most_bits)?);
        }
        Ok(())
    }

    fn exact(&self, game: &Game, vertex: Vertex) -> &Rational {
        self.exact_within(game, vertex, usize::MAX).expect("there is no limit")
    }

    fn exact_within(
        &self,
        game: &Game,
        start: Vertex,
        bits: usize,
    ) -> Result<&Rational, ValueTooLarge> {
        let (payoffs, mut way, mut vertex) = (game.payoffs(), Vec::new(), start);
        while self.labels[vertex].exact.get().is_none() && !self.labels[vertex].is_anchor {
            way.push(Edge { from: vertex, to: self.labels[vertex].next });
            vertex = self.labels[vertex].next;
        }
        let keep =
            |vertex: Vertex, value| &**self.labels[vertex].exact.get_or_init(|| Box::new(value));
        let mut value = match self.labels[vertex].exact.get() {
            Some(known) => known,
            None => keep(vertex, self.exact_of_cycle(game, vertex, bits)?),
        };
        for edge in way.into_iter().rev() {
            value = keep(
                edge.from,
                affordable(payoffs.weight(edge) + payoffs.discount(edge) * value, bits)?,
            );
        }
        Ok(value)
    }

    /// Once round the cycle gives value = sum + factor · value.
    fn exact_of_cycle(
        &self,
        game: &Game,
        anchor: Vertex,
        bits: usize,
    ) -> Result<Rational, ValueTooLarge> {
        let next = |&vertex: &Vertex| Some(self.labels[vertex].next).filter(|&next| next != anchor);
        let cycle: Vec<Vertex> = std::iter::successors(Some(anchor), next).collect();
        let (mut sum, mut factor) = (Rational::ZERO, Rational::ONE);
        for edge in edges_round(&cycle).rev() {
            let discount = game.payoffs().discount(edge);
            sum = affordable(game.payoffs().weight(edge) + discount * sum, bits)?;
            factor = affordable(factor * discount, bits)?;
        }
        Ok(sum / (Rational::ONE - factor))
    }

    #[cold]
    fn compare_exactly(&self, game: &Game, from: Vertex, a: Vertex, b: Vertex) -> Ordering {
        if self.terms.is_plain {
            return self.exact(game, a).cmp(self.exact(game, b));
        }
        let by = |to| self.by(game, Edge { from, to }).0;
        by(a).cmp(&by(b))
    }
}

impl Payoff for Discounted {
    fn value(&self, game: &Game, vertex: Vertex) -> Cow<'_, Rational> {
        Cow::Borrowed(self.exact(game, vertex))
    }

    fn by(&self, game: &Game, edge: Edge) -> (Rational, Option<Rational>) {
        (
            game.payoffs().weight(edge) + game.payoffs().discount(edge) * self.exact(game, edge.to),
            None,
        )
    }
}

impl Valuation for Discounted {
    fn anchor(&mut self, game: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge> {
        let (mut sum, mut factor) = (Term::default(), Estimate::ONE);
        for edge in edges_round(cycle).rev() {
            (sum, factor) = (self.before(edge, sum), factor * self.terms(edge)[1].estimate);
            self.labels[edge.from] = Label { next: edge.to, ..Label::default() };
        }
        let anchor = &mut self.labels[cycle[0]];
        (anchor.value, anchor.is_anchor) =
            (Term { estimate: sum.estimate / (Estimate::ONE - factor), ..sum }, true);
        self.vouch(game, cycle[0]).map(|()| 0)
    }

    #[inline]
    fn extend(&mut self, game: &Game, edge: Edge) -> Result<(), ValueTooLarge> {
        let value = self.before(edge, self.labels[edge.to].value);
        self.labels[edge.from] = Label { value, next: edge.to, ..Label::default() };
        self.vouch(game, edge.from)
    }

    /// The old successor's value may change unnoticed from now on.
    fn redirect(&mut self, game: &Game, vertex: Vertex) {
        self.exact(game, vertex);
    }

    #[inline]
    fn prefetch(&self, vertex: Vertex) {
        self.labels.prefetch(vertex);
    }

    #[inline]
    fn compare(&self, game: &Game, from: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        let by = |to: Vertex| {
            let rest = self.labels[to].value;
            if self.terms.is_plain { rest } else { self.before(Edge { from, to }, rest) }.estimate
        };
        let close =
            || if a == b { Ordering::Equal } else { self.compare_exactly(game, from, a, b) };
        (by(a).order(by(b)).unwrap_or_else(close), Criterion::Sum)
    }
}
