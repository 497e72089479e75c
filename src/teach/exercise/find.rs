//! Finds a game that makes a good exercise. A seed must go on giving the same one.

use std::sync::Arc;

use itertools::Itertools;
use pathfinding::prelude::bfs_reach;
use rand::{
    RngExt, SeedableRng,
    seq::{IndexedRandom, SliceRandom},
};
use rand_chacha::ChaCha8Rng;

use crate::{
    game::{Game, GameBuilder, Objective, Player, Vertex},
    solver::{Outcome, Plan, Scheme, Solver},
};

/// The search gives up after this many games. Most seeds need a few dozen.
const MOST_TRIES: usize = 10_000;
/// A vertex's number of successors is drawn from these.
const DEGREES: [usize; 6] = [1, 2, 2, 2, 2, 3];
/// The steps at which a run of three or four iterations ends.
const LAST_STEPS: [usize; 2] = [2, 3];

/// The first parity game drawn by the plan's seed on which the plan's run makes a good exercise,
/// or on which its rule fails.
pub fn find_game(objective: Objective, plan: &Plan) -> Option<Arc<Game>> {
    let mut random = ChaCha8Rng::seed_from_u64(plan.seed);
    let games = (0..MOST_TRIES).filter_map(|_| random_game(objective, &mut random));
    games.filter(is_connected).map(Arc::new).find(|game| is_instructive(game, plan))
}

/// A game of six to eight vertices with distinct colours, which the players share evenly.
fn random_game(objective: Objective, random: &mut ChaCha8Rng) -> Option<Game> {
    let size = random.random_range(6..=8_u32);
    let mut colours = (1..=size).collect_vec();
    colours.shuffle(random);
    let mut owners = Player::BOTH.into_iter().cycle().take(colours.len()).collect_vec();
    owners.shuffle(random);
    let mut builder = GameBuilder::new(objective);
    let add = |(id, (owner, colour))| builder.vertex(owner, colour, &format!("v{id}"));
    let vertices = owners.into_iter().zip(colours).enumerate().map(add).collect_vec();
    for &from in &vertices {
        let mut targets = vertices.clone();
        targets.shuffle(random);
        for &to in &targets[..*DEGREES.choose(random)?] {
            builder.edge(from, to);
        }
    }
    builder.build().ok()
}

/// Whether the game's picture is in one piece.
fn is_connected(game: &Game) -> bool {
    let neighbours =
        |&vertex: &Vertex| [game.successors(vertex), game.predecessors(vertex)].concat();
    bfs_reach(game.start(), neighbours).count() == game.vertex_count()
}

/// Whether the run solves the game in three or four iterations, and each player wins a vertex.
/// Under a symmetric scheme a vertex must also wait, in a step that is not the last.
fn is_instructive(game: &Arc<Game>, plan: &Plan) -> bool {
    let scheme = plan.policy.scheme;
    let Ok(mut solver) = Solver::new(game, plan.clone().max_steps(Some(LAST_STEPS[1]))) else {
        return false;
    };
    let mut lacks_waiting =
        matches!(scheme, Scheme::Symmetric | Scheme::SymmetricBoth | Scheme::Generalized);
    while solver.snapshot().outcome().is_none() {
        lacks_waiting &=
            !game.vertices().any(|vertex| scheme.is_waiting(solver.snapshot(), vertex));
        if solver.advance().is_err() {
            return false;
        }
    }
    let last = solver.snapshot();
    // A failing rule ends the search, and the sheet's own run reports it.
    last.rule_failure().is_some()
        || last.outcome() == Some(Outcome::Solved)
            && LAST_STEPS.contains(&last.step())
            && !lacks_waiting
            && !game.vertices().map(|vertex| last.winner(vertex)).all_equal()
}
