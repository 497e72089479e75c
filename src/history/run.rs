//! A recorded run, any step of which can be had again.

use std::sync::{Arc, MutexGuard};

use super::{
    History,
    recorder::Recorder,
    shared::{Shared, Status, lock},
};
use crate::{
    game::{Game, Player},
    solver::{Plan, valuation::ValueTooLarge},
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
        let shared = Shared::new(Recorder::new(game, &plan, None, None));
        Recorder::go_on(&shared, &|| {});
        let run = Self { game: Arc::clone(game), plan, shared };
        match run.status() {
            Status::Failed(error) => Err(error),
            _ => Ok(run),
        }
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
