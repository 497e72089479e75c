//! The better of a power and an exponential, by least squares on the logarithms of the counts.

use std::ops::RangeInclusive;

use itertools::Itertools;

/// Two sizes fit any curve.
const FEWEST_SIZES: usize = 3;
/// Small sizes bend a curve, so the smaller half is left out, as long as this many sizes remain.
const FEWEST_KEPT: usize = 5;
/// The worse shape is nearly as close if its error is less than this many times the better one's.
const NEARLY_AS_CLOSE: f64 = 2.0;
/// A curve with a greater error says nothing of how the counts grow.
pub(super) const GREATEST_ERROR: f64 = 0.2;

/// Why some counts have no curve.
#[derive(Debug, PartialEq, Eq)]
pub enum NoCurve {
    TooFewSizes,
    NoneIsClose,
}

/// A curve that comes close to some counts.
pub struct Curve {
    pub(super) shape: Shape,
    /// The natural logarithm of the factor in front, which may itself be too small for a float.
    pub(super) log_factor: f64,
    /// The root of the mean square of the relative errors.
    pub(super) error: f64,
    pub(super) worst_error: f64,
    pub(super) sizes: RangeInclusive<usize>,
    /// Whether the other shape is nearly as close, so that the counts do not tell the two apart.
    pub(super) is_ambiguous: bool,
}

/// How a curve grows with the size n.
#[derive(Clone, Copy)]
pub(super) enum Shape {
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
        let power = Self::fit_line(counts, f64::ln, Shape::Power);
        let exponential =
            Self::fit_line(counts, |size| size, |slope| Shape::Exponential(slope.exp()));
        let (mut better, worse) = if exponential.error < power.error {
            (exponential, power)
        } else {
            (power, exponential)
        };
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
