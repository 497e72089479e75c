//! The pieces from which nom builds the grammars. They are loops over bytes, because most of the
//! time to read a large game is spent here.

use std::{borrow::Cow, fmt::Display};

use memchr::memmem;
use nom::error::{ErrorKind, ParseError};

use super::{ReadError, ReadOption};
use crate::text::quoted;

/// A parser's result: the remaining input and a value, or a [`Fault`].
pub type Parsed<'a, T> = nom::IResult<&'a [u8], T, Fault<'a>>;

/// A parser's error: the input that remained, and the cause if it is known.
#[derive(Debug)]
pub struct Fault<'a> {
    rest: &'a [u8],
    cause: Option<String>,
    option: Option<ReadOption>,
}

impl<'a> ParseError<&'a [u8]> for Fault<'a> {
    fn from_error_kind(rest: &'a [u8], _: ErrorKind) -> Self {
        Self { rest, cause: None, option: None }
    }

    fn append(_: &'a [u8], _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// A word of a game's text, with its place.
#[derive(Clone, Debug)]
pub struct Word<'a> {
    pub text: Cow<'a, str>,
    pub place: &'a [u8],
}

impl Word<'_> {
    /// An error that points to this word.
    pub fn error(&self, cause: impl Display) -> ReadError {
        ReadError::at(self.place, cause)
    }
}

/// Ends the parse with `cause`, at the start of `rest`.
#[cold]
pub fn fail<T>(rest: &[u8], cause: impl Display) -> Parsed<'_, T> {
    Err(nom::Err::Failure(Fault { rest, cause: Some(cause.to_string()), option: None }))
}

/// Ends the parse with an error that choosing another objective would settle.
#[cold]
pub fn fail_under_objective<'a, T>(rest: &'a [u8], cause: &str) -> Parsed<'a, T> {
    let option = Some(ReadOption::Objective);
    Err(nom::Err::Failure(Fault { rest, cause: Some(cause.to_owned()), option }))
}

/// Ends the parse with "expected `what`, but found …".
#[cold]
pub fn expected<'a, T>(rest: &'a [u8], what: &str) -> Parsed<'a, T> {
    fail(rest, format!("expected {what}, but found {}", next_word(rest)))
}

/// A parser's value without the remaining input, or its fault as a [`ReadError`].
pub fn finish<T>(parsed: Parsed<'_, T>) -> Result<T, ReadError> {
    match parsed {
        Ok((_, value)) => Ok(value),
        Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => {
            let unexpected = || format!("did not expect {}", next_word(fault.rest));
            let cause = fault.cause.unwrap_or_else(unexpected);
            Err(ReadError::at(fault.rest, cause).with_option(fault.option))
        }
        Err(nom::Err::Incomplete(_)) => Err(ReadError::new("the file is cut short")),
    }
}

/// Describes what comes next in the input, for an error message.
fn next_word(rest: &[u8]) -> String {
    match rest {
        [] => "the end of the file".to_owned(),
        [b'\n' | b'\r', ..] => "the end of the line".to_owned(),
        _ => quoted(&as_text(&rest[..word(rest).len().max(1)])),
    }
}

/// The input up to the next space, comma or semicolon.
pub fn word(input: &[u8]) -> &[u8] {
    let ends = |&at: &usize| {
        matches!(input[at], b';' | b',' | b'\n' | b'\r') || space_length(&input[at..]) > 0
    };
    &input[..(0..input.len()).find(ends).unwrap_or(input.len())]
}

pub fn unquoted(word: &[u8]) -> &[u8] {
    if let [b'"', inside @ .., b'"'] = word { inside } else { word }
}

/// Views a part of the input as a string.
/// The input is UTF-8 and is cut only between characters, so this borrows.
pub fn as_text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

/// The length in bytes of the space that the input starts with, or 0 if there is none.
#[inline]
fn space_length(input: &[u8]) -> usize {
    match input {
        [b' ' | b'\t' | 0x0b | 0x0c, ..] => 1,
        // The spaces that word processors paste in, and the mark left by joining two files.
        [0xc2, 0xa0, ..] => 2,
        [0xe2, 0x80, 0x80..=0x8b | 0xaf, ..] | [0xe3, 0x80, 0x80, ..] | [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    }
}

/// Skips spaces within a line.
#[inline(always)]
#[expect(
    clippy::inline_always,
    reason = "it runs four times a vertex, and the compiler would call it"
)]
pub fn after_spaces(mut input: &[u8]) -> &[u8] {
    loop {
        match input {
            [b'!'..=b'~', ..] => return input,
            [b' ', rest @ ..] => input = rest,
            _ => match space_length(input) {
                0 => return input,
                length => input = &input[length..],
            },
        }
    }
}

/// Skips to the next line break.
pub fn after_line(input: &[u8]) -> &[u8] {
    &input[memchr::memchr2(b'\n', b'\r', input).unwrap_or(input.len())..]
}

/// Skips spaces, line breaks and comments.
#[inline]
pub fn after_gap(input: &[u8]) -> &[u8] {
    match input {
        [b'0'..=b'9' | b';' | b'"', ..] => input,
        [b'\n' | b' ', b'0'..=b'9' | b'"', ..] => &input[1..],
        _ => after_any_gap(input, |inside| Some(&inside[memmem::find(inside, b"*/")? + 2..])),
    }
}

/// The slow path of [`after_gap`], which skips any mix of spaces, line breaks and comments.
/// `after_comment` skips what follows a `/*`. It gives `None` for a comment that is not closed,
/// and the gap then ends before that comment.
#[inline(never)]
pub fn after_any_gap(mut input: &[u8], after_comment: impl Fn(&[u8]) -> Option<&[u8]>) -> &[u8] {
    loop {
        input = after_spaces(input);
        input = match input {
            [b'\n' | b'\r' | 0x1a, rest @ ..] => rest,
            [b'#' | b'%', ..] | [b'/', b'/', ..] => after_line(input),
            [b'/', b'*', inside @ ..] if let Some(rest) = after_comment(inside) => rest,
            _ => return input,
        };
    }
}

/// Whether the input is at a line break, a comment or its end.
pub fn is_line_end(input: &[u8]) -> bool {
    matches!(input, [] | [b'\n' | b'\r' | b'#' | b'%', ..] | [b'/', b'/' | b'*', ..])
}

/// A parser for the character `sign`, after any gap.
pub fn symbol<'a>(sign: char) -> impl Fn(&'a [u8]) -> Parsed<'a, ()> {
    move |input| nom::character::complete::char(sign)(after_gap(input)).map(|(rest, _)| (rest, ()))
}

/// Parses the character `sign`, or ends the parse with an error.
pub fn required_symbol(input: &[u8], sign: char) -> Parsed<'_, ()> {
    symbol(sign)(input).or_else(|_| expected(after_gap(input), &sign.to_string()))
}

/// A recoverable parse error, which lets another parser try.
pub fn mismatch<T>(input: &[u8]) -> Parsed<'_, T> {
    Err(nom::Err::Error(nom::error::make_error(input, ErrorKind::Char)))
}

/// The text in double quotes at the start of the input, without the backslashes that escape a byte.
pub fn string_with_escapes(opening: &[u8], is_escapable: fn(u8) -> bool) -> Parsed<'_, String> {
    let Some(mut rest) = opening.strip_prefix(b"\"") else { return mismatch(opening) };
    let mut text = Vec::new();
    loop {
        rest = match rest {
            [] => return fail(opening, "the quote is not closed"),
            [b'"', more @ ..] => return Ok((more, as_text(&text).into_owned())),
            [b'\\', byte, more @ ..] if is_escapable(*byte) => {
                text.push(*byte);
                more
            }
            [byte, more @ ..] => {
                text.push(*byte);
                more
            }
        };
    }
}

/// Skips `keyword`, in any case, if it stands alone at the start of the input.
pub fn after_keyword<'a>(input: &'a [u8], keyword: &str) -> Option<&'a [u8]> {
    let (start, rest) = input.split_at_checked(keyword.len())?;
    let goes_on = rest.first().is_some_and(|&byte| {
        byte.is_ascii_alphanumeric()
            || byte == b'_'
            || (!byte.is_ascii() && space_length(rest) == 0)
    });
    (start.eq_ignore_ascii_case(keyword.as_bytes()) && !goes_on).then_some(rest)
}
