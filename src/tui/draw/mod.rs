//! What every pane and dialog draws with. It knows none of them.

mod canvas;
mod palette;
mod scroll;
mod table;
pub mod text;
pub mod theme;

pub use canvas::{Canvas, ClickTargets, below, inside, row_of, slice};
pub use palette::Palette;
pub use scroll::Scroll;
pub use table::Table;
pub use text::muted;
