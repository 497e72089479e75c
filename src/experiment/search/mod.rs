//! Searches for games: hard ones, and small ones. They know no terminal and no file format.

mod hunt;
mod measure;
mod mutation;
mod removal;
mod report;
mod runs;
mod shrink;

pub use hunt::{Find, Hunt, MOST_VERTICES};
pub use measure::{Condition, Score, Scorer};
pub use report::{SearchReport, ShrinkCriterion};
pub use runs::Seeds;
pub use shrink::{Property, Shrunk, has_gaps, shrink};

use crate::solver::valuation::EvaluationError;

/// Why a hunt or a shrinking cannot start, or cannot go on.
#[derive(Debug, thiserror::Error)]
pub enum SearchError {
    /// The game or its values are too large, or a policy is not for such a game.
    #[error("{0}")]
    Unfit(String),
    #[error("the condition fails on the game as given: {0}")]
    Unmet(String),
    #[error("the search was stopped before its first game was solved")]
    Cancelled,
    /// A user's rule or test has failed, as this message says.
    #[error("{0}")]
    Program(String),
}

impl From<EvaluationError> for SearchError {
    fn from(error: EvaluationError) -> Self {
        match error {
            EvaluationError::Cancelled => Self::Cancelled,
            EvaluationError::TooLarge(error) => Self::Unfit(error.to_string()),
        }
    }
}
