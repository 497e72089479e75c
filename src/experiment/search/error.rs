//! Why a search does not start, or stops early.

use crate::cancellation::Cancelled;
use crate::solver::valuation::{EvaluationError, ValueTooLarge};

/// Why a hunt or a shrinking cannot start, or cannot go on.
#[derive(Debug, thiserror::Error)]
pub enum SearchError {
    #[error(
        "the game to start from has {vertices} vertices, which is more than {most}: shrink it first"
    )]
    TooMany { vertices: usize, most: usize },
    /// A policy is not for such a game.
    #[error("{0}")]
    Unfit(String),
    #[error("the condition fails on the game as given: {0}")]
    Unmet(String),
    #[error("the search was stopped before its first game was solved")]
    Cancelled,
    /// A user's rule or test has failed, as this message says.
    #[error("{0}")]
    Program(String),
    #[error(transparent)]
    TooLarge(ValueTooLarge),
}

impl From<Cancelled> for SearchError {
    fn from(Cancelled: Cancelled) -> Self {
        EvaluationError::Cancelled.into()
    }
}

impl From<EvaluationError> for SearchError {
    fn from(error: EvaluationError) -> Self {
        match error {
            EvaluationError::Cancelled => Self::Cancelled,
            EvaluationError::TooLarge(error) => Self::TooLarge(error),
        }
    }
}
