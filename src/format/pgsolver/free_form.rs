//! The rarer forms of the format, which a slower reader takes once the quick one has given up: line
//! breaks anywhere, names for ids, negative colours, escaped quotes, and `energy` games.

use std::collections::HashMap;

use indexmap::IndexSet;
use itertools::Itertools;
use nom::{Parser, combinator::opt};

use super::{
    UNDEFINED_START,
    grammar::terminator,
    names::{self, Word, is_name},
};
use crate::{
    format::{
        ReadError, ReadOptions,
        number::parse_rational,
        tokens::{
            Parsed, after_gap, after_keyword, as_text, escaped_string, expected, fail, symbol,
            to_read_error, unquoted, word,
        },
        whole::{parse_whole, whole},
    },
    game::{
        DefinitionError, Edge, Game, GameError, Label, Objective, Player, Rational, UncheckedGame,
        limits,
    },
    text::quoted,
};

const NO_CREDITS: &str = "for an energy game symstrat gives mean payoffs, and not initial credits";

/// One vertex's statement, with its id and successors still as words.
struct VertexStatement<'a> {
    key: Word<'a>,
    number: Rational,
    owner: Player,
    /// The successors, each with the edge's weight.
    successors: Vec<(Word<'a>, Rational)>,
    name: Option<String>,
}

/// Reads a game in the rarer forms of PGSolver's format.
/// Gives `None` if the text is not in these forms either, so that the usual error stands.
pub fn parse(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Vec<ReadError>,
) -> Option<Result<Game, ReadError>> {
    let mut input = after_gap(text.as_bytes());
    let mut rows = Vec::new();
    let is_energy = directive(input, "energy").is_some();
    let dialect = if is_energy { Dialect::Energy } else { Dialect::Plain };
    let mut start = None;
    while !input.is_empty() {
        start = directive(input, "start").map(|(_, word)| word).or(start);
        let is_first = rows.is_empty();
        let directives = ["parity", "energy"].into_iter().filter(|_| is_first).chain(["start"]);
        let skipped = input.strip_prefix(b";").or_else(|| {
            directives.into_iter().find_map(|keyword| Some(directive(input, keyword)?.0))
        });
        input = after_gap(
            match skipped.ok_or(()).or_else(|()| {
                row(input, dialect).map(|(rest, row)| {
                    rows.push(row);
                    rest
                })
            }) {
                Ok(rest) => rest,
                Err(error) => {
                    return (is_energy || has_names(&rows))
                        .then(|| Err(to_read_error(text, error)));
                }
            },
        );
    }
    let is_parity = !is_energy && options.requested_objective().is_none_or(Objective::is_parity);
    let is_sound = !is_parity || has_names(&rows) || rows.iter().all(|row| colour(row).is_some());
    let is_id = |(key, _): &Word| parse_whole(key).is_some();
    let has_ids =
        rows.iter().all(|row| is_id(&row.key) && row.successors.iter().all(|(to, _)| is_id(to)));
    (is_sound && (has_ids || is_energy || has_names(&rows)))
        .then(|| build(text, &rows, start.as_ref(), dialect, options, warnings))
}

/// Whether the file calls its vertices by names instead of ids.
fn has_names(rows: &[VertexStatement]) -> bool {
    rows.iter().any(|row| is_name(&row.key))
}

/// A vertex's number as a colour, if it is whole and fits 64 bits with its sign.
fn colour(row: &VertexStatement) -> Option<i64> {
    i64::try_from(row.number.numerator()).ok().filter(|_| row.number.is_int())
}

/// Parses a directive such as `parity 5;`, with any gap or none before the number.
fn directive<'a>(input: &'a [u8], keyword: &str) -> Option<(&'a [u8], Word<'a>)> {
    let tight = || {
        input
            .strip_prefix(keyword.as_bytes())
            .filter(|rest| rest.first().is_some_and(u8::is_ascii_digit))
    };
    let (rest, word) = token(after_keyword(input, keyword).or_else(tight)?, "").ok()?;
    terminator(rest).ok().map(|(rest, _)| (rest, word))
}

/// Parses the next word, or a whole number in quotes. Messages call it `what`.
fn token<'a>(input: &'a [u8], what: &str) -> Parsed<'a, Word<'a>> {
    let place = after_gap(input);
    if let ([b'"', ..], Ok((rest, _))) = (place, whole("")(place)) {
        return Ok((rest, (as_text(unquoted(&place[..place.len() - rest.len()])), place)));
    }
    match word(place).split(|&byte| byte == b'"').next().unwrap_or_default() {
        [] => expected(place, what),
        found => Ok((&place[found.len()..], (as_text(found), place))),
    }
}

/// Parses an exact number, which messages call `what`.
fn number<'a>(input: &'a [u8], what: &str) -> Parsed<'a, Rational> {
    let (rest, (text, place)) = token(input, what)?;
    parse_rational(&text, limits::DIGITS)
        .map_or_else(|cause| fail(place, cause), |number| Ok((rest, number)))
}

/// Whether a file has its numbers on the vertices, or on the edges as an energy game has.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Plain,
    Energy,
}

/// Parses a vertex: `ID COLOUR OWNER SUCCESSOR,…`, or in an energy game `ID OWNER SUCCESSOR
/// WEIGHT,…`.
fn row(input: &[u8], dialect: Dialect) -> Parsed<'_, VertexStatement<'_>> {
    let is_energy = dialect == Dialect::Energy;
    let (rest, key) = token(input, "a vertex")?;
    let (rest, own) = if is_energy { (rest, Rational::ZERO) } else { number(rest, "the colour")? };
    let (mut rest, (owner, place)) = token(rest, "the owner, 0 or 1")?;
    let Some(owner) = parse_whole(&owner).and_then(Player::from_number) else {
        return fail(place, "the owner must be 0 or 1");
    };
    let mut successors = Vec::new();
    loop {
        // After a bare id, a number in quotes is a name, as it is to the quick reader.
        if after_gap(rest).starts_with(b"\"") && !key.1.starts_with(b"\"") {
            return expected(after_gap(rest), "a successor");
        }
        let (after, to) = token(rest, "a successor")?;
        let (after, weight) =
            if is_energy { number(after, "the edge's weight")? } else { (after, Rational::ZERO) };
        successors.push((to, weight));
        let comma;
        (rest, comma) = opt(symbol(',')).parse(after)?;
        if comma.is_none() {
            break;
        }
    }
    let opening = after_gap(rest);
    let (rest, name) = opt(|input| escaped_string(after_gap(input))).parse(rest)?;
    if name.as_deref().is_some_and(swallows_a_vertex) {
        return fail(opening, "the name's quote is not closed");
    }
    let (rest, _) = terminator(rest).or_else(|_| {
        expected(after_gap(rest), "a comma, a name in double quotes or a semicolon")
    })?;
    Ok((rest, VertexStatement { key, number: own, owner, successors, name }))
}

/// Whether a name runs on into a line that starts like a vertex, with a word and two numbers.
fn swallows_a_vertex(name: &str) -> bool {
    let starts_vertex = |line: &str| {
        let columns = token(line.as_bytes(), "").and_then(|(rest, _)| number(rest, ""));
        columns.and_then(|(rest, _)| number(rest, "")).is_ok()
    };
    name.split(['\n', '\r']).skip(1).any(starts_vertex)
}

/// Turns the parsed vertices into a game, resolving names and raising negative colours.
fn build(
    text: &str,
    rows: &[VertexStatement],
    start: Option<&Word>,
    dialect: Dialect,
    options: &ReadOptions,
    warnings: &mut Vec<ReadError>,
) -> Result<Game, ReadError> {
    let is_energy = dialect == Dialect::Energy;
    let (objective, discount) = match options.objective_and_discount()? {
        (_, discount) if is_energy && options.requested_objective().is_none() => {
            (Objective::MeanPayoff, discount)
        }
        (objective, _) if is_energy && objective.is_parity() => {
            return Err(ReadError::new("an energy game has weights, and no colours"));
        }
        imposed => imposed,
    };
    let keys: IndexSet<&str> = rows.iter().map(|row| &*row.key.0).collect();
    let is_named = has_names(rows);
    if is_named {
        let successors = rows.iter().flat_map(|row| &row.successors).map(|(to, _)| to);
        let mentioned = successors.chain(start).map(|(word, _)| &**word).collect();
        names::check(text, &rows.iter().map(|row| &row.key).collect_vec(), &mentioned, warnings)?;
    }
    if is_energy && objective == Objective::MeanPayoff {
        warnings.push(ReadError::new(NO_CREDITS));
    }
    let id = |(key, place): &Word| {
        let id = if is_named {
            keys.get_index_of(&**key).map(|place| place as u64)
        } else {
            parse_whole(key)
        };
        id.ok_or_else(|| {
            ReadError::at(text, place, format!("vertex {} is not defined", quoted(key)))
        })
    };
    let lowest = rows
        .iter()
        .filter(|_| objective.is_parity())
        .filter_map(|row| Some((colour(row)?, row.key.1)))
        .min_by_key(|&(colour, _)| colour);
    let raise = lowest.map_or(0, |(colour, _)| colour.min(0).unsigned_abs().next_multiple_of(2));
    let cause = format!(
        "a colour is negative, so all are raised by {raise}; for weights, choose the objective mean-payoff"
    );
    warnings
        .extend(lowest.filter(|_| raise > 0).map(|(_, place)| ReadError::at(text, place, cause)));

    let mut unchecked = UncheckedGame::default();
    for row in rows {
        for (to, _) in &row.successors {
            unchecked.successor(id(to)?);
        }
        let label = match colour(row) {
            _ if !objective.is_parity() => Label::Weight(row.number.clone()),
            Some(colour) => Label::Colour(raise.saturating_add_signed(colour)),
            None => {
                return Err(ReadError::at(
                    text,
                    row.key.1,
                    "a parity colour must be a whole number of at most 63 bits",
                ));
            }
        };
        let name = row.name.as_deref().or(is_named.then_some(&row.key.0)).unwrap_or_default();
        unchecked
            .vertex(id(&row.key)?, row.owner, label, name)
            .map_err(|flaw| ReadError::at(text, row.key.1, flaw))?;
    }
    let again = unchecked.redefinitions().first().map(|&(row, _)| &rows[row].key);
    warnings.extend(again.map(|(key, place)| {
        ReadError::at(
            text,
            place,
            format!("vertex {} is defined twice; the last definition counts", quoted(key)),
        )
    }));
    let game = unchecked.finish(objective).map_err(|DefinitionError { row, flaw }| match flaw {
        GameError::Empty => ReadError::new(flaw),
        _ => ReadError::at(text, rows[row].key.1, flaw),
    })?;

    let vertex = |word: &Word| game.vertex(id(word).ok()?);
    let undefined = start.filter(|word| vertex(word).is_none());
    warnings.extend(undefined.map(|(_, place)| ReadError::at(text, place, UNDEFINED_START)));
    let start = start.and_then(vertex);

    // Of parallel edges, the owner takes the best.
    let mut weights = HashMap::<Edge, Rational>::new();
    let latest: HashMap<_, _> = rows
        .iter()
        .filter(|_| is_energy)
        .filter_map(|row| Some((vertex(&row.key)?, row)))
        .collect();
    for (from, row) in latest {
        for (to, weight) in
            row.successors.iter().filter_map(|(to, weight)| Some((vertex(to)?, weight)))
        {
            let best = weights.entry(Edge { from, to }).or_insert_with(|| weight.clone());
            *best = std::cmp::max_by(&*best, weight, |a, b| row.owner.view(a.cmp(b))).clone();
        }
    }
    weights.retain(|_, weight| !weight.is_zero());
    Ok(game.with_start(start).with_payoffs(|payoffs| {
        payoffs.common_discount = discount;
        payoffs.edge_weights = weights;
    }))
}
