//! Reads a file's statements into an unchecked game; those of a large file on two threads.

use super::grammar;
use crate::{
    format::{
        ReadError, SECOND_GAME,
        tokens::{Parsed, after_gap, fail, finish},
    },
    game::{Objective, UncheckedGame},
};

const BYTES_FOR_TWO_THREADS: usize = 400_000;

/// The vertices of a PGSolver file or of its second half, and the places that messages point to.
#[derive(Default)]
pub struct Statements<'a> {
    unread: &'a [u8],
    pub unchecked: UncheckedGame,
    pub title: Option<&'a [u8]>,
    pub header: Option<(&'a [u8], u64)>,
    /// The last `start` line, with its id.
    pub start: Option<(&'a [u8], u64)>,
    /// How many bytes are left where each vertex starts.
    pub rows: Vec<usize>,
    pub has_semicolons: bool,
    pub missing_semicolon: Option<&'a [u8]>,
}

/// Reads all statements of a PGSolver file, a large one in two halves at once.
///
/// The second half is read on the guess that a statement starts there. It is taken only if the
/// first half ends just there, and otherwise read again, so the result never depends on the guess.
pub fn read(text: &str, objective: Objective) -> Result<Statements<'_>, ReadError> {
    let reader = |input| Statements { unread: after_gap(input), ..Statements::default() };
    let mut first = reader(text.as_bytes());
    let tail = &text.as_bytes()[text.len() / 2..];
    if text.len() >= BYTES_FOR_TWO_THREADS
        && let Some(end) = memchr::memchr(b'\n', tail)
    {
        let mut second = reader(&tail[end..]);
        let split_point = second.unread.len();
        let mut is_read = false;
        finish(rayon::in_place_scope(|scope| {
            scope.spawn(|_| is_read = second.read_until(0, objective).is_ok());
            first.read_until(split_point, objective)
        }))?;
        if is_read && first.unread.len() == split_point {
            first.append(second);
        }
    }
    finish(first.read_until(0, objective))?;
    Ok(first)
}

impl<'a> Statements<'a> {
    /// Reads statements until at most `left` bytes remain.
    fn read_until(&mut self, left: usize, objective: Objective) -> Parsed<'a, ()> {
        while self.unread.len() > left {
            let rest = match self.statement(objective) {
                Ok((rest, ())) => rest,
                Err(error) if self.header.is_some() || !self.rows.is_empty() => return Err(error),
                Err(error) => {
                    self.title = Some(self.unread);
                    self.unchecked = UncheckedGame::default();
                    grammar::later_header(self.unread).ok_or(error)?
                }
            };
            self.unread = after_gap(rest);
        }
        Ok((self.unread, ()))
    }

    fn statement(&mut self, objective: Objective) -> Parsed<'a, ()> {
        let input = self.unread;
        if !input[0].is_ascii_digit() {
            if let [b';', rest @ ..] = input {
                return Ok((rest, ()));
            } else if let Some((rest, id)) = grammar::directive(input, "start") {
                self.start = Some((input, id));
                return Ok((rest, ()));
            } else if let Some((rest, number)) = grammar::directive(input, "parity") {
                return match self.header.replace((input, number)) {
                    Some(_) => fail(input, SECOND_GAME),
                    None => Ok((rest, ())),
                };
            }
        }
        let (rest, has_semicolon) = grammar::vertex(input, objective, &mut self.unchecked)?;
        self.rows.push(input.len());
        self.has_semicolons |= has_semicolon;
        if !has_semicolon {
            self.missing_semicolon.get_or_insert(rest);
        }
        Ok((rest, ()))
    }

    /// Takes over what the reader of the second half has read, unless it conflicts with this half.
    fn append(&mut self, later: Self) {
        if later.header.is_none() && self.unchecked.try_append(later.unchecked) {
            self.unread = later.unread;
            self.start = later.start.or(self.start);
            self.rows.extend(later.rows);
            self.has_semicolons |= later.has_semicolons;
            self.missing_semicolon = self.missing_semicolon.or(later.missing_semicolon);
        }
    }
}
