//! Finds an optimal strategy with its counter, for a match or a proof.

use std::sync::Arc;

use crate::{
    cancellation::Cancellation,
    history::{Run, Status},
    solver::{Plan, Policy, Solver, evaluation::Evaluation, valuation::EvaluationError},
    tui::session::Session,
};

/// Once the shown run has taken this many steps, the answer of any other will do.
const MOST_STEPS_AWAITED: usize = 10_000;

/// The run to take the answer from, the shown one if possible. `None` while that is worth waiting for.
pub fn solving_run(session: &Session) -> Option<&Arc<Run>> {
    let shown = session.run();
    let is_recording = shown.status() == Status::Recording;
    let solved = [shown].into_iter().chain(session.runs().iter()).find(|run| run.is_solved());
    if is_recording {
        solved.filter(|_| shown.last_step() >= MOST_STEPS_AWAITED)
    } else {
        solved.or(Some(shown))
    }
}

/// The optimal strategy of `run`, or if that is unsolved, of a new run on its game.
pub fn optimal_evaluation(run: &Run, cancellation: &Cancellation) -> Result<Evaluation, String> {
    let find = || {
        if run.is_solved() {
            return Ok(run.answer()?.snapshot.evaluations()[0].clone());
        }
        let plan = Plan::new(Policy::CLASSIC);
        let mut solver = Solver::with_cancellation(&run.game, plan, cancellation.clone())?;
        while solver.try_advance()? {}
        Ok(solver.snapshot().evaluations()[0].clone())
    };
    find().map_err(|error| match error {
        EvaluationError::TooLarge(error) => format!("The game cannot be solved: {error}."),
        EvaluationError::Cancelled => "Stopped.".to_owned(),
    })
}
