//! Vöge and Jurdziński's valuation (c, C, d), stored as three numbers for each vertex.

#![expect(clippy::inline_always, reason = "a call costs as much as the comparison that it makes")]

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
    /// 2³² times the [reward](Rank::reward) of c, plus the reward of C's highest member if there is one.
    /// Most comparisons are decided by this number, and never need the rest of C.
    head: i64,
    /// d, negated if Max wins the cycle, because the winner of a cycle wants to reach it soon.
    delay: i32,
    /// The first member of C on the play, which stands for all of C in [`Records`].
    first_passed: Rank,
}

impl ParityValue {
    /// The reward of c.
    fn dominant(self) -> i32 {
        ((self.head - i64::from(self.highest())) >> 32) as i32
    }

    /// The reward of C's highest member, or 0.
    fn highest(self) -> i32 {
        self.head as i32
    }
}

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

    pub fn dominant_rank(&self, vertex: Vertex) -> Rank {
        Rank::of_reward(self.values[vertex].dominant())
    }

    /// The c of `vertex`: the highest vertex on the cycle that its play reaches.
    pub fn dominant(&self, vertex: Vertex) -> Vertex {
        self.ranking.vertex(self.dominant_rank(vertex))
    }

    #[inline]
    pub fn winner(&self, vertex: Vertex) -> Player {
        if self.values[vertex].head > 0 { Player::Max } else { Player::Min }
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
        let head = i64::from(self.ranking.rank(vertex).reward()) << 32;
        self.values[vertex] = ParityValue { head, delay: 0, first_passed: self.records.end() };
    }

    /// Values `edge.from` by the value of `edge.to`.
    #[inline(always)]
    pub fn prepend(&mut self, edge: Edge) {
        let mut value = self.values[edge.to];
        let rank = self.ranking.rank(edge.from);
        if rank > Rank::of_reward(value.dominant()) {
            self.records.prepend(rank, value.first_passed);
            value.first_passed = rank;
            if rank.reward().abs() > value.highest().abs() {
                value.head += i64::from(rank.reward()) - i64::from(value.highest());
            }
        }
        value.delay -= value.dominant().signum();
        self.values[edge.from] = value;
    }

    /// How Max ranks two values.
    #[inline(always)]
    fn order(&self, a: ParityValue, b: ParityValue) -> Ordering {
        let (heads, delays) = (a.head - b.head, i64::from(a.delay - b.delay));
        if heads | i64::from(a.first_passed == b.first_passed) == 0 {
            return self.records.compare(a.first_passed, b.first_passed);
        }
        // Choosing the first difference that is not 0 without a branch is quicker than two comparisons.
        std::hint::select_unpredictable(heads == 0, delays, heads).cmp(&0)
    }

    /// Takes linear time, after which the present sets C compare in constant time.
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
        let criterion = if a.dominant() != b.dominant() {
            Criterion::Dominant
        } else if a.first_passed != b.first_passed {
            Criterion::Passed
        } else {
            Criterion::Distance
        };
        (self.order(a, b), criterion)
    }

    #[inline(always)]
    fn against(&self, _: &Game, _: Vertex, b: Vertex) -> impl Fn(Vertex) -> Ordering {
        let (values, b) = (&*self.values, self.values[b]);
        move |a| self.order(values[a.index()], b)
    }

    fn compare_moves(&self, game: &Game, a: Edge, b: Edge) -> Ordering {
        self.compare(game, a.from, a.to, b.to).0
    }
}
