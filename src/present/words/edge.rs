//! Sentences on one edge or one play, which the inspector, the quiz and the sheets share.

use itertools::Itertools;

use super::{
    attractor::attractor_reason,
    deciding_colour_word, rank_words,
    reason::{comparison, parity},
};
use crate::{
    game::{Edge, Objective, Player, Vertex},
    history::Frame,
    present::{Notation, counter, strategy},
    solver::{Scheme, evaluation::Evaluation},
};

/// A sentence gives no more of a play's vertices.
const LONGEST_PLAY: usize = 10;

/// A play up to its first repeated vertex, as in "v4 → v3 → v3".
pub fn play_text(notation: &Notation, evaluation: &Evaluation, start: Vertex) -> String {
    let play = evaluation.moves().play(start).take(LONGEST_PLAY + 1).collect_vec();
    let length = play.iter().unique().count() + 1;
    let names = play.iter().take(length).map(|&vertex| notation.name(vertex)).join(" → ");
    names + if length > play.len() { " → …" } else { ", and so round for ever" }
}

/// A clause on the deciding colour of the cycle that the answer's play from `start` ends in.
pub fn cycle_colour(notation: &Notation, frame: &Frame, start: Vertex) -> String {
    let player = frame.evaluation_for(notation.game.owner(start)).player();
    let top = frame.value_summary(player, start).map_or(start, |value| value.dominant);
    let kind = parity(notation.game.favoured(top));
    let deciding = deciding_colour_word(&notation.game);
    format!("the cycle's {deciding} colour is {}, which is {kind}", notation.number(top))
}

/// A sentence that sets an edge against its vertex's current move, the better one first.
pub fn against_current(notation: &Notation, frame: &Frame, edge: Edge) -> String {
    let own = frame.evaluation_for(notation.game.owner(edge.from));
    let current = own.successor(edge.from);
    let is_better = own.preference(edge.from, edge.to, current).is_gt();
    let (better, worse) = if is_better { (edge.to, current) } else { (current, edge.to) };
    comparison(notation, frame, own.player(), edge.from, better, worse)
}

/// Why an edge is profitable, or why it is not.
pub fn profitability(notation: &Notation, frame: &Frame, edge: Edge) -> String {
    let (role, name) = (frame.snapshot.role(edge), notation.name(edge.to));
    if role.is_current {
        return format!("{name} is the current move, so it is not profitable.");
    }
    let not = if role.is_profitable { "" } else { "not " };
    format!("{} So {name} is {not}profitable.", against_current(notation, frame, edge))
}

/// Why the scheme admits an edge, or why it does not.
pub fn candidacy(notation: &Notation, frame: &Frame, edge: Edge) -> String {
    let name = notation.name(edge.to);
    let scheme = frame.scheme;
    if scheme.admits(&frame.snapshot, edge) {
        return format!(
            "{}, so {name} is a candidate.",
            consent(scheme, notation.game.owner(edge.from))
        );
    }
    if let Some(reason) = attractor_reason(notation, frame, edge.from) {
        return format!("{reason} So it has no candidate.");
    }
    let objection = objection(notation, frame, edge.from);
    match frame.snapshot.role(edge) {
        role if role.is_profitable => {
            format!("{name} is profitable, but {objection}, so {} does not take it.", scheme.name())
        }
        role if scheme == Scheme::Naive && !role.is_current => {
            format!("{name} is not taken: {objection}.")
        }
        _ => profitability(notation, frame, edge),
    }
}

/// A clause on why the scheme admits a candidate of the owner's.
pub fn consent(scheme: Scheme, owner: Player) -> String {
    match scheme {
        Scheme::Symmetric | Scheme::SymmetricBoth => format!("{} agrees", counter(owner)),
        Scheme::Classic | Scheme::ClassicMin | Scheme::Parallel => {
            "That is all it takes".to_owned()
        }
        Scheme::Generalized => format!("val({}) does not object", strategy(owner.opponent())),
        Scheme::Naive => format!("naive copies {}, profitable or not", counter(owner)),
    }
}

/// A clause on why the scheme does not admit a profitable edge from this vertex.
pub fn objection(notation: &Notation, frame: &Frame, from: Vertex) -> String {
    let owner = notation.game.owner(from);
    if frame.scheme == Scheme::Generalized {
        return format!("val({}) ranks it below the current move", strategy(owner.opponent()));
    }
    let answer = frame.evaluation_for(owner.opponent()).successor(from);
    format!("{} plays {}", counter(owner), notation.name(answer))
}

/// A sentence on which of the owner's edges the scheme admits.
pub fn scheme_rule(scheme: Scheme, owner: Player) -> String {
    let edges = match scheme {
        Scheme::Symmetric | Scheme::SymmetricBoth => {
            format!("an edge only if it is profitable and {} plays it too", counter(owner))
        }
        Scheme::Classic | Scheme::ClassicMin | Scheme::Parallel => {
            "every profitable edge".to_owned()
        }
        Scheme::Generalized => format!(
            "a profitable edge unless val({}) ranks it below the current move",
            strategy(owner.opponent())
        ),
        Scheme::Naive => format!(
            "the move of {}, profitable or not, unless that is the current move",
            counter(owner)
        ),
    };
    format!("The scheme {} takes {edges}.", scheme.name())
}

/// Sentences on how a player ranks values.
pub fn preference(notation: &Notation, player: Player) -> String {
    let who = notation.player(player);
    let (own, other) = (parity(player), parity(player.opponent()));
    if !notation.game.objective().is_parity() {
        return format!("{who} wants {}.", player.pick("more", "less"));
    }
    let deciding = deciding_colour_word(&notation.game);
    let (stronger, weaker) = rank_words(&notation.game);
    format!(
        "{who} compares c first: any {own} c beats any {other} one, a {stronger} {own} c is better, and so is a {weaker} {other} c. Next, take the {deciding} colour among the vertices that only one C has: it helps if {own}, and hurts if {other}. Last, a short d is better if c is {own}, and else a long one."
    )
}

/// What a play is worth in a payoff game, to finish "a play is worth …".
pub fn payoff_meaning(objective: Objective) -> &'static str {
    match objective {
        Objective::Discounted => "its first weight + λ · the worth of the rest",
        Objective::MeanPayoff | Objective::Parity | Objective::MinParity => {
            "the mean weight of its cycle"
        }
    }
}
