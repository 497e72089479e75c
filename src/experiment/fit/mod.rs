//! How counts grow with the size: an exact law if they follow one, and else a curve that comes close.

mod curve;
mod law;
mod wording;

pub use curve::Curve;
pub use law::Law;
pub use wording::last_ratios;
