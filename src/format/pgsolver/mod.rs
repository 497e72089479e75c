//! Games in PGSolver's format. The vertex lines decide; the header is only checked.

pub(super) mod grammar;

use std::io::{self, Write};

use itertools::Itertools;

use super::{
    ReadError, ReadOptions,
    text::printable,
    tokens::{after_gap, after_keyword, after_spaces, located, word},
};
use crate::game::{Draft, DraftError, Flaw, Game};

/// Places in the text are kept as the tails that start there.
#[derive(Default)]
struct Layout<'a> {
    header: Option<(&'a [u8], u64)>,
    /// How many bytes are left where each vertex starts.
    rows: Vec<usize>,
    has_semicolons: bool,
    missing_semicolon: Option<&'a [u8]>,
}

pub fn parse(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Vec<ReadError>,
) -> Result<Game, ReadError> {
    let (objective, discount) = options.imposed()?;
    let mut input = after_gap(text.as_bytes());
    refuse_other_formats(input)?;
    let (mut draft, mut layout) = (Draft::default(), Layout::default());
    while !input.is_empty() {
        input = after_gap(match statement(input, objective.is_parity(), &mut draft, &mut layout) {
            Ok(rest) => rest,
            Err(error) => {
                let is_first = layout.header.is_none() && layout.rows.is_empty();
                let header = grammar::later_header(input).filter(|_| is_first);
                let header = header.ok_or_else(|| located(text, error))?;
                warnings.push(ReadError::at(text, input, "the text above the header is ignored"));
                draft = Draft::default();
                header
            }
        });
    }
    let row_start = |row: usize| &text.as_bytes()[text.len() - layout.rows[row]..];
    if let [(row, id), others @ ..] = &draft.redefinitions()[..] {
        let more = if others.is_empty() {
            String::new()
        } else {
            format!(" ({} more like it)", others.len())
        };
        let cause = format!("vertex {id} is defined twice; the last definition counts{more}");
        warnings.push(ReadError::at(text, row_start(*row), cause));
    }
    let game = draft.finish(objective).map_err(|DraftError { row, flaw }| match flaw {
        Flaw::Empty => ReadError::new(flaw),
        Flaw::Undefined(id) => ReadError::at(text, find_successor(row_start(row), id), flaw),
        _ => ReadError::at(text, row_start(row), flaw),
    })?;
    warnings.extend(layout.oddities(text, &game));
    Ok(game.with_payoffs(|payoffs| payoffs.common_discount = discount))
}

fn statement<'a>(
    input: &'a [u8],
    is_parity: bool,
    draft: &mut Draft,
    layout: &mut Layout<'a>,
) -> Result<&'a [u8], nom::Err<super::tokens::Fault<'a>>> {
    if !input[0].is_ascii_digit() {
        if let [b';', rest @ ..] = input {
            return Ok(rest);
        } else if let Some((rest, _)) = grammar::directive(input, "start") {
            return Ok(rest);
        } else if let Some((rest, number)) = grammar::directive(input, "parity") {
            if layout.header.replace((input, number)).is_some() {
                super::tokens::fail::<()>(input, "a second game starts here: a file holds one")?;
            }
            return Ok(rest);
        }
    }
    let (rest, has_semicolon) = grammar::vertex(input, is_parity, draft)?;
    layout.rows.push(input.len());
    layout.has_semicolons |= has_semicolon;
    if !has_semicolon {
        layout.missing_semicolon.get_or_insert(rest);
    }
    Ok(rest)
}

impl Layout<'_> {
    fn oddities(&self, text: &str, game: &Game) -> Vec<ReadError> {
        let mut warnings = Vec::new();
        let (count, highest) = (game.vertex_count() as u64, highest_id(game));
        if let Some((header, _)) = self.header.filter(|&(_, n)| n != count && n != highest) {
            let cause = format!(
                "the header is neither the highest id ({highest}) nor the number of vertices ({count})"
            );
            warnings.push(ReadError::at(text, header, cause));
        }
        if let Some(rest) = self.missing_semicolon.filter(|_| self.has_semicolons) {
            let doubt = if after_gap(rest).is_empty() { ": is the file cut short?" } else { "" };
            warnings.push(ReadError::at(text, rest, format!("a semicolon is missing{doubt}")));
        }
        warnings
    }
}

fn refuse_other_formats(input: &[u8]) -> Result<(), ReadError> {
    let cause = if after_keyword(input, "paritysol").is_some() {
        "this is a solution, not a game"
    } else if input.starts_with(b"{") {
        "this is JSON, perhaps a solution or a trace, not a game"
    } else if input.starts_with(b"HOA:") {
        "this is an HOA automaton, not a game"
    } else if input.starts_with(b"version https://git-lfs") {
        "this is a Git LFS pointer, not a game"
    } else {
        return Ok(());
    };
    Err(ReadError::new(cause))
}

/// Where the vertex at the start of `row` mentions the successor `id`.
fn find_successor(row: &[u8], id: u64) -> &[u8] {
    let mut list = (0..3).fold(row, |rest, _| after_spaces(&rest[word(rest).len()..]));
    while let Ok((rest, found)) = super::tokens::natural("")(list) {
        match after_gap(rest) {
            [b',', next @ ..] if found != id => list = after_gap(next),
            _ => break,
        }
    }
    list
}

pub(super) fn highest_id(game: &Game) -> u64 {
    game.vertices().next_back().map_or(0, |last| game.id(last))
}

/// Writes a game whose weights, if it has any, are all on vertices.
pub fn write(out: &mut dyn Write, game: &Game) -> io::Result<()> {
    writeln!(out, "parity {};", highest_id(game))?;
    for vertex in game.vertices() {
        write!(out, "{} ", game.id(vertex))?;
        match game.colour(vertex) {
            Some(colour) => write!(out, "{colour}"),
            None => write!(out, "{}", game.payoffs().vertex_weights[vertex]),
        }?;
        let successors = game.successors(vertex).iter().map(|&to| game.id(to));
        write!(out, " {} {}", game.owner(vertex).number(), successors.format(","))?;
        if let Some(name) = game.name(vertex) {
            write!(out, " \"{}\"", printable(name))?;
        }
        writeln!(out, ";")?;
    }
    Ok(())
}
