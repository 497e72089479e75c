//! Exact laws: a polynomial, or a linear recurrence with a constant.
//!
//! **Idea.** Each form of law is fixed by the largest sizes, in exact arithmetic, and then followed down
//! to the smaller ones for as long as it holds. Those are its *spare* sizes, and its only evidence.

use std::ops::RangeInclusive;

use itertools::Itertools;

use crate::game::Rational;

const FEWEST_SPARE: usize = 3;
/// A law must hold for at least one in this many sizes. Slow growth looks constant over a few.
const SIZES_PER_COVERED: usize = 3;
const HIGHEST_DEGREE: usize = 6;
const HIGHEST_ORDER: usize = 4;

/// A law that gives the counts exactly, from some size on.
pub struct Law {
    pub(super) form: Form,
    /// From the constant on.
    pub(super) coefficients: Vec<Rational>,
    pub(super) sizes: RangeInclusive<usize>,
    /// The distance between two sizes.
    pub(super) stride: usize,
    /// The count at the first of the sizes.
    pub(super) first_count: usize,
    /// How many more sizes it holds for than it takes to fix it.
    pub(super) spare: usize,
}

/// The form of a law, whose coefficients are to be found.
#[derive(Clone, Copy)]
pub(super) enum Form {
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
}

impl Form {
    /// The numbers that the coefficients multiply for the window's last count, and then that count.
    fn equation(self, window: &[Count]) -> Vec<Rational> {
        let (&(size, count), earlier) = window.split_last().expect("a window is not empty");
        let terms = match self {
            Self::Polynomial(degree) => (0..=degree)
                .map(|power| Rational::from(size).pow(power.cast_signed()))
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
