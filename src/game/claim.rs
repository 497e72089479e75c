//! What a solution file claims.

use super::{Player, Rational};

/// What a solution file says of one vertex, not yet checked against any game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub id: u64,
    pub worth: Option<ClaimedResult>,
    pub successor: Option<u64>,
}

/// The winner or the value that a solution file gives a vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ClaimedResult {
    Winner(Player),
    Value(Rational),
}
