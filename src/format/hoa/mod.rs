//! SYNTCOMP's extended HOA as a game. At a state Min picks the inputs, of which those that leave the
//! same choices are one move. Max then picks the outputs, and with them a transition.

mod acceptance;
mod formula;
mod grammar;
mod labels;

use biodivine_lib_bdd::Bdd;
use grammar::{Automaton, Transition, automaton};
use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;
use labels::{TOO_LARGE, both, either, for_some};

use super::{
    ReadError, ReadOptions,
    tokens::{after_gap, located},
};
use crate::game::{Draft, Game, Label, Objective, Player};

const MOST_CLASSES: usize = 10_000;

/// Where a transition leads, and its colour.
type Choice = (usize, u64);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Position {
    State(usize),
    /// After Min's move, by its name.
    Inputs(String, Vec<Choice>),
    /// Carries a transition's colour.
    Taking(Choice),
    /// No transition fits.
    Lost,
}

pub fn recognises(text: &str) -> bool {
    after_gap(text.as_bytes()).starts_with(b"HOA:")
}

pub fn parse(text: &str, options: &ReadOptions, _: &mut Vec<ReadError>) -> Result<Game, ReadError> {
    if !text.contains("controllable-AP") {
        return Err(ReadError::new(
            "this is an HOA automaton, not a game: it has no controllable-AP",
        ));
    } else if options.requested_objective().is_some_and(|objective| objective != Objective::Parity)
    {
        return Err(ReadError::new(
            "an HOA game states its own objective: leave out --objective and --discount",
        ));
    }
    let (_, automaton) = automaton(text.as_bytes()).map_err(|error| located(text, error))?;
    let (mut positions, mut draft) =
        (IndexSet::from([Position::State(automaton.start)]), Draft::default());
    while let Some(position) = positions.get_index(draft.rows()).cloned() {
        let (name, owner, colour, successors) = match position {
            Position::State(id) => {
                let state = automaton.states.get(&id);
                let classes = classes(&automaton, state.map_or(&[], |state| &state.transitions));
                let classes = classes.map_err(|cause| {
                    ReadError::at(
                        text,
                        state.map_or(&[], |state| state.place),
                        format!("state {id}: {cause}"),
                    )
                })?;
                let inputs = |(inputs, choices)| {
                    Position::Inputs(
                        format!("q{id}?{}", automaton.propositions.describe(&inputs)),
                        choices,
                    )
                };
                (format!("q{id}"), Player::Min, 0, classes.into_iter().map(inputs).collect())
            }
            Position::Inputs(name, choices) if choices.is_empty() => {
                (name, Player::Max, 0, vec![Position::Lost])
            }
            Position::Inputs(name, choices) => {
                // The least colour is seen whatever Max picks, so it needs no vertex of its own.
                let least = choices.iter().map(|&(_, colour)| colour).min().unwrap_or_default();
                let next = |choice: Choice| {
                    if choice.1 == least {
                        Position::State(choice.0)
                    } else {
                        Position::Taking(choice)
                    }
                };
                (name, Player::Max, least, choices.into_iter().map(next).collect())
            }
            Position::Taking((id, colour)) => {
                (format!("to q{id} {{{colour}}}"), Player::Max, colour, vec![Position::State(id)])
            }
            Position::Lost => ("lost".to_owned(), Player::Max, 1, vec![Position::Lost]),
        };
        successors
            .into_iter()
            .for_each(|next| draft.successor(positions.insert_full(next).0 as u64));
        draft
            .vertex(draft.rows() as u64, owner, Label::Colour(colour), &name)
            .map_err(ReadError::new)?;
    }
    Ok(draft.finish(Objective::Parity).map_err(ReadError::new)?.into_specification())
}

/// Splits the inputs by the choices that they leave Max.
fn classes(
    automaton: &Automaton,
    transitions: &[Transition],
) -> Result<Vec<(Bdd, Vec<Choice>)>, String> {
    let mut labels = IndexMap::<Choice, Vec<&Bdd>>::new();
    transitions
        .iter()
        .for_each(|own| labels.entry((own.target, own.colour)).or_default().push(&own.label));
    let mut covered = automaton.propositions.constant(false);
    let mut classes = vec![(automaton.propositions.constant(true), Vec::new())];
    for (choice, labels) in labels {
        let label = labels
            .into_iter()
            .cloned()
            .map(Some)
            .tree_reduce(|a, b| either(&a?, &b?))
            .flatten()
            .ok_or(TOO_LARGE)?;
        if !both(&covered, &label).ok_or(TOO_LARGE)?.is_false() {
            return Err(
                "two transitions fit one valuation, and nondeterminism is not supported".to_owned()
            );
        }
        covered = either(&covered, &label).ok_or(TOO_LARGE)?;
        let enabling = for_some(&label, &automaton.outputs);
        let disabling = enabling.not();
        for (inputs, choices) in std::mem::take(&mut classes) {
            let more = [&choices[..], &[choice]].concat();
            for (part, choices) in [(&enabling, more), (&disabling, choices)] {
                let inputs = both(&inputs, part).ok_or(TOO_LARGE)?;
                classes.extend((!inputs.is_false()).then_some((inputs, choices)));
            }
        }
        if classes.len() > MOST_CLASSES {
            return Err(format!(
                "its inputs fall into more than {MOST_CLASSES} groups, which is the limit"
            ));
        }
    }
    Ok(classes)
}
