//! Waits for what an activity needs, so that keys still answer.

use std::{
    sync::Arc,
    thread,
    time::{Duration, Instant},
};

use crossterm::event::KeyEvent;
use ratatui::layout::Rect;

use super::{Activity, Reaction};
use crate::{
    cancellation::Cancellation,
    history::Status,
    solver::{Plan, Policy, Solver, evaluation::Evaluation, valuation::EvaluationError},
    tui::{
        background::Job,
        draw::Canvas,
        keymap::Hint,
        session::{Overlay, Session},
    },
};

/// Work that is done this soon is drawn together with the key that asked for it.
const RESULT_WAIT: Duration = Duration::from_millis(30);
/// After this long, the answer of any run will do in place of the shown one's.
const SHOWN_RUN_WAIT: Duration = Duration::from_millis(300);
const POLL_INTERVAL: Duration = Duration::from_millis(1);

/// Starts an activity, once the work that it needs is done.
pub type Start = Box<dyn FnOnce(&mut Session) -> Box<dyn Activity> + Send>;

/// The activity that stands in for another until that can start.
struct Loading {
    job: Job<Result<Start, String>>,
    wait: Duration,
}

/// Does `work` on another thread, and then starts the activity that it gives.
pub fn loading(
    doing: &str,
    session: &mut Session,
    work: impl FnOnce(&Cancellation) -> Result<Start, String> + Send + 'static,
) -> Box<dyn Activity> {
    session.overlay = Some(Overlay::default());
    let job = Job::start(doing.to_owned(), &session.wake, |context| work(&context.cancellation));
    Box::new(Loading { job, wait: RESULT_WAIT })
}

/// Gives work that finds an optimal strategy with its counter: that of a run, or else a new one.
pub fn optimal_evaluation(
    session: &Session,
) -> impl FnOnce(&Cancellation) -> Result<Arc<Evaluation>, String> + Send + use<> {
    let shown = Arc::clone(session.run());
    let runs = session.runs.to_vec();
    let find = move |cancellation: &Cancellation| {
        let started = Instant::now();
        while shown.status() == Status::Recording
            && (started.elapsed() < SHOWN_RUN_WAIT || !runs.iter().any(|run| run.is_solved()))
        {
            cancellation.check()?;
            thread::sleep(POLL_INTERVAL);
        }
        if let Some(run) = [&shown].into_iter().chain(&runs).find(|run| run.is_solved()) {
            return Ok(run.answer()?.snapshot.evaluations()[0].clone());
        }
        let plan = Plan::new(Policy::CLASSIC);
        let mut solver = Solver::with_cancellation(&shown.game, plan, cancellation.clone())?;
        while solver.try_advance()? {}
        Ok(solver.snapshot().evaluations()[0].clone())
    };
    move |cancellation| match find(cancellation) {
        Ok(evaluation) => Ok(Arc::new(evaluation)),
        Err(EvaluationError::TooLarge(error)) => {
            Err(format!("The game cannot be solved: {error}."))
        }
        Err(EvaluationError::Cancelled) => Err("Stopped.".to_owned()),
    }
}

impl Activity for Loading {
    fn title(&self, _: &Session) -> String {
        format!("{}…", self.job.doing)
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, area: Rect) {
        let area = canvas.pane(area, "One moment", "");
        canvas.put(area, format!(" {}…", self.job.doing));
    }

    fn hints(&self) -> Vec<Hint> {
        Vec::new()
    }

    fn press(&mut self, _: KeyEvent, _: &mut Session) -> Reaction {
        Reaction::Ignored
    }

    fn prepare(&mut self, session: &mut Session) -> Reaction {
        match self.job.result(std::mem::take(&mut self.wait)) {
            Some(Ok(start)) => Reaction::Replace(start(session)),
            Some(Err(cause)) => Reaction::Leave(cause),
            None => Reaction::Ignored,
        }
    }

    #[cfg(test)]
    fn is_busy(&self) -> bool {
        true
    }
}
