//! Sets of values of a specification's signals, which it takes to make its game.

mod inputs;
mod valuations;

pub use inputs::input_groups;
pub use inputs::{GroupError, InputGroup};
pub use valuations::{TooLarge, Valuations, Variables};
