//! One plain sentence on what a phase just did.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::attractor::attractors_and_candidates;
use crate::{
    game::{Edge, Player},
    history::{Frame, Run, Status},
    present::{Notation, counter, strategy, verdict},
    solver::{AnswerSummary, Outcome, Scheme, SwitchSource, evaluation::Evaluation},
    text::{capitalised, counted, enumerated, grouped},
};

/// More switches or waiting vertices than this are only counted.
const MOST_NAMED: usize = 4;
/// The room for a sentence on the narrowest screen.
const LINE_WIDTH: usize = 76;

/// A part of a step as it is shown: evaluate, profitable, agree or switch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Phase {
    Evaluate,
    Profitable,
    Agree,
    Switch,
}

impl Phase {
    pub const ALL: [Self; 4] = [Self::Evaluate, Self::Profitable, Self::Agree, Self::Switch];

    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// A sentence on what `phase` did in this run, or one that sums up the answer.
/// `step` is the explorer's, which the run's frame may fall short of.
pub fn headline(
    notation: &Notation,
    run: &Run,
    frame: &Frame,
    step: usize,
    phase: Phase,
) -> String {
    let evaluations = frame.snapshot.evaluations();
    let each = |part: &dyn Fn(&Evaluation) -> String| evaluations.iter().map(part).join(", and ");
    let best_answer = |own: &Evaluation| {
        format!("{} to {}", counter(own.player().opponent()), strategy(own.player()))
    };
    let profitable = |own: &Evaluation| {
        let edges = counted(own.profitable_count(), "edge", "edges");
        format!("{} has {edges}", notation.player(own.player()))
    };
    match phase {
        _ if let Some(summary) = &frame.answer_summary => answer(frame, summary),
        _ if frame.step() < step => ending(notation, run, frame),
        Phase::Evaluate => {
            format!("Found the best answer {}, and valued the plays.", each(&best_answer))
        }
        Phase::Profitable => format!("Found the profitable edges: {}.", each(&profitable)),
        Phase::Agree if let Some(sentence) = attractors_and_candidates(notation, frame) => sentence,
        Phase::Agree => agreement(notation, run, frame),
        Phase::Switch if is_last(run, frame) => ending(notation, run, frame),
        Phase::Switch => switches(notation, frame, run.plan.switch_source(step)),
    }
}

/// Who wins, and how long the run took as far as a line has room.
fn answer(frame: &Frame, summary: &AnswerSummary) -> String {
    let game = frame.snapshot.game();
    let result = match (game.specification().and(frame.snapshot.winner(game.start())), summary) {
        (Some(Player::Max), _) => "Realizable: a controller exists",
        (Some(Player::Min), _) => "Unrealizable: no controller exists",
        (None, AnswerSummary::Won([_, 0])) => "Max wins every vertex",
        (None, AnswerSummary::Won([0, _])) => "Min wins every vertex",
        (None, _) => &capitalised(&verdict(&frame.snapshot, summary)[0]),
    };
    let took = format!("It took {}", counted(frame.step() + 1, "iteration", "iterations"));
    let steps = match frame.step() {
        0 => "step 0".to_owned(),
        last => format!("steps 0 to {}", grouped(last)),
    };
    first_fitting([
        format!("{result}. {took}, {steps}."),
        format!("{result}. {took}."),
        format!("{result}."),
    ])
}

fn first_fitting(forms: impl IntoIterator<Item = String>) -> String {
    forms.into_iter().find_or_last(|text| text.width() <= LINE_WIDTH).unwrap_or_default()
}

/// The sentences for the Switch phase: who switches and who waits, by name as far as a line has room.
fn switches(notation: &Notation, frame: &Frame, source: SwitchSource) -> String {
    let agent = match source {
        SwitchSource::Replay(_) => "In the trace, ",
        SwitchSource::WhatIf(_) => "By your hand, ",
        SwitchSource::Rule => "",
    };
    let along = match frame.attracted_count {
        0 => String::new(),
        all if all == frame.snapshot.switches().len() => ", along attractors".to_owned(),
        some => format!(", {} along attractors", grouped(some)),
    };
    let form = |(most_switches, most_waiting)| {
        let switching = who_switches(notation, frame, most_switches);
        format!("{agent}{switching}{along}.{}", who_waits(notation, frame, most_waiting))
    };
    first_fitting([MOST_NAMED, 0].into_iter().cartesian_product([MOST_NAMED, 0]).map(form))
}

fn who_switches(notation: &Notation, frame: &Frame, most_named: usize) -> String {
    let switches_of = |player: Player| {
        let count = frame.switch_count(player);
        if count > most_named {
            return counted(count, "vertex", "vertices");
        }
        let is_own = |edge: &&Edge| notation.game.owner(edge.from) == player;
        let own = frame.snapshot.switches().iter().filter(is_own);
        enumerated(&own.map(|&edge| notation.edge(edge)).collect_vec())
    };
    let players = Player::BOTH.into_iter().filter(|&player| frame.switch_count(player) > 0);
    match &players.map(|player| (notation.player(player), switches_of(player))).collect_vec()[..] {
        [(who, own)] => format!("{who} switches {own}"),
        [(max, of_max), (min, of_min)] => format!("{max} switches {of_max}, and {min} {of_min}"),
        _ => "nobody switches".to_owned(),
    }
}

/// A sentence with a space before it, or nothing if no vertex waits.
fn who_waits(notation: &Notation, frame: &Frame, most_named: usize) -> String {
    let waiting = &frame.waiting;
    match waiting.iter().map(|&vertex| notation.game.owner(vertex)).all_equal_value() {
        _ if waiting.is_empty() => String::new(),
        Ok(owner) if waiting.len() <= most_named => {
            let names = waiting.iter().map(|&vertex| notation.name(vertex)).collect_vec();
            format!(" {} waits at {}.", notation.player(owner), enumerated(&names))
        }
        _ => format!(" {}.", counted(waiting.len(), "vertex waits", "vertices wait")),
    }
}

/// The sentence for the Agree phase: how many edges the scheme admits as candidates.
fn agreement(notation: &Notation, run: &Run, frame: &Frame) -> String {
    let kept = |player| grouped(frame.candidate_count(player));
    let share = |player| {
        let profitable = grouped(frame.evaluation_for(player).profitable_count());
        format!("{} of {}'s {profitable}", kept(player), notation.player(player))
    };
    let [max, min] = Player::BOTH.map(share);
    match frame.scheme {
        scheme if frame.snapshot.refused.is_some() => {
            let shares = scheme.improving().iter().map(|&player| share(player)).join(" and ");
            format!("The program admits {shares} profitable edges.")
        }
        _ if run.history().has_admissions() => {
            "The program does not say what it admits at this step.".to_owned()
        }
        Scheme::Classic | Scheme::ClassicMin | Scheme::Parallel => {
            "Nobody has to agree: every profitable edge is a candidate.".to_owned()
        }
        Scheme::Symmetric | Scheme::SymmetricBoth => {
            format!("σᶜ plays {max} profitable edges, τᶜ {min}.")
        }
        Scheme::Generalized => format!("val(τ) allows {max} edges, val(σ) {min}."),
        Scheme::Naive => {
            let [max, min] = Player::BOTH.map(kept);
            format!("Profit is ignored: σᶜ differs from σ at {max}, and τᶜ from τ at {min}.")
        }
    }
}

/// Whether the run ends at this step, if only on a full history or an error.
fn is_last(run: &Run, frame: &Frame) -> bool {
    let is_cut_off = matches!(run.status(), Status::Full(_) | Status::Failed(_));
    frame.snapshot.outcome().is_some() || (is_cut_off && run.last_step() == frame.step())
}

/// A sentence on why the run has no step after this frame.
fn ending(notation: &Notation, run: &Run, frame: &Frame) -> String {
    let (step, rule) = (grouped(frame.step()), run.plan.policy.rule.name());
    let stuck = frame.snapshot.optimal().map(|own| notation.player(own.player()));
    match (frame.snapshot.outcome(), stuck, run.status()) {
        (Some(Outcome::Solved), Some(who), _) if frame.snapshot.attractors().is_some() => {
            format!("{who} can improve no undecided vertex, so the run ends. → goes on.")
        }
        (Some(Outcome::Solved), Some(who), _) => {
            format!("{who} has no profitable edge, so the run ends. → goes to the answer.")
        }
        (Some(Outcome::Cycles { first }), ..) => format!(
            "The run cycles: step {step} repeats step {first}, as unprofitable switches undo gains."
        ),
        (Some(Outcome::ReplayEnds), ..) => {
            format!("The trace ends at step {step}, before the game is solved.")
        }
        (Some(Outcome::RuleFailed(_)), ..) => {
            format!("The rule {rule} fails at step {step}, so the run ends.")
        }
        (Some(_), ..) => format!("The run ends unsolved at step {step}, the limit of --max-steps."),
        (None, _, Status::Full(bytes)) => format!(
            "The history is at its limit of {} MiB, so the run stops at step {step}.",
            bytes >> 20
        ),
        (None, _, Status::Failed(error)) => format!("The run stops at step {step}: {error}."),
        (None, _, Status::Paused) => format!("This run was stopped at step {step}. End goes on."),
        (None, ..) => format!("This run is still being solved, and has got to step {step}."),
    }
}
