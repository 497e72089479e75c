//! What the vertices and moves of a specification's game mean in signals.
//!
//! Decision diagrams can be thousands of times larger than the labels that they stand for, so they
//! are made when a state is asked about, and only those of the last few states are kept.

mod cases;
mod conditions;
mod cover;
mod moves;

use std::{
    collections::HashMap,
    fmt,
    sync::{Arc, Mutex},
};

pub use cases::Case;
pub use cover::{Cover, Cube};
use itertools::Itertools;
use moves::StateDiagrams;

pub use super::signals::{TooLarge, Valuations, Variables};
use super::{Edge, Game, PerVertex, Player, Vertex};

/// An atomic proposition of a specification.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signal {
    /// The name as the file gives it, which may not be safe to print.
    pub name: String,
    /// The name made short and safe to print.
    pub shown_name: String,
    /// Whether the controller sets it, and not the environment.
    pub is_output: bool,
}

impl Signal {
    pub fn owner(&self) -> Player {
        if self.is_output { Player::Max } else { Player::Min }
    }
}

/// What a vertex stands for. States are given by their index among those that the game has.
#[derive(Clone, Copy)]
pub enum Meaning {
    State(u32),
    /// The environment has picked one of this state's groups of inputs.
    AfterInputs(u32),
    /// The vertex only carries a colour, and has this one successor.
    Colour(Vertex),
}

/// Who moves at a state.
#[derive(Clone, Copy)]
pub enum Turn {
    /// The environment picks a group of inputs. The groups' vertices follow each other from this one.
    Inputs(Vertex),
    /// The file gives the state an owner, who picks a transition.
    Owner(Player),
}

/// A state of the automaton that the start reaches.
pub struct State {
    /// Its number in the file.
    pub number: u32,
    pub turn: Turn,
    /// The number of its list of labels, which other states may share.
    pub labels: u32,
    pub choices: Box<[Choice]>,
}

/// The colour and the target of some of a state's transitions.
pub struct Choice {
    pub colour: u64,
    /// The target's vertex, which the game may lack if no valuation fits.
    pub target: Option<Vertex>,
    /// The vertex that carries the colour, where another choice has a lower one.
    pub carrier: Option<Vertex>,
}

/// Gives the valuations that fit a choice, from the number of a list of labels and a place in it.
pub type LabelReader = Box<dyn Fn(usize, usize) -> Result<Valuations, TooLarge> + Send + Sync>;

/// The automaton behind a game. It is realizable if Max wins the first vertex.
pub struct Specification {
    signals: Vec<Signal>,
    variables: Variables,
    meanings: PerVertex<Meaning>,
    states: Vec<State>,
    /// The vertex that follows where there is no transition at all.
    lost: Option<Vertex>,
    read_label: LabelReader,
    recent_diagrams: Mutex<HashMap<u32, Arc<StateDiagrams>>>,
}

impl fmt::Debug for Specification {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Specification").field("signals", &self.signals).finish_non_exhaustive()
    }
}

// `Game` is public and has these traits. A reader of labels changes nothing that a panic could spoil.
impl std::panic::UnwindSafe for Specification {}
impl std::panic::RefUnwindSafe for Specification {}

impl Game {
    /// Whether the game comes from a specification, which is realizable if Max wins the first vertex.
    pub(crate) fn is_specification(&self) -> bool {
        self.specification.is_some()
    }

    /// What the vertices and moves mean in signals, if the game was read from a specification and
    /// has not been edited.
    pub(crate) fn specification(&self) -> Option<&Specification> {
        self.specification.as_deref()
    }

    pub(crate) fn with_specification(self, specification: Specification) -> Self {
        Self { specification: Some(Box::new(specification)), ..self }
    }

    /// What a player is called within a sentence.
    pub(crate) fn player_name(&self, player: Player) -> &'static str {
        match self.specification {
            Some(_) => player.pick("the controller", "the environment"),
            None => player.pick("Max", "Min"),
        }
    }
}

impl Specification {
    pub fn new(
        signals: Vec<Signal>,
        variables: Variables,
        meanings: PerVertex<Meaning>,
        states: Vec<State>,
        lost: Option<Vertex>,
        read_label: LabelReader,
    ) -> Self {
        let recent_diagrams = Mutex::default();
        Self { signals, variables, meanings, states, lost, read_label, recent_diagrams }
    }

    /// The signals, in the order of the file's `AP`.
    pub fn signals(&self) -> &[Signal] {
        &self.signals
    }

    /// The signals that the mover sets at `vertex`. One that only carries a colour has none.
    pub fn signals_set_at(&self, vertex: Vertex) -> Vec<usize> {
        let mover = self.mover(vertex);
        self.signals.iter().positions(|signal| Some(signal.owner()) == mover).collect()
    }

    /// Where the move from `vertex` goes with these values of all signals, or `None` if they fit
    /// no transition. Where no values would fit one, it goes to the vertex `lost`.
    pub fn successor(&self, vertex: Vertex, values: &[bool]) -> Option<Vertex> {
        let moves = self.moves(vertex).ok()?;
        moves.into_iter().find(|(_, fitting)| fitting.contains(values)).map(|(to, _)| to)
    }

    /// Sets the mover's signals so that `edge` is taken, given the other values. A signal is false
    /// if it can be. Nothing changes if the other values rule the edge out.
    pub fn set_signals(&self, edge: Edge, values: &mut [bool]) {
        let mover = self.mover(edge.from);
        let others = self.signals.iter().positions(|signal| Some(signal.owner()) != mover);
        let given = self.variables.cube(others.map(|signal| (signal, values[signal])));
        let fitting = given.and_then(|given| self.fitting(edge)?.and(&given));
        if let Some(found) = fitting.ok().and_then(|fitting| fitting.first()) {
            values.copy_from_slice(&found);
        }
    }

    /// Whether the file gives each state an owner, as Spot's games do.
    pub fn has_owners(&self) -> bool {
        matches!(self.states[0].turn, Turn::Owner(_))
    }

    /// The player who sets signals at `vertex`.
    pub fn mover(&self, vertex: Vertex) -> Option<Player> {
        match (self.meanings[vertex], self.state_of(vertex)?.turn) {
            (Meaning::AfterInputs(_), _) => Some(Player::Max),
            (_, Turn::Inputs(_)) => Some(Player::Min),
            (_, Turn::Owner(owner)) => Some(owner),
        }
    }

    /// The number in the file of the state that `vertex` belongs to.
    pub fn state_number(&self, vertex: Vertex) -> Option<u32> {
        Some(self.state_of(vertex)?.number)
    }

    fn state_of(&self, vertex: Vertex) -> Option<&State> {
        match self.meanings[vertex] {
            Meaning::State(state) | Meaning::AfterInputs(state) => self.states.get(state as usize),
            Meaning::Colour(_) => None,
        }
    }

    /// The signals as variables, from which sets of valuations are made.
    pub fn variables(&self) -> &Variables {
        &self.variables
    }
}
