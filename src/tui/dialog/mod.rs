//! Dialogs: each takes the keys until it closes or has an answer.

mod contract;
mod export;
mod find;
mod frame;
mod help;
mod open;
mod page;
mod policies;
mod prompt;
mod question;
mod step;
mod what_if;

pub use contract::{Answer, Dialog, Reply};
pub use export::{export, overwrite};
pub use find::find;
pub use help::help;
pub use open::open;
pub use page::message;
pub use policies::policies;
pub use question::question;
pub use step::step;
pub use what_if::what_if;
