//! The signals that make a move, as short formulas that are safe to print.

use itertools::Itertools;

use super::{Case, Cover, Cube, Specification, TooLarge, Valuations};
use crate::game::Edge;

/// The most cases shown in a move's condition.
const MOST_CASES: usize = 3;
/// The most conjunctions shown in a formula.
const MOST_CUBES: usize = 3;
/// The most signals shown in each of them.
const MOST_LITERALS: usize = 12;

impl Specification {
    /// What the mover sets to take `edge`, or `None` if no signal matters. Where that depends on
    /// the opponent's signals, it reads like `!grant if !req; grant if req`.
    pub fn condition(&self, edge: Edge) -> Option<String> {
        let known = self.known_inputs(edge.from).ok()?;
        let cases = self.first_cases(edge, &known, MOST_CASES + 1).ok()?;
        if let [only] = &cases[..]
            && known.without(&only.given).ok()?.is_empty()
        {
            return self.formula(&only.answers);
        }
        let phrase = |case: &Case| {
            let answers = self.formula(&case.answers).unwrap_or_else(|| "anything".to_owned());
            Some(format!("{answers} if {}", self.formula(&case.given)?))
        };
        let phrases: Vec<_> = cases.iter().map(phrase).collect::<Option<_>>()?;
        (!phrases.is_empty()).then(|| joined(phrases.into_iter(), MOST_CASES, "; "))
    }

    /// Up to `most` cases in which the mover takes `edge`, where the opponent has set `known`.
    pub fn first_cases(
        &self,
        edge: Edge,
        known: &Valuations,
        most: usize,
    ) -> Result<Vec<Case>, TooLarge> {
        let Some(mover) = self.mover(edge.from) else { return Ok(Vec::new()) };
        self.cases(&self.fitting(edge)?.and(known)?, mover).take(most).collect()
    }

    /// The start of a formula for `set`, or `None` if no signal matters to it.
    pub fn formula(&self, set: &Valuations) -> Option<String> {
        if set.is_full() || set.is_empty() {
            return None;
        }
        let cover = Cover::exact(&self.variables, set).ok()?;
        let cubes: Vec<_> = cover.take(MOST_CUBES + 1).try_collect().ok()?;
        let literal = |&(signal, holds): &(usize, bool)| {
            format!("{}{}", if holds { "" } else { "!" }, self.signals[signal].shown_name)
        };
        let conjunction = |cube: &Cube| {
            // Few signals hold at once, so those tell most where some must be left out.
            let is_cut = cube.len() > MOST_LITERALS;
            let literals = cube.iter().sorted_by_key(|&&(_, holds)| is_cut && !holds);
            joined(literals.map(literal), MOST_LITERALS, " & ")
        };
        Some(joined(cubes.iter().map(conjunction), MOST_CUBES, " | "))
    }
}

/// Joins the first `most` parts, and an ellipsis if there are more.
fn joined(parts: impl ExactSizeIterator<Item = String>, most: usize, separator: &str) -> String {
    let rest = (parts.len() > most).then(|| "…".to_owned());
    parts.take(most).chain(rest).join(separator)
}
