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

/// Where a PGSolver file has its title, header and vertices, for errors and warnings.
#[derive(Default)]
pub struct FileStructure<'a> {
    pub title: Option<&'a [u8]>,
    pub header: Option<(&'a [u8], u64)>,
    /// The last `start` line, with its id.
    pub start: Option<(&'a [u8], u64)>,
    /// How many bytes are left where each vertex starts.
    pub rows: Vec<usize>,
    pub has_semicolons: bool,
    pub missing_semicolon: Option<&'a [u8]>,
}

/// Reads PGSolver statements from one part of a file into an unchecked game.
struct StatementReader<'a> {
    input: &'a [u8],
    objective: Objective,
    unchecked: UncheckedGame,
    structure: FileStructure<'a>,
}

/// Reads all statements of a PGSolver file, a large one in two halves at once.
///
/// The second half is read on the guess that a statement starts there. It is taken only if the
/// first half ends just there, and otherwise read again, so the result never depends on the guess.
pub fn read(
    text: &str,
    objective: Objective,
) -> Result<(UncheckedGame, FileStructure<'_>), ReadError> {
    let reader = |input| StatementReader {
        input: after_gap(input),
        objective,
        unchecked: UncheckedGame::default(),
        structure: FileStructure::default(),
    };
    let mut first = reader(text.as_bytes());
    let tail = &text.as_bytes()[text.len() / 2..];
    if text.len() >= BYTES_FOR_TWO_THREADS
        && let Some(end) = memchr::memchr(b'\n', tail)
    {
        let mut second = reader(&tail[end..]);
        let split_point = second.input.len();
        let mut is_read = false;
        finish(rayon::in_place_scope(|scope| {
            scope.spawn(|_| is_read = second.read_until(0).is_ok());
            first.read_until(split_point)
        }))?;
        if is_read && first.input.len() == split_point {
            first.append(second);
        }
    }
    finish(first.read_until(0))?;
    Ok((first.unchecked, first.structure))
}

impl<'a> StatementReader<'a> {
    /// Reads statements until at most `left` bytes remain.
    fn read_until(&mut self, left: usize) -> Parsed<'a, ()> {
        while self.input.len() > left {
            self.input = after_gap(match self.statement() {
                Ok((rest, ())) => rest,
                Err(error) => {
                    let is_first =
                        self.structure.header.is_none() && self.structure.rows.is_empty();
                    let header =
                        grammar::later_header(self.input).filter(|_| is_first).ok_or(error)?;
                    self.structure.title = Some(self.input);
                    self.unchecked = UncheckedGame::default();
                    header
                }
            });
        }
        Ok((self.input, ()))
    }

    /// Reads one directive or vertex.
    fn statement(&mut self) -> Parsed<'a, ()> {
        let input = self.input;
        let structure = &mut self.structure;
        if !input[0].is_ascii_digit() {
            if let [b';', rest @ ..] = input {
                return Ok((rest, ()));
            } else if let Some((rest, id)) = grammar::directive(input, "start") {
                structure.start = Some((input, id));
                return Ok((rest, ()));
            } else if let Some((rest, number)) = grammar::directive(input, "parity") {
                return match structure.header.replace((input, number)) {
                    Some(_) => fail(input, SECOND_GAME),
                    None => Ok((rest, ())),
                };
            }
        }
        let (rest, has_semicolon) = grammar::vertex(input, self.objective, &mut self.unchecked)?;
        structure.rows.push(input.len());
        structure.has_semicolons |= has_semicolon;
        if !has_semicolon {
            structure.missing_semicolon.get_or_insert(rest);
        }
        Ok((rest, ()))
    }

    /// Takes over what the reader of the second half has read, unless it conflicts with this half.
    fn append(&mut self, later: Self) {
        if later.structure.header.is_none() && self.unchecked.try_append(later.unchecked) {
            self.input = later.input;
            let (own, later) = (&mut self.structure, later.structure);
            own.start = later.start.or(own.start);
            own.rows.extend(later.rows);
            own.has_semicolons |= later.has_semicolons;
            own.missing_semicolon = own.missing_semicolon.or(later.missing_semicolon);
        }
    }
}
