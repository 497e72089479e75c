//! Solves on one thread, and notes what each step changes on another.

use std::{
    sync::{
        Arc,
        mpsc::{self, Receiver, Sender},
    },
    thread,
    time::{Duration, Instant},
};

use super::{
    observer::Observer,
    shared::{Shared, Status, lock},
};
use crate::{
    game::Game,
    solver::{Plan, Snapshot, Solver, valuation::EvaluationError},
};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);
/// Steps are handed over in batches of about this many vertices.
const BATCH_VERTICES: usize = 20_000;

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
        let first = solver.snapshot();
        *lock(&self.shared.first) = Some(first.clone());
        let mut observer = Observer::new(self.game.vertex_count(), self.plan);
        let observation = observer.observe(first);
        match past {
            Some((mut history, _)) => {
                history.branch(first, &observation);
                *lock(&self.shared.history) = history;
            }
            None => lock(&self.shared.history).push(first, &observation),
        }
        (self.on_progress)();

        let (sender, batches) = mpsc::sync_channel(1);
        let (give_back, noted) = mpsc::channel();
        thread::scope(|scope| {
            let noting = scope.spawn(|| self.note(observer, batches, &give_back));
            let ending = self.solve(&mut solver, move |batch| {
                noted.try_iter().for_each(drop);
                sender.send(batch).is_ok()
            });
            noting.join().ok().flatten().unwrap_or(ending)
        })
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

    /// Advances the solver, and passes on its steps in batches for as long as `hand_over` takes them.
    fn solve(&self, solver: &mut Solver, hand_over: impl Fn(Vec<Snapshot>) -> bool) -> Status {
        loop {
            let mut batch = Vec::new();
            let due = Instant::now() + PROGRESS_INTERVAL;
            let ending = loop {
                if let Some(outcome) = solver.snapshot().outcome() {
                    break Some(Status::Ended(outcome));
                } else if batch.len() * self.game.vertex_count() >= BATCH_VERTICES
                    || Instant::now() >= due
                {
                    break None;
                } else if let Err(status) = self.retry_after_pauses(|| solver.try_advance()) {
                    break Some(status);
                }
                batch.push(solver.snapshot().clone());
            };
            if !hand_over(batch) || ending.is_some() {
                return ending.unwrap_or(Status::Paused);
            }
        }
    }

    /// Writes the batches of steps into the history, and gives a status if that becomes full.
    fn note(
        &self,
        mut observer: Observer,
        batches: Receiver<Vec<Snapshot>>,
        give_back: &Sender<Vec<Snapshot>>,
    ) -> Option<Status> {
        let mut progress_due = Instant::now();
        for batch in batches {
            for snapshot in &batch {
                let observation = observer.observe(snapshot);
                let mut history = lock(&self.shared.history);
                history.push(snapshot, &observation);
                if let Some(most) = self.most_bytes
                    && history.bytes() > most
                    && snapshot.outcome().is_none()
                {
                    return Some(Status::Full(most));
                }
            }
            // Freeing many small steps here would keep the solver waiting for the allocator's lock.
            if self.game.vertex_count() < BATCH_VERTICES {
                _ = give_back.send(batch);
            }
            if Instant::now() >= progress_due {
                (self.on_progress)();
                progress_due = Instant::now() + PROGRESS_INTERVAL;
            }
        }
        None
    }
}
