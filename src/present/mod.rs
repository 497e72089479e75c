//! Notation, sentences, layout and the look of a step, for every medium. Nothing here knows the terminal.

pub mod chain;
pub mod decision;
mod excerpt;
mod layers;
mod layout;
mod notation;
mod style;
mod value;
pub mod words;

pub use excerpt::{Excerpt, MOST_DRAWN};
pub use layers::Layers;
pub use layout::{Layout, Slot};
pub use notation::Notation;
pub use style::{EdgeStyle, Stroke, counter, part_label_text, realizability, strategy, verdict};
pub use value::{Compared, ValueText};
