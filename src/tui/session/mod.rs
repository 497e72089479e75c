//! What all panes share: the game, its runs, the step and the selected vertex.

mod act;
mod change;
mod journal;
mod playhead;
mod rows;
mod runs;
mod state;

pub use change::Opened;
pub use playhead::Scene;
pub use runs::{MOST_RUNS, letter};
pub use state::{Opening, Session};
