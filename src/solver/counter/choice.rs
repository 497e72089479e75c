//! Which search finds the counter strategy, and when one hands over to the next.
//!
//! No result depends on this file, only the time. The searches, in the order in which they are tried:
//!
//! | Search | Is quick when |
//! | --- | --- |
//! | `response`, repairing the last answer | few plays change |
//! | `head_start` or `lookahead` as a guess, and then `response` | most plays change, and cycles are short |
//! | One round of `sweep`, and then `response` again | the order of successors is unlucky |
//! | `sweep` to the end | one round was not enough |
//! | `nested`, within a sweep | cycles nest deeply, as in the traps |

use crate::game::Game;

/// Up to this many switches are always repaired, since starting afresh has a cost of its own.
const SWITCHES_ALWAYS_REPAIRED: usize = 64;
/// Up to this many changed plays are always repaired, for the same reason.
const PLAYS_ALWAYS_REPAIRED: usize = 1000;
/// With one switch to this many vertices, it is not even worth counting the plays that change.
const VERTICES_PER_SWITCH: usize = 8;
/// About how often a repair of a parity game looks at each edge of a changed play.
const LOOKS_TO_REPAIR: usize = 4;

/// Up to about this size a game fits a processor's cache, and a second pass to prefetch only costs.
pub const CACHED_VERTICES: usize = 200_000;
/// Up to about this size, even a first pass to prefetch only costs.
pub const UNPREFETCHED_VERTICES: usize = 40_000;

/// In a repair, a responder with more moves than this waits until the other vertices have their values.
pub const FEW_MOVES: usize = 16;

/// With more comparisons to come than this for each vertex, it pays to number the sets C.
const COMPARISONS_BEFORE_NUMBERING: usize = 2;

/// In a smaller payoff game, looking ahead costs more than it saves.
pub const FEWEST_VERTICES_TO_LOOK_AHEAD: usize = 1000;

/// Once improvement has examined each edge of a parity game this often, it pauses, and the solver that
/// works component by component (`sweep`) runs for one round.
const LOOKS_BEFORE_ROUND: usize = 3;
/// If improvement then examines each edge this often, `sweep` takes over for good.
const LOOKS_BEFORE_PARITY_SWEEP: usize = 6;
/// In a payoff game one round of `sweep` costs too much, so it only takes over, and later.
const LOOKS_BEFORE_PAYOFF_SWEEP: usize = 12;
/// Repairing the last step's counter strategy mostly ends sooner than `sweep` would, so a repair may
/// examine each edge this many times more.
const EXTRA_LOOKS_TO_REPAIR: usize = 10;
/// If improvement examines each edge less often than this after a round, the next search starts with a round.
const LOOKS_AFTER_GOOD_ROUND: usize = 2;

/// `nested` costs as much as several rounds, and most components need no more than these.
pub const ROUNDS_BEFORE_NESTED: usize = 3;

/// How a search begins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Beginning {
    /// From the last answer, with the plays that the switches change marked as stale.
    Repair,
    Afresh,
}

/// How much of the work a sweep does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SweepLength {
    OneRound,
    ToTheEnd,
}

/// The most plays that may change for a repair to be worth it, or `None` if it is not worth trying.
///
/// `fresh_work` is the edges that the latest fresh search has looked at after its guess.
pub fn most_plays_to_repair(game: &Game, switch_count: usize, fresh_work: usize) -> Option<usize> {
    let count = game.vertex_count();
    if switch_count > SWITCHES_ALWAYS_REPAIRED.max(count / VERTICES_PER_SWITCH) {
        None
    } else if game.objective().is_parity() {
        let guess_work = game.size();
        let work_per_play = LOOKS_TO_REPAIR * game.size() / count;
        Some(PLAYS_ALWAYS_REPAIRED.max((guess_work + fresh_work) / work_per_play))
    } else {
        Some(count)
    }
}

/// Whether numbering the sets C saves more time on so many comparisons than it takes.
pub fn is_numbering_worthwhile(game: &Game, comparisons: usize) -> bool {
    comparisons > COMPARISONS_BEFORE_NUMBERING * game.vertex_count()
}

/// The work in edges after which `response` hands over, and the sweep that it hands over to.
pub fn next_sweep(game: &Game, beginning: Beginning, has_had_round: bool) -> (usize, SweepLength) {
    let extra = match beginning {
        Beginning::Repair => EXTRA_LOOKS_TO_REPAIR,
        Beginning::Afresh => 0,
    };
    let (looks, length) = if !game.objective().is_parity() {
        (LOOKS_BEFORE_PAYOFF_SWEEP, SweepLength::ToTheEnd)
    } else if has_had_round {
        (LOOKS_BEFORE_PARITY_SWEEP + extra, SweepLength::ToTheEnd)
    } else {
        (LOOKS_BEFORE_ROUND + extra, SweepLength::OneRound)
    };
    (looks * game.size(), length)
}

/// Whether a round has left so little work that the next fresh search should begin with one.
pub fn is_round_enough(game: &Game, work_after_round: usize) -> bool {
    work_after_round < LOOKS_AFTER_GOOD_ROUND * game.size()
}
