//! What the explorer, the quiz and the exports say of a step. Nothing here knows the terminal.

mod attractor;
mod brief;
mod difference;
mod edge;
mod explain;
mod moves;
mod phase;
mod reason;

pub use attractor::{ATTRACTOR_RULE, layer, layer_text};
pub use brief::{brief_explanation, ground};
pub use difference::{what_changed, what_decides};
pub use edge::{
    candidacy, cycle_colour, payoff_meaning, play_sentence, preference, profitability, scheme_rule,
};
pub use explain::{explanation, in_signals};
pub use moves::MoveTable;
pub use phase::{Phase, headline};
pub use reason::{comparison, counter_comparison};
use unicode_width::UnicodeWidthStr;

use super::Notation;
pub use super::{counter, strategy};
use crate::{
    game::{Edge, Game, Objective, Player, Vertex},
    history::{Frame, Run, Status},
    solver::{Outcome, Plan, Role},
    text::{counted, grouped},
};

/// The pair of strategies behind the player's valuation, such as "σ and τᶜ".
pub fn pair(player: Player) -> &'static str {
    player.pick("σ and τᶜ", "σᶜ and τ")
}

/// The same [`pair`] as a label, such as "under σ, τᶜ".
pub fn under(player: Player) -> &'static str {
    player.pick("under σ, τᶜ", "under σᶜ, τ")
}

/// As [`under`], but the answer of a run with attractors mixes both pairs.
pub fn under_at(frame: &Frame, player: Player) -> &'static str {
    if frame.is_mixed_answer() { "when solved" } else { under(player) }
}

/// The symbol for the valuation under the player's strategy.
pub fn val(player: Player) -> &'static str {
    player.pick("val(σ)", "val(τ)")
}

/// As [`val`], but the answer of a run with attractors mixes both valuations.
pub fn valuation(frame: &Frame, player: Player) -> String {
    if frame.is_mixed_answer() { "the answer" } else { val(player) }.to_owned()
}

/// The parity that the player wants: "even" or "odd".
pub fn parity(player: Player) -> &'static str {
    player.pick("even", "odd")
}

/// Which colour of a cycle decides it: the "highest" or the "lowest".
pub fn deciding_colour_word(game: &Game) -> &'static str {
    if game.objective() == Objective::MinParity { "lowest" } else { "highest" }
}

/// A clause such as "highest colour is 1, which is odd", for a cycle that `top` decides.
pub fn deciding_colour(notation: &Notation, top: Vertex) -> String {
    let (colour, kind) = (notation.number(top), parity(notation.game.favoured(top)));
    format!("{} colour is {colour}, which is {kind}", deciding_colour_word(&notation.game))
}

/// The words for a colour that outranks another, and for one that is outranked.
pub fn rank_words(game: &Game) -> (&'static str, &'static str) {
    if game.objective() == Objective::MinParity { ("lower", "higher") } else { ("higher", "lower") }
}

/// The sign that marks a vertex that the player has won.
pub fn won_sign(player: Player) -> &'static str {
    player.pick("⁺", "⁻")
}

/// The sign that marks a vertex in the player's attractor.
pub fn attracted_sign(player: Player) -> &'static str {
    player.pick("↑", "↓")
}

/// The names of the parts of a valuation that can decide a switch, in the order of `StepCounts`.
pub fn criteria(objective: Objective) -> &'static [&'static str] {
    match objective {
        Objective::MeanPayoff => &["mean", "potential", "route"],
        Objective::Discounted => &["value"],
        Objective::Parity | Objective::MinParity => &["c", "C", "d"],
    }
}

/// The sign for the player's vertices: round for Max, and square for Min.
pub fn shape(player: Player) -> &'static str {
    player.pick("●", "■")
}

/// A run's name: its policy or "replay", and the step of its latest what-if.
pub fn plan_name(plan: &Plan) -> String {
    let name = if plan.is_replay() { "replay".to_owned() } else { plan.policy.to_string() };
    match plan.what_ifs().last() {
        None => name,
        Some(last) => format!("{name} (what if at {})", last.step),
    }
}

/// A short phrase on how far a run has got, or how it ended.
pub fn standing(run: &Run) -> String {
    let status = run.status();
    let (iterations, step) = (run.last_step() + 1, grouped(run.last_step()));
    match status {
        Status::Recording => format!("solving, at step {step}"),
        Status::Paused => format!("stopped at step {step}"),
        Status::Ended(Outcome::Solved) => counted(iterations, "iteration", "iterations"),
        Status::Ended(Outcome::Cycles { first }) => format!("cycles, step {step} = step {first}"),
        Status::Ended(Outcome::MaxSteps) => format!("--max-steps at step {step}"),
        Status::Ended(Outcome::ReplayEnds) => format!("ends unsolved at step {step}"),
        Status::Ended(Outcome::RuleFailed(_)) => format!("rule fails at step {step}"),
        Status::Full(_) => format!("history full at step {step}"),
        Status::Failed(_) => format!("values too large after step {step}"),
    }
}

/// The value of `vertex` under the player's strategy, with as much of C as fits in `width`.
pub fn value(
    notation: &Notation,
    frame: &Frame,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> String {
    let value = |_| notation.value(&frame.value(player, vertex), width);
    frame.snapshot.evaluation(player).map(value).unwrap_or_default()
}

/// The value of `vertex` as from [`value`], with a payoff's exact fraction if that fits.
pub fn exact_value(
    notation: &Notation,
    frame: &Frame,
    player: Player,
    vertex: Vertex,
    width: usize,
) -> String {
    let short = value(notation, frame, player, vertex, width);
    match frame.evaluation_for(player).payoff(vertex).map(|exact| exact.to_string()) {
        Some(exact) if exact != short && exact.len() + short.width() + 3 <= width => {
            format!("{exact} {}{short}", if short.starts_with('≈') { "" } else { "= " })
        }
        _ => short,
    }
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

/// Whether the edge is a candidate under the scheme, and the phase has revealed that.
pub fn is_agreed(frame: &Frame, edge: Edge, phase: Phase) -> bool {
    phase >= Phase::Agree && frame.scheme.admits(&frame.snapshot, edge)
}
