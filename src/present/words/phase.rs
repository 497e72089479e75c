//! One plain sentence on what a phase just did.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::attractor::attractors_and_candidates;
use crate::{
    game::{Player, Vertex},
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Phase {
    Evaluate,
    Profitable,
    Agree,
    Switch,
}

impl Phase {
    pub const ALL: [Self; 4] = [Self::Evaluate, Self::Profitable, Self::Agree, Self::Switch];

    pub fn name(self) -> &'static str {
        match self {
            Self::Evaluate => "evaluate",
            Self::Profitable => "profitable",
            Self::Agree => "agree",
            Self::Switch => "switch",
        }
    }
}

/// The screen's sentence on a step. It says more plainly than [`sentence`] who waits, and sums up an answer.
pub fn headline(
    notation: &Notation,
    run: &Run,
    frame: &Frame,
    step: usize,
    phase: Phase,
) -> String {
    let Some(summary) = &frame.answer_summary else {
        if frame.step() < step || phase != Phase::Switch || is_last(run, frame) {
            return sentence(notation, run, frame, step, phase);
        }
        let waiting = |most_named| who_waits(notation, &frame.waiting, most_named);
        return switches(notation, frame, run.plan.switch_source(step), waiting);
    };
    let [result, _] = verdict(&frame.snapshot, summary);
    let result = match result.as_str() {
        "realizable" => "Realizable: a controller can keep it".to_owned(),
        "unrealizable" => "Unrealizable: no controller can keep it".to_owned(),
        _ => match summary {
            AnswerSummary::Won([_, 0]) => "Max wins every vertex".to_owned(),
            AnswerSummary::Won([0, _]) => "Min wins every vertex".to_owned(),
            _ => capitalised(&result),
        },
    };
    let iterations = counted(frame.step() + 1, "iteration", "iterations");
    let steps = match frame.step() {
        0 => "step 0".to_owned(),
        last => format!("steps 0 to {}", grouped(last)),
    };
    let forms = [
        format!("{result}. It took {iterations}, {steps}."),
        format!("{result}. It took {iterations}."),
    ];
    forms.into_iter().find(|text| text.width() <= LINE_WIDTH).unwrap_or(result + ".")
}

fn who_waits(notation: &Notation, waiting: &[Vertex], most_named: usize) -> String {
    match waiting.iter().map(|&vertex| notation.game.owner(vertex)).all_equal_value() {
        Ok(owner) if waiting.len() <= most_named => {
            format!(" {} waits at {}.", notation.player(owner), names(notation, waiting))
        }
        _ => format!(" {}.", counted(waiting.len(), "vertex waits", "vertices wait")),
    }
}

fn names(notation: &Notation, vertices: &[Vertex]) -> String {
    enumerated(&vertices.iter().map(|&vertex| notation.name(vertex)).collect_vec())
}

/// A sentence on what `phase` did in this run.
/// `step` is the explorer's, which the run's frame may fall short of.
pub fn sentence(
    notation: &Notation,
    run: &Run,
    frame: &Frame,
    step: usize,
    phase: Phase,
) -> String {
    let evaluations = frame.snapshot.evaluations();
    let each = |part: &dyn Fn(&Evaluation) -> String| evaluations.iter().map(part).join(", and ");
    match phase {
        _ if let Some(answer_summary) = &frame.answer_summary => {
            format!("{}.", verdict(&frame.snapshot, answer_summary)[1])
        }
        _ if frame.step() < step => ending(notation, run, frame),
        Phase::Evaluate => {
            let answer = |own: &Evaluation| {
                format!("{} to {}", counter(own.player().opponent()), strategy(own.player()))
            };
            format!("Found the best answer {}, and valued the plays.", each(&answer))
        }
        Phase::Profitable => {
            let edges = |own: &Evaluation| {
                format!(
                    "{} has {}",
                    notation.player(own.player()),
                    counted(own.profitable_count(), "edge", "edges")
                )
            };
            format!("Found what beats the moves: {}.", each(&edges))
        }
        Phase::Agree => attractors_and_candidates(notation, frame)
            .unwrap_or_else(|| agreement(notation, run, frame)),
        Phase::Switch if is_last(run, frame) => ending(notation, run, frame),
        Phase::Switch => switches(notation, frame, run.plan.switch_source(step), |most_named| {
            match &frame.waiting[..] {
                few if few.len() <= most_named => format!(" Waiting: {}.", names(notation, few)),
                many => format!(" {}.", counted(many.len(), "other waits", "others wait")),
            }
        }),
    }
}

/// The sentences for the Switch phase: who switches and who waits, by name as far as a line has room.
fn switches(
    notation: &Notation,
    frame: &Frame,
    source: SwitchSource,
    waiting: impl Fn(usize) -> String,
) -> String {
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
    let switches_of = |player: Player, most_named: usize| {
        let count = frame.switch_count(player);
        if count > most_named {
            return counted(count, "vertex", "vertices");
        }
        let own = frame
            .snapshot
            .switches()
            .iter()
            .filter(|edge| notation.game.owner(edge.from) == player);
        enumerated(&own.map(|&edge| notation.edge(edge)).collect_vec())
    };
    let form = |(most_switches, most_waiting): (usize, usize)| {
        let mut players = Player::BOTH.into_iter().filter(|&player| frame.switch_count(player) > 0);
        let mut text = match players.next() {
            Some(first) => {
                format!("{} switches {}", notation.player(first), switches_of(first, most_switches))
            }
            None => "nobody switches".to_owned(),
        };
        for second in players {
            text.extend([
                ", and ",
                notation.player(second),
                " ",
                &switches_of(second, most_switches),
            ]);
        }
        let waiting = if frame.waiting.is_empty() { String::new() } else { waiting(most_waiting) };
        format!("{agent}{text}{along}.{waiting}")
    };
    let forms = [MOST_NAMED, 0].into_iter().cartesian_product([MOST_NAMED, 0]).map(form);
    forms.into_iter().find_or_last(|text| text.width() <= LINE_WIDTH).unwrap_or_default()
}

/// The sentence for the Agree phase: how many edges the scheme admits as candidates.
fn agreement(notation: &Notation, run: &Run, frame: &Frame) -> String {
    let kept = |player| grouped(frame.candidate_count(player));
    let share = |player| {
        format!(
            "{} of {}'s {}",
            kept(player),
            notation.player(player),
            grouped(frame.evaluation_for(player).profitable_count())
        )
    };
    let (max, min) = (Player::Max, Player::Min);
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
            format!("σᶜ plays {} profitable edges, τᶜ {}.", share(max), share(min))
        }
        Scheme::Generalized => {
            format!("val(τ) allows {} edges, val(σ) {}.", share(max), share(min))
        }
        Scheme::Naive => format!(
            "Profit is ignored: σᶜ differs from σ at {}, and τᶜ from τ at {}.",
            kept(max),
            kept(min)
        ),
    }
}

/// Whether the run ends at this step, if only on a full history or an error.
fn is_last(run: &Run, frame: &Frame) -> bool {
    let is_cut_off = matches!(run.status(), Status::Full(_) | Status::Failed(_));
    frame.snapshot.outcome().is_some() || (is_cut_off && run.last_step() == frame.step())
}

/// A sentence on why the run has no step after this frame.
fn ending(notation: &Notation, run: &Run, frame: &Frame) -> String {
    let step = grouped(frame.step());
    match (frame.snapshot.outcome(), frame.snapshot.optimal(), run.status()) {
        (Some(Outcome::Solved), Some(stuck), _) if frame.snapshot.attractors().is_some() => {
            let who = notation.player(stuck.player());
            format!("{who} can improve no undecided vertex, so the run ends. → goes on.")
        }
        (Some(Outcome::Solved), Some(optimal), _) => {
            let who = notation.player(optimal.player());
            format!("{who} has no profitable edge, so the run ends. → goes to the answer.")
        }
        (Some(Outcome::Cycles { first }), ..) => {
            format!(
                "The run cycles: step {step} repeats step {first}, as unprofitable switches undo gains."
            )
        }
        (Some(Outcome::ReplayEnds), ..) => {
            format!("The trace ends at step {step}, before the game is solved.")
        }
        (Some(Outcome::RuleFailed(_)), ..) => {
            format!(
                "The rule {} fails at step {step}, so the run ends.",
                run.plan.policy.rule.name()
            )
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
