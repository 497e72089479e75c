//! Vöge and Jurdziński's valuation (c, C, d), in three words a vertex.

use std::{cmp::Ordering, sync::Arc};

use itertools::Itertools;

use super::{
    Criterion, Valuation, ValueTooLarge,
    records::{Rank, Ranking, Records},
};
use crate::game::{Edge, Game, PerVertex, Player, Vertex};

#[derive(Clone, Copy, Debug, Default)]
struct Label {
    dominant: Rank,
    /// The first member of C on the play, which stands for all of C in [`Records`].
    first_passed: Rank,
    distance: u32,
}

#[derive(Clone, Debug)]
pub struct Parity {
    pub ranking: Arc<Ranking>,
    labels: PerVertex<Label>,
    records: Records,
}

impl Parity {
    pub fn new(game: &Game) -> Self {
        Self {
            ranking: Arc::new(Ranking::of(game)),
            labels: PerVertex::filled(Label::default(), game.vertex_count()),
            records: Records::new(game.vertex_count()),
        }
    }

    pub fn dominant(&self, vertex: Vertex) -> Vertex {
        self.ranking.vertex(self.labels[vertex].dominant)
    }

    pub fn winner(&self, vertex: Vertex) -> Player {
        self.labels[vertex].dominant.favours()
    }

    pub fn distance(&self, vertex: Vertex) -> usize {
        self.labels[vertex].distance as usize
    }

    /// The highest vertex that is in the C of only one of two vertices with the same c.
    pub fn highest_difference(&self, a: Vertex, b: Vertex) -> Option<Vertex> {
        let (a, b) = (self.labels[a].first_passed, self.labels[b].first_passed);
        (a != b).then(|| self.ranking.vertex(self.records.highest_difference(a, b).0))
    }

    /// Whether `vertex` is in its own C, and so in that of every play through it.
    pub fn is_passed(&self, vertex: Vertex) -> bool {
        self.ranking.rank(vertex) > self.labels[vertex].dominant
    }
}

impl Valuation for Parity {
    fn anchor(&mut self, _: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge> {
        let ranks = cycle.iter().map(|&vertex| self.ranking.rank(vertex));
        let place = ranks.position_max().unwrap_or(0);
        self.labels[cycle[place]] = Label {
            dominant: self.ranking.rank(cycle[place]),
            first_passed: self.records.end(),
            distance: 0,
        };
        Ok(place)
    }

    #[inline]
    fn extend(&mut self, _: &Game, edge: Edge) -> Result<(), ValueTooLarge> {
        let mut label = self.labels[edge.to];
        let rank = self.ranking.rank(edge.from);
        if rank > label.dominant {
            self.records.prepend(rank, label.first_passed);
            label.first_passed = rank;
        }
        label.distance += 1;
        self.labels[edge.from] = label;
        Ok(())
    }

    #[inline]
    fn compare(&self, _: &Game, _: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        let (a, b) = (self.labels[a], self.labels[b]);
        if a.dominant != b.dominant {
            (a.dominant.reward().cmp(&b.dominant.reward()), Criterion::Dominant)
        } else if a.first_passed != b.first_passed {
            let (highest, in_a) = self.records.highest_difference(a.first_passed, b.first_passed);
            let order = if in_a { Ordering::Greater } else { Ordering::Less };
            (highest.favours().view(order), Criterion::Passed)
        } else {
            // Whoever wins the cycle hurries to it.
            (a.dominant.favours().view(b.distance.cmp(&a.distance)), Criterion::Distance)
        }
    }
}
