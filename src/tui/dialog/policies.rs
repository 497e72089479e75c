//! The form for policies, start and seed: a table of schemes by rules, with two lines below it.

use crossterm::event::KeyCode;
use itertools::Itertools;

use super::{Answer, Reply};
use crate::{
    solver::{Plan, Policy, Scheme, Start},
    tui::{MOST_RUNS, action::turned},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Scheme(Scheme),
    Start,
    Seed,
}

pub struct PolicyForm {
    /// The chosen runs, what-if runs among them, in the order of their letters.
    pub plans: Vec<Plan>,
    /// The start and the seed to give them all.
    pub common: Plan,
    /// The named starts, and that of a file if there is one.
    pub starts: Vec<(&'static str, Start)>,
    pub problem: Option<String>,
    row: usize,
    pub column: usize,
}

impl PolicyForm {
    pub fn new(plans: Vec<Plan>) -> Self {
        let common = plans[0].clone();
        let from_file =
            matches!(common.start, Start::Moves(_)).then(|| ("file", common.start.clone()));
        let starts = Start::NAMED.into_iter().chain(from_file).collect();
        Self { plans, common, starts, problem: None, row: 0, column: 0 }
    }

    /// Classic takes every rule.
    pub fn rules() -> Vec<&'static str> {
        Policy::all()
            .filter(|policy| policy.scheme == Scheme::Classic)
            .map(Policy::rule_name)
            .collect()
    }

    pub fn policy(scheme: Scheme, rule: &str) -> Option<Policy> {
        Policy::all().find(|policy| policy.scheme == scheme && policy.rule_name() == rule)
    }

    pub fn field(&self) -> Field {
        let below = if self.row == Scheme::ALL.len() { Field::Start } else { Field::Seed };
        Scheme::ALL.get(self.row).map_or(below, |&scheme| Field::Scheme(scheme))
    }

    pub fn press(&mut self, key: KeyCode) -> Reply {
        self.problem = None;
        let seed = self.common.seed;
        match (key, self.field()) {
            (KeyCode::Enter, _) => return self.answer(),
            (KeyCode::Char('q'), _) => return Reply::Close,
            (KeyCode::Up | KeyCode::BackTab | KeyCode::Char('k'), _) => {
                self.row = self.row.saturating_sub(1);
            }
            (KeyCode::Down | KeyCode::Tab | KeyCode::Char('j'), _) => {
                self.row = (self.row + 1).min(Scheme::ALL.len() + 1);
            }
            (KeyCode::Left | KeyCode::Char('h'), _) => self.move_across(-1),
            (KeyCode::Right | KeyCode::Char('l'), _) | (KeyCode::Char(' '), Field::Start) => {
                self.move_across(1);
            }
            (KeyCode::Char(' '), Field::Scheme(scheme)) => self.toggle(scheme),
            (KeyCode::Backspace, Field::Seed) => self.common.seed /= 10,
            (KeyCode::Char(digit @ '0'..='9'), Field::Seed) => {
                self.common.seed = format!("{seed}{digit}").parse().unwrap_or(seed);
            }
            _ => {}
        }
        Reply::Stay
    }

    fn move_across(&mut self, by: isize) {
        match self.field() {
            Field::Scheme(_) => {
                self.column = self.column.saturating_add_signed(by).min(Self::rules().len() - 1);
            }
            Field::Seed => self.common.seed = self.common.seed.saturating_add_signed(by as i64),
            Field::Start => {
                let starts = self.starts.iter().map(|(_, start)| start).collect_vec();
                self.common.start = turned(&starts, &self.common.start, by).clone();
            }
        }
    }

    /// Where a policy has several runs, the latest goes first.
    fn toggle(&mut self, scheme: Scheme) {
        let Some(policy) = Self::policy(scheme, Self::rules()[self.column]) else {
            return;
        };
        match self.plans.iter().rposition(|plan| plan.policy == policy) {
            Some(place) => drop(self.plans.remove(place)),
            None if self.plans.len() < MOST_RUNS => {
                self.plans.push(self.common.with_policy(policy));
            }
            None => {
                self.problem = Some(format!("At most {MOST_RUNS} runs fit: take one out first."));
            }
        }
    }

    fn answer(&mut self) -> Reply {
        if self.plans.len() < 2 {
            self.problem = Some("Choose at least two policies, with Space.".to_owned());
            return Reply::Stay;
        }
        let alike =
            |plan: &Plan| plan.clone().start(self.common.start.clone()).seed(self.common.seed);
        Reply::Answer(Answer::Plans(self.plans.iter().map(alike).collect()))
    }
}
