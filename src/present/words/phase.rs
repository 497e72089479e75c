//! One plain sentence on what a phase just did.

use itertools::Itertools;

use super::attractor::attractors_and_candidates;
use crate::{
    game::Player,
    history::{Frame, Run, Status},
    present::{Notation, counter, strategy, verdict},
    solver::{Outcome, Scheme, SwitchSource, evaluation::Evaluation},
    text::{counted, grouped},
};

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

/// The header's sentence on what `phase` did in this run.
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
        Phase::Agree => {
            attractors_and_candidates(notation, frame).unwrap_or_else(|| agreement(notation, frame))
        }
        Phase::Switch if frame.snapshot.outcome().is_some() || is_cut_off(run, frame) => {
            ending(notation, run, frame)
        }
        Phase::Switch => {
            let first = evaluations[0].player();
            let count = |player| frame.switch_count(player);
            let second = evaluations.get(1).map(|own| {
                format!(" and {} {}", notation.player(own.player()), grouped(count(own.player())))
            });
            let vertices = counted(count(first), "vertex", "vertices");
            let agent = match run.plan.switch_source(step) {
                SwitchSource::Replay(_) => "In the trace, ",
                SwitchSource::WhatIf(_) => "By your hand, ",
                SwitchSource::Rule => "",
            };
            let end = match frame.attracted_count {
                0 => format!("which leads to step {}", grouped(step + 1)),
                all if all == frame.snapshot.switches().len() => "only along attractors".to_owned(),
                some => format!("{} of them along attractors", grouped(some)),
            };
            let who = notation.player(first);
            format!("{agent}{who} switches {vertices}{}, {end}.", second.unwrap_or_default())
        }
    }
}

/// The sentence for the Agree phase: how many edges the scheme admits as candidates.
fn agreement(notation: &Notation, frame: &Frame) -> String {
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

/// Whether this is the last step of a run that stopped on a full history or an error.
fn is_cut_off(run: &Run, frame: &Frame) -> bool {
    matches!(run.status(), Status::Full(_) | Status::Failed(_))
        && run.history().last_step() == Some(frame.step())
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
            format!("The run cycles for ever: step {step} has the σ and τ of step {first}.")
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
