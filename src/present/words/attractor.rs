//! Why a vertex rests or moves under `+attract`.

use crate::{
    game::{Edge, Player, Vertex},
    history::Frame,
    present::{Notation, strategy},
    solver::Attraction,
    text::{counted, grouped},
};

/// The rule of `+attract`, for someone who does a step by hand.
pub const ATTRACTOR_RULE: &str = "A vertex is decided once the strategy of a player who improves wins it, and then never switches again. That player's decided vertices are layer 0 of their attractor. A vertex is in layer k if they can force the play from it into a lower layer. At their own vertex they then move to layer k − 1, profitable or not: they keep a move that does so, and else take the last listed. No edge of a decided or attracted vertex is a candidate.";

/// Sentences on a vertex that is decided or attracted, and so out of the scheme's hands.
pub fn attractor_reason(notation: &Notation, frame: &Frame, vertex: Vertex) -> Option<String> {
    let snapshot = &frame.snapshot;
    if snapshot.is_open(vertex) {
        return None;
    }
    let name = notation.name(vertex);
    let Some(Attraction { player, layer }) = snapshot.attraction(vertex) else {
        let winner = snapshot.winner(vertex)?;
        return Some(format!(
            "{} wins {name} for {} already. It is decided, and never switches again.",
            strategy(winner),
            notation.player(winner)
        ));
    };
    let who = notation.player(player);
    let within = match layer {
        1 => "in one move".to_owned(),
        _ => format!("within {} moves", grouped(layer as usize)),
    };
    Some(format!(
        "{name} is in {who}'s attractor: {within} {who} can force the play to where {} wins.",
        strategy(player)
    ))
}

/// A sentence on what an attracted vertex does at this step.
pub fn attracted_move(notation: &Notation, frame: &Frame, from: Vertex) -> Option<String> {
    let Attraction { player, .. } = frame.snapshot.attraction(from)?;
    let owner = notation.game.owner(from);
    let who = notation.player(owner);
    let own = frame.evaluation_for(owner);
    Some(match frame.snapshot.switch_at(from) {
        _ if owner != player => format!("No move of {who}'s escapes, so nothing switches here."),
        Some(to) if own.is_profitable(Edge { from, to }) => {
            format!("So {who} switches to {}, which is nearer.", notation.name(to))
        }
        Some(to) => format!(
            "So {who} switches to {}, which is nearer, though not profitable.",
            notation.name(to)
        ),
        None if frame.snapshot.outcome().is_some() => "But the run ends here.".to_owned(),
        None => format!("{who} keeps {}, which is nearer.", notation.name(own.successor(from))),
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
    let total = |count: &dyn Fn(Player) -> usize| Player::BOTH.into_iter().map(count).sum();
    let whose = match Player::BOTH.map(|player| attractors.size(player) > 0) {
        [true, false] => format!("{} attracts", notation.player(Player::Max)),
        [false, true] => format!("{} attracts", notation.player(Player::Min)),
        [true, true] | [false, false] => "The attractors take".to_owned(),
    };
    Some(format!(
        "{whose} {}; the other undecided ones have {}.",
        counted(total(&|player| attractors.size(player)), "vertex", "vertices"),
        counted(total(&|player| frame.candidate_count(player)), "candidate", "candidates"),
    ))
}
