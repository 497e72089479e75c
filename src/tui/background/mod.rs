//! Work on other threads, so that keys still answer.

mod derived;
mod workers;

pub use derived::{ById, Derived, Memo};
pub use workers::{Context, Task, Workers, on_one_thread};
