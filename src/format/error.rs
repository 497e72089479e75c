//! Errors and warnings that say where in the user's file they arose.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::text::{clipped, printable};

/// How many characters of a long line are shown on each side of the fault.
const CONTEXT: usize = 50;

/// Why a game or a solution cannot be read. It prints as `FILE:LINE:COLUMN: cause` and the line.
#[derive(Clone, Debug, thiserror::Error)]
pub struct ReadError {
    origin: String,
    place: Option<Box<Location>>,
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

/// An error's line and column, with the text on either side of it.
#[derive(Clone, Debug)]
struct Location {
    line: usize,
    column: usize,
    before: String,
    after: String,
}

impl ReadError {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self {
            origin: String::new(),
            place: None,
            cause: cause.to_string(),
            example: None,
            option: None,
        }
    }

    /// An error located at the start of `rest`, which is a tail of `text`.
    pub(super) fn at(text: &str, rest: &[u8], cause: impl fmt::Display) -> Self {
        let (head, tail) = text.split_at(text.floor_char_boundary(text.len() - rest.len()));
        let is_break = ['\n', '\r'];
        let start = head.rsplit(is_break).next().unwrap_or_default();
        let end = tail.split(is_break).next().unwrap_or_default();
        let column = start.chars().count();
        let shown = |part: String| printable(&part.replace('\t', " ")).into_owned();
        let place = Location {
            line: 1 + head.matches(is_break).count() - head.matches("\r\n").count(),
            column: column + 1,
            before: shown(start.chars().skip(column.saturating_sub(CONTEXT)).collect()),
            after: shown(end.chars().take(CONTEXT).collect()),
        };
        Self { place: Some(Box::new(place)), ..Self::new(cause) }
    }

    /// An error saying that the JSON which starts at `rest` is not `what`.
    pub(super) fn in_json(text: &str, rest: &str, error: &serde_json::Error, what: &str) -> Self {
        let cause = error.to_string();
        let cause = printable(cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause));
        let cause = format!("this is not {what}: {}", clipped(&cause, 100));
        Self::at_json_fault(text, rest, error, cause)
    }

    /// An error with its own `cause`, located at serde's `error` in the JSON that starts at `rest`.
    pub(super) fn at_json_fault(
        text: &str,
        rest: &str,
        error: &serde_json::Error,
        cause: impl fmt::Display,
    ) -> Self {
        let lines = rest.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        Self::at(text, rest.as_bytes().get(offset..).unwrap_or_default(), cause)
    }

    /// Adds an example of correct input, if the error has a location.
    pub(super) fn with_example(self, example: &'static str) -> Self {
        Self { example: self.place.is_some().then_some(example), ..self }
    }

    /// Records the option that would settle the error.
    pub(super) fn with_option(self, option: impl Into<Option<ReadOption>>) -> Self {
        Self { option: option.into(), ..self }
    }

    /// Appends the text of a warning that may explain the error.
    pub(super) fn with_hint(self, warning: Option<&Self>) -> Self {
        let hint = warning.map(|warning| format!("; {}", warning.cause)).unwrap_or_default();
        Self { cause: self.cause + &hint, ..self }
    }

    /// Sets the name of the file or input in which the error arose.
    pub(super) fn with_origin(self, origin: &str) -> Self {
        Self { origin: printable(origin).into_owned(), ..self }
    }

    /// The error's first line, `FILE:LINE:COLUMN: cause`.
    pub(super) fn headline(&self) -> String {
        let origin = &self.origin;
        let cause = &self.cause;
        match &self.place {
            Some(place) => format!("{origin}:{}:{}: {cause}", place.line, place.column),
            None if origin.is_empty() => cause.clone(),
            None => format!("{origin}: {cause}"),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.headline())?;
        if let Some(Location { before, after, .. }) = self.place.as_deref() {
            write!(out, "\n  {before}{after}\n  {}^", " ".repeat(before.width()))?;
        }
        self.example.map_or(Ok(()), |example| write!(out, "\n{example}"))
    }
}
