//! The searches for a counter strategy: the best answer to one player's strategy.
//!
//! `choice.rs` says which of them runs when.

pub(super) mod choice;
pub(super) mod head_start;
mod hierarchy;
pub(super) mod lookahead;
mod nested;
pub(super) mod profitable;
pub(super) mod response;
mod sweep;
#[cfg(test)]
mod tests;
mod vertex_set;

/// How many vertices are handled at a time, with what they need prefetched first, since a large
/// game waits mostly for memory.
const BATCH: usize = 64;
