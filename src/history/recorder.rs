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

/// Runs the solver, and writes each step into a run's history. It can be cancelled, and go on later.
#[derive(Debug)]
pub struct Recorder {
    game: Arc<Game>,
    plan: Plan,
    /// The history's limit, if it has one.
    most_bytes: Option<usize>,
    /// The run that a what-if branches from. The steps before the what-if are copied from it.
    original: Option<Arc<Shared>>,
    /// From the first step on.
    solving: Option<(Solver, Observer)>,
}

impl Recorder {
    pub fn new(
        game: &Arc<Game>,
        plan: &Plan,
        most_bytes: Option<usize>,
        original: Option<Arc<Shared>>,
    ) -> Self {
        Self { game: Arc::clone(game), plan: plan.clone(), most_bytes, original, solving: None }
    }

    /// Records until the run is cancelled or over.
    ///
    /// Calls `on_progress` after the first step, and then at a pace fit for a screen.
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
    fn record(
        &mut self,
        shared: &Shared,
        on_progress: &dyn Fn(),
    ) -> Result<Status, EvaluationError> {
        let solving = match self.solving.take() {
            Some(solving) => solving,
            None => self.record_first_step(shared)?,
        };
        let (solver, observer) = self.solving.insert(solving);
        let mut progress_due = Instant::now();
        loop {
            if let Some(outcome) = solver.snapshot().outcome() {
                return Ok(Status::Ended(outcome));
            }
            if let Some(most) = self.most_bytes
                && lock(&shared.history).bytes() > most
            {
                return Ok(Status::Full(most));
            }
            if Instant::now() >= progress_due {
                on_progress();
                progress_due = Instant::now() + PROGRESS_INTERVAL;
            }
            solver.try_advance()?;
            let revalued = solver.take_revalued();
            let observation = observer.observe(solver.snapshot(), revalued);
            lock(&shared.history).push(solver.snapshot(), &observation);
        }
    }

    /// Evaluates step 0, or the step of the latest what-if where the original run has got that far.
    fn record_first_step(
        &mut self,
        shared: &Shared,
    ) -> Result<(Solver, Observer), EvaluationError> {
        let (plan, cancellation) = (self.plan.clone(), shared.cancellation.clone());
        let step = plan.what_ifs().last().map_or(0, |last| last.step);
        let past = self.original.as_ref().and_then(|run| lock(&run.history).before(step));
        let (past, strategies) = past.unzip();
        let mut solver = match strategies {
            Some(strategies) => Solver::from_step(&self.game, plan, step, strategies, cancellation),
            None => Solver::with_cancellation(&self.game, plan, cancellation),
        }?;
        self.original = None;
        let revalued = solver.take_revalued();
        let first = solver.snapshot();
        *lock(&shared.first) = Some(first.clone());
        let mut observer = Observer::new(self.game.vertex_count(), &self.plan);
        let observation = observer.observe(first, revalued);
        match past {
            Some(mut history) => {
                history.branch(first, &observation);
                *lock(&shared.history) = history;
            }
            None => lock(&shared.history).push(first, &observation),
        }
        Ok((solver, observer))
    }
}
