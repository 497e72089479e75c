//! How counts grow with the size: an exact law if they follow one, and else a curve that comes close.

mod curve;
mod law;

pub use curve::{Curve, last_ratios};
pub use law::Law;
