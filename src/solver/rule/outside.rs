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

    /// The flags, with their values, by which a command defines the rule again.
    fn defining_flags(&self) -> Vec<(&'static str, String)>;

    /// Has later runs start the rule's program anew, as its files may have changed.
    fn restart(&self);

    /// The picker for a new run. It does nothing until the run begins.
    fn picker(&'static self, seed: u64) -> Box<dyn OutsidePicker>;
}

/// An outside rule at work in one run, for both players.
///
/// After a cancellation, a call with the same arguments takes up the work again.
pub trait OutsidePicker: Debug + Send {
    /// Begins the run, unless it has begun.
    fn begin(&mut self, snapshot: &Snapshot, cancellation: &Cancellation) -> Result<(), PickError>;

    /// Picks among the player's `candidates`, at most one a vertex. Picking none lets the player wait.
    fn pick(
        &mut self,
        snapshot: &Snapshot,
        player: Player,
        candidates: &[Edge],
        cancellation: &Cancellation,
    ) -> Result<Picks, PickError>;

    /// Ends the run, as nobody switches at a step that is not its last.
    fn fail_to_switch(&mut self) -> PickError;
}

/// What a rule makes of a step's candidates.
#[derive(Clone, Debug, Default)]
pub struct Picks {
    pub switches: Vec<Edge>,
    /// The candidates that an outside rule does not admit, sorted, if it says what it admits.
    pub refused: Option<Vec<Edge>>,
}

/// Why a rule has picked nothing.
#[derive(Debug)]
pub enum PickError {
    Evaluation(EvaluationError),
    /// An outside rule has failed, for this cause.
    Failed(String),
}

impl From<Cancelled> for PickError {
    fn from(Cancelled: Cancelled) -> Self {
        Self::Evaluation(EvaluationError::Cancelled)
    }
}

impl From<EvaluationError> for PickError {
    fn from(error: EvaluationError) -> Self {
        Self::Evaluation(error)
    }
}
