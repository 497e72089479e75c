//! A parity automaton as its file states it, with the parts of the file checked against each other.

use std::collections::HashMap;

use itertools::Itertools;

use super::{
    acceptance::Colours,
    body::{BodyReader, State},
    header::{HeaderItem, header},
    labels::Propositions,
    parity::Parity,
};
use crate::{
    format::{ReadError, Reading, tokens::finish},
    game::Player,
    text::{counted, quoted},
};

/// A parity automaton read from HOA, with its propositions split into inputs and outputs.
pub struct Automaton<'a> {
    pub propositions: Propositions,
    /// For each proposition, whether the controller sets it, if the file has `controllable-AP`.
    pub is_output: Option<Vec<bool>>,
    pub start: usize,
    pub states: Vec<State<'a>>,
    /// Who moves at each state, if the automaton is already split into turns as Spot's games are.
    pub owners: Option<Vec<Player>>,
}

impl<'a> Automaton<'a> {
    pub fn read(input: &'a [u8], reading: &mut Reading) -> Result<Self, ReadError> {
        let header = finish(header(input))?;
        if header.outputs.is_none() && header.owners.is_none() {
            let cause = "this is an HOA automaton, not a game: it has no controllable-AP";
            return Err(ReadError::at(header.body, cause));
        }
        let acceptance = header.acceptance.map(|item| item.value);
        let (Some(start), Some(acceptance)) = (header.start, acceptance) else {
            return Err(ReadError::at(header.body, "the header needs a Start and an Acceptance"));
        };
        if header.state_count.as_ref().is_some_and(|count| start.value >= count.value) {
            return Err(ReadError::at(start.place, "the start is not among the States"));
        }
        let parity = Parity::of(&acceptance.formula);
        let parity = parity.map_err(|cause| ReadError::at(acceptance.place, cause))?;
        let colours = Colours::new(&parity);
        if let Some(name) = header.acceptance_name
            && colours.contradict(&name.value.iter().map(String::as_str).collect_vec())
        {
            let words = quoted(&name.value.join(" "));
            let cause = "but the Acceptance is another condition, and it decides";
            reading.warn(name.place, format!("acc-name says {words}, {cause}"));
        }
        let names = header.propositions.map(|item| item.value).unwrap_or_default();
        let is_output = header.outputs.map(|listed| outputs(&listed, names.len())).transpose()?;
        let mut propositions = Propositions::new(names);
        for alias in header.aliases {
            finish(propositions.define_alias(alias))?;
        }
        let reader = BodyReader {
            propositions: &propositions,
            colours,
            set_count: acceptance.set_count,
            state_count: header.state_count,
            mentions: HashMap::from([(start.value, start.place)]),
        };
        let states = finish(reader.states(&header.body["--BODY--".len()..]))?;
        if let Some(owners) = header.owners.as_ref().filter(|own| own.value.len() != states.len()) {
            let players = counted(owners.value.len(), "player", "players");
            let states = counted(states.len(), "state", "states");
            let cause = format!("spot-state-player has {players} for {states}");
            return Err(ReadError::at(owners.place, cause));
        }
        let owners = header.owners.map(|owners| owners.value);
        Ok(Self { propositions, is_output, start: start.value, states, owners })
    }

    /// An error that points to a state's definition.
    pub fn fault_at(&self, state: usize, cause: impl std::fmt::Display) -> ReadError {
        ReadError::at(self.states[state].place, format!("state {state}: {cause}"))
    }
}

/// For each of `count` propositions, whether `controllable-AP` lists it.
fn outputs(listed: &HeaderItem<Vec<usize>>, count: usize) -> Result<Vec<bool>, ReadError> {
    let mut is_output = vec![false; count];
    for &output in &listed.value {
        let cause = format_args!("controllable-AP has proposition {output}, which AP lacks");
        *is_output.get_mut(output).ok_or_else(|| ReadError::at(listed.place, cause))? = true;
    }
    Ok(is_output)
}
