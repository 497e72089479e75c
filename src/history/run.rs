//! A run that records itself on a thread of its own.

use std::{
    sync::{Arc, MutexGuard},
    thread,
};

use itertools::Itertools;

use super::{
    Frame, History,
    recorder::Recorder,
    shared::{Shared, Status, lock},
};
use crate::{
    cancellation::Cancellation,
    game::{EdgeOrder, Game, Player},
    solver::{
        Outcome, Plan, Rule,
        valuation::{EvaluationError, ValueTooLarge},
    },
};

/// A run of a plan on a game, which records its history on a thread of its own.
#[derive(Debug)]
pub struct Run {
    pub game: Arc<Game>,
    pub plan: Plan,
    /// The order of edges that the rule has been handed, if any.
    pub edge_order: Option<EdgeOrder>,
    shared: Arc<Shared>,
}

impl Run {
    pub const HISTORY_BYTES: usize = 512 << 20;

    /// Starts solving and recording in the background.
    ///
    /// Calls `on_progress` after the first step, at the end, and in between at a pace fit for a screen.
    /// A what-if run takes the steps before its switch from its `original`, if that has them.
    pub fn start(
        game: &Arc<Game>,
        plan: Plan,
        original: Option<&Self>,
        history_bytes: usize,
        on_progress: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let shared = Arc::new(Shared::new());
        let run = Self {
            game: Arc::clone(game),
            plan: plan.clone(),
            edge_order: plan.policy.edge_order(game),
            shared: Arc::clone(&shared),
        };
        let game = Arc::clone(game);
        let original = original.map(|run| Arc::clone(&run.shared));
        thread::spawn(move || {
            let recorder = Recorder {
                shared: &shared,
                game: &game,
                plan: &plan,
                history_bytes,
                on_progress: &on_progress,
            };
            let ending = recorder.record(original);
            *lock(&shared.status) = Some(ending);
            on_progress();
        });
        run
    }

    /// Locks the history. The recorder waits while it is held.
    pub fn history(&self) -> MutexGuard<'_, History> {
        lock(&self.shared.history)
    }

    pub fn status(&self) -> Status {
        lock(&self.shared.status).unwrap_or_default()
    }

    /// Whether the run is still recording, or paused.
    pub fn is_unfinished(&self) -> bool {
        matches!(self.status(), Status::Recording | Status::Paused)
    }

    /// The players whom both runs improve. Only their moves can be compared.
    pub fn common_players(&self, other: &Self) -> Vec<Player> {
        let is_common = |&player: &Player| {
            [self, other].iter().all(|run| run.plan.policy.scheme.improves(player))
        };
        Player::BOTH.into_iter().filter(is_common).collect()
    }

    /// A plan that gives the steps so far again, and asks no user's program for them.
    pub fn repeatable_plan(&self) -> Plan {
        if let Rule::BuiltIn(_) = self.plan.policy.rule {
            return self.plan.clone();
        }
        let history = self.history();
        let steps = 0..history.last_step().unwrap_or_default();
        let switches = steps.map(|step| history.switches_at(step).collect()).collect();
        self.plan.with_policy(self.plan.policy).replaying(switches)
    }

    pub fn set_paused(&self, is_paused: bool) {
        if let Some(status @ (Status::Recording | Status::Paused)) = &mut *lock(&self.shared.status)
        {
            *status = if is_paused { Status::Paused } else { Status::Recording };
            self.shared.cancellation.set(is_paused);
        }
        self.shared.status_changed.notify_all();
    }

    pub fn is_solved(&self) -> bool {
        self.status() == Status::Ended(Outcome::Solved)
    }

    /// A frame of the optimal strategy with its counter if the run is solved, and else of its latest step.
    pub fn answer(&self) -> Result<Arc<Frame>, ValueTooLarge> {
        if let Some(answer) = self.shared.answer.get() {
            return Ok(Arc::clone(answer));
        }
        let last = self.history().last_step().unwrap_or_default();
        let last = self.frame(last)?;
        let Some(answer) = last.snapshot.answer() else {
            return Ok(last);
        };
        Ok(Arc::clone(self.shared.answer.get_or_init(|| Frame::new(answer, last.scheme).into())))
    }

    /// Evaluates a recorded step again. In a large game that takes a while.
    pub fn frame(&self, step: usize) -> Result<Arc<Frame>, ValueTooLarge> {
        let latest = lock(&self.shared.frame).clone().expect("the first step leaves a frame");
        if latest.step() == step {
            return Ok(latest);
        }
        let mut snapshot = latest.snapshot.clone();
        let history = self.history();
        let strategies = history.strategies_at(step);
        snapshot.step = step;
        snapshot.switches = history.switches.keys_at(step).collect();
        snapshot.outcome = history.outcome.filter(|_| history.last_step() == Some(step));
        snapshot.enforced = history.enforced_at(step);
        drop(history);
        let switches = snapshot.strategies().switches_to(&strategies).collect_vec();
        snapshot
            .evaluate(&switches, &Cancellation::default())
            .map_err(EvaluationError::expect_too_large)?;
        let frame = Arc::new(Frame::new(snapshot, latest.scheme));
        *lock(&self.shared.frame) = Some(Arc::clone(&frame));
        Ok(frame)
    }

    /// Whether a further step or the answer follows this step, or may yet.
    pub fn goes_on_after(&self, step: usize) -> bool {
        self.is_unfinished() || self.is_solved() || self.history().last_step() > Some(step)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        *lock(&self.shared.status) = None;
        self.shared.cancellation.set(true);
        self.shared.status_changed.notify_all();
    }
}
