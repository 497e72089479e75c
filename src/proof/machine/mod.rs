//! The winner's strategy in a specification, as a small machine over the signals.
//!
//! `permissive` widens the strategy, `rounds` turns its moves into valuations, `classes` merges
//! the states that can act alike, and `equivalence` merges those that are left and do act alike.

mod classes;
mod equivalence;
mod hoa;
mod permissive;
mod rounds;
mod selection;
mod side;

use std::hash::Hash;

use classes::Classes;
use indexmap::IndexMap;
use rounds::MoveReader;
use side::Side;

pub use hoa::machine_text;

use crate::game::{
    Game, Player, Solution, Vertex,
    specification::{Specification, TooLarge, Valuations},
};

/// A controller or a counter-strategy. It starts in its first state.
pub struct Machine {
    /// The player whose signals the machine sets.
    pub player: Player,
    pub states: Transitions,
}

/// Each state's transitions. Any values of the opponent's signals fit exactly one.
type Transitions = Vec<Vec<Transition>>;

pub struct Transition {
    pub label: Valuations,
    pub target: usize,
}

/// Why a specification's strategy cannot be made a machine. States have the file's numbers.
#[derive(Debug, thiserror::Error)]
pub enum MachineError {
    #[error("the players do not take turns: state {0} leads to a state of the same player")]
    NoTurns(u32),
    #[error("a label of state {state} has “{signal}”, which the other player sets")]
    ForeignSignal { state: u32, signal: String },
    #[error(
        "two transitions of state {0} fit the same values, so the signals do not tell the move"
    )]
    Overlap(u32),
    #[error("state {0} is the environment's, and has no transition for some inputs")]
    MissingInputs(u32),
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

impl Machine {
    /// The machine of the player who wins the start. `solution` must solve `game`, and
    /// `specification` must be that game's.
    pub fn new(
        game: &Game,
        specification: &Specification,
        solution: &Solution,
    ) -> Result<Self, MachineError> {
        let player = solution.winners[Vertex::at(0)];
        let allowed = permissive::allowed_moves(game, solution, player);
        let steps = MoveReader { game, specification, allowed, winner: player }.steps()?;
        let side = Side { specification, player, is_first: player == game.owner(Vertex::at(0)) };
        let mut classes = Classes::new(side, steps)?;
        let chosen = selection::choose(&mut classes)?;
        let states = equivalence::merged(&selection::transitions(&classes, chosen)?)?;
        Ok(Self { player, states })
    }
}

/// Joins the labels that have one key, in the order in which the keys first come.
fn united<K: Eq + Hash>(
    labels: impl IntoIterator<Item = (K, Valuations)>,
) -> Result<IndexMap<K, Valuations>, TooLarge> {
    let mut unions = IndexMap::<K, Valuations>::new();
    for (key, label) in labels {
        let union = unions.get(&key).map_or(Ok(label.clone()), |known| known.or(&label))?;
        unions.insert(key, union);
    }
    Ok(unions)
}
