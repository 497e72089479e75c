//! A family whose games a user's program prints.

use std::{
    io::{self, BufRead, BufReader, ErrorKind},
    process::{ChildStdout, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use super::{child::Child, definition::Definition, errors::Errors};
use crate::{
    cancellation::Cancellation,
    format::{OutsideFamily, Printed},
    text::shown_path,
};

/// A program that prints more than this is taken to print without end.
const MOST_MEBIBYTES: usize = 256;
const CHUNK_BYTES: usize = 1 << 16;
const POLL_INTERVAL: Duration = Duration::from_millis(20);
/// A background process can keep the output open after the program has ended. The game then counts
/// as whole once nothing has been printed for this long.
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

const LEFT_OPEN: &str = "has ended, but has left a background process that keeps its output open";

/// The family of `--family NAME=PROGRAM`.
pub struct FamilyProgram {
    definition: Definition,
}

impl FamilyProgram {
    pub fn new(definition: Definition) -> Self {
        Self { definition }
    }

    /// All that the program prints, once it has ended well, and whether its output is still open.
    /// An error finishes a sentence on the program.
    fn output(&self, child: &Child, pipe: ChildStdout) -> Result<(Vec<u8>, bool), String> {
        let (started, timeout) = (Instant::now(), self.definition.timeout);
        let unreadable = |error| format!("cannot be read: {error}");
        let chunks = read_meanwhile(pipe).map_err(unreadable)?;
        let (mut output, mut last_active) = (Vec::new(), started);
        loop {
            let chunk = chunks.recv_timeout(POLL_INTERVAL);
            let is_open = !matches!(chunk, Err(RecvTimeoutError::Disconnected));
            if let Ok(chunk) = chunk {
                output.extend(chunk.map_err(unreadable)?);
                last_active = Instant::now();
            }
            if output.len() > MOST_MEBIBYTES << 20 {
                return Err(format!("prints over {MOST_MEBIBYTES} MiB"));
            }
            let time_left = timeout.saturating_sub(started.elapsed());
            let status = if is_open {
                child.status()
            } else {
                child.wait(time_left, &Cancellation::default())
            };
            let has_paused = last_active.elapsed() > LONGEST_PAUSE;
            match status {
                None if started.elapsed() > timeout => {
                    return Err(format!(
                        "has not ended within {timeout:?}; --rule-timeout allows it more time"
                    ));
                }
                None => last_active = Instant::now(),
                Some(status) if !status.success() => {
                    return Err(format!("has ended with {status}"));
                }
                Some(_) if !is_open || has_paused && !output.is_empty() => {
                    return Ok((output, is_open));
                }
                Some(_) if started.elapsed() > timeout.saturating_add(2 * LONGEST_PAUSE) => {
                    return Err(LEFT_OPEN.to_owned());
                }
                Some(_) => {}
            }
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
        let mut command = self.definition.command();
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
            Ok((output, is_open)) => {
                let warning = is_open
                    .then(|| format!("{command} {LEFT_OPEN}; the game is what was printed so far"));
                Ok(Printed { output, command, errors, warning })
            }
            Err(cause) => Err(format!("{command} {cause}{errors}")),
        }
    }
}

/// Reads the pipe on a thread, until it ends or the receiver is dropped.
fn read_meanwhile(pipe: ChildStdout) -> io::Result<Receiver<io::Result<Vec<u8>>>> {
    let (sender, receiver) = mpsc::sync_channel(1);
    let mut pipe = BufReader::with_capacity(CHUNK_BYTES, pipe);
    thread::Builder::new().spawn(move || {
        loop {
            let chunk = match pipe.fill_buf() {
                Ok([]) => return,
                Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                chunk => chunk.map(<[u8]>::to_vec),
            };
            pipe.consume(pipe.buffer().len());
            if sender.send(chunk).is_err() {
                return;
            }
        }
    })?;
    Ok(receiver)
}
