//! A parity automaton as its file states it, with the parts of the file checked against each other.

use std::collections::HashMap;

use itertools::Itertools;

use super::{
    acceptance::Colours,
    body::{BodyReader, State},
    from_header,
    header::{Header, HeaderItem, header},
    labels::Propositions,
    parity::Parity,
};
use crate::{
    format::{ReadError, tokens::to_read_error},
    game::Player,
    text::{counted, quoted},
};

/// A parity automaton read from HOA, with its propositions split into inputs and outputs.
pub struct Automaton<'a> {
    text: &'a str,
    pub propositions: Propositions,
    /// For each proposition, whether the controller sets it, if the file has `controllable-AP`.
    pub is_output: Option<Vec<bool>>,
    pub start: usize,
    pub states: Vec<State<'a>>,
    /// Who moves at each state, if the automaton is already split into turns as Spot's games are.
    pub owners: Option<Vec<Player>>,
}

impl<'a> Automaton<'a> {
    /// Parses HOA text, and checks its header and body against each other.
    pub fn read(text: &'a str, warnings: &mut Vec<ReadError>) -> Result<Self, ReadError> {
        let (body, header) =
            header(from_header(text)).map_err(|error| to_read_error(text, error))?;
        let fault = |place, cause: &str| ReadError::at(text, place, cause);
        if header.outputs.is_none() && header.owners.is_none() {
            let cause = "this is an HOA automaton, not a game: it has no controllable-AP";
            return Err(fault(body, cause));
        }
        let (Some(start), Some(acceptance)) = (&header.start, &header.acceptance) else {
            return Err(fault(body, "the header needs a Start and an Acceptance"));
        };
        if header.state_count.as_ref().is_some_and(|count| start.value >= count.value) {
            return Err(fault(start.place, "the start is not among the States"));
        }
        let parity = Parity::of(&acceptance.formula);
        let parity = parity.map_err(|cause| ReadError::at(text, acceptance.place, cause))?;
        let colours = Colours::new(&parity);
        if let Some(name) = &header.acceptance_name {
            let words = name.value.iter().map(String::as_str).collect_vec();
            let cause = format!(
                "acc-name says {}, but the Acceptance is another condition, and it decides",
                quoted(&words.join(" "))
            );
            if colours.contradict(&words) {
                warnings.push(fault(name.place, &cause));
            }
        }
        let is_output = header.outputs.is_some().then_some(outputs(text, &header)?);
        let mut propositions = Propositions::new(header.propositions);
        for alias in header.aliases {
            propositions.define_alias(alias).map_err(|error| to_read_error(text, error))?;
        }
        let reader = BodyReader {
            propositions: &propositions,
            colours: &colours,
            set_count: acceptance.set_count,
            state_count: header.state_count,
            mentions: HashMap::from([(start.value, start.place)]),
        };
        let states = reader.states(&body["--BODY--".len()..]);
        let (_, states) = states.map_err(|error| to_read_error(text, error))?;
        if let Some(owners) = &header.owners
            && owners.value.len() != states.len()
        {
            let cause = format!(
                "spot-state-player has {} for {}",
                counted(owners.value.len(), "player", "players"),
                counted(states.len(), "state", "states")
            );
            return Err(fault(owners.place, &cause));
        }
        let owners = header.owners.map(|owners| owners.value);
        Ok(Self { text, propositions, is_output, start: start.value, states, owners })
    }

    /// An error that points to a state's definition.
    pub fn fault_at(&self, state: usize, cause: impl std::fmt::Display) -> ReadError {
        ReadError::at(self.text, self.states[state].place, format!("state {state}: {cause}"))
    }
}

/// For each proposition, whether `controllable-AP` lists it.
fn outputs(text: &str, header: &Header) -> Result<Vec<bool>, ReadError> {
    let mut is_output = vec![false; header.propositions.len()];
    if let Some(HeaderItem { value: outputs, place }) = &header.outputs {
        for &output in outputs {
            let cause = || format!("controllable-AP has proposition {output}, which AP lacks");
            *is_output.get_mut(output).ok_or_else(|| ReadError::at(text, place, cause()))? = true;
        }
    }
    Ok(is_output)
}
