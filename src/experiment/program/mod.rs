//! The user's own programs: a rule, a family, and a test for `shrink`. No shell starts them, and no file names them.

mod child;
mod connection;
mod definition;
mod errors;
mod family;
mod file;
mod rule;
mod rule_lines;
mod test;

pub use child::{end_by_signal, stop_all};
pub use definition::Definition;
pub use file::ProgramFile;
pub use rule::RuleProgram;
pub use test::{TestProgram, TestResult};
