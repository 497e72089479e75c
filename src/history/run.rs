//! A run that records itself on a thread of its own.

use std::{
    sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError},
    thread,
    time::{Duration, Instant},
};

use super::{Frame, History, observer::Observer};
use crate::{
    game::{Game, Player},
    objective::ValueTooLarge,
    solver::{Outcome, Plan, Solver},
};

const NEWS_INTERVAL: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Recording,
    Paused,
    Ended(Outcome),
    /// The history has reached its limit, in bytes.
    Full(usize),
    Failed(ValueTooLarge),
}

#[derive(Debug, Default)]
struct Shared {
    history: Mutex<History>,
    /// `None` once the run is dropped.
    status: Mutex<Option<Status>>,
    status_changed: Condvar,
    /// The frame made last. The next is evaluated from it, which is quick for a nearby step.
    frame: Mutex<Option<Arc<Frame>>>,
    answer: OnceLock<Arc<Frame>>,
}

#[derive(Debug)]
pub struct Run {
    pub game: Arc<Game>,
    pub plan: Plan,
    shared: Arc<Shared>,
}

impl Run {
    pub const HISTORY_BYTES: usize = 512 << 20;

    /// Calls `on_news` after step 0, at the end, and in between at a pace fit for a screen.
    pub fn start(
        game: &Arc<Game>,
        plan: Plan,
        history_bytes: usize,
        on_news: impl Fn() + Send + 'static,
    ) -> Self {
        let shared =
            Arc::new(Shared { status: Mutex::new(Some(Status::Recording)), ..Shared::default() });
        let run = Self { game: Arc::clone(game), plan: plan.clone(), shared: Arc::clone(&shared) };
        let game = Arc::clone(game);
        thread::spawn(move || {
            let ending = shared.record(&game, plan, history_bytes, &on_news);
            *lock(&shared.status) = Some(ending.unwrap_or_else(Status::Failed));
            on_news();
        });
        run
    }

    /// The recorder waits while this is held.
    pub fn history(&self) -> MutexGuard<'_, History> {
        lock(&self.shared.history)
    }

    pub fn status(&self) -> Status {
        lock(&self.shared.status).unwrap_or_default()
    }

    pub fn is_unfinished(&self) -> bool {
        matches!(self.status(), Status::Recording | Status::Paused)
    }

    /// Only the moves of a player whom both runs improve can be compared.
    pub fn common_players(&self, other: &Self) -> Vec<Player> {
        let is_common = |&player: &Player| {
            [self, other].iter().all(|run| run.plan.policy.scheme.improves(player))
        };
        Player::BOTH.into_iter().filter(is_common).collect()
    }

    pub fn set_paused(&self, is_paused: bool) {
        if let Some(status @ (Status::Recording | Status::Paused)) = &mut *lock(&self.shared.status)
        {
            *status = if is_paused { Status::Paused } else { Status::Recording };
        }
        self.shared.status_changed.notify_all();
    }

    pub fn is_solved(&self) -> bool {
        self.status() == Status::Ended(Outcome::Solved)
    }

    /// The solution of a solved run, and else its latest step.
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
        let latest = lock(&self.shared.frame).clone().expect("step 0 leaves a frame");
        if latest.step() == step {
            return Ok(latest);
        }
        let mut snapshot = latest.snapshot.clone();
        let history = self.history();
        let strategies = history.strategies_at(step);
        (snapshot.step, snapshot.switches) = (step, history.switches.keys_at(step).collect());
        snapshot.outcome = history.outcome.filter(|_| history.last_step() == Some(step));
        drop(history);
        snapshot.evaluate(strategies)?;
        let frame = Arc::new(Frame::new(snapshot, latest.scheme));
        *lock(&self.shared.frame) = Some(Arc::clone(&frame));
        Ok(frame)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        *lock(&self.shared.status) = None;
        self.shared.status_changed.notify_all();
    }
}

impl Shared {
    fn record(
        &self,
        game: &Arc<Game>,
        plan: Plan,
        history_bytes: usize,
        on_news: &impl Fn(),
    ) -> Result<Status, ValueTooLarge> {
        let scheme = plan.policy.scheme;
        let mut solver = Solver::new(game, plan)?;
        *lock(&self.frame) = Some(Arc::new(Frame::new(solver.snapshot().clone(), scheme)));
        let (mut observer, mut news_due) =
            (Observer::new(game.vertex_count(), scheme), Instant::now());
        loop {
            let observation = observer.observe(solver.snapshot());
            let bytes = {
                let mut history = lock(&self.history);
                history.push(solver.snapshot(), &observation);
                history.bytes()
            };
            if let Some(outcome) = solver.snapshot().outcome() {
                return Ok(Status::Ended(outcome));
            } else if bytes > history_bytes {
                return Ok(Status::Full(history_bytes));
            } else if Instant::now() >= news_due {
                on_news();
                news_due = Instant::now() + NEWS_INTERVAL;
            }
            let is_paused = |status: &mut Option<Status>| *status == Some(Status::Paused);
            if !self
                .status_changed
                .wait_while(lock(&self.status), is_paused)
                .is_ok_and(|status| status.is_some())
            {
                return Ok(Status::Paused);
            }
            solver.advance()?;
        }
    }
}

/// A panic on any thread ends the explorer, so a poisoned lock needs no care.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
