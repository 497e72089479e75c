//! A recorded run, and the state that it shares with the thread that records it.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::{Cursor, History, recorder::Recorder};
use crate::{
    cancellation::Cancellation,
    game::{EdgeOrder, Game, Player},
    solver::{
        Outcome, Plan, Snapshot,
        valuation::{EvaluationError, ValueTooLarge},
    },
};

/// A run of a plan on a game, with its history.
///
/// ```
/// use std::sync::Arc;
/// use symstrat::{Plan, Policy, ReadOptions, Run, load_game};
///
/// let game = Arc::new(load_game("figure2", &ReadOptions::default())?.game);
/// let symmetric = Run::record(&game, Plan::new(Policy::SYMMETRIC))?;
/// let classic = Run::record(&game, Plan::new(Policy::CLASSIC))?;
/// assert_eq!((symmetric.last_step(), classic.last_step()), (6, 64));
///
/// let step = symmetric.first_difference(&classic, 0).expect("the runs differ");
/// assert_ne!(symmetric.snapshot(step)?.switches(), classic.snapshot(step)?.switches());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Run {
    pub(crate) game: Arc<Game>,
    pub(crate) plan: Plan,
    pub(super) shared: Arc<Shared>,
}

impl Run {
    /// Runs the plan to its end. That takes a few bytes for each switch and each changed value.
    ///
    /// # Errors
    /// If an exact value of a payoff game grows too large to keep.
    pub fn record(game: &Arc<Game>, plan: Plan) -> Result<Self, ValueTooLarge> {
        let run = Self::unrecorded(game, plan, None, usize::MAX);
        Recorder::go_on(&run.shared, &|| {});
        match run.status() {
            Status::Failed(error) => Err(error),
            _ => Ok(run),
        }
    }

    /// A run with no step yet. A what-if copies the steps before it from `original`, if that has them.
    pub(crate) fn unrecorded(
        game: &Arc<Game>,
        plan: Plan,
        original: Option<&Self>,
        most_bytes: usize,
    ) -> Self {
        let original = original.map(|run| Arc::clone(&run.shared));
        let recorder = Recorder::new(Arc::clone(game), plan.clone(), most_bytes, original);
        let shared = Shared { recorder: Mutex::new(Some(recorder)), ..Shared::default() };
        Self { game: Arc::clone(game), plan, shared: Arc::new(shared) }
    }

    /// Evaluates a step again. Any step after the last gives the last.
    ///
    /// # Errors
    /// As for [`Self::record`].
    pub fn snapshot(&self, step: usize) -> Result<Snapshot, ValueTooLarge> {
        self.snapshot_from(None, step.min(self.last_step()))
    }

    /// Evaluates a recorded step again. That is quicker from a `near` step of this run.
    pub(super) fn snapshot_from(
        &self,
        near: Option<Snapshot>,
        step: usize,
    ) -> Result<Snapshot, ValueTooLarge> {
        let snapshot = Cursor::new(self, near, &Cancellation::default()).take_at(step);
        snapshot.map_err(EvaluationError::expect_too_large)
    }

    /// The number of the last step.
    pub fn last_step(&self) -> usize {
        self.history().last_step().unwrap_or_default()
    }

    /// Locks the history. The recorder waits while it is held.
    pub(crate) fn history(&self) -> MutexGuard<'_, History> {
        lock(&self.shared.history)
    }

    pub(crate) fn status(&self) -> Status {
        *lock(&self.shared.status)
    }

    /// The players whom both runs improve. Only their moves can be compared.
    pub(crate) fn common_players(&self, other: &Self) -> Vec<Player> {
        let own = self.plan.policy.scheme.improving().iter().copied();
        own.filter(|&player| other.plan.policy.scheme.improves(player)).collect()
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        self.shared.cancellation.set(true);
    }
}

/// Whether a run is recording or paused, or else why it has stopped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Recording,
    Paused,
    Ended(Outcome),
    /// The history has reached its limit of this many bytes.
    Full(usize),
    Failed(ValueTooLarge),
}

#[derive(Debug, Default)]
pub struct Shared {
    pub history: Mutex<History>,
    pub status: Mutex<Status>,
    /// The recorder stays locked while it records, and is dropped once the run is over.
    pub recorder: Mutex<Option<Recorder>>,
    /// Set while the run is paused, and once it is dropped.
    pub cancellation: Cancellation,
    /// The first step that was recorded. The first frame takes it, which saves an evaluation.
    pub first: Mutex<Option<Snapshot>>,
    /// The latest frame and the one that it was made from, since a screen needs two neighbouring steps.
    #[cfg(feature = "cli")]
    pub frames: Mutex<Vec<Arc<super::Frame>>>,
    pub edge_order: OnceLock<Option<EdgeOrder>>,
    #[cfg(feature = "cli")]
    pub answer: OnceLock<Arc<super::Frame>>,
}

/// Locks a mutex even if it is poisoned, since a panic on any thread ends the explorer.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
