//! The end of a program's standard error, for a message on its failure.

use std::{
    io::Read,
    process::ChildStderr,
    sync::{
        Arc, Mutex,
        mpsc::{self, Receiver},
    },
    thread,
};

use super::child::{GRACE, lock};
use crate::text::printable;

/// How much of a program's output is kept for a message, in bytes and in lines.
pub const BYTES_SHOWN: usize = 1000;
const LINES_SHOWN: usize = 5;

/// The last bytes that a program has written on its standard error.
#[derive(Debug)]
pub struct Errors {
    end: Arc<Mutex<Vec<u8>>>,
    /// Closes once the pipe is read to its end.
    open: Receiver<()>,
}

impl Errors {
    /// Starts a thread that reads the pipe to its end, so that the pipe never fills up.
    pub fn listen(mut pipe: ChildStderr) -> Result<Self, String> {
        let end = Arc::new(Mutex::new(Vec::new()));
        let (is_open, open) = mpsc::channel();
        let shared = Arc::clone(&end);
        let listen = move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = pipe.read(&mut chunk) {
                let mut end = lock(&shared);
                end.extend(&chunk[..length]);
                let excess = end.len().saturating_sub(BYTES_SHOWN);
                end.drain(..excess);
            }
            drop(is_open);
        };
        thread::Builder::new().spawn(listen).map_err(|error| error.to_string())?;
        Ok(Self { end, open })
    }

    /// What to append to a message on the program's failure: its last lines, if there are any.
    pub fn ending(&self) -> String {
        _ = self.open.recv_timeout(GRACE);
        let lines = last_lines(&lock(&self.end));
        if lines.is_empty() { lines } else { format!(". Its standard error ends:{lines}") }
    }
}

/// The last lines of a program's output, each indented on a line of its own.
pub fn last_lines(output: &[u8]) -> String {
    let end = String::from_utf8_lossy(output);
    let lines = end.lines().skip(end.lines().count().saturating_sub(LINES_SHOWN));
    lines.flat_map(|line| ["\n  ".into(), printable(line)]).collect()
}
