//! A good first guess at the counter strategy of a payoff game: the best moves for a play of two
//! dozen moves, by value iteration in floats. It only saves time: improvement has the last word.

use super::choice::FEWEST_VERTICES_TO_LOOK_AHEAD;
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Objective, PerVertex, Player, Rational, Strategies},
    solver::valuation::EvaluationError,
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
) -> Result<(), EvaluationError> {
    if game.vertex_count() < FEWEST_VERTICES_TO_LOOK_AHEAD {
        return Ok(());
    }
    let payoffs = game.payoffs();
    let sign = responder.pick(1.0, -1.0);
    let common = if game.objective() == Objective::Discounted {
        payoffs.common_discount.to_f32_fast()
    } else {
        1.0
    };
    let mut weighted_moves = Vec::new();
    for from in game.vertices() {
        let at_source = payoffs.vertex_weights[from].to_f32_fast();
        let options = moves.options(game, responder, from);
        weighted_moves.extend(options.iter().map(|&to| Edge { from, to }).map(|edge| {
            WeightedMove {
                edge,
                gain: sign
                    * payoffs
                        .edge_weights
                        .get(&edge)
                        .map_or(at_source, |own| at_source + own.to_f32_fast()),
                discount: payoffs.edge_discounts.get(&edge).map_or(common, Rational::to_f32_fast),
            }
        }));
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
    let best = weighted_moves
        .iter()
        .filter(|weighted| worth(weighted, &later) >= values[weighted.edge.from]);
    best.for_each(|weighted| moves.switch(weighted.edge));
    Ok(())
}
