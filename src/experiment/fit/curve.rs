//! The better of a power and an exponential, by least squares on the logarithms of the counts.

use std::{fmt, ops::RangeInclusive};

use itertools::Itertools;

use crate::text::{enumerated, grouped};

/// Two sizes fit any curve.
const FEWEST_SIZES: usize = 3;
/// Small sizes bend a curve, so the smaller half is left out, as long as this many sizes remain.
const FEWEST_KEPT: usize = 5;
/// The worse shape is nearly as close if its error is less than this many times the better one's.
const NEARLY_AS_CLOSE: f64 = 2.0;
/// A curve with a greater error says nothing of how the counts grow.
const GREATEST_ERROR: f64 = 0.2;
/// How many ratios stand beside a curve.
const RATIO_COUNT: usize = 3;

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoCurve {
    #[error("a fit needs three solved sizes")]
    TooFewSizes,
    #[error("no fit, as the power and the exponential both have an error above {:.0}%", 100.0 * GREATEST_ERROR)]
    NoneIsClose,
}

pub struct Curve {
    shape: Shape,
    /// The natural logarithm of the factor in front, which may itself be too small for a float.
    log_factor: f64,
    /// The root of the mean square of the relative errors.
    error: f64,
    worst_error: f64,
    sizes: RangeInclusive<usize>,
    /// Whether the other shape is nearly as close, so that the counts do not tell the two apart.
    is_ambiguous: bool,
}

/// How a curve grows with the size n.
#[derive(Clone, Copy)]
enum Shape {
    /// n to this power.
    Power(f64),
    /// This base to the power of n.
    Exponential(f64),
}

impl Curve {
    /// Fits the larger half of `counts`, which come by rising size, if a curve comes close.
    pub fn fit(counts: &[(usize, f64)]) -> Result<Self, NoCurve> {
        if counts.len() < FEWEST_SIZES {
            return Err(NoCurve::TooFewSizes);
        }
        let kept = counts.len().div_ceil(2).max(FEWEST_KEPT);
        let counts = &counts[counts.len().saturating_sub(kept)..];
        let mut better = Self::fit_line(counts, f64::ln, Shape::Power);
        let mut worse =
            Self::fit_line(counts, |size| size, |slope| Shape::Exponential(slope.exp()));
        if worse.error < better.error {
            std::mem::swap(&mut better, &mut worse);
        }
        better.is_ambiguous = worse.error < NEARLY_AS_CLOSE * better.error;
        if better.error <= GREATEST_ERROR { Ok(better) } else { Err(NoCurve::NoneIsClose) }
    }

    /// The straight line through the counts' logarithms, over the `scaled` sizes.
    fn fit_line(counts: &[(usize, f64)], scaled: fn(f64) -> f64, shape: fn(f64) -> Shape) -> Self {
        let points = counts.iter().map(|&(size, count)| (scaled(size as f64), count.ln()));
        let points = points.collect_vec();
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|&(x, y)| term(x, y)).sum::<f64>() / points.len() as f64
        };
        let (mean_x, mean_y) = (mean(&|x, _| x), mean(&|_, y| y));
        let slope = mean(&|x, y| (x - mean_x) * (y - mean_y)) / mean(&|x, _| (x - mean_x).powi(2));
        let log_factor = mean_y - slope * mean_x;
        let error = |x: f64, y: f64| (log_factor + slope * x - y).exp_m1().abs();
        Self {
            shape: shape(slope),
            log_factor,
            error: mean(&|x, y| error(x, y).powi(2)).sqrt(),
            worst_error: points.iter().map(|&(x, y)| error(x, y)).fold(0.0, f64::max),
            sizes: counts[0].0..=counts[counts.len() - 1].0,
            is_ambiguous: false,
        }
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let growth = match self.shape {
            Shape::Power(exponent) => format!("n^{:.2}", (exponent * 100.0).round() / 100.0 + 0.0),
            // Near 1, it is the distance from 1 that needs its digits.
            Shape::Exponential(base) => format!("{base:.0$}ⁿ", decimals(base - 1.0)),
        };
        let factor = match self.log_factor.exp() {
            factor if (1e-4..1e6).contains(&factor) => format!("{factor:.0$}", decimals(factor)),
            _ => format!("10^{:.2}", self.log_factor / 10_f64.ln()),
        };
        let [usual, worst] = [self.error, self.worst_error].map(|error| 100.0 * error);
        let [first, last] = [self.sizes.start(), self.sizes.end()].map(|&size| grouped(size));
        write!(out, "about {factor}·{growth} from n = {first} to {last}, ")?;
        write!(out, "with an error of {usual:.1}%, and at most {worst:.1}%")?;
        match self.shape {
            _ if !self.is_ambiguous => Ok(()),
            Shape::Power(_) => write!(out, "; an exponential is nearly as close"),
            Shape::Exponential(_) => write!(out, "; a power is nearly as close"),
        }
    }
}

/// A sentence on the last few counts, each divided by the one before. It needs at least two ratios.
pub fn last_ratios(counts: &[(usize, f64)]) -> Option<String> {
    let last = &counts[counts.len().saturating_sub(RATIO_COUNT + 1)..];
    let ratios = last.windows(2).map(|two| format!("{:.2}", two[1].1 / two[0].1)).collect_vec();
    (ratios.len() > 1)
        .then(|| format!("From one size to the next, the last ratios are {}.", enumerated(&ratios)))
}

/// The decimal places that give a number three significant digits.
#[expect(clippy::cast_sign_loss, reason = "it is clamped")]
fn decimals(number: f64) -> usize {
    (2.0 - number.abs().log10().floor()).clamp(0.0, 12.0) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curve_finds_the_shape_that_made_the_counts() {
        let curve = |count: fn(f64) -> f64| {
            let counts = (1..20).map(|size| (size, count(size as f64))).collect_vec();
            Curve::fit(&counts).unwrap().to_string()
        };
        let exact = "from n = 10 to 19, with an error of 0.0%, and at most 0.0%";
        assert_eq!(curve(|n| 3.0 * n.powf(1.5)), format!("about 3.00·n^1.50 {exact}"));
        assert_eq!(curve(|n| 40.0 * 1.25_f64.powf(n)), format!("about 40.0·1.250ⁿ {exact}"));
        assert!(curve(|n| 50.0 + n + 5.0 * (n % 2.0)).ends_with("is nearly as close"));
        assert_eq!(Curve::fit(&[(1, 2.0), (2, 3.0)]).err(), Some(NoCurve::TooFewSizes));
    }

    #[test]
    fn counts_that_jump_about_have_no_curve() {
        let counts = [(1, 2.0), (2, 40.0), (3, 3.0), (4, 90.0), (5, 2.0)];
        assert_eq!(Curve::fit(&counts).err(), Some(NoCurve::NoneIsClose));
    }
}
