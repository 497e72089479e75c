//! What all panes share: the game, its runs, the step and the selected vertex.
//!
//! Anyone may read a [`Session`], but only [`Session::update`] changes it.

mod cause;
mod chain;
mod command;
mod editing;
mod layers;
mod navigation;
mod playhead;
mod replacing;
mod rows;
mod runs;
mod start;
mod state;
mod update;

pub use chain::ChainState;
pub use editing::{Renumbered, Saved};
pub use playhead::Scene;
pub use replacing::Opened;
pub use rows::ListsKey;
pub use runs::{MOST_RUNS, letter};
pub use start::{FirstActivity, NamedFiles, ScreenOptions, StartOptions};
pub use state::Session;
pub use update::Change;
