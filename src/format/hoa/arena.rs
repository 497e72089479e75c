//! The game of an automaton. At a state Min picks the inputs, of which those that leave the same
//! choices are one move. Max then picks the outputs, and with them a transition. If the states
//! have owners, the owner simply picks a transition.
//!
//! Saved solutions refer to the ids, which number the vertices in breadth-first order.

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;

use super::{automaton::Automaton, body::TransitionEffect, labels::TransitionLabel};
use crate::{
    format::ReadError,
    game::{Game, Label, Objective, Player, UncheckedGame, limits, signals::input_groups},
};

const BYTES_A_VERTEX: usize = 150;
const BYTES_AN_EDGE: usize = 12;

/// What a vertex of the game stands for in the automaton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Position {
    State(usize),
    /// Min has picked one of a state's groups of inputs.
    Inputs {
        state: usize,
        group: usize,
    },
    /// Carries a transition's colour.
    Taking(TransitionEffect),
    /// No transition fits.
    Lost,
}

pub struct StateMoves {
    pub choices: Vec<TransitionEffect>,
    /// The index of the choices' list of labels.
    pub labels: usize,
}

/// A group of inputs that leave the same choices, with a name in place of its decision diagram.
pub struct NamedGroup {
    name: String,
    /// Indices into the state's choices.
    choices: Vec<u32>,
}

/// Builds an automaton's game, one vertex at a time in breadth-first order.
pub struct ArenaBuilder<'a> {
    pub automaton: &'a Automaton<'a>,
    /// Without `controllable-AP`, the outputs are the propositions in the labels of Max's states.
    pub is_output: Vec<bool>,
    pub positions: IndexSet<Position>,
    unchecked: UncheckedGame,
    pub state_moves: IndexMap<usize, StateMoves>,
    /// States often differ only in their targets and colours, and then share their groups.
    pub groups_by_labels: IndexMap<Vec<Vec<TransitionLabel<'a>>>, Vec<NamedGroup>>,
    memory: MemoryEstimate,
}

pub fn game(automaton: &Automaton) -> Result<Game, ReadError> {
    let no_outputs = vec![false; automaton.propositions.names.len()];
    let mut builder = ArenaBuilder {
        automaton,
        is_output: automaton.is_output.clone().unwrap_or(no_outputs),
        positions: IndexSet::from([Position::State(automaton.start)]),
        unchecked: UncheckedGame::default(),
        state_moves: IndexMap::new(),
        groups_by_labels: IndexMap::new(),
        memory: MemoryEstimate::default(),
    };
    while let Some(&position) = builder.positions.get_index(builder.unchecked.rows()) {
        builder.add(position)?;
    }
    let unchecked = std::mem::take(&mut builder.unchecked);
    #[cfg(feature = "cli")]
    let specification = builder.into_specification();
    #[cfg(not(feature = "cli"))]
    drop(builder);
    let game = unchecked.finish(Objective::Parity).map_err(ReadError::new)?;
    #[cfg(feature = "cli")]
    let game = game.with_specification(specification);
    Ok(game)
}

impl ArenaBuilder<'_> {
    fn add(&mut self, position: Position) -> Result<(), ReadError> {
        match position {
            Position::State(state) => match &self.automaton.owners {
                Some(owners) => self.add_owned_state(state, owners[state]),
                None => self.add_state(state),
            },
            Position::Inputs { state, group } => {
                let StateMoves { choices, labels } = &self.state_moves[&state];
                let group = &self.groups_by_labels[*labels][group];
                let left = group.choices.iter().map(|&index| choices[index as usize]).collect_vec();
                self.add_choosing(&format!("q{state}?{}", group.name), Player::Max, &left)
            }
            Position::Taking(TransitionEffect { target, colour }) => {
                let name = format!("to q{target} {{{colour}}}");
                self.add_vertex(&name, Player::Max, colour, [Position::State(target)])
            }
            Position::Lost => self.add_vertex("lost", Player::Max, 1, [Position::Lost]),
        }
    }

    /// Adds the vertex at which Min picks the inputs.
    fn add_state(&mut self, state: usize) -> Result<(), ReadError> {
        let automaton = self.automaton;
        let mut by_choice = IndexMap::<_, Vec<_>>::new();
        for transition in &automaton.states[state].transitions {
            by_choice.entry(transition.effect).or_default().push(transition.label);
        }
        let (choices, labels): (Vec<_>, Vec<_>) = by_choice.into_iter().unzip();
        let labels = if let Some(index) = self.groups_by_labels.get_index_of(&labels) {
            index
        } else {
            let propositions = &automaton.propositions;
            let is_output = |proposition: usize| self.is_output[proposition];
            let fitting = |choice: usize| propositions.any_of(&labels[choice]);
            let groups = input_groups(&propositions.variables, &is_output, labels.len(), &fitting);
            let groups = groups.map_err(|cause| automaton.fault_at(state, cause))?;
            let named = groups.into_iter().map(|group| NamedGroup {
                name: propositions.describe(&group.inputs),
                choices: group.choices,
            });
            self.groups_by_labels.insert_full(labels, named.collect()).0
        };
        let groups = &self.groups_by_labels[labels];
        // The groups' vertices are counted early, so that a game that is too large is refused soon.
        let bytes = |group: &NamedGroup| {
            BYTES_A_VERTEX + 2 * group.name.len() + BYTES_AN_EDGE * group.choices.len()
        };
        self.memory
            .add(BYTES_A_VERTEX * (1 + choices.len()) + groups.iter().map(bytes).sum::<usize>())?;
        let successors = (0..groups.len()).map(|group| Position::Inputs { state, group });
        self.state_moves.insert(state, StateMoves { choices, labels });
        self.add_vertex(&format!("q{state}"), Player::Min, 0, successors)
    }

    /// Adds the vertex for a state that has an owner, who picks a transition there.
    fn add_owned_state(&mut self, state: usize, owner: Player) -> Result<(), ReadError> {
        let automaton = self.automaton;
        let (mut choices, mut labels) = (Vec::new(), Vec::new());
        for transition in &automaton.states[state].transitions {
            let fitting = automaton.propositions.valuations(&transition.label);
            let fitting = fitting.map_err(|cause| automaton.fault_at(state, cause))?;
            if fitting.is_empty() {
                continue;
            }
            if owner == Player::Max && automaton.is_output.is_none() {
                fitting.support().for_each(|proposition| self.is_output[proposition] = true);
            }
            choices.push(transition.effect);
            labels.push(vec![transition.label]);
        }
        self.memory.add(BYTES_A_VERTEX + BYTES_AN_EDGE * choices.len())?;
        self.add_choosing(&format!("q{state}"), owner, &choices)?;
        let (labels, _) = self.groups_by_labels.insert_full(labels, Vec::new());
        self.state_moves.insert(state, StateMoves { choices, labels });
        Ok(())
    }

    /// Adds a vertex at which `owner` picks a transition. Max loses if there is none.
    fn add_choosing(
        &mut self,
        name: &str,
        owner: Player,
        choices: &[TransitionEffect],
    ) -> Result<(), ReadError> {
        let Some(least) = choices.iter().map(|choice| choice.colour).min() else {
            return self.add_vertex(name, owner, 0, [Position::Lost]);
        };
        // The least colour is seen whatever is picked, so it needs no vertex of its own.
        let next = |&choice: &TransitionEffect| match choice {
            TransitionEffect { target, colour } if colour == least => Position::State(target),
            _ => Position::Taking(choice),
        };
        self.add_vertex(name, owner, least, choices.iter().map(next))
    }

    /// Adds the next vertex, and queues those of its successors that are new.
    fn add_vertex(
        &mut self,
        name: &str,
        owner: Player,
        colour: u64,
        successors: impl IntoIterator<Item = Position>,
    ) -> Result<(), ReadError> {
        for next in successors {
            self.unchecked.successor(self.positions.insert_full(next).0 as u64);
        }
        let id = self.unchecked.rows() as u64;
        self.unchecked.vertex(id, owner, Label::Colour(colour), name).map_err(ReadError::new)
    }
}

/// The memory that the game will take. A short file can stand for a huge game.
#[derive(Default)]
struct MemoryEstimate {
    bytes: usize,
    /// So much is known to fit.
    granted: usize,
}

impl MemoryEstimate {
    /// Counts further bytes, and fails if the game no longer fits in memory.
    fn add(&mut self, bytes: usize) -> Result<(), ReadError> {
        self.bytes += bytes;
        if self.bytes > self.granted {
            self.granted = self.bytes + self.bytes / 8;
            if !limits::fit_in_memory(self.granted) {
                return Err(ReadError::new("the specification's game does not fit in memory"));
            }
        }
        Ok(())
    }
}
