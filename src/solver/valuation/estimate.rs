//! Arithmetic on floats that keeps a bound on the error.

use std::{
    cmp::Ordering,
    ops::{Add, Div, Mul, Sub},
};

use crate::game::Rational;

/// The true number is within `error` of `value`. After an overflow, `order` decides nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Estimate {
    value: f64,
    error: f64,
}

impl Estimate {
    pub const ONE: Self = Self { value: 1.0, error: 0.0 };

    /// The float nearest to `exact`, with its error.
    pub fn of(exact: &Rational) -> Self {
        Self::rounded(exact.to_f64().value(), 0.0)
    }

    /// Widens `error` to allow for the rounding of `value` and of `error` itself, and for underflow.
    #[inline]
    fn rounded(value: f64, error: f64) -> Self {
        let error = error * (1.0 + 8.0 * f64::EPSILON) + value.abs() * f64::EPSILON + 1e-290;
        Self { value, error }
    }

    /// Compares two estimates, or returns `None` if they are too close to tell.
    #[inline]
    pub fn order(self, other: Self) -> Option<Ordering> {
        let gap = self - other;
        (gap.value.abs() > gap.error).then(|| gap.value.total_cmp(&0.0))
    }

    /// An upper bound on the number of bits before the point.
    #[inline]
    pub fn magnitude(self) -> usize {
        if self.value.abs() + self.error < 1e18 { 64 } else { usize::MAX / 2 }
    }
}

impl Add for Estimate {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.value + other.value, self.error + other.error)
    }
}

impl Sub for Estimate {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + Self { value: -other.value, ..other }
    }
}

impl Mul for Estimate {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let error = self.value.abs() * other.error + (other.value.abs() + other.error) * self.error;
        Self::rounded(self.value * other.value, error)
    }
}

impl Div for Estimate {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let value = self.value / other.value;
        let least = other.value.abs() - other.error;
        let error = (self.error + value.abs() * other.error) / least;
        Self::rounded(value, if least > other.error { error } else { f64::INFINITY })
    }
}
