//! Whole numbers as spreadsheets and scripts write them: `2`, `2.0` or `"2"`.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, Visitor};

use super::tokens::{Parsed, after_spaces, as_text, expected, fail};
use crate::text::quoted;

/// From here on, floating point skips whole numbers.
const EXACT_FLOATS: f64 = (1_u64 << 53) as f64;

/// Reads `2` or `2.0`, but not `2.000`, which may be two thousand.
pub fn parse_whole(text: &str) -> Option<u64> {
    let (digits, zeros) = text.split_once('.').unwrap_or((text, "0"));
    let number = digits.parse().ok()?;
    let may_be_thousands = zeros.len() == 3 && (1..1000).contains(&number);
    let is_zeros = !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0');
    (is_zeros && !may_be_thousands).then_some(number)
}

/// The whole number that a float stands for, if it can stand for only one.
#[expect(clippy::cast_sign_loss, reason = "the range has no negative numbers")]
pub fn whole_float(number: f64) -> Option<u64> {
    ((0.0..EXACT_FLOATS).contains(&number) && number.fract() == 0.0).then_some(number as u64)
}

/// A parser for a whole number of at most 64 bits, which messages call `what`.
#[inline]
pub fn whole<'a>(what: &'static str) -> impl Fn(&'a [u8]) -> Parsed<'a, u64> {
    #[inline(always)]
    move |input| {
        let input = after_spaces(input);
        let mut rest = input;
        let mut number = 0_u64;
        while let [digit @ b'0'..=b'9', more @ ..] = rest {
            number = number.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            rest = more;
        }
        match (input.len() - rest.len(), rest) {
            (1..20, [b' ' | b',' | b';', ..]) => Ok((rest, number)),
            (length, _) => unusual_whole(input, length, what),
        }
    }
}

/// The slow path of [`whole`], for `length` digits that may overflow or have an odd ending.
#[cold]
fn unusual_whole<'a>(input: &'a [u8], length: usize, what: &str) -> Parsed<'a, u64> {
    let (digits, rest) = input.split_at(length);
    let goes_on = |&byte: &u8| byte.is_ascii_alphabetic() || b".-_".contains(&byte);
    if digits.is_empty() || rest.first().is_some_and(goes_on) {
        let refusal = || expected(input, &format!("{what}, a whole number"));
        return with_point_or_quotes(input).map_or_else(refusal, Ok);
    }
    match as_text(digits).parse() {
        Ok(number) => Ok((rest, number)),
        Err(_) => fail(input, format!("{what} is too large: the limit is {}", u64::MAX)),
    }
}

/// Parses the forms `2.0` and `"2"`.
fn with_point_or_quotes(input: &[u8]) -> Option<(&[u8], u64)> {
    let inside = input.strip_prefix(b"\"");
    let start = inside.unwrap_or(input);
    let length = start.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b'.')).count();
    let (digits, rest) = start.split_at(length);
    let rest = if inside.is_some() { rest.strip_prefix(b"\"")? } else { rest };
    let goes_on = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
    Some((rest, parse_whole(&as_text(digits))?)).filter(|_| !rest.first().is_some_and(goes_on))
}

/// A whole number in JSON, written as `2`, `2.0` or `"2"`.
#[derive(Clone, Copy, Default)]
pub struct Whole(pub u64);

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(WholeVisitor).map(Self)
    }
}

struct WholeVisitor;

impl Visitor<'_> for WholeVisitor {
    type Value = u64;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a whole number from 0")
    }

    fn visit_u64<E>(self, number: u64) -> Result<u64, E> {
        Ok(number)
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<u64, E> {
        whole_float(number).ok_or_else(|| E::invalid_value(de::Unexpected::Float(number), &self))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<u64, E> {
        parse_whole(text.trim())
            .ok_or_else(|| E::invalid_value(de::Unexpected::Other(&quoted(text)), &self))
    }
}
