//! What the explorer says: short texts here, and sentences in the files beside.

mod explain;
mod phase;
mod reason;

use std::fmt::Write;

pub use explain::explanation;
use itertools::Itertools;
pub use phase::sentence;
use unicode_width::UnicodeWidthStr;

use super::{action::Phase, subject::Subject};
use crate::{
    game::{Edge, Player, Vertex},
    history::{Frame, Run, Status},
    solver::{Outcome, Plan, Role},
    text::{counted, decimal, grouped},
};

pub fn strategy(player: Player) -> &'static str {
    player.pick("σ", "τ")
}

/// The player's best answer to the opponent's strategy.
pub fn counter(player: Player) -> &'static str {
    player.pick("σᶜ", "τᶜ")
}

pub fn shape(player: Player) -> &'static str {
    player.pick("●", "■")
}

pub fn plan_name(plan: &Plan) -> String {
    match plan.interventions().last() {
        None => plan.policy.to_string(),
        Some((step, _)) => format!("{} (what if at {step})", plan.policy),
    }
}

/// How far a run has got, or how it ended.
pub fn standing(run: &Run) -> String {
    let (status, last) = (run.status(), run.history().last_step());
    let step = grouped(last.unwrap_or_default());
    match status {
        Status::Recording => format!("solving, at step {step}"),
        Status::Paused => format!("stopped at step {step}"),
        Status::Ended(Outcome::Solved) => {
            counted(last.unwrap_or_default() + 1, "iteration", "iterations")
        }
        Status::Ended(Outcome::Cycles { first }) => format!("cycles, step {step} = step {first}"),
        Status::Ended(Outcome::MaxSteps) => format!("--max-steps at step {step}"),
        Status::Full(_) => format!("history full at step {step}"),
        Status::Failed(_) => format!("values too large after step {step}"),
    }
}

/// The value of `vertex` under the player's strategy, with as much of C as fits in `width`.
pub fn value(
    subject: &Subject,
    frame: &Frame,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> String {
    let Some(outline) = frame.outline(player, vertex) else {
        let payoff =
            frame.snapshot.evaluation(player).and_then(|evaluation| evaluation.payoff(vertex));
        return payoff.map(decimal).unwrap_or_default();
    };
    let with_members = |dominant: &str, count: usize| {
        let members = outline.highest()[..count].iter().map(|&member| subject.member(member));
        let left_out = outline.passed_count as usize - count;
        let set = members.chain((left_out > 0).then(|| format!("+{left_out}"))).join(", ");
        let set = if set.is_empty() { "∅".to_owned() } else { format!("{{{set}}}") };
        format!("({dominant}, {set}, {})", outline.distance)
    };
    let dominant = subject.member(outline.dominant);
    let fullest_first = (0..=outline.highest().len()).rev().flat_map(|count| {
        let spaced = with_members(&dominant, count);
        [spaced.clone(), spaced.replace(", ", ",")]
    });
    let unqualified =
        subject.number(outline.dominant) + if dominant.contains('@') { "@…" } else { "" };
    let tightest = with_members(&unqualified, 0).replace(", ", ",");
    // Cutting the text short could pass off part of d for the whole.
    let fitting = fullest_first.chain([tightest]).find(|text| text.width() <= width);
    fitting.unwrap_or_else(|| format!("({unqualified},…)"))
}

/// What the owner of `edge` compares it by.
pub fn worth(subject: &Subject, frame: &Frame, edge: Edge, width: usize) -> String {
    let evaluation = frame.evaluation_for(subject.game.owner(edge.from));
    let Some((payoff, potential)) = evaluation.payoff_by(edge) else {
        return value(subject, frame, evaluation.player(), edge.to, width);
    };
    let mut text = decimal(&payoff);
    if let Some(potential) = potential {
        let _ = write!(text, ", {}", decimal(&potential));
    }
    text
}

/// The edges from a vertex, its owner's best first; among equals, the last listed.
pub fn ranked(frame: &Frame, from: Vertex) -> Vec<Edge> {
    let evaluation = frame.evaluation_for(frame.snapshot.game().owner(from));
    let mut edges = frame.snapshot.game().edges_from(from).collect_vec();
    edges.sort_by(|a, b| evaluation.preference(from, a.to, b.to));
    edges.reverse();
    edges
}

/// As much of an edge's role as the phase has revealed.
pub fn revealed(frame: &Frame, edge: Edge, phase: Phase) -> Role {
    let role = frame.snapshot.role(edge);
    Role {
        is_profitable: role.is_profitable && phase >= Phase::Profitable,
        is_switch: role.is_switch && phase >= Phase::Switch,
        ..role
    }
}

pub fn is_agreed(frame: &Frame, edge: Edge, phase: Phase) -> bool {
    phase >= Phase::Agree && frame.scheme.admits(&frame.snapshot, edge)
}

pub fn roles(frame: &Frame, edge: Edge, phase: Phase) -> String {
    let role = revealed(frame, edge, phase);
    let in_counter = format!("in {}", counter(frame.snapshot.game().owner(edge.from)));
    let parts = [
        (role.is_current, "current"),
        (role.is_profitable, "profitable"),
        (role.is_counter, &in_counter),
    ];
    parts.into_iter().filter(|&(holds, _)| holds).map(|(_, word)| word).join(", ")
}
