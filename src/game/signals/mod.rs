//! Sets of values of a specification's signals, which it takes to make its game.

mod inputs;
mod valuations;

pub use inputs::{GroupError, InputGroup, input_groups};
pub use valuations::{TooLarge, Valuations, Variables};
