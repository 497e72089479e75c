//! Gives vertices their slots on a grid. Screen, SVG, TikZ and DOT each only scale it.

mod anneal;
mod grid;
mod snap;
mod surroundings;
mod whole;

pub use grid::{Layout, Slot};
