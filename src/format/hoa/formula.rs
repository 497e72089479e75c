//! The Boolean formulas of labels and acceptance conditions, and the tokens that they are made of.

use nom::{
    Parser, bytes::complete::take_while1, character::complete::digit1, multi::separated_list1,
};

use crate::format::tokens::{
    Parsed, after_gap, as_text, expected, fail, natural, required_symbol, symbol,
};

/// Formulas are read by recursion.
const DEEPEST: usize = 300;

pub enum Formula<A> {
    Constant(bool),
    Atom(A),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

pub fn number(input: &[u8]) -> Parsed<'_, usize> {
    let (rest, digits) = digit1(after_gap(input))?;
    match natural("")(digits).map(|(_, number)| u32::try_from(number)) {
        Ok(Ok(number)) => Ok((rest, number as usize)),
        _ => fail(after_gap(input), "the number is too large"),
    }
}

pub fn required_number<'a>(input: &'a [u8], what: &str) -> Parsed<'a, usize> {
    nom::combinator::opt(number).parse(input).and_then(|(rest, number)| {
        number.map_or_else(|| expected(after_gap(input), what), |number| Ok((rest, number)))
    })
}

pub fn identifier(input: &[u8]) -> Parsed<'_, String> {
    let letters = take_while1(|byte: u8| byte.is_ascii_alphanumeric() || b"_-.@".contains(&byte));
    letters.map(|letters| as_text(letters).into_owned()).parse(after_gap(input))
}

/// `&` binds more tightly than `|`.
pub fn formula<'a, A>(
    input: &'a [u8],
    atom: &impl Fn(&'a [u8]) -> Parsed<'a, A>,
    depth: usize,
) -> Parsed<'a, Formula<A>> {
    let joined = |join: fn(_) -> _| {
        move |mut parts: Vec<_>| if parts.len() == 1 { parts.remove(0) } else { join(parts) }
    };
    let all =
        separated_list1(symbol('&'), |input| factor(input, atom, depth)).map(joined(Formula::All));
    separated_list1(symbol('|'), all).map(joined(Formula::Any)).parse(input)
}

fn factor<'a, A>(
    input: &'a [u8],
    atom: &impl Fn(&'a [u8]) -> Parsed<'a, A>,
    depth: usize,
) -> Parsed<'a, Formula<A>> {
    match after_gap(input) {
        input if depth == DEEPEST => fail(
            input,
            format!("the formula is nested more than {DEEPEST} deep, which is the limit"),
        ),
        [b'!', rest @ ..] => {
            factor(rest, atom, depth + 1).map(|(rest, inner)| (rest, Formula::Not(inner.into())))
        }
        [b'(', rest @ ..] => {
            let (rest, inner) = formula(rest, atom, depth + 1)?;
            required_symbol(rest, ')').map(|(rest, ())| (rest, inner))
        }
        [letter @ (b't' | b'f'), rest @ ..] => Ok((rest, Formula::Constant(*letter == b't'))),
        input => atom(input).map(|(rest, atom)| (rest, Formula::Atom(atom))),
    }
}
