//! Runs the solver, and writes each step into a run's history.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use super::{History, Status, lock, observer::Observer, run::Shared};
use crate::{
    game::Game,
    solver::{Plan, Solver, valuation::EvaluationError},
};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(50);

/// The work of recording one run. After a cancellation it can go on from where it stopped.
#[derive(Debug)]
pub struct Recorder {
    game: Arc<Game>,
    plan: Plan,
    /// Recording stops once the history takes more memory than this.
    most_bytes: usize,
    /// The run that a what-if branches from. The steps before the what-if are copied from it.
    original: Option<Arc<Shared>>,
    /// `None` until the first step is recorded.
    solving: Option<(Solver, Observer)>,
}

impl Recorder {
    pub fn new(
        game: Arc<Game>,
        plan: Plan,
        most_bytes: usize,
        original: Option<Arc<Shared>>,
    ) -> Self {
        Self { game, plan, most_bytes, original, solving: None }
    }

    /// Records until the run is cancelled or over. Calls `on_progress` after the first step, and then
    /// every [`PROGRESS_INTERVAL`].
    pub fn go_on(shared: &Shared, on_progress: &dyn Fn()) {
        let mut slot = lock(&shared.recorder);
        let Some(recorder) = slot.as_mut() else { return };
        *lock(&shared.status) = match recorder.record(shared, on_progress) {
            Ok(ending) => ending,
            Err(EvaluationError::TooLarge(error)) => Status::Failed(error),
            Err(EvaluationError::Cancelled) => return,
        };
        *slot = None;
    }

    /// Advances the solver and notes each step, until the run ends or its history is full.
    fn record(&mut self, run: &Shared, on_progress: &dyn Fn()) -> Result<Status, EvaluationError> {
        let solving = self.solving.take().map_or_else(|| self.record_first_step(run), Ok)?;
        let (solver, observer) = self.solving.insert(solving);
        let mut progress_due = Instant::now();
        loop {
            if let Some(outcome) = solver.snapshot().outcome() {
                return Ok(Status::Ended(outcome));
            }
            if lock(&run.history).bytes() > self.most_bytes {
                return Ok(Status::Full(self.most_bytes));
            }
            if Instant::now() >= progress_due {
                on_progress();
                progress_due = Instant::now() + PROGRESS_INTERVAL;
            }
            solver.try_advance()?;
            let observation = observer.observe(solver);
            lock(&run.history).push(solver.snapshot(), &observation);
        }
    }

    /// Records step 0, or the step of the latest what-if if the original run has got that far.
    fn record_first_step(&mut self, run: &Shared) -> Result<(Solver, Observer), EvaluationError> {
        let (game, plan) = (&self.game, &self.plan);
        let what_if = plan.what_ifs().last().map_or(0, |last| last.step);
        let past = self.original.as_ref().and_then(|run| lock(&run.history).before(what_if));
        let no_past = || (History::new(game.vertex_count()), plan.start_strategies(game));
        let (mut history, strategies) = past.unwrap_or_else(no_past);
        let (step, cancellation) = (history.counts_by_step.len(), run.cancellation.clone());
        let mut solver = Solver::from_step(game, plan.clone(), step, strategies, cancellation)?;
        self.original = None;
        *lock(&run.first) = Some(solver.snapshot().clone());
        let mut observer = Observer::new(game.vertex_count(), plan);
        let mut observation = observer.observe(&mut solver);
        // A new observer takes every decision for new, though the original run may have made it earlier.
        observation.decisions.retain(|&(vertex, _)| history.decided_since[vertex].is_none());
        history.push(solver.snapshot(), &observation);
        *lock(&run.history) = history;
        Ok((solver, observer))
    }
}
