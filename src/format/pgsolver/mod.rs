//! Games in PGSolver's format. The vertex lines decide; the header is only checked.

mod free_form;
pub(super) mod grammar;
mod names;
mod statements;
mod writer;

use statements::FileStructure;
pub use writer::{unsupported_feature, write};

use super::{
    ReadError, ReadOptions, foreign,
    tokens::{after_gap, after_spaces, word},
    whole::whole,
};
use crate::game::{DefinitionError, Game, GameError};

const EXAMPLE: &str =
    "a vertex is ID COLOUR OWNER SUCCESSORS and perhaps a name, as in\n  2 3 0 1,2 \"v3\";";

const UNDEFINED_START: &str = "the start is no vertex, so the first one listed takes its place";

/// Reads a game in PGSolver's format, falling back on the slower reader for rarer forms.
pub fn parse(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Vec<ReadError>,
) -> Result<Game, ReadError> {
    let (objective, discount) = options.objective_and_discount()?;
    let (unchecked, structure) = match statements::read(text, objective) {
        Ok(read) => read,
        Err(error) => {
            foreign::refuse_known_kind(text)?;
            let known = foreign::refuse_unknown_kind(text, EXAMPLE);
            // A vertex may span lines, but without semicolons the edge list `0 1`, `1 0` would be one.
            if (known.is_ok() || text.contains(';'))
                && let Some(outcome) = free_form::parse(text, options, warnings)
            {
                return outcome;
            }
            known?;
            return Err(error.with_example(EXAMPLE));
        }
    };
    warnings.extend(
        structure
            .title
            .map(|title| ReadError::at(text, title, "the text above the header is ignored")),
    );
    let row_start = |row: usize| &text.as_bytes()[text.len() - structure.rows[row]..];
    if let [(row, id), others @ ..] = &unchecked.redefinitions()[..] {
        let more = if others.is_empty() {
            String::new()
        } else {
            format!(" ({} more like it)", others.len())
        };
        let cause = format!("vertex {id} is defined twice; the last definition counts{more}");
        warnings.push(ReadError::at(text, row_start(*row), cause));
    }
    let game = unchecked.finish(objective).map_err(|DefinitionError { row, flaw }| match flaw {
        GameError::Empty => ReadError::new(flaw),
        GameError::Undefined(id) => ReadError::at(text, find_successor(row_start(row), id), flaw),
        _ => ReadError::at(text, row_start(row), flaw),
    })?;
    warnings.extend(structure.warnings(text, &game));
    let start = structure.start.and_then(|(_, id)| game.vertex(id));
    Ok(game.with_start(start).with_payoffs(|payoffs| payoffs.common_discount = discount))
}

impl FileStructure<'_> {
    /// Warnings about a header or start that does not fit the game, and about a missing semicolon.
    fn warnings(&self, text: &str, game: &Game) -> Vec<ReadError> {
        let mut warnings = Vec::new();
        let count = game.vertex_count() as u64;
        let highest = game.highest_id();
        if let Some((header, _)) = self.header.filter(|&(_, n)| n != count && n != highest) {
            let cause = format!(
                "the header is neither the highest id ({highest}) nor the number of vertices ({count})"
            );
            warnings.push(ReadError::at(text, header, cause));
        }
        if let Some((line, _)) = self.start.filter(|&(_, id)| game.vertex(id).is_none()) {
            warnings.push(ReadError::at(text, line, UNDEFINED_START));
        }
        if let Some(rest) = self.missing_semicolon.filter(|_| self.has_semicolons) {
            let doubt = if after_gap(rest).is_empty() { ": is the file cut short?" } else { "" };
            warnings.push(ReadError::at(text, rest, format!("a semicolon is missing{doubt}")));
        }
        warnings
    }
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
