//! What a run's recorder and its readers both hold.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::History;
use crate::{
    cancellation::Cancellation,
    solver::{Outcome, Snapshot, valuation::ValueTooLarge},
};

/// Whether a run is recording or paused, or else why it has stopped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Recording,
    Paused,
    Ended(Outcome),
    /// The history has reached its limit, in bytes.
    Full(usize),
    Failed(ValueTooLarge),
}

/// The state that a run's recorder thread shares with its readers.
#[derive(Debug, Default)]
pub struct Shared {
    pub history: Mutex<History>,
    /// `None` once the run is dropped.
    pub status: Mutex<Option<Status>>,
    pub status_changed: Condvar,
    /// Set while the run is paused, and once it is dropped.
    pub cancellation: Cancellation,
    /// The first step recorded, until a frame is made of it.
    pub first: Mutex<Option<Snapshot>>,
    /// The frame made last, and the one that it was evaluated from. A screen needs a step and the one before.
    #[cfg(feature = "cli")]
    pub frames: Mutex<Vec<std::sync::Arc<super::Frame>>>,
    #[cfg(feature = "cli")]
    pub edge_order: std::sync::OnceLock<Option<crate::game::EdgeOrder>>,
    #[cfg(feature = "cli")]
    pub answer: std::sync::OnceLock<std::sync::Arc<super::Frame>>,
}

impl Shared {
    pub fn new() -> Self {
        Self { status: Mutex::new(Some(Status::Recording)), ..Self::default() }
    }

    /// Waits out a pause. Returns `false` if the run is dropped.
    pub fn wait_while_paused(&self) -> bool {
        let is_paused = |status: &mut Option<Status>| *status == Some(Status::Paused);
        self.status_changed
            .wait_while(lock(&self.status), is_paused)
            .is_ok_and(|status| status.is_some())
    }
}

/// Locks a mutex even if it is poisoned, since a panic on any thread ends the explorer.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
