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
/// With one switch to this many vertices of a parity game, most plays may change.
const VERTICES_PER_SWITCH: usize = 64;
/// With one switch to this many vertices, it is not even worth counting the plays that change.
const VERTICES_PER_SURE_SWITCH: usize = 8;
/// A repair that changes more than one play in this many is slower than a guess.
const PLAYS_PER_CHANGED_PLAY: usize = 3;

/// In a smaller payoff game, looking ahead costs more than it saves.
pub const FEWEST_VERTICES_TO_LOOK_AHEAD: usize = 1000;

/// How often `response` may look at each edge of a parity game, before a sweep lends it a round.
const LOOKS_BEFORE_ROUND: usize = 3;
/// How often it may look at each in all, before a sweep takes over.
const LOOKS_BEFORE_PARITY_SWEEP: usize = 6;
/// A payoff game's round is dear, so it gets none, and more looks instead.
const LOOKS_BEFORE_PAYOFF_SWEEP: usize = 12;
/// A parity game's repair mostly ends by itself in less time than a sweep takes, so it gets these too.
const EXTRA_LOOKS_TO_REPAIR: usize = 10;
/// A round that leaves fewer looks than these is worth starting the next search with.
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
pub fn most_plays_to_repair(game: &Game, switch_count: usize) -> Option<usize> {
    let count = game.vertex_count();
    let exceeds = |share| switch_count > SWITCHES_ALWAYS_REPAIRED.max(count / share);
    if exceeds(VERTICES_PER_SURE_SWITCH) {
        None
    } else if game.objective().is_parity() && exceeds(VERTICES_PER_SWITCH) {
        Some(count / PLAYS_PER_CHANGED_PLAY)
    } else {
        Some(count)
    }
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
