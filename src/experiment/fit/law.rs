//! Exact laws: a polynomial, or a linear recurrence with a constant.
//!
//! **Idea.** Each form of law is fixed by the largest sizes, in exact arithmetic, and then followed down
//! to the smaller ones for as long as it holds. Those are its *spare* sizes, and its only evidence.

use std::{fmt, ops::RangeInclusive};

use itertools::Itertools;

use crate::{
    game::Rational,
    text::{counted, grouped},
};

const FEWEST_SPARE: usize = 3;
/// A law must hold for at least one in this many sizes. Slow growth looks constant over a few.
const SIZES_PER_COVERED: usize = 3;
const HIGHEST_DEGREE: usize = 6;
const HIGHEST_ORDER: usize = 4;

/// A law that gives the counts exactly, from some size on.
pub struct Law {
    form: Form,
    /// The constant comes first.
    coefficients: Vec<Rational>,
    sizes: RangeInclusive<usize>,
    /// The distance between two sizes.
    stride: usize,
    /// The count at the first of the sizes.
    first_count: usize,
    /// How many more sizes it holds for than it takes to fix it.
    spare: usize,
}

/// The form of a law, whose coefficients are to be found.
#[derive(Clone, Copy)]
enum Form {
    /// A polynomial of this degree in the size.
    Polynomial(usize),
    /// A constant, plus multiples of this many counts before.
    Recurrence(usize),
}

/// A size and its count.
type Count = (usize, usize);

impl Law {
    /// The law with the most sizes to spare, if any has enough. `counts` come by rising size.
    pub fn find(counts: &[Count]) -> Option<Self> {
        let polynomials = (0..=HIGHEST_DEGREE).map(Form::Polynomial);
        let forms = polynomials.chain((1..=HIGHEST_ORDER).map(Form::Recurrence));
        let laws = forms.filter_map(|form| Self::of_form(form, counts));
        // Among equals the last wins, which is the simplest.
        laws.rev().max_by_key(|law| law.spare)
    }

    fn of_form(form: Form, counts: &[Count]) -> Option<Self> {
        let [.., (before, _), (last, _)] = *counts else { return None };
        let stride = last - before;
        let (length, unknowns) = match form {
            Form::Polynomial(degree) => (1, degree + 1),
            Form::Recurrence(order) => (order + 1, order + 1),
        };
        let is_even =
            |window: &&[Count]| window.windows(2).all(|two| two[1].0 - two[0].0 == stride);
        let windows = counts.windows(length).rev().take_while(is_even);
        let mut equations = windows.map(|window| form.equation(window));
        let fixing = equations.by_ref().take(unknowns).collect_vec();
        let coefficients = solve(Some(fixing).filter(|fixing| fixing.len() == unknowns)?)?;
        let holds = |equation: &Vec<Rational>| {
            let terms = coefficients.iter().zip(equation).map(|(a, b)| a * b);
            terms.fold(Rational::ZERO, |sum, term| sum + term) == equation[unknowns]
        };
        let spare = equations.take_while(holds).count();
        let covered = length - 1 + unknowns + spare;
        let (first, first_count) = counts[counts.len() - covered];
        // With a last coefficient of 0 it is a simpler law in disguise.
        let is_proper = !coefficients[unknowns - 1].is_zero();
        (is_proper && spare >= FEWEST_SPARE && covered * SIZES_PER_COVERED >= counts.len())
            .then_some(Self { form, coefficients, sizes: first..=last, stride, first_count, spare })
    }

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

impl fmt::Display for Law {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [first, last] = [self.sizes.start(), self.sizes.end()].map(|&size| grouped(size));
        let spare = counted(self.spare, "size", "sizes");
        write!(out, "exactly {} from n = {first} to {last}, with {spare} to spare", self.formula())
    }
}

impl Form {
    /// The numbers that the coefficients multiply for the window's last count, and then that count.
    fn equation(self, window: &[Count]) -> Vec<Rational> {
        let (&(size, count), earlier) = window.split_last().expect("a window is not empty");
        let terms = match self {
            Self::Polynomial(degree) => (0..=degree.cast_signed())
                .map(|power| Rational::from(size).pow(power))
                .collect_vec(),
            Self::Recurrence(_) => {
                let earlier = earlier.iter().rev().map(|&(_, count)| count);
                [1].into_iter().chain(earlier).map(Rational::from).collect()
            }
        };
        [terms, vec![count.into()]].concat()
    }
}

/// Solves as many linear equations as there are unknowns, if they have just one solution.
fn solve(mut rows: Vec<Vec<Rational>>) -> Option<Vec<Rational>> {
    for column in 0..rows.len() {
        let pivot = (column..rows.len()).find(|&row| !rows[row][column].is_zero())?;
        rows.swap(column, pivot);
        let unit = rows[column].iter().map(|term| term / &rows[column][column]).collect_vec();
        for row in &mut rows {
            let factor = row[column].clone();
            for (term, own) in row.iter_mut().zip(&unit) {
                *term -= &factor * own;
            }
        }
        rows[column] = unit;
    }
    rows.into_iter().map(|mut row| row.pop()).collect()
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
}
