//! What a vertex does and why, for a screen whose table has the comparison of its moves.

use super::{Notation, Phase, counter, explain::Explainer, reason::tie_break, strategy, val};
use crate::{
    game::Vertex,
    history::{Frame, Run},
    present::decision::{Agreement, Chooser, Decision, Move, Outcome},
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
    let (owner, current) = (decision.owner, notation.name(decision.current));
    let deed = match decision.outcome {
        Outcome::Answer { .. } | Outcome::OnlyMove => None,
        _ if phase != Phase::Switch || decision.settled.is_some() => None,
        Outcome::Switches(switch) => Some(format!("takes {}", notation.name(switch.edge.to))),
        Outcome::Waits => Some("waits".to_owned()),
        Outcome::NoStrategy => Some(format!("answers with {current}")),
        _ => Some(format!("keeps {current}")),
    };
    let mut sentences = Vec::new();
    if let Some(deed) = deed {
        let gloss =
            format!("{}, the best answer to {},", counter(owner), strategy(owner.opponent()));
        let ground = ground_naming(notation, &run.plan, &decision, &gloss);
        sentences.push(format!("{} {deed}: {ground}.", notation.player(owner)));
        if let (Some(candidate), Chooser::Rule) = (decision.candidate, decision.chooser) {
            sentences.extend(explainer.rule_reason(candidate.edge));
            sentences.push(explainer.why_not_best(candidate));
        }
        let moves = decision.explained().map(|own| own.against_current);
        sentences.extend(moves.and_then(|moves| tie_break(notation, frame, moves)));
    } else {
        sentences = explainer.reasons(phase);
    }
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
    let (scheme, rule) = (plan.policy.scheme.name(), plan.policy.rule.name());
    let (rival, other) = (name(decision.rival), val(owner.opponent()));
    match decision.outcome {
        Outcome::Answer { winner: None, .. } => "that is optimal".to_owned(),
        Outcome::Answer { winner, .. } if winner == Some(owner) => format!("that wins for {who}"),
        Outcome::Answer { .. } => format!("every move loses for {who}"),
        Outcome::OnlyMove => "it is the only move".to_owned(),
        Outcome::NoStrategy => format!("{scheme} keeps no {}", strategy(owner)),
        Outcome::Switches(switch) => {
            let ground = match (decision.chooser, decision.agreement) {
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
                    format!("it is profitable, and {other} does not rank it lower")
                }
                (_, Agreement::Program) => "it is profitable, and the program admits it".to_owned(),
                _ if decision.better.is_none() => "it is the best profitable move".to_owned(),
                _ => format!("it is profitable, and {rule} picks it"),
            };
            if switch.is_profitable() { ground } else { ground + ", though it is not profitable" }
        }
        Outcome::KeptByHand => "you chose it".to_owned(),
        Outcome::Settled => "the vertex is decided or attracted".to_owned(),
        Outcome::NothingProfitable => "no other move is better".to_owned(),
        Outcome::PassedOver => {
            let obstacle = match decision.chooser {
                _ if decision.is_last_step => "the run ends here",
                Chooser::Trace => "the trace has no switch here",
                Chooser::HandElsewhere => "only your switch is made",
                _ => &format!("{rule} picks other switches"),
            };
            format!("{} is allowed, but {obstacle}", name(decision.candidate))
        }
        Outcome::Waits => match decision.agreement {
            Agreement::OtherValuation => {
                format!("{rival} is profitable, but {other} ranks it lower")
            }
            Agreement::Program => {
                format!("{rival} is profitable, but the program does not admit it")
            }
            _ => {
                let played = decision.counter.map(|to| notation.name(to)).unwrap_or_default();
                format!("{rival} is profitable, but {counter} plays {played}")
            }
        },
    }
}
