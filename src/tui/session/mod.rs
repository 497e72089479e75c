//! What all panes share: the game, its runs, the step and the selected vertex.

mod cause;
mod chain;
mod change;
mod command;
mod editing;
mod layers;
mod navigation;
mod overlay;
mod playhead;
mod rows;
mod runs;
mod state;
mod undo_history;

pub use chain::ChainState;
pub use change::Opened;
pub use overlay::{Overlay, StepMoves};
pub use playhead::Scene;
pub use runs::{MOST_RUNS, letter};
pub use state::{FirstActivity, NamedFiles, ScreenOptions, Session, StartOptions};
