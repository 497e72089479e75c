//! `--family NAME=PROGRAM`: a family whose games a user's program prints.

use std::{
    io::{self, BufRead, BufReader, ErrorKind},
    process::{ChildStdout, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use super::{child::Child, definition::Definition};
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

impl OutsideFamily for Definition {
    fn name(&self) -> &str {
        &self.name
    }

    fn defining_flags(&self) -> Vec<(&'static str, String)> {
        self.flags("family")
    }

    fn print(&self, size: usize, seed: u64) -> Result<Printed, String> {
        let mut command = self.command();
        command.arg(size.to_string()).env("SYMSTRAT_SEED", seed.to_string());
        let (child, output, errors) = Child::start_piped(command.stdin(Stdio::null()))?;
        let output = read_all(&child, output, self.timeout);
        drop(child);
        let command = format!("{} {size}", shown_path(&self.path));
        let errors = errors.ending();
        let (output, is_open) = output.map_err(|cause| format!("{command} {cause}{errors}"))?;
        let warning =
            is_open.then(|| format!("{command} {LEFT_OPEN}; the game is what was printed so far"));
        Ok(Printed { output, command, errors, warning })
    }
}

/// All that the program prints, once it has ended well, and whether its output is still open.
/// An error is worded to follow the program's name.
fn read_all(
    child: &Child,
    pipe: ChildStdout,
    timeout: Duration,
) -> Result<(Vec<u8>, bool), String> {
    let started = Instant::now();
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
        // Once the output has ended, only the program's own end is left to wait for.
        if !is_open {
            child.wait(timeout.saturating_sub(started.elapsed()), &Cancellation::default());
        }
        let has_paused = last_active.elapsed() > LONGEST_PAUSE;
        let is_whole = !is_open || has_paused && !output.is_empty();
        match child.status() {
            None if started.elapsed() > timeout => {
                let hint = "--rule-timeout allows it more time";
                return Err(format!("has not ended within {timeout:?}; {hint}"));
            }
            None => last_active = Instant::now(),
            Some(status) if !status.success() => return Err(format!("has ended with {status}")),
            Some(_) if is_whole => return Ok((output, is_open)),
            Some(_) if started.elapsed() > timeout.saturating_add(2 * LONGEST_PAUSE) => {
                return Err(LEFT_OPEN.to_owned());
            }
            Some(_) => {}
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
