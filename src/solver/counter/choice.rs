//! Which search finds the counter strategy, and when one hands over to the next.
//!
//! This file affects only the time, never a result. The searches are tried in this order:
//!
//! | Search | Is quick when |
//! | --- | --- |
//! | `response`, repairing the last counter strategy | few plays change |
//! | `head_start` or `lookahead` as a guess, and then `response` | most plays change, and cycles are short |
//! | One round of `sweep`, and then `response` again | the order of successors is unlucky |
//! | `sweep` to the end | one round was not enough |
//! | `nested`, within a sweep | cycles nest deeply, as in the traps |

use crate::game::Game;

/// After at most this many switches a repair is always tried, since a fresh search has a fixed cost.
const SWITCHES_ALWAYS_REPAIRED: usize = 64;
/// A repair that changes at most this many plays is never given up, for the same reason.
const PLAYS_ALWAYS_REPAIRED: usize = 1000;
/// If more than one in this many vertices switches, it is not worth counting the plays that change.
const VERTICES_PER_SWITCH: usize = 8;
/// About how often a repair in a parity game examines each edge of a changed play.
const LOOKS_TO_REPAIR: usize = 4;

/// A game of at most this size fits in the processor's cache, so prefetching neighbours wastes time.
pub const CACHED_VERTICES: usize = 200_000;
/// In a game of at most this size, any prefetching wastes time.
pub const UNPREFETCHED_VERTICES: usize = 40_000;

/// In a repair, a responder's vertex with more moves than this waits until the others have values.
pub const FEW_MOVES: usize = 16;

/// Numbering the sets C saves time if more than this many comparisons for each vertex are to come.
pub const COMPARISONS_BEFORE_NUMBERING: usize = 2;

/// In a payoff game with fewer vertices, `lookahead` costs more than it saves.
pub const FEWEST_VERTICES_TO_LOOK_AHEAD: usize = 1000;

/// Once `response` has examined each edge of a parity game this often, it pauses, and the search that
/// works component by component (`sweep`) runs for one round.
const LOOKS_BEFORE_ROUND: usize = 3;
/// If `response` goes on until it has examined each edge this often, `sweep` runs to the end.
const LOOKS_BEFORE_PARITY_SWEEP: usize = 6;
/// The same limit for a payoff game. There a single round costs too much, and is never tried.
const LOOKS_BEFORE_PAYOFF_SWEEP: usize = 12;
/// A repair mostly ends sooner than `sweep` would, so in a parity game its limits are this much higher.
const EXTRA_LOOKS_TO_REPAIR: usize = 10;
/// If `response` examines each edge less often than this after a round, then the round did most of the
/// work, and the next fresh search begins with a round.
pub const LOOKS_AFTER_GOOD_ROUND: usize = 2;

/// `nested` costs as much as several rounds, so a component first gets this many. Most need no more.
pub const ROUNDS_BEFORE_NESTED: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SweepLength {
    OneRound,
    ToTheEnd,
}

/// The most plays that may change for a repair to be worth it, or `None` if it is not worth trying.
///
/// `fresh_work` is the number of edges that the latest fresh search has examined after its guess.
pub fn most_plays_to_repair(game: &Game, switch_count: usize, fresh_work: usize) -> Option<usize> {
    let count = game.vertex_count();
    if switch_count > SWITCHES_ALWAYS_REPAIRED.max(count / VERTICES_PER_SWITCH) {
        None
    } else if game.objective().is_parity() {
        // A guess costs about one pass over the game.
        let work_per_play = LOOKS_TO_REPAIR * game.size() / count;
        Some(PLAYS_ALWAYS_REPAIRED.max((game.size() + fresh_work) / work_per_play))
    } else {
        Some(count)
    }
}

/// How often `response` may examine each edge before it hands over to a sweep, and the length of that.
pub fn next_sweep(game: &Game, is_repair: bool, has_had_round: bool) -> (usize, SweepLength) {
    let extra = if is_repair { EXTRA_LOOKS_TO_REPAIR } else { 0 };
    if !game.objective().is_parity() {
        (LOOKS_BEFORE_PAYOFF_SWEEP, SweepLength::ToTheEnd)
    } else if has_had_round {
        (LOOKS_BEFORE_PARITY_SWEEP + extra, SweepLength::ToTheEnd)
    } else {
        (LOOKS_BEFORE_ROUND + extra, SweepLength::OneRound)
    }
}
