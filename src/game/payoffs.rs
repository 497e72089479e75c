//! The weights and discounts of a payoff game.

use std::collections::HashMap;

use super::{Edge, PerVertex};

/// An exact fraction of any size.
pub type Rational = dashu_ratio::RBig;

pub const DISCOUNT_RANGE: &str = "a discount must be at least 0 and less than 1";

#[derive(Debug, Default)]
pub struct Payoffs {
    pub vertex_weights: PerVertex<Rational>,
    /// The edges' own weights, where they are not 0.
    pub edge_weights: HashMap<Edge, Rational>,
    /// λ for the edges without one of their own.
    pub common_discount: Rational,
    pub edge_discounts: HashMap<Edge, Rational>,
}

impl Payoffs {
    /// What the move earns: its source's weight and its own.
    pub fn weight(&self, edge: Edge) -> Rational {
        let at_source = &self.vertex_weights[edge.from];
        self.edge_weights.get(&edge).map_or_else(|| at_source.clone(), |own| at_source + own)
    }

    /// The edge's own λ, or else the common one.
    pub fn discount(&self, edge: Edge) -> &Rational {
        self.edge_discounts.get(&edge).unwrap_or(&self.common_discount)
    }
}

pub fn is_discount(factor: &Rational) -> bool {
    (Rational::ZERO..Rational::ONE).contains(factor)
}
