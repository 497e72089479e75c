//! Vöge and Jurdziński's valuation (c, C, d), in four numbers a vertex.

use std::{cmp::Ordering, sync::Arc};

use itertools::Itertools;

use super::{
    Criterion, Valuation, ValueTooLarge,
    records::{Rank, Ranking, Records},
};
use crate::game::{Edge, Game, PerVertex, Player, Vertex};

/// One vertex's (c, C, d). In each of the signed numbers, more is better for Max.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(16))]
struct ParityValue {
    /// The reward of c.
    dominant: i32,
    /// The reward of C's highest member, or 0. It spares most comparisons a look at the rest.
    highest: i32,
    /// d, negated if Max wins the cycle: whoever wins it hurries to it.
    delay: i32,
    /// The first member of C on the play, which stands for all of C in [`Records`].
    first_passed: Rank,
}

impl ParityValue {
    /// The rewards of c and of C's highest member, packed into one number to compare.
    fn head(self) -> i64 {
        (i64::from(self.dominant) << 32) + i64::from(self.highest)
    }
}

/// The valuation of a parity game: (c, C, d) for every vertex.
#[derive(Clone, Debug)]
pub struct Parity {
    pub ranking: Arc<Ranking>,
    values: PerVertex<ParityValue>,
    records: Records,
}

impl Parity {
    pub fn new(game: &Game) -> Self {
        Self {
            ranking: Arc::new(Ranking::of(game)),
            values: PerVertex::filled(ParityValue::default(), game.vertex_count()),
            records: Records::new(game.vertex_count()),
        }
    }

    /// The rank of the c of `vertex`.
    pub fn dominant_rank(&self, vertex: Vertex) -> Rank {
        Rank::of_reward(self.values[vertex].dominant)
    }

    /// The c of `vertex`: the highest vertex on the cycle that its play reaches.
    pub fn dominant(&self, vertex: Vertex) -> Vertex {
        self.ranking.vertex(self.dominant_rank(vertex))
    }

    /// Who wins the current play from `vertex`.
    #[inline]
    pub fn winner(&self, vertex: Vertex) -> Player {
        if self.values[vertex].dominant > 0 { Player::Max } else { Player::Min }
    }

    /// The d of `vertex`: the number of moves to its c.
    pub fn distance(&self, vertex: Vertex) -> usize {
        self.values[vertex].delay.unsigned_abs() as usize
    }

    /// The highest vertex that is in the C of only one of two vertices with the same c.
    pub fn highest_difference(&self, a: Vertex, b: Vertex) -> Option<Vertex> {
        let (a, b) = (self.values[a].first_passed, self.values[b].first_passed);
        (a != b).then(|| self.ranking.vertex(self.records.highest_difference(a, b).0))
    }

    /// Whether `vertex` is in its own C, and so in that of every play through it.
    pub fn is_passed(&self, vertex: Vertex) -> bool {
        self.ranking.rank(vertex) > self.dominant_rank(vertex)
    }

    /// Values `vertex` as the c of its cycle.
    pub fn set_dominant(&mut self, vertex: Vertex) {
        let dominant = self.ranking.rank(vertex).reward();
        self.values[vertex] =
            ParityValue { dominant, highest: 0, delay: 0, first_passed: self.records.end() };
    }

    /// Values `edge.from` by the value of `edge.to`.
    #[inline(always)]
    pub fn prepend(&mut self, edge: Edge) {
        let mut value = self.values[edge.to];
        let rank = self.ranking.rank(edge.from);
        if rank > Rank::of_reward(value.dominant) {
            self.records.prepend(rank, value.first_passed);
            value.first_passed = rank;
            value.highest =
                std::cmp::max_by_key(value.highest, rank.reward(), |reward| reward.abs());
        }
        value.delay -= value.dominant.signum();
        self.values[edge.from] = value;
    }

    /// Spends linear time, so that the present sets C compare in constant time.
    pub fn number_sets(&mut self) {
        self.records.number(&self.ranking);
    }
}

impl Valuation for Parity {
    fn anchor(&mut self, _: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge> {
        let ranks = cycle.iter().map(|&vertex| self.ranking.rank(vertex));
        let place = ranks.position_max().unwrap_or(0);
        self.set_dominant(cycle[place]);
        Ok(place)
    }

    #[inline(always)]
    fn extend(&mut self, _: &Game, edge: Edge) -> Result<(), ValueTooLarge> {
        self.prepend(edge);
        Ok(())
    }

    #[inline]
    fn prefetch(&self, vertex: Vertex) {
        self.values.prefetch(vertex);
    }

    #[inline]
    fn prepare(&self, vertex: Vertex) {
        self.values.prefetch(vertex);
        self.ranking.prefetch(vertex);
    }

    fn as_parity(&mut self) -> Option<&mut Self> {
        Some(self)
    }

    #[inline(always)]
    fn compare(&self, _: &Game, _: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        let (a, b) = (self.values[a], self.values[b]);
        let has_other_set = a.first_passed != b.first_passed;
        // One number with the sign of the first difference, so that the usual case needs no branch.
        let (heads, delays) = (a.head() - b.head(), i64::from(a.delay - b.delay));
        if heads | i64::from(!has_other_set) == 0 {
            return (self.records.compare(a.first_passed, b.first_passed), Criterion::Passed);
        }
        let criterion = match has_other_set {
            _ if a.dominant != b.dominant => Criterion::Dominant,
            true => Criterion::Passed,
            false => Criterion::Distance,
        };
        (std::hint::select_unpredictable(heads == 0, delays, heads).cmp(&0), criterion)
    }

    fn compare_moves(&self, game: &Game, a: Edge, b: Edge) -> Ordering {
        self.compare(game, a.from, a.to, b.to).0
    }
}
