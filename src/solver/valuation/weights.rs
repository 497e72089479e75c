//! The weights of a mean-payoff game: machine integers if no sum of them can overflow.

use std::{
    cmp::Ordering,
    collections::HashMap,
    fmt::Debug,
    ops::{Add, Sub},
};

use dashu_base::Gcd;
use dashu_int::UBig;

use super::size::{ValueTooLarge, bits_of, most_bits, within_bits};
use crate::game::{Edge, Game, Payoffs, PerVertex, Rational};

/// A number type for sums of weights: `i64` where that cannot overflow, and else a fraction.
pub trait Amount:
    Clone + Debug + Default + Add<Output = Self> + Sub<Output = Self> + Into<Rational>
{
    /// Compares `self · times` with `other · other_times`.
    fn compare_multiples(self, times: i64, other: Self, other_times: i64) -> Ordering;

    /// The memory that the amount takes beyond its fixed size.
    fn extra_bits(&self) -> usize {
        0
    }

    /// Refuses an amount that takes too much memory for a game of this size.
    fn checked(self, _: &Game) -> Result<Self, ValueTooLarge> {
        Ok(self)
    }
}

impl Amount for i64 {
    #[inline]
    fn compare_multiples(self, times: i64, other: Self, other_times: i64) -> Ordering {
        (i128::from(self) * i128::from(times)).cmp(&(i128::from(other) * i128::from(other_times)))
    }
}

impl Amount for Rational {
    fn compare_multiples(self, times: i64, other: Self, other_times: i64) -> Ordering {
        (self * Self::from(times)).cmp(&(other * Self::from(other_times)))
    }

    fn extra_bits(&self) -> usize {
        if self.is_zero() { 0 } else { bits_of(self) }
    }

    fn checked(self, game: &Game) -> Result<Self, ValueTooLarge> {
        within_bits(self, most_bits(game))
    }
}

/// The weights of a mean-payoff game, as multiples of `unit`.
#[derive(Debug)]
pub struct Weights<A> {
    pub unit: Rational,
    pub of_vertices: PerVertex<A>,
    pub of_edges: HashMap<Edge, A>,
}

impl<A: Amount> Weights<A> {
    /// Adds the edge's own weight to `amount`. Most games have no such weights, and skip the look-up.
    #[inline]
    pub fn with_edge(&self, edge: Edge, amount: A) -> A {
        match if self.of_edges.is_empty() { None } else { self.of_edges.get(&edge) } {
            Some(own) => amount + own.clone(),
            None => amount,
        }
    }

    /// What the move earns: its source's weight and its own.
    #[inline]
    pub fn of(&self, edge: Edge) -> A {
        self.with_edge(edge, self.of_vertices[edge.from].clone())
    }
}

impl Weights<i64> {
    /// The weights scaled to machine integers, or `None` if a sum of them could overflow.
    pub fn small(game: &Game) -> Option<Self> {
        let payoffs = game.payoffs();
        let all = payoffs.vertex_weights.iter().chain(payoffs.edge_weights.values());
        // The scale is the least common multiple of the denominators, if that fits in 64 bits.
        let mut scale = UBig::ONE;
        for denominator in all.filter(|weight| !weight.is_int()).map(Rational::denominator) {
            scale = &scale * denominator / (&scale).gcd(denominator);
            u64::try_from(&scale).ok()?;
        }
        let scale = Rational::from(scale);
        // A sum has two weights for each move of a play, and a comparison subtracts two such sums.
        let largest = u64::MAX / 16 / game.vertex_count() as u64;
        let scaled = |weight: &Rational| {
            let multiple = (!scale.is_one()).then(|| weight * &scale);
            let whole = i64::try_from(multiple.as_ref().unwrap_or(weight).numerator());
            whole.ok().filter(|whole| whole.unsigned_abs() <= largest)
        };
        let scaled_edge = |(&edge, weight)| Some((edge, scaled(weight)?));
        Some(Self {
            of_vertices: payoffs.vertex_weights.iter().map(scaled).collect::<Option<_>>()?,
            of_edges: payoffs.edge_weights.iter().map(scaled_edge).collect::<Option<_>>()?,
            unit: Rational::ONE / scale,
        })
    }
}

impl Weights<Rational> {
    /// The weights as exact fractions, which suits every game.
    pub fn any(game: &Game) -> Self {
        let Payoffs { vertex_weights, edge_weights, .. } = game.payoffs();
        let (of_vertices, of_edges) = (vertex_weights.clone(), edge_weights.clone());
        Self { unit: Rational::ONE, of_vertices, of_edges }
    }
}
