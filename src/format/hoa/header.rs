//! The header of an automaton, item by item.

use std::collections::HashSet;

use itertools::Itertools;
use nom::{Parser, branch::alt, combinator::opt, multi::many0};

use super::{
    acceptance::{Acceptance, acceptance},
    labels::{MOST_PROPOSITIONS, skip_label},
    tokens::{
        after_gap, after_sign, alias_name, header_name, identifier, number, required, string,
    },
};
use crate::{
    format::tokens::{Parsed, fail},
    game::Player,
    text::quoted,
};

pub const ALTERNATION: &str = "alternation (states joined by &) is not supported";
const SEVERAL_STARTS: &str = "several start states are not supported";
const MOORE: &str = "Moore semantics is not supported: the controller sees the inputs first, unless spot-state-player says who moves";

pub struct HeaderItem<'a, T> {
    pub value: T,
    pub place: &'a [u8],
}

/// The items of an HOA header that matter to a game.
/// They may come in any order, so none is checked against another yet.
#[derive(Default)]
pub struct Header<'a> {
    pub state_count: Option<HeaderItem<'a, usize>>,
    pub start: Option<HeaderItem<'a, usize>>,
    pub propositions: Option<HeaderItem<'a, Vec<String>>>,
    pub outputs: Option<HeaderItem<'a, Vec<usize>>>,
    pub owners: Option<HeaderItem<'a, Vec<Player>>>,
    pub acceptance: Option<HeaderItem<'a, Acceptance<'a>>>,
    pub acceptance_name: Option<HeaderItem<'a, Vec<String>>>,
    /// The place of each alias's name.
    pub aliases: Vec<&'a [u8]>,
    /// The place of `--BODY--`.
    pub body: &'a [u8],
}

pub fn header(mut input: &[u8]) -> Parsed<'_, Header<'_>> {
    let mut header = Header::default();
    let mut seen = HashSet::new();
    loop {
        let place = after_gap(input);
        if place.starts_with(b"--BODY--") {
            return Ok((place, Header { body: place, ..header }));
        }
        let (rest, name) = required(header_name, place, "a header item or --BODY--")?;
        // Spot writes the first in version 1.1, and the second in version 1.
        let name = if name == "spot.state-player" { "spot-state-player" } else { name };
        if !seen.insert(name) && !["Start", "Alias", "properties"].contains(&name) {
            return fail(place, format!("the header item {} is given twice", quoted(name)));
        }
        input = header.item(name, place, rest)?.0;
    }
}

impl<'a> Header<'a> {
    /// Parses and stores the value of the header item `name`, which starts at `place`.
    fn item(&mut self, name: &str, place: &'a [u8], input: &'a [u8]) -> Parsed<'a, ()> {
        let rest = match name {
            "HOA" => match identifier(input) {
                Ok((rest, version)) if version == "v1" || version.starts_with("v1.") => rest,
                _ => return fail(place, "only version v1 of HOA is read"),
            },
            "States" => {
                let count = required(number, input, "the number of states")?;
                keep(&mut self.state_count, place, count)
            }
            "Start" if self.start.is_some() => return fail(place, SEVERAL_STARTS),
            "Start" => match required(number, input, "a state")? {
                (rest, _) if after_sign(rest, b'&').is_some() => return fail(place, ALTERNATION),
                start => keep(&mut self.start, place, start),
            },
            "AP" => keep(&mut self.propositions, place, propositions(input)?),
            "controllable-AP" => keep(&mut self.outputs, place, many0(number).parse(input)?),
            "spot-state-player" => keep(&mut self.owners, place, many0(owner).parse(input)?),
            "Alias" => {
                let (definition, _) = required(alias_name, input, "an alias such as @a")?;
                self.aliases.push(input);
                skip_label(definition)?.0
            }
            "Acceptance" => keep(&mut self.acceptance, place, acceptance(input)?),
            "acc-name" => {
                required(identifier, input, "the name of a condition")?;
                keep(&mut self.acceptance_name, place, many0(bare_value).parse(input)?)
            }
            "name" => required(string, input, "a name in quotes")?.0,
            "tool" => opt(string).parse(required(string, input, "a name in quotes")?.0)?.0,
            "properties" => many0(property).parse(input)?.0,
            // By the format's rule, an item with a capital initial changes the meaning.
            _ if name.starts_with(char::is_uppercase) => {
                return fail(place, format!("the header item {} is not supported", quoted(name)));
            }
            _ => match many0(alt((bare_value, string))).parse(input)? {
                (_, values) if asks_for_moore(name, &values) => return fail(place, MOORE),
                (rest, _) => rest,
            },
        };
        Ok((rest, ()))
    }
}

/// Stores a value that has been read, and gives the text after it.
fn keep<'a, T>(
    item: &mut Option<HeaderItem<'a, T>>,
    place: &'a [u8],
    (rest, value): (&'a [u8], T),
) -> &'a [u8] {
    *item = Some(HeaderItem { value, place });
    rest
}

/// Parses what follows `AP:`, a count and that many names.
fn propositions(input: &[u8]) -> Parsed<'_, Vec<String>> {
    let (rest, count) = required(number, input, "the number of propositions")?;
    let (rest, names) = many0(string).parse(rest)?;
    let cause = if count != names.len() {
        format!("AP needs as many names as it says: it says {count} and has {}", names.len())
    } else if count > MOST_PROPOSITIONS {
        format!("AP has more than {MOST_PROPOSITIONS} propositions, which is the limit")
    } else if let Some(name) = names.iter().duplicates().next() {
        format!("two propositions are called {}", quoted(name))
    } else {
        return Ok((rest, names));
    };
    fail(after_gap(input), cause)
}

/// Parses one state's owner in `spot-state-player`.
/// Spot's player 1 is the controller, who wins if the condition holds.
fn owner(input: &[u8]) -> Parsed<'_, Player> {
    match number(input)? {
        (rest, 0) => Ok((rest, Player::Min)),
        (rest, 1) => Ok((rest, Player::Max)),
        _ => fail(after_gap(input), "a state's player is 0 or 1"),
    }
}

/// Parses an unquoted header value: an identifier or a number.
fn bare_value(input: &[u8]) -> Parsed<'_, String> {
    alt((identifier.map(str::to_owned), number.map(|number| number.to_string()))).parse(input)
}

/// Parses one word of `properties:`, which version 1.1 can deny with `!`.
fn property(input: &[u8]) -> Parsed<'_, ()> {
    let denied = after_sign(input, b'!');
    let (rest, name) = identifier(denied.unwrap_or(input))?;
    if asks_for_moore(name, denied.map(|_| "f".to_owned()).as_slice()) {
        return fail(after_gap(input), MOORE);
    }
    Ok((rest, ()))
}

/// Whether an item has the controller move first, as `semantics: Moore` and `mealy: f` do.
/// There is no standard item for this, so the words decide.
fn asks_for_moore(name: &str, values: &[String]) -> bool {
    let name = name.to_lowercase();
    let values = values.iter().map(|value| value.to_lowercase()).collect_vec();
    let is_denied = matches!(&values[..], [value] if ["f", "false", "no", "0"].contains(&&**value));
    name.contains(if is_denied { "mealy" } else { "moore" })
        || values.iter().any(|value| value.split(',').contains("moore"))
}
