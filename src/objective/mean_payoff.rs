//! The mean of the cycle, refined until every improvement is strict. docs/payoff-games.md says why.

use std::cmp::Ordering;

use itertools::Itertools;

use super::{Criterion, Valuation, ValueTooLarge, affordable, edges_round};
use crate::game::{Edge, Game, PerVertex, Rational, Vertex};

#[derive(Clone, Debug, Default)]
pub struct Label {
    pub mean: Rational,
    /// The cycle's vertex with the highest id.
    pub anchor: Vertex,
    /// The sum of weight − mean on the way to the anchor.
    pub potential: Rational,
    /// How many vertices on the way have a higher id than the anchor.
    higher: u32,
    distance: u32,
}

#[derive(Clone, Debug)]
pub struct MeanPayoff {
    pub labels: PerVertex<Label>,
}

impl MeanPayoff {
    pub fn new(game: &Game) -> Self {
        Self { labels: PerVertex::filled(Label::default(), game.vertex_count()) }
    }

    /// The potential of `edge.from` if it took `edge`.
    pub fn potential_by(&self, game: &Game, edge: Edge) -> Rational {
        let next = &self.labels[edge.to];
        game.payoffs().weight(edge) - &next.mean + &next.potential
    }
}

impl Valuation for MeanPayoff {
    fn anchor(&mut self, game: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge> {
        let total = edges_round(cycle).try_fold(Rational::ZERO, |total, edge| {
            affordable(game, total + game.payoffs().weight(edge))
        })?;
        let place = cycle.iter().position_max().unwrap_or(0);
        self.labels[cycle[place]] = Label {
            mean: total / Rational::from(cycle.len()),
            anchor: cycle[place],
            ..Label::default()
        };
        Ok(place)
    }

    fn extend(&mut self, game: &Game, edge: Edge) -> Result<(), ValueTooLarge> {
        let next = &self.labels[edge.to];
        self.labels[edge.from] = Label {
            mean: next.mean.clone(),
            anchor: next.anchor,
            potential: affordable(game, self.potential_by(game, edge))?,
            higher: next.higher + u32::from(edge.from > next.anchor),
            distance: next.distance + 1,
        };
        Ok(())
    }

    fn compare(&self, game: &Game, from: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        let (of_a, of_b) = (&self.labels[a], &self.labels[b]);
        if of_a.anchor != of_b.anchor {
            return match of_a.mean.cmp(&of_b.mean) {
                Ordering::Equal => (of_a.anchor.cmp(&of_b.anchor), Criterion::Cycle),
                order => (order, Criterion::Mean),
            };
        }
        let potentials = if game.payoffs().edge_weights.is_empty() {
            of_a.potential.cmp(&of_b.potential)
        } else {
            let by = |to| self.potential_by(game, Edge { from, to });
            by(a).cmp(&by(b))
        };
        if potentials.is_ne() {
            return (potentials, Criterion::Potential);
        }
        let route = of_a.higher.cmp(&of_b.higher).then(of_b.distance.cmp(&of_a.distance));
        (route, Criterion::Route)
    }
}
