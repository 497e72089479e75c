//! Short sentences that set runs side by side at one vertex.

use itertools::Itertools;

use super::{Phase, counter, edge::objection, strategy};
use crate::{
    game::{Player, Vertex},
    history::Frame,
    present::{
        Compared, Notation,
        decision::{Agreement, Chooser, Decision, Move, Outcome},
    },
    solver::{Plan, valuation::Criterion},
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
    let decision = Decision::of(frame, plan, from);
    let (who, current) = (notation.player(decision.owner), notation.name(decision.current));
    let keeps = |why: &str| format!("keeps {current}, as {why}.");
    match (decision.outcome, decision.chooser) {
        (Outcome::Answer { winner, .. }, _) => match winner {
            Some(winner) if winner == decision.owner => {
                format!("has ended: {who} wins by moving to {current}.")
            }
            Some(winner) => {
                format!("has ended: {} wins whatever {who} does.", notation.player(winner))
            }
            None => format!("has ended: moving to {current} is optimal."),
        },
        (Outcome::OnlyMove, _) => format!("plays {current}, the only move."),
        (Outcome::NoStrategy, _) => {
            format!("answers with {current}, as {who} has no strategy of its own.")
        }
        _ if phase != Phase::Switch => format!("plays {current}."),
        (Outcome::Switches(switch), _) => {
            let why = why_switched(notation, plan, &decision, switch);
            format!("switches to {}{why}.", notation.name(switch.edge.to))
        }
        _ if decision.is_last_step => keeps("the run ends here"),
        (_, Chooser::Trace) => keeps("the trace has no switch here"),
        (Outcome::Settled, _) => keeps("the vertex is decided or attracted"),
        (Outcome::Waits, _) => format!("waits, as {}.", objection(notation, frame, from)),
        (Outcome::NothingProfitable, _) => keeps("no edge is profitable"),
        (Outcome::PassedOver, Chooser::Rule) => {
            keeps(&format!("{} picks another vertex", plan.policy.rule.name()))
        }
        (Outcome::PassedOver | Outcome::KeptByHand, _) => {
            keeps("you have chosen this step's switches")
        }
    }
}

/// The clause after "switches to …".
fn why_switched(notation: &Notation, plan: &Plan, decision: &Decision, switch: Move) -> String {
    let owner = decision.owner;
    let ground = match (decision.chooser, decision.agreement) {
        (Chooser::Hand, _) => " by your hand".to_owned(),
        (Chooser::Trace, _) => ", as the trace does".to_owned(),
        (Chooser::Attractor, _) => return ", along the attractor".to_owned(),
        (_, Agreement::CounterStrategy | Agreement::Copying) => {
            format!(", as {} plays it", counter(owner))
        }
        (_, Agreement::OtherValuation) => {
            format!(", as val({}) allows it", strategy(owner.opponent()))
        }
        _ if decision.better.is_some() => format!(", the pick of {}", plan.policy.rule.name()),
        (_, Agreement::Nobody) => ", the best profitable edge".to_owned(),
    };
    match decision.better {
        _ if !switch.is_profitable() => format!("{ground}, though it is not profitable"),
        Some(better) => format!("{ground}, though {} is better", notation.name(better.edge.to)),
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
