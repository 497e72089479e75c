//! The valuations that make each move of a specification's game.

use std::sync::{Arc, PoisonError};

use itertools::Itertools;

use super::{Meaning, Specification, State, TooLarge, Turn, Valuations};
use crate::game::signals::{GroupError, InputGroup, input_groups};
use crate::game::{Edge, Vertex};

/// The most lists of labels whose diagrams are kept.
const MOST_KEPT: usize = 64;

/// The decision diagrams of a state, and of all states with the same labels.
pub struct StateDiagrams {
    /// For each choice, the valuations that fit it.
    fitting: Vec<Valuations>,
    /// A state with an owner has one group, which leaves every choice.
    groups: Vec<InputGroup>,
}

impl Specification {
    /// The successors of `vertex`, each with valuations that lead there. One may come repeatedly.
    /// After the inputs, the valuations are not narrowed to those inputs.
    pub fn moves(&self, vertex: Vertex) -> Result<Vec<(Vertex, Valuations)>, TooLarge> {
        let state = match self.meanings[vertex] {
            Meaning::Colour(next) => return Ok(vec![(next, self.variables.constant(true)?)]),
            Meaning::State(state) | Meaning::AfterInputs(state) => &self.states[state as usize],
        };
        let (diagrams, group) = (self.diagrams(state)?, self.group_at(vertex));
        if let (Turn::Inputs(first), None) = (state.turn, group) {
            let vertices = (first.index()..).map(Vertex::at);
            return Ok(vertices.zip(diagrams.groups.iter().map(|it| it.inputs.clone())).collect());
        }
        let left = diagrams.groups[group.unwrap_or(0)].choices.iter().map(|&index| index as usize);
        let Some(least) = left.clone().map(|index| state.choices[index].colour).min() else {
            let all = self.variables.constant(true)?;
            return Ok(self.lost.map(|lost| (lost, all)).into_iter().collect());
        };
        let moves = left.filter_map(|index| {
            let choice = &state.choices[index];
            let to = if choice.colour == least { choice.target } else { choice.carrier };
            Some((to?, diagrams.fitting[index].clone()))
        });
        Ok(moves.collect())
    }

    /// The valuations with which `edge` is taken.
    pub(super) fn fitting(&self, edge: Edge) -> Result<Valuations, TooLarge> {
        let mut along = self.moves(edge.from)?.into_iter().filter(|&(to, _)| to == edge.to);
        along.try_fold(self.variables.constant(false)?, |all, (_, fitting)| all.or(&fitting))
    }

    /// The inputs that lead to `vertex` from its state, or all if it does not come after the inputs.
    pub fn known_inputs(&self, vertex: Vertex) -> Result<Valuations, TooLarge> {
        match (self.state_of(vertex), self.group_at(vertex)) {
            (Some(state), Some(group)) => Ok(self.diagrams(state)?.groups[group].inputs.clone()),
            _ => self.variables.constant(true),
        }
    }

    /// The group of inputs that `vertex` comes after, by its index among its state's groups.
    fn group_at(&self, vertex: Vertex) -> Option<usize> {
        let Meaning::AfterInputs(state) = self.meanings[vertex] else { return None };
        let Turn::Inputs(first) = self.states[state as usize].turn else { return None };
        Some(vertex.index() - first.index())
    }

    /// A state's diagrams, which are made unless they are among the recent ones.
    fn diagrams(&self, state: &State) -> Result<Arc<StateDiagrams>, TooLarge> {
        let mut recent = self.recent_diagrams.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(diagrams) = recent.get(&state.labels) {
            return Ok(Arc::clone(diagrams));
        } else if recent.len() == MOST_KEPT || self.variables.is_half_full() {
            recent.clear();
        }
        let diagrams = Arc::new(self.make_diagrams(state)?);
        recent.insert(state.labels, Arc::clone(&diagrams));
        Ok(diagrams)
    }

    fn make_diagrams(&self, state: &State) -> Result<StateDiagrams, TooLarge> {
        let count = state.choices.len();
        let read = |choice| (self.read_label)(state.labels as usize, choice);
        let fitting: Vec<_> = (0..count).map(read).try_collect()?;
        let groups = if let Turn::Owner(_) = state.turn {
            let inputs = self.variables.constant(true)?;
            vec![InputGroup { inputs, choices: (0..count as u32).collect() }]
        } else {
            let is_output = |signal: usize| self.signals[signal].is_output;
            let read = |choice: usize| Ok(fitting[choice].clone());
            match input_groups(&self.variables, &is_output, count, &read) {
                Ok(groups) => groups,
                Err(GroupError::TooLarge(limit)) => return Err(limit),
                Err(other) => unreachable!("reading has checked the state: {other}"),
            }
        };
        Ok(StateDiagrams { fitting, groups })
    }
}
