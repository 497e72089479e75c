//! A family whose games a user's program prints.

use std::{
    io::{self, Read},
    process::{ChildStdout, Command, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::Instant,
};

use super::{child::Child, definition::Definition, errors::Errors};
use crate::{
    cancellation::Cancellation,
    format::{OutsideFamily, Printed},
    text::shown_path,
};

/// A program that prints more than this is taken to print without end.
const MOST_MEBIBYTES: usize = 256;

/// The family of `--family NAME=PROGRAM`.
pub struct FamilyProgram {
    definition: Definition,
}

impl FamilyProgram {
    pub fn new(definition: Definition) -> Self {
        Self { definition }
    }

    /// All that the program prints, once it has ended well. An error finishes a sentence on it.
    fn output(&self, child: &Child, pipe: ChildStdout) -> Result<Vec<u8>, String> {
        let (started, timeout) = (Instant::now(), self.definition.timeout);
        let lateness =
            || format!("has not ended within {timeout:?}; --rule-timeout allows it more time");
        let unreadable = |error| format!("cannot be read: {error}");
        let output = read_meanwhile(pipe).map_err(unreadable)?.recv_timeout(timeout);
        let output = output.map_err(|_| lateness())?.map_err(unreadable)?;
        if output.len() > MOST_MEBIBYTES << 20 {
            return Err(format!("prints over {MOST_MEBIBYTES} MiB"));
        }
        let status =
            child.wait(timeout.saturating_sub(started.elapsed()), &Cancellation::default());
        match status.ok_or_else(lateness)? {
            status if status.success() => Ok(output),
            status => Err(format!("has ended with {status}")),
        }
    }
}

impl OutsideFamily for FamilyProgram {
    fn name(&self) -> &str {
        &self.definition.name
    }

    fn defining_flags(&self) -> Vec<(&'static str, String)> {
        self.definition.flags("family")
    }

    fn print(&self, size: usize, seed: u64) -> Result<Printed, String> {
        let mut command = Command::new(&self.definition.path);
        command.arg(size.to_string()).env("SYMSTRAT_SEED", seed.to_string());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let child = Child::start(&mut command)?;
        let mut process = child.process();
        let (output, errors) =
            process.stdout.take().zip(process.stderr.take()).expect("both are piped");
        drop(process);
        let errors = Errors::listen(errors)?;
        let output = self.output(&child, output);
        drop(child);
        let (command, errors) =
            (format!("{} {size}", shown_path(&self.definition.path)), errors.ending());
        match output {
            Ok(output) => Ok(Printed { output, command, errors }),
            Err(cause) => Err(format!("{command} {cause}{errors}")),
        }
    }
}

/// Reads the pipe on a thread, to its end or just beyond the limit.
fn read_meanwhile(pipe: ChildStdout) -> io::Result<Receiver<io::Result<Vec<u8>>>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut output = Vec::new();
        let result = pipe.take((MOST_MEBIBYTES << 20) as u64 + 1).read_to_end(&mut output);
        drop(sender.send(result.map(|_| output)));
    })?;
    Ok(receiver)
}
