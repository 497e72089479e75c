//! Starting a hunt, or shrinking the game, on the policies shown.

use std::time::Duration;

use itertools::Itertools;

use super::{
    Answer, Closing, Dialog,
    line::TextLine,
    prompt::{Menu, MenuItem, Query, Tab},
};
use crate::{
    experiment::search::{Condition, MOST_VERTICES, Scorer},
    format::parse_ratio,
    solver::Scheme,
    text::counted,
    tui::{jobs::Search, session::Session},
};

const USUAL_SECONDS: u64 = 10;

pub fn hunt(session: &Session) -> Box<dyn Dialog> {
    let hint = "Type the vertices, and perhaps the seconds. Pick whose iterations count.";
    let as_typed = |_: &str| {
        Err(format!(
            "Type a number of vertices from 1 to {MOST_VERTICES}, and perhaps the seconds."
        ))
    };
    let menu = Menu::new("Hunt for a hard game", hint, hunts);
    Menu { input: TextLine::selected("10"), as_typed, tab: Tab::MovesDown, ..menu }.open(session)
}

pub fn shrink(session: &Session) -> Box<dyn Dialog> {
    let hint = "Pick what must stay true. Type a number to ask for less, or more, than now.";
    let as_typed =
        |_: &str| Err("Type a number of iterations or a ratio, such as 20 or 2.5.".to_owned());
    let menu = Menu::new("Shrink this game", hint, shrinkings);
    Menu { as_typed, tab: Tab::MovesDown, ..menu }.open(session)
}

/// A scorer for each policy alone and against each other one, the shown policy first.
fn scorers(session: &Session) -> Vec<Scorer> {
    let runs = [session.run()].into_iter().chain(session.runs().iter());
    let plans = runs.map(|run| run.plan.with_policy(run.plan.policy));
    let plans = plans.unique_by(|plan| plan.policy.to_string()).collect_vec();
    let mut scorers = Vec::new();
    for plan in &plans {
        let is_rival = |&rival: &_| rival != plan.policy && plan.policy.scheme != Scheme::Naive;
        let rivals = plans.iter().map(|other| other.policy).filter(is_rival);
        for rival in [None].into_iter().chain(rivals.map(Some)) {
            scorers.push(Scorer { plan: plan.clone(), rival, seeds: None });
        }
    }
    scorers
}

fn hunts(Query { text, session, .. }: Query) -> Vec<MenuItem> {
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
        let hunt = Search::Hunt { vertices, time, is_from_here };
        MenuItem::new(label, detail, Answer::Leave(Closing::Search(hunt, scorer.into())))
    };
    starts.cartesian_product(scorers(session)).map(hunt).collect()
}

fn shrinkings(Query { text, session, .. }: Query) -> Vec<MenuItem> {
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
        let closing = Closing::Search(Search::Shrink(condition), scorer.into());
        Some(MenuItem::new(label, "", Answer::Leave(closing)))
    };
    scorers(session).into_iter().filter_map(shrinking).collect()
}
