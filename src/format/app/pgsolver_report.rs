//! The report that PGSolver prints by default, read as a solution.

use std::collections::HashMap;

use nom::{Parser, bytes::complete::is_a, combinator::opt, multi::many0, sequence::separated_pair};

use crate::format::{
    tokens::{Parsed, after_gap, after_keyword, expected, fail, required_symbol, symbol},
    whole::whole,
};
use crate::game::{Claim, ClaimedResult, Player};

const HEADING: &str = "wins from nodes";

pub fn recognises(text: &str) -> bool {
    text.contains(HEADING)
}

/// Parses PGSolver's report into a claimed winner and move for each vertex.
/// Each player has a heading, `{1, 0}`, and perhaps `with strategy [0->1]`. All else is passed over.
pub fn parse(text: &str) -> Parsed<'_, Vec<Claim>> {
    let mut claims = Vec::new();
    for (place, _) in text.match_indices(HEADING) {
        let input = &text.as_bytes()[place + HEADING.len()..];
        let winner = match text[..place].trim_end().as_bytes() {
            [.., b'0'] => Player::Max,
            [.., b'1'] => Player::Min,
            _ => return fail(input, "the player must be 0 or 1"),
        };
        let (rest, (_, region)) = (opt(symbol(':')), list('{', '}', id)).parse(input)?;
        let strategy = after_keyword(after_gap(rest), "with");
        let strategy = strategy.and_then(|rest| after_keyword(after_gap(rest), "strategy"));
        let edge = |input| separated_pair(id, (symbol('-'), symbol('>')), id).parse(input);
        let moves = strategy.map(list('[', ']', edge)).transpose()?.map(|(_, moves)| moves);
        let moves: HashMap<u64, u64> = moves.into_iter().flatten().collect();
        let worth = || Some(ClaimedResult::Winner(winner));
        let claim = |id| Claim { id, worth: worth(), successor: moves.get(&id).copied() };
        claims.extend(region.into_iter().map(claim));
    }
    Ok((&[], claims))
}

fn id(input: &[u8]) -> Parsed<'_, u64> {
    // The number is cut out first, since the dash of an arrow would seem to belong to it.
    let (rest, number) = is_a("0123456789.\"")(after_gap(input))?;
    match whole("a vertex id")(number) {
        Ok(([], id)) => Ok((rest, id)),
        _ => expected(after_gap(input), "a vertex id of at most 64 bits"),
    }
}

/// A parser for items between the brackets `open` and `close`, with optional commas.
fn list<'a, T>(
    open: char,
    close: char,
    item: impl Fn(&'a [u8]) -> Parsed<'a, T>,
) -> impl Fn(&'a [u8]) -> Parsed<'a, Vec<T>> {
    move |input| {
        let (rest, ()) = required_symbol(input, open)?;
        let (rest, items) = many0((&item, opt(symbol(','))).map(|(item, _)| item)).parse(rest)?;
        let (rest, ()) = symbol(close)(rest)
            .or_else(|_| expected(after_gap(rest), &format!("a vertex id or {close}")))?;
        Ok((rest, items))
    }
}
