//! Why a vertex rests or moves under `+attract`.

use super::{Notation, strategy};
use crate::{
    game::{Player, Vertex},
    history::Frame,
    present::decision::Decision,
    solver::Attraction,
    text::{counted, grouped},
};

/// The rule of `+attract`, for someone who does a step by hand.
pub const ATTRACTOR_RULE: &str = "A vertex is decided once the strategy of a player who improves wins it, and then never switches again. That player's decided vertices are layer 0 of their attractor. A vertex is in layer k if they can force the play from it into a lower layer. At their own vertex they then move to layer k − 1, profitable or not: they keep a move that does so, and else take the last listed. No edge of a decided or attracted vertex is a candidate.";

/// Sentences on a vertex that is decided or attracted, and so has no candidate.
pub fn settled_reason(notation: &Notation, vertex: Vertex, place: Attraction) -> String {
    let Attraction { player, layer } = place;
    let (name, who, own) = (notation.name(vertex), notation.player(player), strategy(player));
    let for_good = "It is decided, and never switches again.";
    let within = match layer {
        0 => return format!("{own} wins {name} for {who} already. {for_good}"),
        1 => "in one move".to_owned(),
        _ => format!("within {} moves", grouped(layer as usize)),
    };
    format!(
        "{name} is in {who}'s attractor: {within} {who} can force the play to where {own} wins."
    )
}

/// A sentence on what the vertex does at this step, if it is attracted.
pub fn attracted_move(notation: &Notation, decision: &Decision) -> Option<String> {
    let is_forced = decision.settled.filter(|place| place.layer > 0)?.player != decision.owner;
    let who = notation.player(decision.owner);
    Some(match decision.switch() {
        _ if is_forced => format!("No move of {who}'s escapes, so nothing switches here."),
        Some(switch) => {
            let though = if switch.is_profitable() { "" } else { ", though not profitable" };
            format!("So {who} switches {}, which is nearer{though}.", notation.to(switch.edge.to))
        }
        None if decision.is_last_step => "But the run ends here.".to_owned(),
        None => format!("{who} keeps {}, which is nearer.", notation.name(decision.current)),
    })
}

/// The layer of the player's attractor that has `vertex`, with 0 for the decided ones.
pub fn layer(frame: &Frame, player: Player, vertex: Vertex) -> Option<u32> {
    let attraction = frame.snapshot.attraction(vertex).filter(|own| own.player == player);
    let is_decided = frame.evaluation_for(player).secures(vertex);
    is_decided.then_some(0).or(attraction.map(|own| own.layer))
}

/// Where `vertex` lies in the player's attractor, to finish "it is …".
pub fn layer_text(frame: &Frame, player: Player, vertex: Vertex) -> String {
    match layer(frame, player, vertex) {
        Some(0) => format!("won by {}, in layer 0", strategy(player)),
        Some(layer) => format!("in layer {layer}"),
        None => "outside the attractor".to_owned(),
    }
}

/// The sentence for the Agree phase under `+attract`.
pub fn attractors_and_candidates(notation: &Notation, frame: &Frame) -> Option<String> {
    let attractors = frame.snapshot.attractors()?;
    let whose = match Player::BOTH.map(|player| attractors.size(player) > 0) {
        [true, false] => format!("{} attracts", notation.player(Player::Max)),
        [false, true] => format!("{} attracts", notation.player(Player::Min)),
        [true, true] | [false, false] => "The attractors take".to_owned(),
    };
    let size = attractors.size(Player::Max) + attractors.size(Player::Min);
    let count = frame.candidate_count(Player::Max) + frame.candidate_count(Player::Min);
    let attracted = counted(size, "vertex", "vertices");
    let candidates = counted(count, "candidate", "candidates");
    Some(format!("{whose} {attracted}; the other undecided ones have {candidates}."))
}
