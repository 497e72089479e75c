//! A float that knows how wrong it may be.

use std::{
    cmp::Ordering,
    ops::{Add, Div, Mul, Sub},
};

use crate::game::Rational;

/// A float with a bound on its error.
/// The true number is within `error` of `value`. After an overflow nothing is known.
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

    /// An estimate whose error also allows for rounding, of itself too, and for underflow.
    #[inline]
    fn rounded(value: f64, error: f64) -> Self {
        Self {
            value,
            error: error * (1.0 + 8.0 * f64::EPSILON) + value.abs() * f64::EPSILON + 1e-290,
        }
    }

    /// Compares two estimates, or gives `None` if they are too close to tell.
    #[inline]
    pub fn order(self, other: Self) -> Option<Ordering> {
        let gap = self - other;
        (gap.value.abs() > gap.error).then(|| gap.value.total_cmp(&0.0))
    }

    /// An upper bound on the number of bits before the point.
    #[inline]
    pub fn magnitude(self) -> usize {
        match self.value.abs() + self.error {
            ..1e18 => 64,
            _ => usize::MAX / 2,
        }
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
        Self::rounded(
            self.value * other.value,
            self.value.abs() * other.error + (other.value.abs() + other.error) * self.error,
        )
    }
}

impl Div for Estimate {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let value = self.value / other.value;
        let least = other.value.abs() - other.error;
        let is_safe = least > other.error;
        Self::rounded(
            value,
            if is_safe { (self.error + value.abs() * other.error) / least } else { f64::INFINITY },
        )
    }
}
