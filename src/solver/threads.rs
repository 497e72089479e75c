//! Does the two players' work side by side where that pays.

use crate::game::Game;

/// Below this, handing one player to another thread costs more than it saves.
pub const VERTICES_FOR_TWO_THREADS: usize = 2000;

/// Calls `first` and `second`, on two threads if the game is large.
pub fn join<A: Send, B: Send>(
    game: &Game,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if game.vertex_count() >= VERTICES_FOR_TWO_THREADS {
        rayon::join(first, second)
    } else {
        (first(), second())
    }
}
