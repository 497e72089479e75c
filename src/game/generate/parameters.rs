//! The `,key=value` parts of a random game's spec.

use std::{ops::RangeInclusive, str::FromStr};

use super::SpecError;

/// The `key=value` parts of a spec, which a generator takes one by one.
pub struct Parameters<'a> {
    unread: Vec<&'a str>,
    known: Vec<&'static str>,
}

impl<'a> Parameters<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { unread: text.split([',', ':']).skip(1).collect(), known: Vec::new() }
    }

    /// Removes and parses `key=LOW..HIGH` or `key=N`, if it is given.
    pub fn take<T: FromStr + Ord>(
        &mut self,
        key: &'static str,
    ) -> Result<Option<RangeInclusive<T>>, SpecError> {
        self.known.push(key);
        let value = |part: &'a str| part.strip_prefix(key)?.strip_prefix('=');
        let place = self.unread.iter().position(|part| value(part).is_some());
        place
            .and_then(|place| value(self.unread.remove(place)))
            .map(|text| range(key, text))
            .transpose()
    }

    /// Fails if a parameter was not taken, and so is unknown or repeated.
    pub fn finish(self) -> Result<(), SpecError> {
        self.unread.first().map_or(Ok(()), |part| {
            let known = self.known.join("=, ");
            Err(SpecError(format!(
                "{part:?} is unknown or repeated; this game takes {known}= and mirrored"
            )))
        })
    }
}

/// Parses `LOW..HIGH` or `N` as a range that includes both ends.
pub fn range<T: FromStr + Ord>(what: &str, text: &str) -> Result<RangeInclusive<T>, SpecError> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    match (low.parse(), high.trim_start_matches('=').parse()) {
        (Ok(low), Ok(high)) if low <= high => Ok(low..=high),
        _ => Err(SpecError(format!("{what} must be a whole number or LOW..HIGH, not {text:?}"))),
    }
}
