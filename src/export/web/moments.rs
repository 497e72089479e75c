//! Which steps a page has, and what each run shows at them.

use std::{
    io,
    sync::{Arc, mpsc},
};

use serde::Serialize;

use super::too_large;
use crate::{
    export::Steps,
    game::Game,
    history::{Frame, Run, Status},
    present::words::{plan_name, standing},
    solver::{Outcome, Plan},
};

/// The most steps on one page.
const MOST_STEPS: usize = 2000;

/// Starts a run, and waits until it has gone far enough for a page of `steps`, or for its refusal.
pub fn record(
    game: &Arc<Game>,
    plan: Plan,
    steps: Steps,
    on_progress: &dyn Fn(),
) -> io::Result<Arc<Run>> {
    let (first, last) = bounds(steps)?;
    // The answer needs the whole run.
    let most = first.map(|first| first.saturating_add(MOST_STEPS));
    let needed = last.into_iter().chain(most).min();
    let (sender, progress) = mpsc::channel();
    let run = Run::start(game, plan, move || sender.send(()).unwrap_or_default());
    let is_far_enough = || needed.is_some_and(|needed| last_step(&run) > needed);
    while !is_far_enough() && progress.recv().is_ok() {
        on_progress();
    }
    run.set_paused(true);
    match run.status() {
        _ if is_far_enough() => Ok(Arc::new(run)),
        Status::Failed(error) => Err(io::Error::other(error)),
        Status::Ended(Outcome::RuleFailed(message)) => Err(io::Error::other(message)),
        Status::Full(_) => {
            let excess = format!("{}: {}", plan_name(&run.plan), standing(&run));
            Err(too_large(&excess, 0, Some(last_step(&run).min(MOST_STEPS).saturating_sub(1))))
        }
        _ => Ok(Arc::new(run)),
    }
}

/// The first and the last of `steps`, where `None` stands for the end of the runs.
fn bounds(steps: Steps) -> io::Result<(Option<usize>, Option<usize>)> {
    if steps == Steps::Game {
        let refusal = "a web page shows runs: draw the bare game as svg, dot or tikz";
        return Err(io::Error::other(refusal));
    }
    Ok((steps.first(), steps.last()))
}

fn last_step(run: &Run) -> usize {
    run.history().last_step().unwrap_or_default()
}

/// The steps of a page. The answer counts as the step after the longest run's last.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Moments<'a> {
    #[serde(skip)]
    pub runs: &'a [Arc<Run>],
    pub first: usize,
    pub last: usize,
    pub ends_on_answer: bool,
}

impl<'a> Moments<'a> {
    /// Finds `steps` in the runs, or says why they are missing or too many.
    pub fn new(runs: &'a [Arc<Run>], steps: Steps) -> io::Result<Self> {
        if let Some(run) = runs.iter().find(|run| run.history().last_step().is_none()) {
            return Err(io::Error::other(format!("{} has no step yet", plan_name(&run.plan))));
        }
        let unfinished = runs.iter().filter(|run| run.is_unfinished());
        let open_end = unfinished.map(|run| last_step(run)).min();
        let end = open_end.or(runs.iter().map(|run| last_step(run)).max()).unwrap_or_default();
        let has_answer = open_end.is_none() && runs.iter().any(|run| run.is_solved());
        let missing = |what: &str| {
            io::Error::other(format!("there is no {what}: the longest run ends at step {end}"))
        };
        let (first, last) = bounds(steps)?;
        if first.is_none() && !has_answer {
            return Err(missing("answer"));
        }
        let ends_on_answer = has_answer && last.is_none();
        if let Some(first) = first
            && last.unwrap_or(end).min(end).saturating_sub(first) >= MOST_STEPS
        {
            let excess = format!("a page has at most {MOST_STEPS} steps");
            return Err(too_large(&excess, first, Some(first + MOST_STEPS - 1)));
        }
        if let Some(step) = last.or(first).filter(|&step| step > end) {
            return Err(missing(&format!("step {step}")));
        }
        let last = last.unwrap_or(end + usize::from(ends_on_answer));
        Ok(Self { runs, first: first.unwrap_or(last), last, ends_on_answer })
    }

    /// Whether the run ends on the page or before it.
    pub fn shows_end_of(&self, run: &Run) -> bool {
        !run.is_unfinished() && last_step(run) <= self.last
    }

    /// Each run's frame at `step`. A run that is over stays on its answer, or else on its last step.
    pub fn frames(&self, step: usize) -> io::Result<Vec<Arc<Frame>>> {
        let frame =
            |run: &Arc<Run>| if step > last_step(run) { run.answer() } else { run.frame(step) };
        self.runs.iter().map(frame).collect::<Result<_, _>>().map_err(io::Error::other)
    }
}
