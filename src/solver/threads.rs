//! Does the two players' work on two threads, where that saves time.

/// For fewer vertices than this, handing work to another thread costs more than it saves.
const VERTICES_FOR_TWO_THREADS: usize = 2000;

/// Calls `first` and `second`, on two threads if each has a large `vertex_count` to work on.
pub fn join<A: Send, B: Send>(
    vertex_count: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let is_large = vertex_count >= VERTICES_FOR_TWO_THREADS;
    if is_large { rayon::join(first, second) } else { (first(), second()) }
}
