//! Hands each key to the dialog, a pane or the session, and carries out what they answer.

mod activities;
mod answers;
mod dispatch;
mod input;
mod job_outputs;
mod leaving;
mod lessons;
mod state;

pub use state::App;
