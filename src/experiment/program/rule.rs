//! A rule whose switches come from a user's program.

use std::{
    io,
    path::{Path, PathBuf},
    sync::Mutex,
    time::Duration,
};

use super::{
    child::{located, lock},
    connection::Connection,
    rule_lines::{self, Wishes},
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Player},
    solver::{OutsidePicker, OutsideRule, PickError, evaluation::Evaluation},
    text::shown_path,
};

/// The rule of `--rule NAME=PROGRAM`.
#[derive(Debug)]
pub struct RuleProgram {
    name: String,
    path: PathBuf,
    timeout: Duration,
    /// The copies of the program that wait for another run.
    idle: Mutex<Vec<Connection>>,
}

/// One run of a rule's program, which has a copy of it to itself.
#[derive(Debug)]
struct ProgramRun {
    program: &'static RuleProgram,
    seed: u64,
    connection: Option<Connection>,
    /// The program's answer to the game, once it has given one.
    wishes: Option<Wishes>,
    /// The latest step and player with their picks, so that no cancellation makes it ask twice.
    latest: Option<((usize, Player), Vec<Edge>)>,
}

impl RuleProgram {
    pub const USUAL_TIMEOUT: Duration = Duration::from_secs(10);

    /// Defines the rule, whose program gets `timeout` for each answer. Nothing is started yet.
    pub fn new(name: &str, path: &Path, timeout: Duration) -> Self {
        Self { name: name.to_owned(), path: located(path), timeout, idle: Mutex::default() }
    }
}

impl OutsideRule for RuleProgram {
    fn name(&self) -> &str {
        &self.name
    }

    fn defining_flags(&self) -> Vec<(&'static str, String)> {
        let mut flags = vec![("rule", format!("{}={}", self.name, self.path.display()))];
        if self.timeout != Self::USUAL_TIMEOUT {
            flags.push(("rule-timeout", self.timeout.as_secs_f64().to_string()));
        }
        flags
    }

    fn picker(&'static self, seed: u64) -> Box<dyn OutsidePicker> {
        Box::new(ProgramRun { program: self, seed, connection: None, wishes: None, latest: None })
    }
}

impl ProgramRun {
    /// Sends a line, and reads the answer. A program that fails is stopped.
    fn ask<T>(
        &mut self,
        write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
        read: impl FnOnce(&[u8]) -> Result<T, String>,
        cancellation: &Cancellation,
    ) -> Result<T, PickError> {
        let RuleProgram { path, timeout, idle, .. } = self.program;
        let mut connection = match self.connection.take().or_else(|| lock(idle).pop()) {
            Some(connection) => connection,
            None => Connection::start(path, *timeout).map_err(PickError::Failed)?,
        };
        let answer = connection.ask(write, cancellation);
        match answer.and_then(|line| read(line).map_err(PickError::Failed)) {
            Err(PickError::Failed(cause)) => {
                let errors = connection.stop();
                let lead = if errors.is_empty() { "" } else { ". Its standard error ends:" };
                Err(PickError::Failed(format!("{} {cause}{lead}{errors}", shown_path(path))))
            }
            result => {
                self.connection = Some(connection);
                result
            }
        }
    }
}

impl OutsidePicker for ProgramRun {
    fn begin(&mut self, game: &Game, cancellation: &Cancellation) -> Result<(), PickError> {
        if self.wishes.is_none() {
            let seed = self.seed;
            let write = |out: &mut Vec<u8>| rule_lines::write_game(out, game, seed);
            self.wishes = Some(self.ask(write, rule_lines::read_wishes, cancellation)?);
        }
        Ok(())
    }

    fn pick(
        &mut self,
        step: usize,
        evaluation: &Evaluation,
        candidates: &[Edge],
        cancellation: &Cancellation,
    ) -> Result<Vec<Edge>, PickError> {
        let turn = (step, evaluation.player());
        if let Some((_, picks)) = self.latest.as_ref().filter(|(latest, _)| *latest == turn) {
            return Ok(picks.clone());
        }
        let wishes = self.wishes.expect("the run has begun");
        let picks = self.ask(
            |out| rule_lines::write_step(out, step, evaluation, candidates, wishes),
            |line| rule_lines::read_switches(line, evaluation.game(), candidates),
            cancellation,
        )?;
        self.latest = Some((turn, picks.clone()));
        Ok(picks)
    }
}

impl Drop for ProgramRun {
    fn drop(&mut self) {
        // A program that still owes an answer would give it to the next run.
        let reusable = self.connection.take().filter(|connection| !connection.is_busy());
        lock(&self.program.idle).extend(reusable);
    }
}
