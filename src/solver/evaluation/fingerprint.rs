//! A hash of each vertex's value, by which a history notices that the value has changed.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use itertools::Itertools;

use super::Evaluation;
use crate::{
    game::{PerVertex, Vertex},
    solver::Revalued,
};

/// A 64-bit hash of each vertex's value in one player's valuation, kept up to date from step to step.
#[derive(Debug)]
pub struct Fingerprints(PlayTable<u64>);

impl Fingerprints {
    pub fn of(evaluation: &Evaluation) -> Self {
        let mut fingerprints = Self(PlayTable::unknown(evaluation.game.vertex_count()));
        fingerprints.fill(evaluation, evaluation.game.vertices());
        fingerprints
    }

    /// Hashes the `revalued` vertices again, and returns those whose hash has changed, by rising id.
    pub fn update(&mut self, evaluation: &Evaluation, revalued: Revalued) -> Vec<Vertex> {
        let mut vertices = match revalued {
            Revalued::All => evaluation.game.vertices().collect_vec(),
            Revalued::Only(vertices) => vertices.into_iter().sorted_unstable().dedup().collect(),
        };
        let old = vertices.iter().map(|&vertex| self.0.entries[vertex]).collect_vec();
        vertices.iter().for_each(|&vertex| self.0.is_known[vertex] = false);
        self.fill(evaluation, vertices.iter().copied());
        let mut old = old.into_iter();
        vertices.retain(|&vertex| old.next() != Some(self.0.entries[vertex]));
        vertices
    }

    fn fill(&mut self, evaluation: &Evaluation, vertices: impl Iterator<Item = Vertex>) {
        if let Some(parity) = evaluation.parity() {
            // The hash is a sum, because C is a set and the order of its members must not count.
            return self.0.fill(evaluation, vertices, scramble, |vertex, rest| {
                let member = if parity.is_passed(vertex) { scramble(vertex) } else { 0 };
                rest.wrapping_add(member.rotate_left(32)).wrapping_add(1)
            });
        }
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        for vertex in vertices {
            let value = (evaluation.payoff(vertex), evaluation.potential(vertex));
            self.0.entries[vertex] = hasher.hash_one(value);
        }
    }
}

/// An entry for each vertex of a parity game, which follows from the entry of the vertex's successor.
#[derive(Debug)]
pub(super) struct PlayTable<T> {
    pub entries: PerVertex<T>,
    is_known: PerVertex<bool>,
}

impl<T: Copy + Default> PlayTable<T> {
    pub fn unknown(vertex_count: usize) -> Self {
        Self {
            entries: PerVertex::filled(T::default(), vertex_count),
            is_known: PerVertex::filled(false, vertex_count),
        }
    }

    /// Works out the unknown entries on the plays from `starts`, backwards from each play's c.
    pub fn fill(
        &mut self,
        evaluation: &Evaluation,
        starts: impl Iterator<Item = Vertex>,
        at_dominant: impl Fn(Vertex) -> T,
        extend: impl Fn(Vertex, T) -> T,
    ) {
        let parity = evaluation.parity().expect("only the plays of a parity game have a c");
        let mut way = Vec::new();
        for mut vertex in starts {
            while !std::mem::replace(&mut self.is_known[vertex], true) {
                if parity.distance(vertex) == 0 {
                    self.entries[vertex] = at_dominant(vertex);
                } else {
                    way.push(vertex);
                    vertex = evaluation.successor(vertex);
                }
            }
            while let Some(before) = way.pop() {
                self.entries[before] = extend(before, self.entries[vertex]);
                vertex = before;
            }
        }
    }
}

/// Spreads a vertex over 64 bits. The standard hasher would double the time of a small game's step.
pub(super) fn scramble(vertex: Vertex) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    (0..3).fold(vertex.index() as u64 + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(GOLDEN_RATIO))
}
