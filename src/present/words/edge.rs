//! Sentences on one edge or one play, which the inspector, the quiz and the sheets share.

use itertools::Itertools;

use super::{
    Notation, attractor::settled_reason, comparison, counter, deciding_colour,
    deciding_colour_word, parity, rank_words, val,
};
use crate::{
    game::{Objective, Player, Vertex},
    history::Frame,
    present::decision::{Agreement, Move, Standing, settled},
    solver::{Scheme, evaluation::Evaluation},
};

/// A sentence gives no more of a play's vertices.
const LONGEST_PLAY: usize = 10;

/// A sentence with the play up to its first repeated vertex, as in "v4 → v3 → v3".
pub fn play_sentence(notation: &Notation, evaluation: &Evaluation, start: Vertex) -> String {
    let play = evaluation.moves().play(start).take(LONGEST_PLAY + 1).collect_vec();
    let length = play.iter().unique().count() + 1;
    let names = play.iter().take(length).map(|&vertex| notation.name(vertex)).join(" → ");
    let rest = if length > play.len() { " → …" } else { ", and so round for ever" };
    format!("The play is {names}{rest}.")
}

/// A clause on the deciding colour of the cycle that the answer's play from `start` ends in.
pub fn cycle_colour(notation: &Notation, frame: &Frame, start: Vertex) -> String {
    let player = frame.evaluation_for(notation.game.owner(start)).player();
    let top = frame.value_summary(player, start).map_or(start, |value| value.dominant);
    format!("the cycle's {}", deciding_colour(notation, top))
}

/// Why a move is profitable, or why it is not.
pub fn profitability(notation: &Notation, frame: &Frame, own: Move) -> String {
    let name = notation.name(own.edge.to);
    if own.standing == Standing::Current {
        return format!("{name} is the current move, so it is not profitable.");
    }
    let not = if own.is_profitable() { "" } else { "not " };
    format!("{} So {name} is {not}profitable.", comparison(notation, frame, own.against_current))
}

/// Why the scheme admits a move, or why it does not.
pub fn candidacy(notation: &Notation, frame: &Frame, own: Move) -> String {
    let (from, name) = (own.edge.from, notation.name(own.edge.to));
    let (agreement, scheme) = (Agreement::at(frame), frame.scheme.name());
    let objection = objection(notation, frame, from);
    match own.standing {
        Standing::Candidate | Standing::Copied => {
            format!("{}, so {name} is a candidate.", consent(agreement, notation.game.owner(from)))
        }
        _ if let Some(place) = settled(frame, from) => {
            format!("{} So it has no candidate.", settled_reason(notation, from, place))
        }
        Standing::NotAdmitted if agreement == Agreement::Program => {
            format!("{name} is profitable, but {objection}.")
        }
        Standing::NotAdmitted => {
            format!("{name} is profitable, but {objection}, so {scheme} does not take it.")
        }
        Standing::NotProfitable if agreement == Agreement::Copying => {
            format!("{name} is not taken: {objection}.")
        }
        Standing::NotProfitable | Standing::Current => profitability(notation, frame, own),
    }
}

/// A clause on why the scheme admits a candidate of the owner's.
pub fn consent(agreement: Agreement, owner: Player) -> String {
    match agreement {
        Agreement::CounterStrategy => format!("{} agrees", counter(owner)),
        Agreement::Program => "The program admits it".to_owned(),
        Agreement::Nobody => "Nobody has to agree".to_owned(),
        Agreement::OtherValuation => format!("{} does not object", val(owner.opponent())),
        Agreement::Copying => format!("naive copies {}, profitable or not", counter(owner)),
    }
}

/// A clause on why the scheme does not admit a profitable edge from this vertex.
pub fn objection(notation: &Notation, frame: &Frame, from: Vertex) -> String {
    let owner = notation.game.owner(from);
    let answer = frame.evaluation_for(owner.opponent()).successor(from);
    let other = val(owner.opponent());
    match Agreement::at(frame) {
        Agreement::Program => "the program does not admit it".to_owned(),
        Agreement::OtherValuation => format!("{other} ranks it below the current move"),
        _ => format!("{} plays {}", counter(owner), notation.name(answer)),
    }
}

/// A sentence on which of the owner's edges the scheme admits.
pub fn scheme_rule(scheme: Scheme, owner: Player) -> String {
    let (counter, other) = (counter(owner), val(owner.opponent()));
    let edges = match Agreement::of(scheme) {
        Agreement::CounterStrategy => {
            format!("an edge only if it is profitable and {counter} plays it too")
        }
        Agreement::Program => "the edges that the program admits".to_owned(),
        Agreement::Nobody => "every profitable edge".to_owned(),
        Agreement::OtherValuation => {
            format!("a profitable edge unless {other} ranks it below the current move")
        }
        Agreement::Copying => {
            format!("the move of {counter}, profitable or not, unless that is the current move")
        }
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
        _ => "the mean weight of its cycle",
    }
}
