//! Solves, and notes what each step changes.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use super::{
    observer::Observer,
    shared::{Shared, Status, lock},
};
use crate::{
    game::Game,
    solver::{Plan, Solver, valuation::EvaluationError},
};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

/// Runs the solver in the background, and writes each step into the shared history.
pub struct Recorder<'a> {
    pub shared: &'a Shared,
    pub game: &'a Arc<Game>,
    pub plan: &'a Plan,
    /// The history's limit, if it has one.
    pub most_bytes: Option<usize>,
    pub on_progress: &'a (dyn Fn() + Sync),
}

impl Recorder<'_> {
    /// Records the whole run, taking the steps before a what-if from `original` if that has them.
    ///
    /// Gives the status in which the run ends, and leaves the run in it.
    pub fn record(&self, original: Option<Arc<Shared>>) -> Status {
        let ending = self.record_steps(original);
        *lock(&self.shared.status) = Some(ending);
        ending
    }

    fn record_steps(&self, original: Option<Arc<Shared>>) -> Status {
        let step = self.plan.what_ifs().last().map_or(0, |last| last.step);
        let past = original.and_then(|original| lock(&original.history).before(step));
        let start = || match &past {
            Some((_, strategies)) => Solver::from_step(
                self.game,
                self.plan.clone(),
                step,
                strategies.clone(),
                self.shared.cancellation.clone(),
            ),
            None => Solver::with_cancellation(
                self.game,
                self.plan.clone(),
                self.shared.cancellation.clone(),
            ),
        };
        let mut solver = match self.retry_after_pauses(start) {
            Ok(solver) => solver,
            Err(status) => return status,
        };
        let revalued = solver.take_revalued();
        let first = solver.snapshot();
        *lock(&self.shared.first) = Some(first.clone());
        let mut observer = Observer::new(self.game.vertex_count(), self.plan);
        let observation = observer.observe(first, revalued);
        match past {
            Some((mut history, _)) => {
                history.branch(first, &observation);
                *lock(&self.shared.history) = history;
            }
            None => lock(&self.shared.history).push(first, &observation),
        }
        (self.on_progress)();
        self.record_later_steps(solver, observer)
    }

    /// Calls `work` again after each pause, until it succeeds, fails, or the run is dropped.
    fn retry_after_pauses<T>(
        &self,
        mut work: impl FnMut() -> Result<T, EvaluationError>,
    ) -> Result<T, Status> {
        loop {
            match work() {
                Ok(result) => return Ok(result),
                Err(EvaluationError::TooLarge(error)) => return Err(Status::Failed(error)),
                Err(EvaluationError::Cancelled) if self.shared.wait_while_paused() => {}
                Err(EvaluationError::Cancelled) => return Err(Status::Paused),
            }
        }
    }

    /// Advances the solver and writes each step into the history, until the run ends or that is full.
    fn record_later_steps(&self, mut solver: Solver, mut observer: Observer) -> Status {
        let mut progress_due = Instant::now() + PROGRESS_INTERVAL;
        loop {
            if let Some(outcome) = solver.snapshot().outcome() {
                return Status::Ended(outcome);
            }
            if let Err(status) = self.retry_after_pauses(|| solver.try_advance()) {
                return status;
            }
            let revalued = solver.take_revalued();
            let snapshot = solver.snapshot();
            let observation = observer.observe(snapshot, revalued);
            let mut history = lock(&self.shared.history);
            history.push(snapshot, &observation);
            if let Some(most) = self.most_bytes
                && history.bytes() > most
                && snapshot.outcome().is_none()
            {
                return Status::Full(most);
            }
            drop(history);
            if Instant::now() >= progress_due {
                (self.on_progress)();
                progress_due = Instant::now() + PROGRESS_INTERVAL;
            }
        }
    }
}
