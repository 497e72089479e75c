//! A rule whose switches come from a user's program.

use std::{
    io,
    sync::{Arc, Mutex},
};

use super::{
    child::lock,
    connection::Connection,
    definition::Definition,
    rule_lines::{self, Wishes},
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Player},
    solver::{OutsidePicker, OutsideRule, PickError, Picks, Snapshot},
    text::shown_path,
};

/// The rule of `--rule NAME=PROGRAM`.
#[derive(Debug)]
pub struct RuleProgram {
    pub definition: Definition,
    idle: Mutex<Arc<IdleCopies>>,
}

/// The copies of a program that wait for another run. A restart begins a new list, so that no copy
/// from before it, even one that is in use then, serves a later run.
type IdleCopies = Mutex<Vec<Connection>>;

/// One run of a rule's program, which has a copy of it to itself.
#[derive(Debug)]
struct ProgramRun {
    definition: &'static Definition,
    idle: Arc<IdleCopies>,
    seed: u64,
    connection: Option<Connection>,
    /// The program's answer to the game, once it has given one.
    wishes: Option<Wishes>,
    /// The latest step and player with their picks, so that no cancellation makes it ask twice.
    latest: Option<((usize, Player), Picks)>,
}

impl RuleProgram {
    pub fn new(definition: Definition) -> Self {
        Self { definition, idle: Mutex::default() }
    }
}

impl OutsideRule for RuleProgram {
    fn name(&self) -> &str {
        &self.definition.name
    }

    fn defining_flags(&self) -> Vec<(&'static str, String)> {
        self.definition.flags("rule")
    }

    fn restart(&self) {
        *lock(&self.idle) = Arc::default();
    }

    fn picker(&'static self, seed: u64) -> Box<dyn OutsidePicker> {
        let idle = Arc::clone(&lock(&self.idle));
        let definition = &self.definition;
        Box::new(ProgramRun {
            definition,
            idle,
            seed,
            connection: None,
            wishes: None,
            latest: None,
        })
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
        let connection = match self.connection.take().or_else(|| lock(&self.idle).pop()) {
            Some(connection) => connection,
            None => Connection::start(self.definition).map_err(PickError::Failed)?,
        };
        let answer = self.connection.insert(connection).ask(write, cancellation);
        match answer.and_then(|line| read(line).map_err(PickError::Failed)) {
            Err(PickError::Failed(cause)) => Err(self.fail(&cause)),
            result => result,
        }
    }

    /// Stops the program. The `cause` is worded to follow its name.
    fn fail(&mut self, cause: &str) -> PickError {
        // Its standard error is read before its input is closed, of which it may complain too.
        let errors = self.connection.take().map(|own| own.errors.ending()).unwrap_or_default();
        PickError::Failed(format!("{} {cause}{errors}", shown_path(&self.definition.path)))
    }
}

impl OutsidePicker for ProgramRun {
    fn begin(&mut self, snapshot: &Snapshot, cancellation: &Cancellation) -> Result<(), PickError> {
        if self.wishes.is_some() {
            return Ok(());
        }
        let seed = self.seed;
        let write = |out: &mut Vec<u8>| rule_lines::write_game(out, snapshot.game(), seed);
        let wishes = self.ask(write, rule_lines::read_wishes, cancellation)?;
        if wishes.opponent && snapshot.evaluations().len() < 2 {
            return Err(self.fail(
                "asks for the opponent's valuation, but a one-sided scheme has none: use parallel",
            ));
        }
        self.wishes = Some(wishes);
        Ok(())
    }

    fn pick(
        &mut self,
        snapshot: &Snapshot,
        player: Player,
        candidates: &[Edge],
        cancellation: &Cancellation,
    ) -> Result<Picks, PickError> {
        let turn = (snapshot.step(), player);
        if let Some((_, picks)) = self.latest.as_ref().filter(|(latest, _)| *latest == turn) {
            return Ok(picks.clone());
        }
        let wishes = self.wishes.expect("the run has begun");
        let picks = self.ask(
            |out| rule_lines::write_step(out, snapshot, player, candidates, wishes),
            |line| rule_lines::read_picks(line, snapshot.game(), candidates),
            cancellation,
        )?;
        self.latest = Some((turn, picks.clone()));
        Ok(picks)
    }

    fn fail_to_switch(&mut self) -> PickError {
        self.fail("answers with no switch, but must pick at least one candidate in each step")
    }
}

impl Drop for ProgramRun {
    fn drop(&mut self) {
        // A program that still owes an answer would give it to the next run.
        let reusable = self.connection.take().filter(|connection| !connection.is_busy());
        lock(&self.idle).extend(reusable);
    }
}
