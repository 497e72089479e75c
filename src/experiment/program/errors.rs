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

use super::child::{BYTES_SHOWN, GRACE, last_lines, lock};

/// The last bytes that a program has written on its standard error.
#[derive(Debug)]
pub struct Errors {
    end: Arc<Mutex<Vec<u8>>>,
    /// Closes once the pipe is read to its end.
    open: Receiver<()>,
}

impl Errors {
    /// Starts the thread that reads the pipe.
    pub fn listen(pipe: ChildStderr) -> Result<Self, String> {
        let end = Arc::default();
        let (is_open, open) = mpsc::channel();
        let shared = Arc::clone(&end);
        let listen = move || {
            keep_end(pipe, &shared);
            drop(is_open);
        };
        thread::Builder::new().spawn(listen).map_err(|error| error.to_string())?;
        Ok(Self { end, open })
    }

    /// What to add to a sentence on the program: its last lines, if there are any.
    pub fn ending(&self) -> String {
        _ = self.open.recv_timeout(GRACE);
        let lines = last_lines(&lock(&self.end));
        if lines.is_empty() { lines } else { format!(". Its standard error ends:{lines}") }
    }
}

/// Reads the pipe to its end, so that it never fills up, and keeps its last bytes in `end`.
fn keep_end(mut pipe: ChildStderr, end: &Mutex<Vec<u8>>) {
    let mut chunk = [0; 4096];
    while let Ok(length @ 1..) = pipe.read(&mut chunk) {
        let mut end = lock(end);
        end.extend(&chunk[..length]);
        let excess = end.len().saturating_sub(BYTES_SHOWN);
        end.drain(..excess);
    }
}
