//! The statements of PGSolver's format, as people and tools write them.

use std::borrow::Cow;

use nom::Parser;

use crate::{
    format::{
        number::parse_number,
        tokens::{
            Parsed, after_gap, after_keyword, after_line, after_spaces, as_text, expected, fail,
            fail_under_objective, is_line_end, mismatch, unquoted, word,
        },
        whole::whole,
    },
    game::{GameError, Label, Objective, Player, UncheckedGame, limits},
};

pub const UNFINISHED: &str = "a comma, a name in double quotes or a semicolon";
const SEVERAL_COLOURS: &str = "a vertex has one colour: generalized parity games are not supported";
const FRACTION: &str =
    "a parity colour must be a whole number; weights need the objective mean-payoff or discounted";
const MISSING_COLUMN: &str =
    "a column is missing before the successors: a vertex is ID COLOUR OWNER SUCCESSORS";

/// Whether a semicolon, rather than the end of the line, closed a statement.
pub type HasSemicolon = bool;

/// Parses a directive such as `parity 5;` or `start 1;`, and gives its number.
/// A number beyond 64 bits counts as the largest that fits.
pub fn directive<'a>(input: &'a [u8], keyword: &str) -> Option<(&'a [u8], u64)> {
    let digits = after_spaces(after_keyword(input, keyword)?);
    let length = digits.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let too_large = (length > 0).then_some((&digits[length..], u64::MAX));
    let (rest, number) = whole("")(digits).ok().or(too_large)?;
    let (rest, _) = terminator(rest).ok()?;
    Some((rest, number))
}

/// Parses `id colour owner successor,successor "name";`, and adds that vertex to `unchecked`.
pub fn vertex<'a>(
    input: &'a [u8],
    objective: Objective,
    unchecked: &mut UncheckedGame,
) -> Parsed<'a, HasSemicolon> {
    let label = |input| if objective.is_parity() { colour(input) } else { weight(input) };
    let (rest, (id, label, owner)) = (whole("the vertex id"), label, owner).parse(input)?;
    let list = after_spaces(rest);
    // After a bare id, a number in quotes is the name of a vertex that lacks its successors.
    let is_quoted = input[0] == b'"';
    if is_line_end(list) || list[0] == b';' || (!is_quoted && opening_quote(list).is_some()) {
        return fail(list, GameError::DeadEnd(id));
    }
    let (rest, ()) =
        if is_quoted { quoted_successors(list, unchecked) } else { successors(list, unchecked) }?;
    let (rest, name) = name(rest)?;
    let unfinished = |_| expected(after_spaces(rest), UNFINISHED);
    let (rest, has_semicolon) = terminator(rest).or_else(unfinished)?;
    match unchecked.vertex(id, owner, label, &unescaped(name)) {
        Ok(()) => Ok((rest, has_semicolon)),
        Err(flaw) => fail(input, flaw),
    }
}

/// A name without the backslashes that Spot puts before its quotes.
fn unescaped(name: &[u8]) -> Cow<'_, str> {
    let text = as_text(name);
    let is_escaped =
        name.contains(&b'"') && text.matches('"').count() == text.matches("\\\"").count();
    if is_escaped { text.replace("\\\"", "\"").replace(r"\\", r"\").into() } else { text }
}

fn colour(input: &[u8]) -> Parsed<'_, Label> {
    match whole("the colour")(input) {
        Ok(([b',', ..], _)) => fail(after_spaces(input), SEVERAL_COLOURS),
        Ok((rest, colour)) => Ok((rest, Label::Colour(colour))),
        Err(error) => match parse_number(&as_text(word(after_spaces(input)))) {
            Ok(number) if !number.is_int() => fail_under_objective(after_spaces(input), FRACTION),
            _ => Err(error),
        },
    }
}

/// Parses a vertex's weight, which need not be whole.
fn weight(input: &[u8]) -> Parsed<'_, Label> {
    let input = after_spaces(input);
    let (number, rest) = input.split_at(word(input).len());
    let number = unquoted(number);
    if number.is_empty() {
        return expected(input, "the weight");
    } else if let [b',', b'0'..=b'9', ..] = rest {
        return fail(input, "write a decimal weight with a point, not a comma");
    }
    match parse_number(&as_text(number)) {
        Ok(weight) => Ok((rest, Label::Weight(weight))),
        Err(cause) => fail(input, cause),
    }
}

fn owner(input: &[u8]) -> Parsed<'_, Player> {
    let input = after_spaces(input);
    match whole("the owner")(input).map(|(rest, number)| (rest, Player::from_number(number))) {
        Ok(([b',', ..], _)) => fail(input, MISSING_COLUMN),
        Ok((rest, Some(player))) => Ok((rest, player)),
        _ if is_line_end(input) || input[0] == b';' => expected(input, "the owner, 0 or 1"),
        _ => fail(input, "the owner must be 0 or 1"),
    }
}

/// Parses a list of successors into `unchecked`. It may be wrapped before or after any comma.
fn successors<'a>(mut input: &'a [u8], unchecked: &mut UncheckedGame) -> Parsed<'a, ()> {
    loop {
        let (rest, id) = whole("a successor's id")(input)?;
        unchecked.successor(id);
        input = match rest {
            [b',', next @ ..] if next.first().is_some_and(u8::is_ascii_digit) => next,
            _ => match after_gap(rest) {
                [b',', next @ ..] => after_gap(next),
                _ => return Ok((rest, ())),
            },
        };
    }
}

/// Parses successors that each have quotes of their own, or one pair around the list.
fn quoted_successors<'a>(input: &'a [u8], unchecked: &mut UncheckedGame) -> Parsed<'a, ()> {
    match input.strip_prefix(b"\"").filter(|_| whole("")(input).is_err()) {
        Some(list) => match successors(list, unchecked)? {
            ([b'"', rest @ ..], ()) => Ok((rest, ())),
            (rest, ()) => expected(rest, "a comma or the closing quote"),
        },
        None => successors(input, unchecked),
    }
}

/// Skips a straight or curly double quote, if the input starts with one.
fn opening_quote(input: &[u8]) -> Option<&[u8]> {
    match input {
        [b'"', rest @ ..] | [0xe2, 0x80, 0x9c..=0x9e, rest @ ..] => Some(rest),
        _ => None,
    }
}

/// Parses a vertex's quoted name, which is empty if it has none.
/// PGSolver has no escapes, so a name ends at the first quote that also ends the statement.
fn name(input: &[u8]) -> Parsed<'_, &[u8]> {
    let opening = after_gap(input);
    let Some(text) = opening_quote(opening) else { return Ok((input, &[])) };
    for at in 0..text.len() {
        let rest = match text[at] {
            b'\n' | b'\r' => break,
            _ if at > limits::NAME_BYTES => return fail(opening, GameError::LongName),
            b'"' | 0xe2 => opening_quote(&text[at..]),
            _ => None,
        };
        let Some(rest) = rest else { continue };
        if terminator(rest).is_ok() {
            return Ok((rest, &text[..at]));
        } else if starts_vertex(opening) {
            return Ok((input, &[]));
        } else if swallows_a_vertex(&text[..at], rest) {
            let cause = "the name's quote is not closed, or a semicolon is missing after it";
            return fail(opening, cause);
        }
    }
    fail(opening, "the name's quote is not closed")
}

/// Whether a quote inside a name more likely belongs to the next vertex on the same line.
fn swallows_a_vertex(before: &[u8], after: &[u8]) -> bool {
    let tail = memchr::memrchr(b';', before).map(|at| &before[at + 1..]);
    starts_vertex(after) || tail.is_some_and(starts_vertex)
}

fn starts_vertex(input: &[u8]) -> bool {
    let columns = (whole(""), whole(""), owner).parse(input);
    columns.is_ok_and(|(list, _)| {
        matches!(after_spaces(list), [b'0'..=b'9', ..] | [b'"', b'0'..=b'9', ..])
    })
}

/// Parses the end of a statement: a semicolon, or the end of the line.
pub fn terminator(input: &[u8]) -> Parsed<'_, HasSemicolon> {
    let input = after_spaces(input);
    match after_gap(input) {
        [b';', rest @ ..] => Ok((rest, true)),
        _ if is_line_end(input) => Ok((input, false)),
        _ => mismatch(input),
    }
}

/// Finds a `parity` header at the start of one of the next few lines, below a title.
pub fn later_header(mut input: &[u8]) -> Option<&[u8]> {
    const TITLE_LINES: usize = 20;
    (0..TITLE_LINES).find_map(|_| {
        input = after_gap(after_line(input));
        directive(input, "parity").map(|_| input)
    })
}
