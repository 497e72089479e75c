//! Guesses the counter strategy of a payoff game. Value iteration in floats finds the moves that are best
//! for a play of two dozen moves. The guess only saves time, since improvement corrects it afterwards.

use super::choice::FEWEST_VERTICES_TO_LOOK_AHEAD;
use crate::{
    cancellation::{Cancellation, Cancelled},
    game::{Edge, Game, Objective, PerVertex, Player, Rational, Strategies},
};

const HORIZON: usize = 24;

/// A move with what it earns the responder, and its λ.
struct WeightedMove {
    edge: Edge,
    gain: f32,
    discount: f32,
}

/// Sets `moves` to the responder's best for a play of [`HORIZON`] moves, unless the game is small.
pub fn guess(
    game: &Game,
    responder: Player,
    moves: &mut Strategies,
    cancellation: &Cancellation,
) -> Result<(), Cancelled> {
    if game.vertex_count() < FEWEST_VERTICES_TO_LOOK_AHEAD {
        return Ok(());
    }
    let payoffs = game.payoffs();
    let sign = responder.pick(1.0, -1.0);
    let is_discounted = game.objective() == Objective::Discounted;
    let common = if is_discounted { payoffs.common_discount.to_f32_fast() } else { 1.0 };
    let mut weighted_moves = Vec::new();
    for from in game.vertices() {
        let at_source = payoffs.vertex_weights[from].to_f32_fast();
        for edge in moves.options(game, responder, from).iter().map(|&to| Edge { from, to }) {
            let own = payoffs.edge_weights.get(&edge).map_or(0.0, Rational::to_f32_fast);
            let discount = payoffs.edge_discounts.get(&edge).map_or(common, Rational::to_f32_fast);
            weighted_moves.push(WeightedMove { edge, gain: sign * (at_source + own), discount });
        }
    }
    let worth = |weighted: &WeightedMove, values: &PerVertex<f32>| {
        weighted.gain + weighted.discount * values[weighted.edge.to]
    };
    let mut values = PerVertex::filled(0.0, game.vertex_count());
    let mut later = PerVertex::filled(0.0, game.vertex_count());
    for _ in 0..HORIZON {
        cancellation.check()?;
        std::mem::swap(&mut values, &mut later);
        values.fill(f32::MIN);
        // One flat loop has no branch to mispredict.
        for weighted in &weighted_moves {
            let best = &mut values[weighted.edge.from];
            let worth = worth(weighted, &later);
            *best = if worth > *best { worth } else { *best };
        }
    }
    let best = weighted_moves.iter().filter(|own| worth(own, &later) >= values[own.edge.from]);
    best.for_each(|own| moves.switch(own.edge));
    Ok(())
}
