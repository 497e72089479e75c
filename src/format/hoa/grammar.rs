//! An automaton in the Hanoi Omega-Automata format, with SYNTCOMP's `controllable-AP`.

use std::collections::HashMap;

use biodivine_lib_bdd::Bdd;
use nom::{Parser, combinator::opt, multi::many0};

use super::{
    acceptance::{Colours, acceptance},
    formula::{identifier, number, required_number},
    labels::{MOST_PROPOSITIONS, Propositions},
};
use crate::{
    format::tokens::{
        Parsed, after_gap, escaped_string, expected, fail, mismatch, required_symbol, symbol,
    },
    text::quoted,
};

const PARITY_NAMES: [&str; 5] = ["parity", "Buchi", "co-Buchi", "all", "none"];
const ALTERNATION: &str = "alternation (states joined by &) is not supported";

pub struct Automaton<'a> {
    pub propositions: Propositions,
    pub outputs: Vec<usize>,
    pub start: usize,
    pub states: HashMap<usize, State<'a>>,
}

pub struct State<'a> {
    pub place: &'a [u8],
    pub transitions: Vec<Transition>,
}

pub struct Transition {
    pub label: Bdd,
    pub target: usize,
    /// Its own or its state's.
    pub colour: u64,
}

#[derive(Default)]
struct Header<'a> {
    names: Vec<String>,
    outputs: Vec<usize>,
    start: Option<usize>,
    state_count: Option<usize>,
    colours: Option<Colours>,
    /// Read once the propositions are known.
    aliases: Vec<(String, &'a [u8])>,
}

pub fn automaton(mut input: &[u8]) -> Parsed<'_, Automaton<'_>> {
    let mut header = Header::default();
    while !after_gap(input).starts_with(b"--BODY--") {
        input = header.item(after_gap(input))?.0;
    }
    let body = after_gap(input);
    let (Some(start), Some(colours)) = (header.start, &header.colours) else {
        return fail(body, "the header needs a Start and an Acceptance");
    };
    if header.outputs.iter().any(|&output| output >= header.names.len()) {
        return fail(body, "controllable-AP has a proposition that AP lacks");
    }
    let mut propositions = Propositions::new(header.names);
    for (alias, definition) in header.aliases {
        let (_, set) = propositions.label(definition)?;
        propositions.aliases.insert(alias, set);
    }
    let reader = Body { propositions: &propositions, colours, state_count: header.state_count };
    let (mut input, mut states) = (&body["--BODY--".len()..], HashMap::new());
    while let Some(rest) = after_gap(input).strip_prefix(b"State:") {
        let (after, (id, state)) = reader.state(rest)?;
        if states.insert(id, state).is_some() {
            return fail(after_gap(input), format!("state {id} is defined twice"));
        }
        input = after;
    }
    match after_gap(input).strip_prefix(b"--END--").map(after_gap) {
        _ if header.state_count.is_some_and(|count| start >= count) => {
            fail(body, "the start is not among the States")
        }
        Some([]) => Ok((&[], Automaton { propositions, outputs: header.outputs, start, states })),
        Some(more) => fail(more, "there is more after --END--: a file holds one game"),
        None => expected(after_gap(input), "a transition, State: or --END--"),
    }
}

fn string(input: &[u8]) -> Parsed<'_, String> {
    escaped_string(after_gap(input))
}

/// Skips all up to the next header item.
fn values(input: &[u8]) -> Parsed<'_, Vec<String>> {
    let value = |input| match identifier(input) {
        Ok((rest, word)) if !rest.starts_with(b":") && !word.starts_with("--") => Ok((rest, word)),
        Ok(_) => mismatch(input),
        Err(_) => string(input).or_else(|_| {
            nom::character::complete::one_of("!&|()").map(String::from).parse(after_gap(input))
        }),
    };
    many0(value).parse(input)
}

impl<'a> Header<'a> {
    fn item(&mut self, input: &'a [u8]) -> Parsed<'a, ()> {
        let (rest, (name, ())) = (identifier, symbol(':'))
            .parse(input)
            .or_else(|_| expected(input, "a header item or --BODY--"))?;
        let (after, words) = values(rest)?;
        let first = words.first().map_or("", String::as_str);
        let rest = match &*name {
            "HOA" if !first.starts_with("v1") => {
                return fail(input, "only version v1 of HOA is read");
            }
            "Start" if self.start.is_some() => {
                return fail(input, "several start states are not supported");
            }
            "Start" if words.len() > 1 => return fail(input, ALTERNATION),
            "acc-name" if !PARITY_NAMES.contains(&first) => {
                return fail(
                    input,
                    format!(
                        "{} acceptance is not supported: only parity, Büchi and co-Büchi are",
                        quoted(first)
                    ),
                );
            }
            "Start" => required_number(rest, "a state").map(|(rest, id)| {
                self.start = Some(id);
                rest
            })?,
            "States" => required_number(rest, "the number of states").map(|(rest, count)| {
                self.state_count = Some(count);
                rest
            })?,
            "AP" => {
                let (rest, count) = required_number(rest, "the number of propositions")?;
                let (rest, names) = many0(string).parse(rest)?;
                if count != names.len() || count > MOST_PROPOSITIONS {
                    return fail(
                        input,
                        format!(
                            "AP needs as many names as it says, and at most {MOST_PROPOSITIONS}"
                        ),
                    );
                }
                self.names = names;
                rest
            }
            "controllable-AP" => many0(number).parse(rest).map(|(rest, outputs)| {
                self.outputs.extend(outputs);
                rest
            })?,
            "Acceptance" => acceptance(rest).map(|(rest, colours)| {
                self.colours = Some(colours);
                rest
            })?,
            "Alias" => {
                let (definition, alias) = identifier(rest)?;
                self.aliases.push((alias, definition));
                after
            }
            // By the format's rule, only an item in capitals can change the meaning.
            _ if name != "HOA" && name.starts_with(char::is_uppercase) => {
                return fail(input, format!("the header item {} is not supported", quoted(&name)));
            }
            _ => after,
        };
        Ok((rest, ()))
    }
}

struct Body<'a> {
    propositions: &'a Propositions,
    colours: &'a Colours,
    state_count: Option<usize>,
}

impl Body<'_> {
    /// `[label] ID "name" {sets}` and its transitions, each `[label] TARGET {sets}`.
    fn state<'a>(&self, place: &'a [u8]) -> Parsed<'a, (usize, State<'a>)> {
        let (rest, common) = self.label(place)?;
        let (rest, id) = self.state_number(rest)?;
        let (mut input, own) = self.colour(opt(string).parse(rest)?.0)?;
        let mut transitions = Vec::new();
        while let [b'[' | b'0'..=b'9', ..] = after_gap(input) {
            let (rest, label) = self.label(input)?;
            let Some(label) = label
                .or_else(|| common.clone())
                .or_else(|| self.propositions.implicit(transitions.len()))
            else {
                return fail(
                    after_gap(input),
                    "there are more transitions without a label than valuations",
                );
            };
            let (rest, target) = self.state_number(rest)?;
            if symbol('&')(rest).is_ok() {
                return fail(rest, ALTERNATION);
            }
            let (rest, colour) = self.colour(rest)?;
            transitions.push(Transition { label, target, colour: colour.max(own) });
            input = rest;
        }
        Ok((input, (id, State { place, transitions })))
    }

    fn state_number<'a>(&self, input: &'a [u8]) -> Parsed<'a, usize> {
        match required_number(input, "a state")? {
            (_, id) if self.state_count.is_some_and(|count| id >= count) => {
                fail(after_gap(input), format!("state {id} is not among the States"))
            }
            found => Ok(found),
        }
    }

    fn label<'a>(&self, input: &'a [u8]) -> Parsed<'a, Option<Bdd>> {
        let Ok((rest, ())) = symbol('[')(input) else {
            return Ok((input, None));
        };
        let (rest, label) = self.propositions.label(rest)?;
        required_symbol(rest, ']').map(|(rest, ())| (rest, Some(label)))
    }

    fn colour<'a>(&self, input: &'a [u8]) -> Parsed<'a, u64> {
        let Ok((rest, ())) = symbol('{')(input) else {
            return Ok((input, self.colours.of(&[])));
        };
        let (rest, sets) = many0(number).parse(rest)?;
        if sets.iter().any(|&set| set >= self.colours.set_count) {
            return fail(after_gap(input), "this set is not among those of the Acceptance");
        }
        required_symbol(rest, '}').map(|(rest, ())| (rest, self.colours.of(&sets)))
    }
}
