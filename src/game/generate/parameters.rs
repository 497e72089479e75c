//! What a spec asks of a random game: its size, and its `,key=value` parts.

use std::{ops::RangeInclusive, str::FromStr};

use super::{Invalid, SpecError, ensure_memory, random::LabelSource};
use crate::game::{GameError, Objective, limits};

/// The spec of a random game. A generator takes its `key=value` parts one by one.
pub struct RandomSpec<'a> {
    pub size: usize,
    pub objective: Objective,
    pub seed: u64,
    unread: Vec<&'a str>,
    known: Vec<&'static str>,
}

impl<'a> RandomSpec<'a> {
    pub fn new(size: usize, parameters: &'a str, objective: Objective, seed: u64) -> Self {
        let unread = parameters.split([',', ':']).skip(1).collect();
        Self { size, objective, seed, unread, known: Vec::new() }
    }

    /// Removes and parses `key=LOW..HIGH` or `key=N`, if it is given.
    pub fn take<T: FromStr + Ord>(
        &mut self,
        key: &'static str,
    ) -> Result<Option<RangeInclusive<T>>, SpecError> {
        self.known.push(key);
        let value = |part: &'a str| part.strip_prefix(key)?.strip_prefix('=');
        let part = self.unread.extract_if(.., |part| value(part).is_some()).next();
        part.and_then(value).map(|text| range(key, text)).transpose()
    }

    /// Takes `weights=LOW..HIGH` for a payoff game, and else `colours=LOW..HIGH`, or
    /// `colours=COUNT` for colours from 0. Then it fails if any part is left.
    pub fn finish(&mut self, usual_colours: LabelSource) -> Result<LabelSource, SpecError> {
        let weights = self.take("weights")?;
        let labels = if !self.objective.is_parity() {
            LabelSource::Weights(weights.unwrap_or(-100..=100))
        } else if weights.is_some() {
            return Err(Invalid("weights need the objective mean-payoff or discounted".to_owned()));
        } else {
            match self.take::<u64>("colours")?.map(RangeInclusive::into_inner) {
                None => usual_colours,
                Some((_, 0)) => return Err(Invalid("a game needs at least one colour".to_owned())),
                Some((low, high)) if low < high => LabelSource::Colours(low..=high),
                Some((count, _)) => LabelSource::Colours(0..=count - 1),
            }
        };
        let Some(part) = self.unread.first() else { return Ok(labels) };
        let known = format!("{}= and mirrored", self.known.join("=, "));
        Err(Invalid(format!("{part:?} is unknown or repeated; this game takes {known}")))
    }

    /// Fails if a game with `degree` edges at each vertex would be too large.
    pub fn ensure_room(&self, degree: usize) -> Result<(), SpecError> {
        if self.size.saturating_mul(degree) > limits::EDGES {
            return Err(GameError::TooManyEdges.into());
        }
        ensure_memory(self.size, self.size * degree)
    }
}

/// Parses `LOW..HIGH` or `N` as a range that includes both ends.
pub fn range<T: FromStr + Ord>(what: &str, text: &str) -> Result<RangeInclusive<T>, SpecError> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    match (low.parse(), high.trim_start_matches('=').parse()) {
        (Ok(low), Ok(high)) if low <= high => Ok(low..=high),
        _ => Err(Invalid(format!("{what} must be a whole number or LOW..HIGH, not {text:?}"))),
    }
}
