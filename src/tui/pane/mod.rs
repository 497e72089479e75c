//! The panes: each has its state, its actions and its drawing in one file or folder.

mod arena;
mod cells;
mod charts;
mod contract;
mod counter;
mod diff;
mod differences;
mod inspector;
mod list;
mod play;
mod plays;
mod runs_at_vertex;
mod strategies;
mod timeline;
mod vertex_history;
mod why;

pub use arena::{Arena, Arenas};
pub use charts::Charts;
pub use contract::{Moment, Pane, Room};
pub use counter::Counter;
pub use diff::Diff;
pub use differences::Differences;
pub use inspector::Inspector;
pub use plays::Plays;
pub use runs_at_vertex::RunsAtVertex;
pub use strategies::Strategies;
pub use timeline::Timeline;
pub use vertex_history::VertexHistory;
pub use why::Why;
