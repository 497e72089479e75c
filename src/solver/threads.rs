//! Does the two players' work side by side where that pays.

use super::{Snapshot, evaluation::Evaluation};
use crate::game::{Game, Player};

/// Below this, handing one player to another thread costs more than it saves.
const VERTICES_FOR_TWO_THREADS: usize = 2000;

/// Calls `first` and `second`, on two threads if `is_worthwhile` and the game is large.
pub fn join<A: Send, B: Send>(
    game: &Game,
    is_worthwhile: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_worthwhile && game.vertex_count() >= VERTICES_FOR_TWO_THREADS {
        rayon::join(first, second)
    } else {
        (first(), second())
    }
}

/// Calls `pick` for each of the two `pickers`, on two threads if both players have much to pick from.
pub fn for_both_players<P: Send, T: Send>(
    snapshot: &Snapshot,
    [max, min]: &mut [P; 2],
    pick: impl Fn(Player, &mut P) -> T + Sync,
) -> (T, T) {
    let is_busy = |own: &Evaluation| own.profitable_count() >= VERTICES_FOR_TWO_THREADS;
    let is_worthwhile =
        matches!(snapshot.evaluations(), [sigma, tau] if is_busy(sigma) && is_busy(tau));
    join(snapshot.game(), is_worthwhile, || pick(Player::Max, max), || pick(Player::Min, min))
}
