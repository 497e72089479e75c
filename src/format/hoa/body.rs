//! The body of an automaton: its states and their transitions.

use std::collections::HashMap;

use nom::{Parser, combinator::opt, multi::many0};

use super::{
    acceptance::{Colours, set_number},
    header::{ALTERNATION, HeaderItem},
    labels::{Label, Propositions, TransitionLabel},
    tokens::{after_gap, after_sign, expected, number, required, required_sign, string},
};
use crate::{
    format::{
        SECOND_GAME,
        tokens::{Parsed, fail},
    },
    text::counted,
};

pub struct State<'a> {
    pub place: &'a [u8],
    pub transitions: Vec<Transition<'a>>,
}

pub struct Transition<'a> {
    pub label: TransitionLabel<'a>,
    pub effect: TransitionEffect,
}

/// All that the game needs of a transition.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TransitionEffect {
    pub target: usize,
    /// The colour from the transition's sets and its state's. The highest decides, and even accepts.
    pub colour: u64,
}

/// Reads an automaton's states and transitions, and checks them against its header.
pub struct BodyReader<'a, 'h> {
    pub propositions: &'h Propositions,
    pub colours: Colours,
    pub set_count: usize,
    pub state_count: Option<HeaderItem<'a, usize>>,
    /// Where each state's number first stands.
    pub mentions: HashMap<usize, &'a [u8]>,
}

impl<'a> BodyReader<'a, '_> {
    /// Reads all that follows `--BODY--`, and gives the states by number.
    pub fn states(mut self, mut input: &'a [u8]) -> Parsed<'a, Vec<State<'a>>> {
        let mut listed = HashMap::new();
        while let Some(rest) = after_gap(input).strip_prefix(b"State:") {
            let (after, (id, state)) = self.state(rest)?;
            if listed.insert(id, state).is_some() {
                return fail(after_gap(input), format!("state {id} is defined twice"));
            }
            input = after;
        }
        let end = after_gap(input);
        match end.strip_prefix(b"--END--").map(after_gap) {
            Some([]) => {}
            Some(more) if more.starts_with(b"HOA:") => return fail(more, SECOND_GAME),
            Some(more) => return fail(more, "there is more after --END--: a file holds one game"),
            None => return expected(end, "a transition, State: or --END--"),
        }
        let value = self.mentions.keys().max().map_or(0, |highest| highest + 1);
        let count = self.state_count.unwrap_or(HeaderItem { value, place: end });
        let mut states = Vec::with_capacity(listed.len());
        for id in 0..count.value {
            let Some(state) = listed.remove(&id) else {
                let place = self.mentions.get(&id).unwrap_or(&count.place);
                return fail(place, format!("state {id} is never listed: add “State: {id}”"));
            };
            states.push(state);
        }
        Ok((&[], states))
    }

    /// Parses `[label] ID "name" {sets}`, and the transitions, each `[label] TARGET {sets}`.
    fn state(&mut self, start: &'a [u8]) -> Parsed<'a, (usize, State<'a>)> {
        let place = after_gap(start);
        let (rest, state_label) = self.label(place)?;
        let (rest, id) = self.state_number(rest)?;
        let (mut input, state_sets) = self.sets(opt(string).parse(rest)?.0)?;
        let has_labels = after_sign(input, b'[').is_some();
        let mut transitions = Vec::new();
        while let start @ [b'[' | b'0'..=b'9', ..] = after_gap(input) {
            let (rest, label) = self.label(start)?;
            if label.is_some() && state_label.is_some() {
                return fail(start, "the state has a label, so its transitions may have none");
            } else if label.is_some() != has_labels {
                return fail(start, "either all transitions of a state have a label, or none has");
            }
            let (rest, target) = self.state_number(rest)?;
            if after_sign(rest, b'&').is_some() {
                return fail(after_gap(rest), ALTERNATION);
            }
            let (rest, mut sets) = self.sets(rest)?;
            sets.extend(&state_sets);
            let label = label.or(state_label).unwrap_or(Label::Implicit(transitions.len()));
            let effect = TransitionEffect { target, colour: self.colours.of(&sets) };
            transitions.push(Transition { label, effect });
            input = rest;
        }
        let is_implicit = !has_labels && state_label.is_none() && !transitions.is_empty();
        let propositions = self.propositions.names.len();
        if is_implicit && 1_usize.checked_shl(propositions as u32) != Some(transitions.len()) {
            let found = counted(transitions.len(), "transition", "transitions");
            let cause = format!(
                "state {id} has {found} without a label; labels may be left out only if there is one transition for each of the 2^{propositions} valuations"
            );
            return fail(place, cause);
        }
        transitions.shrink_to_fit();
        Ok((input, (id, State { place, transitions })))
    }

    /// Parses a state's number, checks its range and records its first mention.
    fn state_number(&mut self, input: &'a [u8]) -> Parsed<'a, usize> {
        let place = after_gap(input);
        let (rest, id) = required(number, place, "a state")?;
        if self.state_count.as_ref().is_some_and(|count| id >= count.value) {
            return fail(place, format!("state {id} is not among the States"));
        }
        self.mentions.entry(id).or_insert(place);
        Ok((rest, id))
    }

    /// Parses an optional `[label]`.
    fn label(&self, input: &'a [u8]) -> Parsed<'a, Option<TransitionLabel<'a>>> {
        let Some(rest) = after_sign(input, b'[') else { return Ok((input, None)) };
        let (rest, label) = self.propositions.label(rest)?;
        required_sign(rest, b']').map(|(rest, ())| (rest, Some(label)))
    }

    /// Parses an optional list of acceptance sets, such as `{0 2}`.
    fn sets(&self, input: &'a [u8]) -> Parsed<'a, Vec<usize>> {
        let Some(rest) = after_sign(input, b'{') else {
            return Ok((input, Vec::new()));
        };
        let (rest, sets) = many0(|at| set_number(at, self.set_count)).parse(rest)?;
        required_sign(rest, b'}').map(|(rest, ())| (rest, sets))
    }
}
