//! What screens and exports need to know about a valuation, and the solver does not.

use std::{cmp::Ordering, sync::Arc};

use super::{
    Evaluation, Values,
    fingerprint::{PlayTable, scramble},
};
use crate::{
    game::{Edge, PerVertex, Rational, Strategies, Vertex},
    solver::{
        counter::profitable::ProfitableCounts,
        valuation::{FullValue, ParityParts, Valuation, value_cycle},
    },
};

/// How many members of C a summary keeps.
const KEPT: usize = 6;
/// The longest play that is walked only to list its C.
const LONGEST_WALK: usize = 2000;

/// (c, C, d) with only the highest members of C, so that showing it walks no play.
#[derive(Clone, Copy, Debug, Default)]
pub struct ValueSummary {
    pub dominant: Vertex,
    pub distance: u32,
    pub passed_count: u32,
    /// A hash of all of C. It shows that two long sets are equal without walking their plays.
    passed_hash: u64,
    highest: [Vertex; KEPT],
}

impl ValueSummary {
    /// The first few members of C, from the highest down.
    pub fn highest(&self) -> &[Vertex] {
        &self.highest[..KEPT.min(self.passed_count as usize)]
    }

    /// Whether C is shown by its highest members only, since listing it would take a long walk.
    pub fn is_cut(&self) -> bool {
        is_cut(self.passed_count as usize, self.distance as usize)
    }

    /// Whether two values have the same c, and their sets C differ only in members that are cut.
    pub fn differs_below_cut(&self, other: &Self) -> bool {
        (self.is_cut() || other.is_cut())
            && self.passed_hash != other.passed_hash
            && self.dominant == other.dominant
            && self.highest() == other.highest()
    }
}

fn is_cut(passed_count: usize, distance: usize) -> bool {
    passed_count > KEPT && distance > LONGEST_WALK
}

impl FullValue {
    /// Cuts a long C as a [`ValueSummary`] does.
    pub fn cut(&mut self) {
        if let Self::Parity(parts) = self
            && is_cut(parts.passed.len(), parts.distance)
        {
            parts.passed = parts.passed[..KEPT].to_vec();
            parts.is_cut = true;
        }
    }
}

impl Evaluation {
    /// The values of the plays under `moves` in a parity game, even if the opponent has better moves.
    pub(crate) fn with_moves(&self, moves: Strategies) -> Self {
        let mut values = self.values.clone();
        if let Values::Parity(parity) = &mut values {
            let mut is_seen = PerVertex::filled(false, self.game.vertex_count());
            for start in self.game.vertices() {
                let is_new = |&vertex: &Vertex| !std::mem::replace(&mut is_seen[vertex], true);
                let mut way: Vec<_> = moves.play(start).take_while(is_new).collect();
                // If the way leads back into itself, then it ends in a cycle that has no values yet.
                let end = way.last().map(|&last| moves[last]);
                if let Some(place) = way.iter().position(|&vertex| Some(vertex) == end) {
                    value_cycle(&self.game, parity, &moves, way[place]).expect("no value is large");
                    way.truncate(place);
                }
                way.into_iter().rev().for_each(|vertex| parity.prepend(moves.edge(vertex)));
            }
        }
        let profitable = ProfitableCounts::none(self.game.vertex_count());
        Self { game: Arc::clone(&self.game), moves, values, profitable, ..*self }
    }

    /// The short form of each vertex's (c, C, d). The table is empty in a payoff game.
    pub(crate) fn value_summaries(&self) -> PerVertex<ValueSummary> {
        let Some(parity) = self.parity() else { return PerVertex::default() };
        let at_dominant = |dominant| ValueSummary { dominant, ..ValueSummary::default() };
        let rank = |vertex| parity.ranking.rank(vertex);
        let mut table = PlayTable::unknown(self.game.vertex_count());
        table.fill(self, self.game.vertices(), at_dominant, |vertex, mut summary| {
            summary.distance += 1;
            if parity.is_passed(vertex) {
                let place = summary.highest().partition_point(|&v| rank(v) > rank(vertex));
                if place < KEPT {
                    summary.highest.copy_within(place..KEPT - 1, place + 1);
                    summary.highest[place] = vertex;
                }
                summary.passed_count += 1;
                summary.passed_hash = summary.passed_hash.wrapping_add(scramble(vertex));
            }
            summary
        });
        table.entries
    }

    /// The value of `vertex`. A C that would take a long walk to list is cut to its summary.
    pub(crate) fn quick_value(&self, vertex: Vertex, summary: Option<&ValueSummary>) -> FullValue {
        let is_enough = |own: &&ValueSummary| own.is_cut() || own.passed_count as usize <= KEPT;
        let Some(summary) = summary.filter(is_enough) else { return self.full_value(vertex) };
        FullValue::Parity(ParityParts {
            dominant: summary.dominant,
            passed: summary.highest().to_vec(),
            is_cut: summary.is_cut(),
            distance: summary.distance as usize,
        })
    }

    /// What taking `edge` once is worth, in a payoff game.
    pub(crate) fn full_payoff_by(&self, edge: Edge) -> Option<FullValue> {
        let (payoff, potential) = self.payoff_by(edge)?;
        Some(self.full_payoff(payoff, potential, edge.to))
    }

    /// The highest vertex in the C of only one of two vertices that have the same c.
    pub(crate) fn highest_difference(&self, a: Vertex, b: Vertex) -> Option<Vertex> {
        self.parity()?.highest_difference(a, b)
    }

    /// All vertices from the highest down. A payoff game has no such order, and gives none.
    pub(crate) fn falling(&self) -> impl Iterator<Item = Vertex> {
        let ranked = self.parity().into_iter().flat_map(|parity| parity.ranking.falling());
        ranked.map(|(vertex, _)| vertex)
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
        self.parity().is_some_and(|parity| parity.is_passed(vertex))
    }

    /// What taking `edge` once is worth: the discounted sum, or the mean and the potential.
    pub(crate) fn payoff_by(&self, edge: Edge) -> Option<(Rational, Option<Rational>)> {
        Some(self.payoffs()?.value_via(&self.game, edge))
    }
}
