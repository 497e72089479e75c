//! The panes: each has its state, its actions and its drawing in one file or folder.

mod answer;
mod arena;
mod cells;
mod charts;
mod contract;
mod counter;
mod diff;
mod inspector;
mod legend;
mod list;
mod plays;
mod reasons;
mod side_by_side;
mod strategies;
mod timeline;
mod vertex_history;
mod why;

pub use arena::{Arena, Arenas};
pub use charts::Charts;
pub use contract::{Pane, Room};
pub use counter::Counter;
pub use diff::Diff;
pub use inspector::Inspector;
pub use legend::Legend;
pub use plays::Plays;
pub use reasons::Reasons;
pub use side_by_side::SideBySide;
pub use strategies::Strategies;
pub use timeline::Timeline;
pub use vertex_history::VertexHistory;
pub use why::Why;
