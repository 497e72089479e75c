//! A run that records itself on a thread of its own, while its steps are shown.

use std::{sync::Arc, thread};

use super::{Frame, Run, Status, lock, recorder::Recorder};
use crate::{
    game::{EdgeOrder, Game},
    solver::{Outcome, Plan, Rule, valuation::ValueTooLarge},
};

impl Run {
    pub(crate) const HISTORY_BYTES: usize = 512 << 20;

    /// A job, for any thread to do, that records the run until it is over, paused or dropped. The job
    /// calls its argument after the first step, and then as often as a screen should be drawn.
    pub(crate) fn recording(&self) -> impl FnOnce(&dyn Fn()) + Send + use<> {
        let shared = Arc::clone(&self.shared);
        move |on_progress| Recorder::go_on(&shared, on_progress)
    }

    /// Starts recording on a new thread, which calls `on_progress` now and then, and once more at its end.
    pub(crate) fn start(
        game: &Arc<Game>,
        plan: Plan,
        on_progress: impl Fn() + Send + 'static,
    ) -> Self {
        let run = Self::unrecorded(game, plan, None, Self::HISTORY_BYTES);
        let record = run.recording();
        thread::spawn(move || {
            record(&on_progress);
            on_progress();
        });
        run
    }

    /// The order of edges that the rule has been given, if any.
    pub(crate) fn edge_order(&self) -> Option<EdgeOrder> {
        *self.shared.edge_order.get_or_init(|| self.plan.policy.edge_order(&self.game))
    }

    pub(crate) fn is_unfinished(&self) -> bool {
        matches!(self.status(), Status::Recording | Status::Paused)
    }

    /// A plan that repeats the steps recorded so far, without running the program of a user's rule.
    pub(crate) fn repeatable_plan(&self) -> Plan {
        if let Rule::BuiltIn(_) = self.plan.policy.rule {
            return self.plan.clone();
        }
        let history = self.history();
        let steps = 0..history.last_step().unwrap_or_default();
        let switches = steps.map(|step| history.switches_at(step).collect()).collect();
        self.plan.with_policy(self.plan.policy).replaying(switches)
    }

    /// Stops the recording, or lets a new [`Self::recording`] go on. Returns whether that is a change.
    pub(crate) fn set_paused(&self, is_paused: bool) -> bool {
        let status_if = |is_paused| if is_paused { Status::Paused } else { Status::Recording };
        let mut status = lock(&self.shared.status);
        let is_change = *status == status_if(!is_paused);
        if is_change {
            *status = status_if(is_paused);
            self.shared.cancellation.set(is_paused);
        }
        is_change
    }

    pub(crate) fn is_solved(&self) -> bool {
        self.status() == Status::Ended(Outcome::Solved)
    }

    /// The frame of the solution if the run is solved, and else the frame of its latest step.
    pub(crate) fn answer(&self) -> Result<Arc<Frame>, ValueTooLarge> {
        if let Some(answer) = self.shared.answer.get() {
            return Ok(Arc::clone(answer));
        }
        let last = self.frame(self.last_step())?;
        let Some(answer) = last.snapshot.answer() else { return Ok(last) };
        Ok(Arc::clone(self.shared.answer.get_or_init(|| Frame::new(answer, last.scheme).into())))
    }

    /// Evaluates a recorded step again, ready to be shown. In a large game that takes a while.
    pub(crate) fn frame(&self, step: usize) -> Result<Arc<Frame>, ValueTooLarge> {
        let distance = |frame: &&Arc<Frame>| frame.step().abs_diff(step);
        let nearest = lock(&self.shared.frames).iter().min_by_key(distance).cloned();
        let near = match &nearest {
            Some(frame) if frame.step() == step => return Ok(Arc::clone(frame)),
            Some(frame) => Some(frame.snapshot.to_snapshot()),
            None => lock(&self.shared.first).take(),
        };
        let snapshot = self.snapshot_from(near, step)?;
        let frame = Arc::new(Frame::new(snapshot.into(), self.plan.policy.scheme));
        *lock(&self.shared.frames) = nearest.into_iter().chain([Arc::clone(&frame)]).collect();
        Ok(frame)
    }

    /// Whether another step or the solution follows this step, or may still come.
    pub(crate) fn goes_on_after(&self, step: usize) -> bool {
        self.is_unfinished() || self.is_solved() || self.history().last_step() > Some(step)
    }
}
