//! value(v) = weight + λ · value(successor), exactly.

use std::cmp::Ordering;

use super::{Criterion, Valuation, ValueTooLarge, affordable, edges_round};
use crate::game::{Edge, Game, PerVertex, Rational, Vertex};

#[derive(Clone, Debug)]
pub struct Discounted {
    pub values: PerVertex<Rational>,
}

impl Discounted {
    pub fn new(game: &Game) -> Self {
        Self { values: PerVertex::filled(Rational::ZERO, game.vertex_count()) }
    }

    /// The value of `edge.from` if it took `edge` once.
    pub fn value_by(&self, game: &Game, edge: Edge) -> Rational {
        game.payoffs().weight(edge) + game.payoffs().discount(edge) * &self.values[edge.to]
    }
}

impl Valuation for Discounted {
    fn anchor(&mut self, game: &Game, cycle: &[Vertex]) -> Result<usize, ValueTooLarge> {
        // Once round the cycle gives value = sum + factor · value.
        let (mut sum, mut factor) = (Rational::ZERO, Rational::ONE);
        for edge in edges_round(cycle).rev() {
            let discount = game.payoffs().discount(edge);
            sum = affordable(game, game.payoffs().weight(edge) + discount * sum)?;
            factor = affordable(game, factor * discount)?;
        }
        self.values[cycle[0]] = sum / (Rational::ONE - factor);
        Ok(0)
    }

    fn extend(&mut self, game: &Game, edge: Edge) -> Result<(), ValueTooLarge> {
        self.values[edge.from] = affordable(game, self.value_by(game, edge))?;
        Ok(())
    }

    fn compare(&self, game: &Game, from: Vertex, a: Vertex, b: Vertex) -> (Ordering, Criterion) {
        let by = |to| self.value_by(game, Edge { from, to });
        (by(a).cmp(&by(b)), Criterion::Sum)
    }
}
