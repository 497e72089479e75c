//! What a vertex does and why, for a screen whose table has the comparison of its moves.

use super::{Phase, explain::Explainer, reason::tie_break};
use crate::{
    game::Vertex,
    history::{Frame, Run},
    present::{
        Notation, counter,
        decision::{Agreement, Chooser, Decision, Move, Outcome},
        strategy,
    },
    solver::Plan,
};

/// Sentences on why a vertex does or does not switch, as far as `phase` has revealed. The first matters most.
pub fn brief_explanation(
    notation: &Notation,
    frame: &Frame,
    run: &Run,
    phase: Phase,
    vertex: Vertex,
) -> Vec<String> {
    let explainer = Explainer::new(notation, frame, run, vertex);
    let decision = explainer.decision;
    let (who, current) = (notation.player(decision.owner), notation.name(decision.current));
    let deed = match decision.outcome {
        Outcome::Answer { .. } | Outcome::OnlyMove => None,
        _ if phase != Phase::Switch || decision.settled.is_some() => None,
        Outcome::Switches(switch) => Some(format!("takes {}", notation.name(switch.edge.to))),
        Outcome::Waits => Some("waits".to_owned()),
        Outcome::NoStrategy => Some(format!("answers with {current}")),
        _ => Some(format!("keeps {current}")),
    };
    let mut sentences = match deed {
        None => explainer.reasons(phase),
        Some(deed) => {
            let own = counter(decision.owner);
            let glossed =
                format!("{own}, the best answer to {},", strategy(decision.owner.opponent()));
            let ground = ground_naming(notation, &run.plan, &decision, &glossed);
            let candidate = decision.candidate.filter(|_| decision.chooser == Chooser::Rule);
            let rule = candidate.and_then(|own| explainer.rule_reason(own.edge));
            let better = candidate.map(|own| explainer.why_not_best(own));
            let chosen = decision.switch().or(decision.candidate).or(decision.rival);
            let tie = chosen.and_then(|own| tie_break(notation, frame, own.against_current));
            [Some(format!("{who} {deed}: {ground}.")), rule, better, tie]
                .into_iter()
                .flatten()
                .collect()
        }
    };
    if let Outcome::Answer { losing_cycle: None, .. } = decision.outcome
        && decision.rival.is_some_and(|rival| !rival.against_current.rejects(decision.current))
    {
        // The rest compares two moves, as the table of moves does.
        sentences.truncate(1);
    }
    sentences.extend(explainer.other_winner_at_start());
    sentences.retain(|sentence| !sentence.is_empty());
    sentences
}

/// A clause on why a run does what it does at a vertex, to follow "because".
pub fn ground(notation: &Notation, plan: &Plan, decision: &Decision) -> String {
    ground_naming(notation, plan, decision, counter(decision.owner))
}

/// As [`ground`], with these words for the owner's counter strategy.
fn ground_naming(notation: &Notation, plan: &Plan, decision: &Decision, counter: &str) -> String {
    let name =
        |other: Option<Move>| other.map(|own| notation.name(own.edge.to)).unwrap_or_default();
    let (owner, who) = (decision.owner, notation.player(decision.owner));
    let other_values = format!("val({})", strategy(owner.opponent()));
    let passed_over = |why: &str| format!("{} is allowed, but {why}", name(decision.candidate));
    match (decision.outcome, decision.chooser, decision.agreement) {
        (Outcome::Answer { winner: None, .. }, ..) => "that is optimal".to_owned(),
        (Outcome::Answer { winner, .. }, ..) if winner == Some(owner) => {
            format!("that wins for {who}")
        }
        (Outcome::Answer { .. }, ..) => format!("every move loses for {who}"),
        (Outcome::OnlyMove, ..) => "it is the only move".to_owned(),
        (Outcome::NoStrategy, ..) => {
            format!("{} keeps no {}", plan.policy.scheme.name(), strategy(owner))
        }
        (Outcome::Switches(switch), chooser, agreement) => {
            let ground = match (chooser, agreement) {
                (Chooser::Attractor, _) => return "it is nearer in the attractor".to_owned(),
                (Chooser::Hand | Chooser::HandElsewhere, _) => "you chose it".to_owned(),
                (Chooser::Trace, _) if switch.is_profitable() && !switch.is_candidate() => {
                    format!("the trace does, though {} would not", plan.policy)
                }
                (Chooser::Trace, _) => "the trace does".to_owned(),
                (_, Agreement::Copying) => format!("naive copies what {counter} plays"),
                (_, Agreement::CounterStrategy) => {
                    format!("it is profitable, and {counter} plays it too")
                }
                (_, Agreement::OtherValuation) => {
                    format!("it is profitable, and {other_values} does not rank it lower")
                }
                (_, Agreement::Program) => "it is profitable, and the program admits it".to_owned(),
                _ if decision.better.is_none() => "it is the best profitable move".to_owned(),
                _ => format!("it is profitable, and {} picks it", plan.policy.rule.name()),
            };
            if switch.is_profitable() { ground } else { ground + ", though it is not profitable" }
        }
        (Outcome::KeptByHand, ..) => "you chose it".to_owned(),
        (Outcome::Settled, ..) => "the vertex is decided or attracted".to_owned(),
        (Outcome::NothingProfitable, ..) => "no other move is better".to_owned(),
        (Outcome::PassedOver, ..) if decision.is_last_step => passed_over("the run ends here"),
        (Outcome::PassedOver, Chooser::Trace, _) => passed_over("the trace has no switch here"),
        (Outcome::PassedOver, Chooser::HandElsewhere, _) => passed_over("only your switch is made"),
        (Outcome::PassedOver, ..) => {
            passed_over(&format!("{} picks other switches", plan.policy.rule.name()))
        }
        (Outcome::Waits, _, Agreement::OtherValuation) => {
            format!("{} is profitable, but {other_values} ranks it lower", name(decision.rival))
        }
        (Outcome::Waits, _, Agreement::Program) => {
            format!("{} is profitable, but the program does not admit it", name(decision.rival))
        }
        (Outcome::Waits, ..) => {
            let played = decision.counter.map(|to| notation.name(to)).unwrap_or_default();
            format!("{} is profitable, but {counter} plays {played}", name(decision.rival))
        }
    }
}
