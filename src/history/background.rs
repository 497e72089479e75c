//! A run that records itself on a thread of its own, while its steps are shown.

use std::{sync::Arc, thread};

use super::{
    Cursor, Frame, Run,
    recorder::Recorder,
    shared::{Shared, Status, lock},
};
use crate::{
    cancellation::Cancellation,
    game::{EdgeOrder, Game},
    solver::{
        Outcome, Plan, Rule,
        valuation::{EvaluationError, ValueTooLarge},
    },
};

impl Run {
    pub(crate) const HISTORY_BYTES: usize = 512 << 20;

    /// Starts solving and recording in the background.
    ///
    /// Calls `on_progress` after the first step, at the end, and in between at a pace fit for a screen.
    /// A what-if run takes the steps before its switch from its `original`, if that has them.
    pub(crate) fn start(
        game: &Arc<Game>,
        plan: Plan,
        original: Option<&Self>,
        history_bytes: usize,
        on_progress: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let shared = Arc::new(Shared::new());
        let run = Self { game: Arc::clone(game), plan: plan.clone(), shared: Arc::clone(&shared) };
        let game = Arc::clone(game);
        let original = original.map(|run| Arc::clone(&run.shared));
        thread::spawn(move || {
            let recorder = Recorder {
                shared: &shared,
                game: &game,
                plan: &plan,
                most_bytes: Some(history_bytes),
                on_progress: &on_progress,
            };
            recorder.record(original);
            on_progress();
        });
        run
    }

    /// The order of edges that the rule has been handed, if any.
    pub(crate) fn edge_order(&self) -> Option<EdgeOrder> {
        *self.shared.edge_order.get_or_init(|| self.plan.policy.edge_order(&self.game))
    }

    /// Whether the run is still recording, or paused.
    pub(crate) fn is_unfinished(&self) -> bool {
        matches!(self.status(), Status::Recording | Status::Paused)
    }

    /// A plan that gives the steps so far again, and asks no user's program for them.
    pub(crate) fn repeatable_plan(&self) -> Plan {
        if let Rule::BuiltIn(_) = self.plan.policy.rule {
            return self.plan.clone();
        }
        let history = self.history();
        let steps = 0..history.last_step().unwrap_or_default();
        let switches = steps.map(|step| history.switches_at(step).collect()).collect();
        self.plan.with_policy(self.plan.policy).replaying(switches)
    }

    pub(crate) fn set_paused(&self, is_paused: bool) {
        if let Some(status @ (Status::Recording | Status::Paused)) = &mut *lock(&self.shared.status)
        {
            *status = if is_paused { Status::Paused } else { Status::Recording };
            self.shared.cancellation.set(is_paused);
        }
        self.shared.status_changed.notify_all();
    }

    pub(crate) fn is_solved(&self) -> bool {
        self.status() == Status::Ended(Outcome::Solved)
    }

    /// A frame of the optimal strategy with its counter if the run is solved, and else of its latest step.
    pub(crate) fn answer(&self) -> Result<Arc<Frame>, ValueTooLarge> {
        if let Some(answer) = self.shared.answer.get() {
            return Ok(Arc::clone(answer));
        }
        let last = self.frame(self.last_step())?;
        let Some(answer) = last.snapshot.answer() else {
            return Ok(last);
        };
        Ok(Arc::clone(self.shared.answer.get_or_init(|| Frame::new(answer, last.scheme).into())))
    }

    /// Evaluates a recorded step again, ready to be shown. In a large game that takes a while.
    pub(crate) fn frame(&self, step: usize) -> Result<Arc<Frame>, ValueTooLarge> {
        let distance = |frame: &&Arc<Frame>| frame.step().abs_diff(step);
        let nearest = lock(&self.shared.frames).iter().min_by_key(distance).cloned();
        let near = match &nearest {
            Some(frame) if frame.step() == step => return Ok(Arc::clone(frame)),
            Some(frame) => Some(frame.snapshot.clone()),
            None => lock(&self.shared.first).take(),
        };
        let snapshot = Cursor::new(self, near, &Cancellation::default())
            .into_snapshot(step)
            .map_err(EvaluationError::expect_too_large)?;
        let frame = Arc::new(Frame::new(snapshot, self.plan.policy.scheme));
        *lock(&self.shared.frames) = nearest.into_iter().chain([Arc::clone(&frame)]).collect();
        Ok(frame)
    }

    /// Whether a further step or the answer follows this step, or may yet.
    pub(crate) fn goes_on_after(&self, step: usize) -> bool {
        self.is_unfinished() || self.is_solved() || self.history().last_step() > Some(step)
    }
}
