//! A program as the command line defines it, for a rule or for a family.

use std::{
    path::{Path, PathBuf},
    process::Command,
    time::Duration,
};

use super::{
    child::located,
    file::{ProgramFile, executable},
};

/// What `NAME=PROGRAM` and `--rule-timeout` say.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub(super) path: PathBuf,
    /// The file that `path` stands for. It is looked up once, so that every run starts the same one.
    file: Option<PathBuf>,
    /// The time for each answer of a rule, or for each game of a family.
    pub(super) timeout: Duration,
}

impl Definition {
    pub const USUAL_TIMEOUT: Duration = Duration::from_secs(10);

    /// Defines the program. Nothing is started yet.
    pub fn new(name: &str, path: &Path, timeout: Duration) -> Self {
        let path = located(path);
        Self { name: name.to_owned(), file: executable(&path), path, timeout }
    }

    /// The command that starts the program. If no file was found, starting it gives the cause.
    pub(super) fn command(&self) -> Command {
        Command::new(self.file.as_ref().unwrap_or(&self.path))
    }

    /// The program's file as it is now, if it can be read.
    pub fn read(&self) -> Option<ProgramFile> {
        ProgramFile::read(self.file.as_ref()?)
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
