//! The searches for a counter strategy. One player's strategy is fixed, and the other player, the
//! *responder*, looks for the moves that are best against it. `choice.rs` says which search runs when.

mod choice;
mod head_start;
mod hierarchy;
mod lookahead;
mod nested;
pub(super) mod profitable;
pub(super) mod response;
mod sweep;
#[cfg(test)]
mod tests;
pub(super) mod vertex_set;

/// A search in a large game mostly waits for memory, so it prefetches for this many vertices at a time.
const BATCH: usize = 64;
