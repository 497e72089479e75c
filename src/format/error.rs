//! Errors and warnings that say where in the user's file they arose.
//!
//! The readers keep a *place* in a text as the tail of the text that starts there. An error only
//! notes its place, and [`ReadError::located_in`] later finds the line and the column.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::text::{clipped, printable};

/// How many characters of a long line are shown on each side of the fault.
const CONTEXT: usize = 50;

/// Why a game or a solution cannot be read. It prints as `FILE:LINE:COLUMN: cause` and the line.
#[derive(Clone, Debug, thiserror::Error)]
pub struct ReadError {
    origin: String,
    /// The length of the error's place, if it has one.
    bytes_left: Option<usize>,
    location: Option<Box<Location>>,
    cause: String,
    /// An example of correct input, shown below the error.
    example: Option<&'static str>,
    /// The option that would settle it, for which the command line names its flag.
    pub(crate) option: Option<ReadOption>,
}

/// The field of [`ReadOptions`](super::ReadOptions) that would settle a read error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadOption {
    Objective,
    Discount,
}

#[derive(Clone, Debug)]
struct Location {
    line: usize,
    column: usize,
    /// The text around the place, and below it a caret.
    excerpt: String,
}

impl ReadError {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        let (origin, cause) = (String::new(), cause.to_string());
        Self { origin, bytes_left: None, location: None, cause, example: None, option: None }
    }

    pub(super) fn at(place: &[u8], cause: impl fmt::Display) -> Self {
        Self { bytes_left: Some(place.len()), ..Self::new(cause) }
    }

    /// An error saying that the JSON at the place `json` is not `what`.
    pub(super) fn in_json(json: &str, error: &serde_json::Error, what: &str) -> Self {
        let cause = error.to_string();
        let cause = printable(cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause));
        Self::at(json_place(json, error), format!("this is not {what}: {}", clipped(&cause, 100)))
    }

    /// Finds the line and the column of the error's place in `text`.
    pub(super) fn located_in(self, text: &str) -> Self {
        let Some(bytes_left) = self.bytes_left else { return self };
        let (head, tail) = text.split_at(text.floor_char_boundary(text.len() - bytes_left));
        let is_break = ['\n', '\r'];
        let start = head.rsplit(is_break).next().unwrap_or_default();
        let end = tail.split(is_break).next().unwrap_or_default();
        let column = start.chars().count();
        let shown = |part: String| printable(&part.replace('\t', " ")).into_owned();
        let before = shown(start.chars().skip(column.saturating_sub(CONTEXT)).collect());
        let after = shown(end.chars().take(CONTEXT).collect());
        let excerpt = format!("  {before}{after}\n  {}^", " ".repeat(before.width()));
        let line = 1 + head.matches(is_break).count() - head.matches("\r\n").count();
        Self { location: Some(Box::new(Location { line, column: column + 1, excerpt })), ..self }
    }

    pub(super) fn with_example(self, example: &'static str) -> Self {
        Self { example: Some(example), ..self }
    }

    pub(super) fn with_option(self, option: impl Into<Option<ReadOption>>) -> Self {
        Self { option: option.into(), ..self }
    }

    /// Appends the text of a warning that may explain the error.
    pub(super) fn with_hint(self, warning: Option<&Self>) -> Self {
        let hint = warning.map(|warning| format!("; {}", warning.cause)).unwrap_or_default();
        Self { cause: self.cause + &hint, ..self }
    }

    pub(super) fn with_origin(self, origin: &str) -> Self {
        Self { origin: printable(origin).into_owned(), ..self }
    }

    /// The error's first line, `FILE:LINE:COLUMN: cause`.
    pub(super) fn headline(&self) -> String {
        let Self { origin, location, cause, .. } = self;
        match location.as_deref() {
            Some(Location { line, column, .. }) => format!("{origin}:{line}:{column}: {cause}"),
            None if origin.is_empty() => cause.clone(),
            None => format!("{origin}: {cause}"),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.headline())?;
        let excerpt = self.location.as_ref().map(|location| location.excerpt.as_str());
        excerpt.into_iter().chain(self.example).try_for_each(|part| write!(out, "\n{part}"))
    }
}

/// The place of serde's `error` in the JSON at the place `json`.
pub fn json_place<'a>(json: &'a str, error: &serde_json::Error) -> &'a [u8] {
    let lines = json.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    json.as_bytes().get(offset..).unwrap_or_default()
}
