//! Questions on a step, and sheets on which to do a run by hand.

pub mod exercise;
pub mod lesson;
pub mod quiz;
