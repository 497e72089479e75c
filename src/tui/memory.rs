//! Estimates of the memory that runs take, so that what would not fit is refused at once.

use crate::game::{Game, Objective, limits};

/// The explorer always has this many runs.
const FEWEST_RUNS: usize = 2;
const RUN_BYTES_AN_EDGE: usize = 8;

/// The estimated bytes of one run on `game`, with its frames and history.
///
/// It is a run's share of the peak on large random games. The peak depends on how the threads
/// meet, so this has a margin.
fn run_bytes(game: &Game) -> usize {
    let bytes_a_vertex = match game.objective() {
        Objective::Parity | Objective::MinParity => 900,
        Objective::MeanPayoff => 1100,
        Objective::Discounted => 1700,
    };
    bytes_a_vertex * game.vertex_count() + RUN_BYTES_AN_EDGE * game.edge_count()
}

/// Whether this many runs more fit in the memory that is left.
pub fn runs_fit(game: &Game, count: usize) -> bool {
    limits::fit_in_memory(count * run_bytes(game))
}

/// Whether the game can be changed. Its old runs end only while the new ones start, which takes
/// about half of their memory again.
pub fn edit_fits(game: &Game, run_count: usize) -> bool {
    limits::fit_in_memory(run_count * run_bytes(game) / 2)
}

/// Refuses a game that is too large to explore.
pub fn check_opening(game: &Game) -> Result<(), &'static str> {
    let refusal = "this game does not fit in memory in the explorer; `symstrat solve` needs less";
    runs_fit(game, FEWEST_RUNS).then_some(()).ok_or(refusal)
}
