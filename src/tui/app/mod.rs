//! Turns each key and each result from another thread into an action, and carries that out.

mod activities;
mod answers;
mod dispatch;
mod input;
mod job_outputs;
mod leaving;
mod lessons;
mod state;

pub use state::{App, Opening, TerminalRequest};
