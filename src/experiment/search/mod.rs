//! Searches for games: hard ones, and small ones. They know no terminal and no file format.

mod error;
mod hunt;
mod measure;
mod mutation;
mod removal;
mod report;
mod runs;
mod shrink;

pub use error::SearchError;
pub use hunt::{Find, Hunt, MOST_VERTICES};
pub use measure::{Condition, Score, Scorer};
pub use report::{SearchReport, ShrinkCriterion};
pub use runs::Seeds;
pub use shrink::{Property, Shrunk, has_gaps, shrink};
