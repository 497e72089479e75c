//! What a chain and a cause mean, in words.

use itertools::Itertools;

use super::{FoldedChain, MOST_LINES, Part};
use crate::{
    history::{Cause, Run, Status, Switch, WaitedFor},
    present::{Notation, counter, words::val},
    solver::{Outcome, Scheme, SwitchSource},
    text::{counted, grouped},
};

/// A sentence on why the switch is made at its step and no earlier.
pub fn cause_sentence(notation: &Notation, run: &Run, switch: Switch, cause: Cause) -> String {
    let (name, owner) = (notation.name(switch.edge.from), notation.game.owner(switch.edge.from));
    match cause {
        Cause::Switch(earlier, waited_for) => {
            let judge = match run.plan.policy.scheme {
                _ if run.history().has_admissions() => "the program",
                Scheme::Generalized => val(owner.opponent()),
                _ => counter(owner),
            };
            let effect = match waited_for {
                WaitedFor::Profit => format!("{} profitable", notation.name(switch.edge.to)),
                WaitedFor::Agreement => format!("{judge} agree"),
            };
            let delay = if earlier.step + 1 < switch.step { ", and then for the rule" } else { "" };
            let who = notation.player(notation.game.owner(earlier.edge.from));
            let (edge, step) = (notation.edge(earlier.edge), grouped(earlier.step));
            format!("{name} waited until {who}'s {edge} at step {step} made {effect}{delay}.")
        }
        Cause::ReadyFromStart if switch.step == 0 => format!("{name} could switch from the start."),
        Cause::ReadyFromStart => {
            format!("{name} could have switched from the start, but the rule chose others.")
        }
        Cause::Unasked => format!("No earlier switch caused it: {}.", origin(run, switch)),
    }
}

/// A clause on who has made a switch that no valuation asked for.
fn origin(run: &Run, switch: Switch) -> &'static str {
    match run.plan.switch_source(switch.step) {
        SwitchSource::WhatIf(what_if) if what_if.edge == switch.edge => "it was made by hand",
        SwitchSource::Replay(_) => "the trace made it, though it is no candidate",
        _ if run.plan.policy.scheme == Scheme::Naive => "naive copies the counter strategy",
        _ if run.history().has_admissions() && run.plan.policy.attracts => {
            "an attractor asked for it, or the program admitted it for reasons of its own"
        }
        _ if run.history().has_admissions() => "the program admitted it for reasons of its own",
        SwitchSource::WhatIf(_) | SwitchSource::Rule => "an attractor asked for it",
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ChainEnd {
    LastSwitch,
    Chosen,
}

/// Sentences on the run's chain: how long it is, what repeats in it, and where it begins and ends.
/// One run cannot show how a family of games grows, so they say nothing of that.
pub fn chain_sentences(
    notation: &Notation,
    run: &Run,
    chain: Option<&FoldedChain>,
    end: ChainEnd,
) -> String {
    let last = grouped(run.last_step());
    let ending = match run.status() {
        _ if end == ChainEnd::Chosen => None,
        Status::Ended(Outcome::Solved | Outcome::Cycles { .. }) => None,
        Status::Ended(Outcome::RuleFailed(_)) => Some("The rule fails"),
        Status::Ended(Outcome::ReplayEnds) => Some("The trace ends unsolved"),
        _ => Some("The run is cut off"),
    };
    let ending = ending.map(|ending| format!("{ending} at step {last}"));
    let Some(chain) = chain else {
        return match ending {
            Some(ending) => format!("{ending}, before any switch, so there is no chain."),
            None => "Step 0 solves the game without a switch, so there is no chain.".to_owned(),
        };
    };
    if run.plan.policy.scheme == Scheme::Naive {
        return "naive also takes edges that are not profitable, so its switches have no causes and no chain.".to_owned();
    }
    let ending = ending.map(|ending| format!("{ending}, so this is the chain so far."));
    let (length, beginning) = (length(run, chain, end), beginning(notation, run, chain));
    let sentences =
        [ending, Some(length), repeats(chain), beginning, delay(chain), unwritten(chain)];
    sentences.into_iter().flatten().join(" ")
}

fn unwritten(chain: &FoldedChain) -> Option<String> {
    let count = chain.folded.0.len().saturating_sub(MOST_LINES);
    (count > 0).then(|| format!("The {} shortest stretches are not written out.", grouped(count)))
}

fn length(run: &Run, chain: &FoldedChain, end: ChainEnd) -> String {
    let subject = match end {
        ChainEnd::LastSwitch => "The run",
        ChainEnd::Chosen => "Up to the chosen step, the run",
    };
    let steps = counted(run.last_step(), "step", "steps");
    let switches = counted(run.history().switch_total(), "switch", "switches");
    let total = format!("{subject} makes {switches} in {steps}.");
    if chain.chain.len() == 1 {
        return format!("{total} The chain has one switch.");
    }
    let waits = match chain.agreement_count {
        0 => String::new(),
        count => format!("; {} waited for agreement", grouped(count)),
    };
    let length = grouped(chain.chain.len());
    let vertices = counted(chain.vertex_count, "vertex", "vertices");
    format!("{total} In a chain of {length}, at {vertices}, each needed the one before{waits}.")
}

/// A sentence on the stretches that the folding has found to repeat.
fn repeats(chain: &FoldedChain) -> Option<String> {
    let length = chain.chain.len();
    let written = chain.folded.0.iter().flat_map(|stretch| &stretch.parts);
    let repeated = length - written.filter(|part| matches!(part, Part::Switch(_))).count();
    Some(match repeated {
        _ if length == 1 => return None,
        0 => "No repeated stretch was found.".to_owned(),
        _ if doubles(chain) => "Each stretch runs the one before it twice.".to_owned(),
        _ => format!("{} of the {} repeat an earlier stretch.", grouped(repeated), grouped(length)),
    })
}

/// Whether every line but the first has the line before it twice, as a binary counter's do.
fn doubles(chain: &FoldedChain) -> bool {
    let stretches = &chain.folded.0;
    let uses =
        |outer: usize, inner| stretches[outer].parts.iter().filter(|&&it| it == inner).count();
    stretches.len() > 2 && (1..stretches.len()).all(|own| uses(own, Part::Stretch(own - 1)) == 2)
}

/// A sentence on a chain that does not begin with a switch that was ready from the start.
fn beginning(notation: &Notation, run: &Run, chain: &FoldedChain) -> Option<String> {
    let &(first, Cause::Unasked) = chain.chain.first()? else { return None };
    let (edge, step) = (notation.edge(first.edge), grouped(first.step));
    Some(format!("The chain goes back only to {edge} at step {step}: {}.", origin(run, first)))
}

/// A sentence on the steps that have no switch in the chain.
fn delay(chain: &FoldedChain) -> Option<String> {
    let (&(first, cause), (last, _)) = chain.chain.first().zip(chain.chain.last())?;
    let start = if cause == Cause::Unasked { first.step } else { 0 };
    let skipped = last.step + 1 - start - chain.chain.len();
    let steps = counted(skipped, "step", "steps");
    (skipped > 0).then(|| {
        format!("For {steps} the chain's next switch was a candidate, and the rule chose others.")
    })
}
