//! Laws and curves as formulas in the size n.

use std::fmt;

use itertools::Itertools;

use super::{
    Curve, Law,
    curve::{GREATEST_ERROR, NoCurve, Shape},
    law::Form,
};
use crate::{
    game::Rational,
    text::{counted, enumerated, grouped},
};

/// How many ratios stand beside a curve.
const RATIO_COUNT: usize = 3;

impl fmt::Display for Law {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, last] = [self.sizes.start(), self.sizes.end()].map(|&size| grouped(size));
        let spare = counted(self.spare, "size", "sizes");
        write!(out, "exactly {} from n = {first} to {last}, with {spare} to spare", self.formula())
    }
}

impl Law {
    fn formula(&self) -> String {
        let numbered = self.coefficients.iter().cloned().enumerate();
        match (self.form, &self.coefficients[..]) {
            (Form::Polynomial(_), _) => {
                let power = ["", "n", "n²", "n³", "n⁴", "n⁵", "n⁶"];
                sum(numbered.rev().map(|(degree, factor)| (factor, power[degree].to_owned())))
            }
            (Form::Recurrence(_), [constant, base])
                if self.stride == 1 && base.is_int() && *base > Rational::ONE =>
            {
                // The count's distance from the recurrence's fixed point grows by the base.
                let fixed = constant / (Rational::ONE - base);
                let scale = base.pow(self.sizes.start().cast_signed());
                let factor = (Rational::from(self.first_count) - &fixed) / scale;
                sum([(factor, format!("{base}ⁿ")), (fixed, String::new())].into_iter())
            }
            (Form::Recurrence(_), all) => {
                let earlier = |(back, factor)| (factor, format!("a(n − {})", back * self.stride));
                let constant = (all[0].clone(), String::new());
                format!("a(n) = {}", sum(numbered.skip(1).map(earlier).chain([constant])))
            }
        }
    }
}

/// A sum of multiples of symbols, such as "9·2ⁿ − 7". An empty symbol stands for 1.
fn sum(terms: impl Iterator<Item = (Rational, String)>) -> String {
    let mut text = String::new();
    for (factor, symbol) in terms.filter(|(factor, _)| !factor.is_zero()) {
        let is_negative = factor < Rational::ZERO;
        text += match (text.is_empty(), is_negative) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        let size = if is_negative { -factor } else { factor };
        let term = match symbol.as_str() {
            "" => size.to_string(),
            _ if size.is_one() => symbol,
            _ if size.is_int() => format!("{size}·{symbol}"),
            _ => format!("({size})·{symbol}"),
        };
        text += &term;
    }
    text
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

impl fmt::Display for NoCurve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooFewSizes => write!(out, "a fit needs three solved sizes"),
            Self::NoneIsClose => write!(
                out,
                "no fit, as the power and the exponential both have an error above {:.0}%",
                100.0 * GREATEST_ERROR
            ),
        }
    }
}

/// The decimal places that give a number three significant digits.
#[expect(clippy::cast_sign_loss, reason = "it is clamped")]
fn decimals(number: f64) -> usize {
    (2.0 - number.abs().log10().floor()).clamp(0.0, 12.0) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    fn law(sizes: impl Iterator<Item = usize>, count: impl Fn(usize) -> usize) -> Option<String> {
        let law = Law::find(&sizes.map(|size| (size, count(size))).collect_vec())?;
        Some(format!("{} from {}", law.formula(), law.sizes.start()))
    }

    #[test]
    fn a_law_is_the_formula_that_made_the_counts() {
        let fibonacci = |size| (0..size).fold((1, 1), |(a, b), _| (b, a + b)).0;
        let cases = [
            (law(1..7, |n| 9 * (1 << n) - 7), "9·2ⁿ − 7 from 1"),
            (law(2..9, |n| 7 * (1 << n) / 4 - 4), "(7/4)·2ⁿ − 4 from 2"),
            (law(1..10, |n| n.max(4) + 5), "n + 5 from 4"),
            (law(1..7, |n| n * (n + 1) / 2), "(1/2)·n² + (1/2)·n from 1"),
            (law([1, 2, 4, 8, 50].into_iter(), |n| 100 - n), "−n + 100 from 1"),
            (law(1..5, |_| 2), "2 from 1"),
            (law(1..9, |n| fibonacci(n) + 3), "a(n) = a(n − 1) + a(n − 2) − 3 from 1"),
            (law((2..14).step_by(2), |n| (1 << n) + 1), "a(n) = 4·a(n − 2) − 3 from 2"),
        ];
        for (found, made) in cases {
            assert_eq!(found.as_deref(), Some(made));
        }
    }

    #[test]
    fn a_law_needs_three_spare_sizes_and_must_hold_to_the_end() {
        assert_eq!(law(1..6, |n| 9 * (1 << n) - 7), None);
        assert_eq!(law(1..5, |n| n + 5), None);
        assert_eq!(law(1..12, |n| n + n / 11), None);
        assert_eq!(law(1..37, |n| n.ilog2() as usize + 1), None);
        assert_eq!(law(0..0, |n| n), None);
    }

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
