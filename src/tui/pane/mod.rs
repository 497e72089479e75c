//! The panes: each has its state, its actions and its drawing in one file or folder.

mod cells;
mod charts;
mod contract;
mod diff;
mod graph;
mod inspector;
mod list;
mod side_by_side;
mod strategies;
mod timeline;
mod totals;

pub use charts::Charts;
pub use contract::Pane;
pub use diff::Diff;
pub use graph::Graph;
pub use inspector::Inspector;
pub use side_by_side::SideBySide;
pub use strategies::Strategies;
pub use timeline::Timeline;
pub use totals::Totals;
