//! Hands each key to the dialog, a pane or the session, and carries out what they answer.

mod answers;
mod input;
mod leaving;
mod products;
mod state;

pub use state::App;
