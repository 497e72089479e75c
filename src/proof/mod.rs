//! Why a vertex is won, or worth its value: a small part of the game that shows it, and the
//! argument in words. Nothing here knows the terminal.

mod argument;
mod cycles;
mod evidence;
mod machine;
pub mod matches;
mod payoff;
mod phrases;
mod signals;
mod smaller;
mod subgame;

pub use argument::argument;
pub use evidence::Evidence;
pub use machine::{Machine, machine_text};
pub use payoff::{OptimalPlay, payoff_argument};
pub use phrases::wrapped;
pub use subgame::Subgame;
