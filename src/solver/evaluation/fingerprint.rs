//! A hash of each vertex's value, by which a history notices that it has changed.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Evaluation, Values};
use crate::{
    game::{PerVertex, Rational, Vertex},
    solver::valuation::parity::Parity,
};

impl Evaluation {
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
    pub(super) fn fold_plays<T: Copy + Default>(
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

    /// The potential of `vertex`, in a mean-payoff game.
    pub(crate) fn potential(&self, vertex: Vertex) -> Option<Rational> {
        self.payoffs()?.potential(vertex)
    }
}

/// Spreads a vertex over 64 bits. The standard hasher would double the time of a small game's step.
pub(super) fn scramble(vertex: Vertex) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    (0..3).fold(vertex.index() as u64 + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(GOLDEN_RATIO))
}
