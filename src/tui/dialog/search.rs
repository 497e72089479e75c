//! Starting a hunt, or shrinking the game, on the policies shown.

use std::time::Duration;

use itertools::Itertools;

use super::{
    contract::{Answer, Closing, Dialog},
    prompt::{Menu, MenuItem, prompt},
};
use crate::{
    experiment::search::{Condition, MOST_VERTICES, Scorer},
    format::parse_ratio,
    solver::Scheme,
    text::counted,
    tui::{jobs::Search, session::Session},
};

const USUAL_SECONDS: u64 = 10;

/// The hunt dialog's menu: what to maximise, and from which game.
struct HuntMenu;
/// The shrink dialog's menu: what must stay true of the game.
struct ShrinkMenu;

/// The dialog that starts a hunt for a hard game.
pub fn hunt(session: &Session) -> Box<dyn Dialog> {
    let hint = "Type the vertices, and perhaps the seconds. Pick whose iterations count.";
    prompt("Hunt for a hard game", hint, "10", HuntMenu, session)
}

/// The dialog that starts shrinking the open game.
pub fn shrink(session: &Session) -> Box<dyn Dialog> {
    let hint = "Pick what must stay true. Type a number to ask for less, or more, than now.";
    prompt("Shrink this game", hint, "", ShrinkMenu, session)
}

/// A scorer for each policy alone and against each other one, the shown policy first.
fn scorers(session: &Session) -> Vec<Scorer> {
    let plans = [session.run()].into_iter().chain(session.runs().iter()).map(|run| &run.plan);
    let plans = plans
        .map(|plan| plan.with_policy(plan.policy))
        .unique_by(|plan| plan.policy.to_string())
        .collect_vec();
    let mut scorers = Vec::new();
    for plan in &plans {
        let rivals = plans.iter().map(|rival| rival.policy);
        let rivals =
            rivals.filter(|&rival| rival != plan.policy && plan.policy.scheme != Scheme::Naive);
        scorers.extend([None].into_iter().chain(rivals.map(Some)).map(|rival| Scorer {
            plan: plan.clone(),
            rival,
            seeds: None,
        }));
    }
    scorers
}

/// A menu item that starts `search`.
fn choice(label: String, detail: String, search: Search) -> MenuItem {
    MenuItem { label, detail, answer: Some(Answer::Leave(Closing::Search(search.into()))) }
}

impl Menu for HuntMenu {
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        let numbers: Result<Vec<u64>, _> = text.split_whitespace().map(str::parse).collect();
        let (vertices, seconds) = match numbers.as_deref() {
            Ok(&[vertices]) => (vertices as usize, USUAL_SECONDS),
            Ok(&[vertices, seconds @ 1..=u64::MAX]) => (vertices as usize, seconds),
            _ => return Vec::new(),
        };
        let starts = [false, true].into_iter().filter(|&is_from_here| {
            let least = if is_from_here { session.document().game.vertex_count() } else { 1 };
            (least..=MOST_VERTICES).contains(&vertices)
        });
        let hunt = |(is_from_here, scorer): (bool, Scorer)| {
            let policy = scorer.plan.policy;
            let label = match scorer.rival {
                _ if scorer.seeks_cycle() => format!("{policy} cycles"),
                Some(rival) => format!("{policy} beyond {rival}"),
                None => policy.to_string(),
            };
            let start = if is_from_here { ", from this game" } else { "" };
            let detail = format!("{}, {seconds} s{start}", counted(vertices, "vertex", "vertices"));
            let time = Duration::from_secs(seconds);
            choice(label, detail, Search::Hunt { scorer, vertices, time, is_from_here })
        };
        starts.cartesian_product(scorers(session)).map(hunt).collect()
    }

    fn as_typed(&self, _: &str) -> Result<Answer, String> {
        Err(format!(
            "Type a number of vertices from 1 to {MOST_VERTICES}, and perhaps the seconds."
        ))
    }

    fn completes_on_tab(&self) -> bool {
        false
    }

    fn starts_selected(&self) -> bool {
        true
    }
}

impl Menu for ShrinkMenu {
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        let shrinking = |scorer: Scorer| {
            let policy = scorer.plan.policy;
            let condition = match scorer.rival {
                _ if text.is_empty() => scorer.seeks_cycle().then_some(Condition::Cycles),
                Some(_) => Some(Condition::Ratio(parse_ratio(text).ok()?)),
                None => Some(Condition::Iterations(text.parse().ok()?)),
            };
            let label = match (&condition, scorer.rival) {
                (Some(condition), _) => scorer.describe(condition),
                (None, Some(rival)) => {
                    format!("{policy} keeps the ratio of its iterations to those of {rival}")
                }
                (None, None) => format!("{policy} keeps its number of iterations"),
            };
            Some(choice(label, String::new(), Search::Shrink { scorer, condition }))
        };
        scorers(session).into_iter().filter_map(shrinking).collect()
    }

    fn as_typed(&self, _: &str) -> Result<Answer, String> {
        Err("Type a number of iterations or a ratio, such as 20 or 2.5.".to_owned())
    }

    fn completes_on_tab(&self) -> bool {
        false
    }
}
