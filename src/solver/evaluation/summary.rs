//! Views of a valuation for those who show or record it. The solver needs none of them.

use std::{
    cmp::Ordering,
    hash::{DefaultHasher, Hash, Hasher},
};

use super::{Evaluation, Values};
use crate::{
    game::{Edge, PerVertex, Rational, Vertex},
    solver::valuation::{Valuation, parity::Parity},
};

/// How many members of C a summary keeps.
const KEPT: usize = 6;

/// (c, C, d) with only the highest members of C, so that showing it walks no play.
#[derive(Clone, Copy, Debug, Default)]
pub struct ValueSummary {
    pub dominant: Vertex,
    pub distance: u32,
    pub passed_count: u32,
    highest: [Vertex; KEPT],
}

impl ValueSummary {
    /// The first few members of C, from the highest down.
    pub fn highest(&self) -> &[Vertex] {
        &self.highest[..KEPT.min(self.passed_count as usize)]
    }
}

impl Evaluation {
    /// The short form of each vertex's (c, C, d). The table is empty in a payoff game.
    pub(crate) fn value_summaries(&self) -> PerVertex<ValueSummary> {
        let Values::Parity(parity) = &self.values else {
            return PerVertex::default();
        };
        let at_dominant = |dominant| ValueSummary { dominant, ..ValueSummary::default() };
        self.fold_plays(parity, at_dominant, |vertex, mut value_summary| {
            value_summary.distance += 1;
            if parity.is_passed(vertex) {
                let rank = |vertex| parity.ranking.rank(vertex);
                let place = value_summary.highest().partition_point(|&v| rank(v) > rank(vertex));
                if place < KEPT {
                    value_summary.highest.copy_within(place..KEPT - 1, place + 1);
                    value_summary.highest[place] = vertex;
                }
                value_summary.passed_count += 1;
            }
            value_summary
        })
    }

    /// A 64-bit hash of each vertex's valuation, to notice when it changes.
    pub(crate) fn fingerprints(&self) -> PerVertex<u64> {
        fn hash(value: impl Hash) -> u64 {
            let mut hasher = DefaultHasher::new();
            value.hash(&mut hasher);
            hasher.finish()
        }
        match &self.values {
            // A sum, because C is a set: the order of its members must not count.
            Values::Parity(parity) => self.fold_plays(parity, scramble, |vertex, rest| {
                let member = if parity.is_passed(vertex) { scramble(vertex) } else { 0 };
                rest.wrapping_add(member.rotate_left(32)).wrapping_add(1)
            }),
            _ => self
                .game
                .vertices()
                .map(|vertex| hash((self.payoff(vertex), self.potential(vertex))))
                .collect(),
        }
    }

    /// Folds every play backwards from its c, in linear time altogether.
    fn fold_plays<T: Copy + Default>(
        &self,
        parity: &Parity,
        at_dominant: impl Fn(Vertex) -> T,
        extend: impl Fn(Vertex, T) -> T,
    ) -> PerVertex<T> {
        let mut results = PerVertex::filled(T::default(), self.game.vertex_count());
        let mut is_known = PerVertex::filled(false, self.game.vertex_count());
        let mut way = Vec::new();
        for mut vertex in self.game.vertices() {
            while !std::mem::replace(&mut is_known[vertex], true) {
                if parity.distance(vertex) == 0 {
                    results[vertex] = at_dominant(vertex);
                } else {
                    way.push(vertex);
                    vertex = self.successor(vertex);
                }
            }
            while let Some(before) = way.pop() {
                results[before] = extend(before, results[vertex]);
                vertex = before;
            }
        }
        results
    }

    /// The highest vertex in the C of only one of two vertices that have the same c.
    pub(crate) fn highest_difference(&self, a: Vertex, b: Vertex) -> Option<Vertex> {
        match &self.values {
            Values::Parity(parity) => parity.highest_difference(a, b),
            _ => None,
        }
    }

    /// How Max ranks the cycles through two vertices.
    pub(crate) fn order_of_cycles(&self, a: Vertex, b: Vertex) -> Ordering {
        match &self.values {
            Values::Parity(parity) => parity.compare(&self.game, a, a, b).0,
            _ => (self.payoff(a), a).cmp(&(self.payoff(b), b)),
        }
    }

    /// Whether `vertex` is above the c of its play.
    pub(crate) fn is_passed(&self, vertex: Vertex) -> bool {
        matches!(&self.values, Values::Parity(parity) if parity.is_passed(vertex))
    }

    /// The potential of `vertex`, in a mean-payoff game.
    pub(crate) fn potential(&self, vertex: Vertex) -> Option<Rational> {
        self.payoffs()?.potential(vertex)
    }

    /// What taking `edge` once is worth: the discounted sum, or the mean and the potential.
    pub(crate) fn payoff_by(&self, edge: Edge) -> Option<(Rational, Option<Rational>)> {
        Some(self.payoffs()?.value_via(&self.game, edge))
    }
}

/// Spreads a vertex over 64 bits. The standard hasher would double the time of a small game's step.
fn scramble(vertex: Vertex) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    (0..3).fold(vertex.index() as u64 + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(GOLDEN_RATIO))
}
