//! The user's own test for `shrink`: a program that is given the path of a candidate.

use std::{
    fs::{self, File},
    io::{self, Read, Seek},
    path::Path,
    process::{Command, ExitStatus, Stdio},
    time::Duration,
};

use anyhow::Context;

use super::{
    child::Child,
    definition::located,
    errors::{BYTES_SHOWN, last_lines},
};
use crate::{cancellation::Cancellation, format::GameFormat, game::Game};

/// The program of `shrink --test`, which exits with 0 on a game that may be kept.
pub struct TestProgram<'a> {
    pub path: &'a Path,
    pub format: GameFormat,
    pub timeout: Duration,
}

pub enum TestResult {
    Holds,
    /// With the end of what it printed.
    Fails(ExitStatus, String),
    TimedOut,
    Cancelled,
}

impl TestProgram<'_> {
    /// Writes `game` to a temporary file, and runs the program on it.
    ///
    /// Each candidate has a folder to itself, so that several can be tested at once.
    pub fn test(&self, game: &Game, cancellation: &Cancellation) -> anyhow::Result<TestResult> {
        let folder = tempfile::tempdir().context("cannot make a folder for the candidates")?;
        let candidate = folder.path().join("candidate").with_extension(self.format.ending());
        fs::write(&candidate, self.format.text(game, &[])?).context("cannot write a candidate")?;
        let log = tempfile::tempfile()?;
        let mut command = Command::new(located(self.path));
        command.arg(&candidate).stdin(Stdio::null());
        command.stdout(log.try_clone()?).stderr(log.try_clone()?);
        let child = Child::start(&mut command).map_err(anyhow::Error::msg)?;
        Ok(match child.wait(self.timeout, cancellation) {
            Some(status) if status.success() => TestResult::Holds,
            Some(status) => TestResult::Fails(status, last_lines(&end_of(log)?)),
            None if cancellation.check().is_err() => TestResult::Cancelled,
            None => TestResult::TimedOut,
        })
    }
}

fn end_of(mut log: File) -> io::Result<Vec<u8>> {
    let length = BYTES_SHOWN as u64;
    log.seek(io::SeekFrom::Start(log.metadata()?.len().saturating_sub(length)))?;
    let mut end = Vec::new();
    log.take(length).read_to_end(&mut end)?;
    Ok(end)
}
