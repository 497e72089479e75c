//! Why a vertex rests or moves under `+attract`.

use crate::{
    game::{Player, Vertex},
    history::Frame,
    present::{
        Notation,
        decision::{Decision, Settled},
        strategy,
    },
    solver::Attraction,
    text::{counted, grouped},
};

/// The rule of `+attract`, for someone who does a step by hand.
pub const ATTRACTOR_RULE: &str = "A vertex is decided once the strategy of a player who improves wins it, and then never switches again. That player's decided vertices are layer 0 of their attractor. A vertex is in layer k if they can force the play from it into a lower layer. At their own vertex they then move to layer k − 1, profitable or not: they keep a move that does so, and else take the last listed. No edge of a decided or attracted vertex is a candidate.";

/// Sentences on a vertex that is decided or attracted, and so out of the scheme's hands.
pub fn settled_reason(notation: &Notation, vertex: Vertex, settled: Settled) -> String {
    let name = notation.name(vertex);
    match settled {
        Settled::Decided(winner) => format!(
            "{} wins {name} for {} already. It is decided, and never switches again.",
            strategy(winner),
            notation.player(winner)
        ),
        Settled::Attracted(Attraction { player, layer }) => {
            let who = notation.player(player);
            let within = match layer {
                1 => "in one move".to_owned(),
                _ => format!("within {} moves", grouped(layer as usize)),
            };
            format!(
                "{name} is in {who}'s attractor: {within} {who} can force the play to where {} wins.",
                strategy(player)
            )
        }
    }
}

/// A sentence on what the vertex does at this step, if it is attracted.
pub fn attracted_move(notation: &Notation, decision: &Decision) -> Option<String> {
    let Settled::Attracted(Attraction { player, .. }) = decision.settled? else { return None };
    let who = notation.player(decision.owner);
    Some(match decision.switch() {
        _ if decision.owner != player => {
            format!("No move of {who}'s escapes, so nothing switches here.")
        }
        Some(switch) => {
            let though = if switch.is_profitable() { "" } else { ", though not profitable" };
            let to = notation.to(switch.edge.to);
            format!("So {who} switches {to}, which is nearer{though}.")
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
