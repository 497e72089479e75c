//! Rules that are not built in. The solver knows them only by these traits, and so does no I/O itself.

use std::{fmt::Debug, panic::RefUnwindSafe};

use crate::{
    cancellation::{Cancellation, Cancelled},
    game::{Edge, Player},
    solver::{Snapshot, valuation::EvaluationError},
};

/// A rule of the user's own.
pub trait OutsideRule: Debug + Sync + RefUnwindSafe {
    fn name(&self) -> &str;

    /// The flags, with their values, that define the rule on a command line.
    fn defining_flags(&self) -> Vec<(&'static str, String)>;

    /// Makes later runs start the rule's program anew, as its files may have changed.
    fn restart(&self);

    /// The picker for a new run. It does nothing until the run begins.
    fn picker(&'static self, seed: u64) -> Box<dyn OutsidePicker>;
}

/// An outside rule at work in one run, for both players.
///
/// After a cancellation, a call with the same arguments continues the work.
pub trait OutsidePicker: Debug + Send {
    /// Begins the run, unless it has begun.
    fn begin(&mut self, snapshot: &Snapshot, cancellation: &Cancellation) -> Result<(), PickError>;

    /// Picks at most one of the player's `candidates` at each vertex. Picking none lets the player wait.
    fn pick(
        &mut self,
        snapshot: &Snapshot,
        player: Player,
        candidates: &[Edge],
        cancellation: &Cancellation,
    ) -> Result<Picks, PickError>;

    /// Ends the run with an error, because neither player has switched although the game is not solved.
    fn fail_to_switch(&mut self) -> PickError;
}

#[derive(Clone, Debug, Default)]
pub struct Picks {
    pub switches: Vec<Edge>,
    /// The candidates that an outside rule refuses, sorted. `None` unless it lists what it admits.
    pub refused: Option<Vec<Edge>>,
}

#[derive(Debug, thiserror::Error)]
pub enum PickError {
    #[error(transparent)]
    Evaluation(#[from] EvaluationError),
    #[error("an outside rule has failed: {0}")]
    Failed(String),
}

impl From<Cancelled> for PickError {
    fn from(Cancelled: Cancelled) -> Self {
        Self::Evaluation(EvaluationError::Cancelled)
    }
}
