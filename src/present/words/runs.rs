//! Short sentences that set runs side by side at one vertex.

use itertools::Itertools;

use super::{Phase, counter, edge::objection, strategy};
use crate::{
    game::{Edge, Player, Vertex},
    history::Frame,
    present::{Compared, Notation},
    solver::{Plan, Scheme, SwitchSource, valuation::Criterion},
    text::enumerated,
};

/// What a run does at the vertex, and why. It finishes a sentence that begins with the run's name.
pub fn run_reason(
    notation: &Notation,
    frame: &Frame,
    plan: &Plan,
    phase: Phase,
    from: Vertex,
) -> String {
    let snapshot = &frame.snapshot;
    let owner = notation.game.owner(from);
    let own = frame.evaluation_for(owner);
    let current = notation.name(own.successor(from));
    let who = notation.player(owner);
    if snapshot.is_answer {
        return match snapshot.winner(from) {
            Some(winner) if winner == owner => {
                format!("has ended: {who} wins by moving to {current}.")
            }
            Some(winner) => {
                format!("has ended: {} wins whatever {who} does.", notation.player(winner))
            }
            None => format!("has ended: moving to {current} is optimal."),
        };
    } else if notation.game.successors(from).len() == 1 {
        return format!("plays {current}, the only move.");
    } else if !frame.scheme.improves(owner) {
        return format!("answers with {current}, as {who} has no strategy of its own.");
    } else if phase != Phase::Switch {
        return format!("plays {current}.");
    } else if let Some(to) = snapshot.switch_at(from) {
        let why = why_switched(notation, frame, plan, Edge { from, to });
        return format!("switches to {}{why}.", notation.name(to));
    }
    let why = match plan.switch_source(frame.step()) {
        _ if snapshot.outcome().is_some() => "the run ends here".to_owned(),
        SwitchSource::Replay(_) => "the trace has no switch here".to_owned(),
        _ if !snapshot.is_open(from) => "the vertex is decided or attracted".to_owned(),
        _ if frame.scheme.is_waiting(snapshot, from) => {
            return format!("waits, as {}.", objection(notation, frame, from));
        }
        _ if !own.can_improve(from) => "no edge is profitable".to_owned(),
        SwitchSource::WhatIf(_) => "you have chosen this step's switches".to_owned(),
        SwitchSource::Rule => format!("{} picks another vertex", plan.policy.rule.name()),
    };
    format!("keeps {current}, as {why}.")
}

/// The clause after "switches to …".
fn why_switched(notation: &Notation, frame: &Frame, plan: &Plan, edge: Edge) -> String {
    let owner = notation.game.owner(edge.from);
    let own = frame.evaluation_for(owner);
    let best = frame.ranked(edge.from)[0].to;
    let better = own.preference(edge.from, best, edge.to).is_gt().then(|| notation.name(best));
    let ground = match (plan.switch_source(frame.step()), frame.scheme) {
        (SwitchSource::WhatIf(what_if), _) if what_if.edge == edge => " by your hand".to_owned(),
        (SwitchSource::Replay(_), _) => ", as the trace does".to_owned(),
        _ if frame.snapshot.is_attracted(edge) => return ", along the attractor".to_owned(),
        (_, Scheme::Symmetric | Scheme::SymmetricBoth | Scheme::Naive) => {
            format!(", as {} plays it", counter(owner))
        }
        (_, Scheme::Generalized) => format!(", as val({}) allows it", strategy(owner.opponent())),
        (_, Scheme::Classic | Scheme::ClassicMin | Scheme::Parallel) => match better {
            Some(_) => format!(", the pick of {}", plan.policy.rule.name()),
            None => ", the best profitable edge".to_owned(),
        },
    };
    match better {
        _ if !own.is_profitable(edge) => format!("{ground}, though it is not profitable"),
        Some(better) => format!("{ground}, though {better} is better"),
        None => ground,
    }
}

/// Which of the named runs is ahead in the player's valuation, from their [`Compared::runs`].
pub fn who_is_ahead(
    notation: &Notation,
    player: Player,
    runs: &[(char, Compared)],
) -> Option<String> {
    let valuation = format!("val({})", strategy(player));
    let ahead =
        runs.iter().filter(|(_, value)| value.is_better_for(player) == Some(true)).collect_vec();
    let Some((_, best)) = ahead.first() else {
        return match runs {
            [] => None,
            [(only, _)] => Some(format!("Only {only} has a {valuation}.")),
            _ => Some(format!("In {valuation} the runs are level.")),
        };
    };
    let difference = best.difference.as_ref()?;
    let part = match difference.criterion {
        Criterion::Dominant => "c".to_owned(),
        Criterion::Passed => format!("{} in C", notation.member(difference.member?)),
        Criterion::Distance => "d".to_owned(),
        Criterion::Mean => "the cycle's mean".to_owned(),
        Criterion::Potential => "the potential".to_owned(),
        Criterion::Cycle | Criterion::Route => "a tie-break".to_owned(),
        Criterion::Sum => format!("a {} value", player.pick("higher", "lower")),
    };
    let names = ahead.iter().map(|(name, _)| name.to_string()).collect_vec();
    let verb = if names.len() == 1 { "is" } else { "are" };
    Some(format!("In {valuation} {} {verb} ahead, by {part}.", enumerated(&names)))
}
