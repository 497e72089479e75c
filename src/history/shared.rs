//! What a run's recorder and its readers both hold.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{History, recorder::Recorder};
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
    pub status: Mutex<Status>,
    /// It is locked while it records, and gone once the run is over.
    pub recorder: Mutex<Option<Recorder>>,
    /// Set while the run is paused, and once it is dropped.
    pub cancellation: Cancellation,
    /// The first step recorded, until a frame is made of it.
    pub first: Mutex<Option<Snapshot>>,
    /// The frame made last, and the one that it was evaluated from. A screen needs a step and the one before.
    #[cfg(feature = "cli")]
    pub frames: Mutex<Vec<Arc<super::Frame>>>,
    pub edge_order: std::sync::OnceLock<Option<crate::game::EdgeOrder>>,
    #[cfg(feature = "cli")]
    pub answer: std::sync::OnceLock<Arc<super::Frame>>,
}

impl Shared {
    pub fn new(recorder: Recorder) -> Arc<Self> {
        Arc::new(Self { recorder: Mutex::new(Some(recorder)), ..Self::default() })
    }
}

/// Locks a mutex even if it is poisoned, since a panic on any thread ends the explorer.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
