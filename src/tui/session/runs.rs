//! The runs on the open game, and where they part.

use std::{
    collections::HashMap,
    ops::Deref,
    sync::Arc,
    time::{Duration, Instant},
};

use itertools::Itertools;

use crate::{
    game::{Edge, Game},
    history::{Run, Status},
    solver::{Outcome, Plan},
    tui::{
        background::{ById, Task, Workers},
        setting::Destination,
    },
};

pub const MOST_RUNS: usize = 4;
/// Runs that end this soon are drawn together with the key that starts them, so that the screen does not blink.
const PATIENCE: Duration = Duration::from_millis(10);

/// The letter by which a run is shown: A for the first.
pub fn letter(run: usize) -> char {
    char::from(b'A' + run as u8)
}

/// A replay's switch that is not profitable.
pub struct Fault {
    pub run: usize,
    pub step: usize,
    pub edge: Edge,
}

/// The two to four runs on the open game, and which of them is shown.
#[derive(Default)]
pub struct Runs {
    all: Vec<Arc<Run>>,
    ids: Vec<ById<Run>>,
    pub(super) shown: usize,
    /// For each pair of runs that are known to part, the step at which they do.
    partings: HashMap<(usize, usize), usize>,
    /// Without this, runs that never part would be searched through again at every key.
    has_all_partings: bool,
    history_bytes: usize,
}

impl Deref for Runs {
    type Target = [Arc<Run>];

    fn deref(&self) -> &[Arc<Run>] {
        &self.all
    }
}

impl Runs {
    pub(super) fn new(history_bytes: usize) -> Self {
        Self { history_bytes, ..Self::default() }
    }

    /// Starts a run for each plan, but keeps those whose game and plan are unchanged.
    pub(super) fn start(&mut self, game: &Arc<Game>, plans: Vec<Plan>, workers: &Workers) {
        let mut old = std::mem::take(&mut self.all);
        old.retain(|run| Arc::ptr_eq(&run.game, game));
        let mut recordings = Vec::new();
        for plan in plans {
            if let Some(place) = old.iter().position(|run| run.plan == plan) {
                self.all.push(old.swap_remove(place));
                continue;
            }
            let is_original = |run: &&Arc<Run>| Some(&run.plan) == plan.original().as_ref();
            let original = self.all.iter().chain(&old).find(is_original).map(Arc::as_ref);
            let run = Run::unrecorded(game, plan, original, self.history_bytes);
            recordings.push(record(&run, workers));
            self.all.push(Arc::new(run));
        }
        let deadline = Instant::now() + PATIENCE;
        for mut recording in recordings {
            recording.take(deadline.saturating_duration_since(Instant::now()));
        }
        self.ids = self.iter().map(ById::of).collect();
        self.shown = self.shown.min(self.len() - 1);
        self.partings.clear();
        self.has_all_partings = false;
    }

    /// Drops the runs, so that the next start keeps none.
    pub(super) fn forget(&mut self) {
        self.all.clear();
    }

    /// Lets each paused run go on that has not got as far as `destination`.
    pub(super) fn go_on_to(&self, destination: Destination, workers: &Workers) {
        for run in self.iter() {
            let reached = run.history().last_step().map(Destination::Step);
            if reached < Some(destination) && run.set_paused(false) {
                record(run, workers);
            }
        }
    }

    /// The runs as a part of a key.
    pub fn ids(&self) -> &[ById<Run>] {
        &self.ids
    }

    pub fn plans(&self) -> Vec<Plan> {
        self.iter().map(|run| run.plan.clone()).collect()
    }

    /// The latest step that any run has recorded.
    pub fn last_step(&self) -> usize {
        self.iter().filter_map(|run| run.history().last_step()).max().unwrap_or_default()
    }

    /// The furthest that one can step: to the answers, once there are any and no more steps will come.
    pub fn end(&self) -> usize {
        let has_answers = self.are_over() && self.iter().any(|run| run.is_solved());
        self.last_step() + usize::from(has_answers)
    }

    /// Whether no run will record a further step.
    pub fn are_over(&self) -> bool {
        !self.iter().any(|run| run.is_unfinished())
    }

    /// A replay's first switch that is not profitable.
    pub fn fault(&self) -> Option<Fault> {
        self.iter().enumerate().find_map(|(place, run)| {
            run.history().fault.map(|(step, edge)| Fault { run: place, step, edge })
        })
    }

    /// The run whose rule has failed, with the rule's message. The shown run comes first.
    pub fn rule_failure(&self) -> Option<(usize, &'static str)> {
        let mut places = [self.shown].into_iter().chain(0..self.len());
        places.find_map(|place| match self[place].status() {
            Status::Ended(Outcome::RuleFailed(message)) => Some((place, message)),
            _ => None,
        })
    }

    /// The two runs of the diff, in order: the shown one, and its original or else A or B.
    pub fn pair(&self) -> (usize, usize) {
        let original = self[self.shown].plan.original();
        let original = self.iter().position(|run| Some(&run.plan) == original.as_ref());
        let rival = original.unwrap_or(usize::from(self.shown == 0));
        (rival.min(self.shown), rival.max(self.shown))
    }

    /// The plans with one more, and its place.
    pub fn plans_with(&self, plan: Plan) -> (Vec<Plan>, usize) {
        let place = self.place_for_branch();
        let mut plans = self.plans();
        plans.push(plan);
        if place + 1 < plans.len() {
            plans.swap_remove(place);
        }
        (plans, place)
    }

    /// Where a further run goes. With no room left, it takes the place of the last other run.
    pub fn place_for_branch(&self) -> usize {
        let place = self.len().min(MOST_RUNS - 1);
        place - usize::from(place == self.shown)
    }

    /// The first step at which two runs differ, if that is known.
    pub fn parting(&self, pair: (usize, usize)) -> Option<usize> {
        self.partings.get(&pair).copied()
    }

    /// Looks for the first difference of each pair of runs that has none yet.
    pub(super) fn find_partings(&mut self, are_over: bool) {
        if std::mem::replace(&mut self.has_all_partings, are_over) {
            return;
        }
        let unknown =
            (0..self.len()).tuple_combinations().filter(|&pair| self.parting(pair).is_none());
        for (a, b) in unknown.collect_vec() {
            let step = self[a].first_difference(&self[b], 0);
            self.partings.extend(step.map(|step| ((a, b), step)));
        }
    }
}

/// Has the run recorded. Only pausing or dropping the run stops that.
fn record(run: &Run, workers: &Workers) -> Task<()> {
    let record = run.recording();
    workers.start(|context| record(&|| context.wake()))
}
