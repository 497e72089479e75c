//! Starting runs, and setting them against each other.

use std::sync::Arc;

use itertools::Itertools;

use super::{App, Event, Phase};
use crate::{
    game::Edge,
    history::{Run, first_difference},
    solver::{Plan, Policy},
};

pub const MOST_RUNS: usize = 4;

#[derive(Default)]
pub struct Partings {
    /// For each pair of runs that are known to part, the step at which they do.
    pub found: Vec<((usize, usize), usize)>,
    /// Without this, runs that never part would be searched through again at every key.
    is_complete: bool,
}

pub fn letter(run: usize) -> char {
    char::from(b'A' + run as u8)
}

/// Those given, and a rival if that makes fewer than two.
pub fn with_rivals(given: &[Policy]) -> Vec<Policy> {
    let mut policies = given.to_vec();
    for rival in [Policy::SYMMETRIC, Policy::CLASSIC] {
        if policies.len() < 2 && !policies.contains(&rival) {
            policies.push(rival);
        }
    }
    policies
}

impl App {
    /// Keeps the runs whose game and plan are unchanged.
    pub(super) fn start_runs(&mut self, plans: Vec<Plan>) {
        let mut old = std::mem::take(&mut self.runs);
        for plan in plans {
            let is_same =
                |run: &Arc<Run>| run.plan == plan && Arc::ptr_eq(&run.game, &self.subject.game);
            let kept = old.iter().position(is_same).map(|place| old.swap_remove(place));
            let events = self.events.clone();
            let on_news = move || drop(events.send(Event::News));
            let start =
                || Arc::new(Run::start(&self.subject.game, plan, self.history_bytes, on_news));
            self.runs.push(kept.unwrap_or_else(start));
        }
        self.shown = self.shown.min(self.runs.len() - 1);
        (self.scene, self.rows) = (None, super::rows::Rows::default());
        self.partings = Partings::default();
        self.viewer.forget();
    }

    pub(super) fn plans(&self) -> Vec<Plan> {
        self.runs.iter().map(|run| run.plan.clone()).collect()
    }

    /// Branches from the shown run. With no room left, the new run takes the last other one's place.
    pub(super) fn what_if(&mut self, step: usize, edge: Edge) {
        let (mut plans, original) = (self.plans(), self.shown);
        let plan = plans[original].what_if(step, edge);
        self.shown = plans.len().min(MOST_RUNS - 1);
        self.shown -= usize::from(self.shown == original);
        let (new, old) = (letter(self.shown), letter(original));
        self.notice = Some(if self.shown < plans.len() {
            plans.push(plan);
            let replaced = plans.swap_remove(self.shown).policy;
            format!("Run {new} was {replaced}; now it is {old} with your switch. → plays it out.")
        } else {
            plans.push(plan);
            format!(
                "Run {new} is {old} with your switch. → plays it out, and a shows the next run."
            )
        });
        self.start_runs(plans);
        (self.wanted_step, self.phase, self.has_selected) = (step, Phase::Switch, true);
    }

    /// The two runs of the diff, in order: the shown one, and its original or else A or B.
    pub fn pair(&self) -> (usize, usize) {
        let original = self.run().plan.original();
        let original = self.runs.iter().position(|run| Some(&run.plan) == original.as_ref());
        let rival = original.unwrap_or(usize::from(self.shown == 0));
        (rival.min(self.shown), rival.max(self.shown))
    }

    /// The pairs that count in the present view.
    pub fn pairs(&self) -> Vec<(usize, usize)> {
        match self.view {
            super::View::Overview | super::View::Graph => vec![self.pair()],
            _ => self.all_pairs().collect(),
        }
    }

    fn all_pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let count = self.runs.len();
        (0..count).flat_map(move |a| (a + 1..count).map(move |b| (a, b)))
    }

    pub fn parting(&self, pair: (usize, usize)) -> Option<usize> {
        self.partings.found.iter().find(|&&(known, _)| known == pair).map(|&(_, step)| step)
    }

    pub(super) fn find_partings(&mut self, is_over: bool) {
        if std::mem::replace(&mut self.partings.is_complete, is_over) {
            return;
        }
        for (a, b) in self.all_pairs().filter(|&pair| self.parting(pair).is_none()).collect_vec() {
            self.partings.found.extend(
                first_difference(&self.runs[a], &self.runs[b], 0).map(|step| ((a, b), step)),
            );
        }
    }

    pub(super) fn first_difference(&self, start: usize) -> Option<usize> {
        let pairs = self.pairs().into_iter();
        pairs.filter_map(|(a, b)| first_difference(&self.runs[a], &self.runs[b], start)).min()
    }
}
