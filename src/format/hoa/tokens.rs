//! The tokens of HOA. Unlike those of the other formats, its comments nest.

use nom::{
    Parser,
    character::complete::char,
    combinator::{not, opt},
    sequence::terminated,
};

use crate::format::tokens::{self, Parsed, as_text, fail, mismatch};

/// Skips spaces, line breaks and comments. It stops at a comment that is not closed.
pub fn after_gap(input: &[u8]) -> &[u8] {
    tokens::after_any_gap(input, after_comment)
}

/// Skips the rest of a `/* … */` comment and those nested in it, or gives `None` if it is open.
fn after_comment(mut inside: &[u8]) -> Option<&[u8]> {
    let mut depth = 1_usize;
    while depth > 0 {
        (depth, inside) = match inside {
            [b'/', b'*', rest @ ..] => (depth + 1, rest),
            [b'*', b'/', rest @ ..] => (depth - 1, rest),
            [_, rest @ ..] => (depth, rest),
            [] => return None,
        };
    }
    Some(inside)
}

/// Ends the parse at the next token, which should have been `what`.
pub fn expected<'a, T>(input: &'a [u8], what: &str) -> Parsed<'a, T> {
    match after_gap(input) {
        rest if rest.starts_with(b"/*") => fail(rest, "the comment is not closed"),
        rest if rest.starts_with(b"--ABORT--") => {
            fail(rest, "the tool that wrote this automaton withdrew it with --ABORT--")
        }
        rest => tokens::expected(rest, what),
    }
}

/// Parses `token`, or fails saying that `what` was expected.
pub fn required<'a, T>(
    token: impl Fn(&'a [u8]) -> Parsed<'a, T>,
    input: &'a [u8],
    what: &str,
) -> Parsed<'a, T> {
    match opt(token).parse(input)? {
        (rest, Some(found)) => Ok((rest, found)),
        (_, None) => expected(input, what),
    }
}

/// What follows `sign`, if that is the next token.
pub fn after_sign(input: &[u8], sign: u8) -> Option<&[u8]> {
    after_gap(input).strip_prefix(&[sign])
}

pub fn required_sign(input: &[u8], sign: u8) -> Parsed<'_, ()> {
    after_sign(input, sign)
        .map_or_else(|| expected(input, &char::from(sign).to_string()), |rest| Ok((rest, ())))
}

/// Parses an HOA number: below 2³¹, and without a leading zero.
pub fn number(input: &[u8]) -> Parsed<'_, usize> {
    let input = after_gap(input);
    let (digits, rest) = input.split_at(input.iter().take_while(|b| b.is_ascii_digit()).count());
    match digits {
        [] => mismatch(input),
        // Other tools read 01 as the two numbers 0 and 1.
        [b'0', _, ..] => fail(input, "a number in HOA has no leading zero"),
        _ => match as_text(digits).parse() {
            Ok(number) if number < 1 << 31 => Ok((rest, number)),
            _ => fail(input, "the number is too large: HOA's numbers are below 2147483648"),
        },
    }
}

/// Parses a string in double quotes. As in Spot, a backslash makes any character stand for itself.
pub fn string(input: &[u8]) -> Parsed<'_, String> {
    tokens::string_with_escapes(after_gap(input), |_| true)
}

/// The letters of a name at the start of the input. Version 1.1 allows dots among them.
fn letters(input: &[u8]) -> Parsed<'_, &str> {
    let is_letter = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
    let (name, rest) = input.split_at(input.iter().take_while(is_letter).count());
    match str::from_utf8(name) {
        Ok(name) if !name.is_empty() => Ok((rest, name)),
        _ => mismatch(input),
    }
}

/// Parses a name that starts with a letter or an underscore.
fn word(input: &[u8]) -> Parsed<'_, &str> {
    match after_gap(input) {
        start @ [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => letters(start),
        other => mismatch(other),
    }
}

/// Parses a word that names no header item. It may be `t` or `f`.
pub fn identifier(input: &[u8]) -> Parsed<'_, &str> {
    terminated(word, not(char(':'))).parse(input)
}

/// The name of a header item, without its colon.
pub fn header_name(input: &[u8]) -> Parsed<'_, &str> {
    terminated(word, char(':')).parse(input)
}

/// The name of an alias, without its `@`.
pub fn alias_name(input: &[u8]) -> Parsed<'_, &str> {
    after_sign(input, b'@').map_or_else(|| mismatch(input), letters)
}
