//! Games in PGSolver's format. The vertex lines decide; the header is only checked.

mod free_form;
pub(super) mod grammar;
mod names;
mod statements;
mod writer;

pub use writer::{unsupported_feature, write};

use super::{
    ReadError, Reading, foreign,
    tokens::{after_gap, after_spaces, word},
    whole::whole,
};
use crate::game::{Game, GameError};

const EXAMPLE: &str =
    "a vertex is ID COLOUR OWNER SUCCESSORS and perhaps a name, as in\n  2 3 0 1,2 \"v3\";";

const UNDEFINED_START: &str = "the start is no vertex, so the first one listed takes its place";

/// Reads a game in PGSolver's format, falling back on the slower reader for rarer forms.
pub fn parse(reading: &mut Reading) -> Result<Game, ReadError> {
    let text = reading.text;
    let (objective, discount) = reading.options.objective_and_discount()?;
    let file = match statements::read(text, objective) {
        Ok(file) => file,
        Err(error) => return parse_otherwise(reading, error),
    };
    if let Some(title) = file.title {
        reading.warn(title, "the text above the header is ignored");
    }
    let row_start = |row: usize| &text.as_bytes()[text.len() - file.rows[row]..];
    if let [(row, id), others @ ..] = &file.unchecked.redefinitions()[..] {
        let cause = format!("vertex {id} is defined twice; the last definition counts");
        let more = format!(" ({} more like it)", others.len());
        reading.warn(row_start(*row), if others.is_empty() { cause } else { cause + &more });
    }
    let game = file.unchecked.finish(objective).map_err(|error| match error.flaw {
        GameError::Empty => ReadError::new(error),
        GameError::Undefined(id) => ReadError::at(find_successor(row_start(error.row), id), error),
        _ => ReadError::at(row_start(error.row), error),
    })?;

    let (count, highest) = (game.vertex_count() as u64, game.highest_id());
    if let Some((header, _)) = file.header.filter(|&(_, n)| n != count && n != highest) {
        let cause = format!(
            "the header is neither the highest id ({highest}) nor the number of vertices ({count})"
        );
        reading.warn(header, cause);
    }
    let start = file.start.and_then(|(_, id)| game.vertex(id));
    if let (Some((line, _)), None) = (file.start, start) {
        reading.warn(line, UNDEFINED_START);
    }
    if let Some(rest) = file.missing_semicolon.filter(|_| file.has_semicolons) {
        let doubt = if after_gap(rest).is_empty() { ": is the file cut short?" } else { "" };
        reading.warn(rest, format!("a semicolon is missing{doubt}"));
    }
    Ok(game.with_start(start).with_payoffs(|payoffs| payoffs.common_discount = discount))
}

/// Tries the slower reader on a text that the quick one has refused with `error`.
fn parse_otherwise(reading: &mut Reading, error: ReadError) -> Result<Game, ReadError> {
    foreign::refuse_known_kind(reading.text)?;
    let known = foreign::refuse_unknown_kind(reading.text, EXAMPLE);
    // A vertex may span lines, but without semicolons the edge list `0 1`, `1 0` would be one.
    let may_be_game = known.is_ok() || reading.text.contains(';');
    if may_be_game && let Some(outcome) = free_form::parse(reading) {
        return outcome;
    }
    known.and(Err(error.with_example(EXAMPLE)))
}

/// Where the vertex at the start of `row` mentions the successor `id`.
fn find_successor(row: &[u8], id: u64) -> &[u8] {
    let mut list = (0..3).fold(row, |rest, _| after_spaces(&rest[word(rest).len()..]));
    while let Ok((rest, found)) = whole("")(list) {
        match after_gap(rest) {
            [b',', next @ ..] if found != id => list = after_gap(next),
            _ => break,
        }
    }
    list
}
