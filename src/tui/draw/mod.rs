//! What every pane and dialog draws with. It knows none of them.

mod canvas;
mod scroll;
mod table;
pub mod text;
pub mod theme;

pub use canvas::{Border, Canvas, ClickTargets, below, row_of, slice};
pub use scroll::Scroll;
pub use table::{Column, Table};
