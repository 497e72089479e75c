//! A program as the command line defines it, for a rule or for a family.

use std::{
    path::{Path, PathBuf},
    time::Duration,
};

use super::child::located;

/// What `NAME=PROGRAM` and `--rule-timeout` say.
#[derive(Debug)]
pub struct Definition {
    pub(super) name: String,
    pub(super) path: PathBuf,
    /// The time for each answer of a rule, or for each game of a family.
    pub(super) timeout: Duration,
}

impl Definition {
    pub const USUAL_TIMEOUT: Duration = Duration::from_secs(10);

    /// Defines the program. Nothing is started yet.
    pub fn new(name: &str, path: &Path, timeout: Duration) -> Self {
        Self { name: name.to_owned(), path: located(path), timeout }
    }

    /// The flags, with their values, by which a command defines the program again under `flag`.
    pub(super) fn flags(&self, flag: &'static str) -> Vec<(&'static str, String)> {
        let mut flags = vec![(flag, format!("{}={}", self.name, self.path.display()))];
        if self.timeout != Self::USUAL_TIMEOUT {
            flags.push(("rule-timeout", self.timeout.as_secs_f64().to_string()));
        }
        flags
    }
}
