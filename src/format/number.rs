//! Exact numbers, as people write and read them.

use dashu_int::{IBig, UBig};
use nom::{
    IResult, Parser,
    character::complete::{char, digit0, i64, one_of},
    combinator::{all_consuming, opt},
    sequence::preceded,
};

use crate::{
    game::{DISCOUNT_RANGE, Rational, is_discount, limits},
    text::quoted,
};

/// Parses an exact number such as `-3`, `0.25`, `1e-3` or `7/2`.
pub fn parse_rational(text: &str, max_digits: usize) -> Result<Rational, String> {
    if let Ok(small) = text.parse::<i64>() {
        return Ok(small.into());
    }
    let Some((above, below)) = text.split_once('/') else {
        return parse_decimal(text, text, max_digits);
    };
    let below = parse_decimal(below, text, max_digits)?;
    if below.is_zero() {
        return Err(format!("{} divides by zero", quoted(text)));
    }
    Ok(parse_decimal(above, text, max_digits)? / below)
}

/// Parses a decimal number that is `part` of `text`. Messages quote the whole `text`.
fn parse_decimal(part: &str, text: &str, max_digits: usize) -> Result<Rational, String> {
    let not_a_number = || format!("{} is not a number such as -3, 0.25 or 7/2", quoted(text));
    let fraction = opt(preceded(char('.'), digit0));
    let exponent = opt(preceded(one_of("eE"), i64));
    let parsed: IResult<&str, _> =
        all_consuming((opt(one_of("+-−")), digit0, fraction, exponent)).parse(part.trim());
    let (_, (sign, whole, fraction, exponent)) = parsed.map_err(|_| not_a_number())?;
    let (fraction, exponent) = (fraction.unwrap_or_default(), exponent.unwrap_or_default());
    if (whole.len() + fraction.len()) as u64 + exponent.unsigned_abs() > max_digits as u64 {
        return Err(format!("the number has more than {max_digits} digits, which is the limit"));
    }
    let digits: IBig = format!("{whole}{fraction}").parse().map_err(|_| not_a_number())?;
    let ten_to = |power| UBig::from(10_u8).pow(power);
    let size = Rational::from_parts(digits, ten_to(fraction.len()));
    let scale = Rational::from(ten_to(exponent.unsigned_abs() as usize));
    let size = if exponent < 0 { size / scale } else { size * scale };
    Ok(if sign.is_some_and(|sign| sign != '+') { -size } else { size })
}

/// Parses an exact number that has no more digits than a game's numbers may have.
pub fn parse_number(text: &str) -> Result<Rational, String> {
    parse_rational(text, limits::DIGITS)
}

/// Parses an exact number above 0.
pub fn parse_ratio(text: &str) -> Result<Rational, String> {
    let ratio = parse_number(text)?;
    if ratio > Rational::ZERO { Ok(ratio) } else { Err("a ratio must be above 0".to_owned()) }
}

pub fn parse_discount(text: &str) -> Result<Rational, String> {
    let factor = parse_number(text)?;
    let refusal = || format!("{DISCOUNT_RANGE}, not {}", quoted(text));
    is_discount(&factor).then_some(factor).ok_or_else(refusal)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::decimal;

    #[test]
    fn every_form_is_read_exactly() {
        let forms =
            [("-3", "-3"), ("+.25", "1/4"), ("1e-3", "1/1000"), ("−0.5/3", "-1/6"), ("2.", "2")];
        for (text, exact) in forms {
            assert_eq!(parse_number(text).unwrap().to_string(), exact);
        }
    }

    #[test]
    fn nonsense_and_giants_are_refused() {
        for text in ["", "-", ".", "1/0", "1/2/3", "1,5", "nan", "0x10", "1_0", "1e999999999"] {
            assert!(parse_number(text).is_err(), "{text}");
        }
    }

    #[test]
    fn decimals_admit_their_rounding() {
        let exact = [("0", "0"), ("100", "100"), ("-7/2", "-3.5")];
        let rounded = [("2/3", "≈0.667"), ("1e30", "≈1.000e30")];
        for (text, short) in exact.into_iter().chain(rounded) {
            assert_eq!(decimal(&parse_number(text).unwrap()), short);
        }
    }
}
