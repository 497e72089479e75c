//! A running program that answers each line with one line.

use std::{
    io,
    process::Stdio,
    time::{Duration, Instant},
};

use super::{
    child::{Child, GRACE},
    definition::Definition,
    errors::Errors,
    pipes::Pipes,
    rule_lines::excerpt,
};
use crate::{cancellation::Cancellation, solver::PickError, text::grouped};

/// How often a wait looks for a cancellation.
const POLL_INTERVAL: Duration = Duration::from_millis(20);
const CHUNK_BYTES: usize = 1 << 16;

/// A running program, and the exchange of lines that is under way with it.
#[derive(Debug)]
pub struct Connection {
    child: Child,
    pipes: Pipes,
    timeout: Duration,
    /// The line that the program is to answer. It is empty between exchanges.
    question: Vec<u8>,
    /// How much of the question is sent.
    sent: usize,
    answer: Vec<u8>,
    chunk: Box<[u8]>,
    errors: Errors,
}

impl Connection {
    /// Starts the program.
    pub fn start(definition: &Definition) -> Result<Self, String> {
        let mut command = definition.command();
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let child = Child::start(&mut command)?;
        let mut process = child.process();
        let pipes = child.input().zip(process.stdout.take()).zip(process.stderr.take());
        let ((input, output), error_pipe) = pipes.expect("all three are piped");
        drop(process);

        Ok(Self {
            child,
            pipes: Pipes::new(input, output).map_err(|error| error.to_string())?,
            timeout: definition.timeout,
            question: Vec::new(),
            sent: 0,
            answer: Vec::new(),
            chunk: vec![0; CHUNK_BYTES].into(),
            errors: Errors::listen(error_pipe)?,
        })
    }

    /// Whether a question is still open, because its exchange was cancelled.
    pub fn is_busy(&self) -> bool {
        !self.question.is_empty()
    }

    /// Sends the line that `write` gives, and waits for the answer. After a cancellation, the next call
    /// goes on with the same line. A failure's cause finishes a sentence on the program.
    pub fn ask(
        &mut self,
        write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
        cancellation: &Cancellation,
    ) -> Result<&[u8], PickError> {
        if !self.is_busy() {
            write(&mut self.question).expect("writing to memory does not fail");
            self.sent = 0;
            self.answer.clear();
        }
        let started = Instant::now();
        let mut failure = None;
        loop {
            // The clock is read first, so that an answer that came during a suspension still counts.
            let is_late = started.elapsed() > self.timeout;
            let has_progress = self.exchange().map_err(PickError::Failed)?;
            if self.sent == self.question.len() && self.answer.ends_with(b"\n") {
                self.question.clear();
                return Ok(&self.answer);
            } else if is_late {
                return Err(PickError::Failed(self.lateness()));
            } else if !has_progress {
                if let Some(status) = failure {
                    return Err(PickError::Failed(format!("has ended with {status}")));
                }
                // A background process can keep the pipes open after the program has failed.
                // They are read once more, for an answer that came just before the end.
                failure = self.child.status().filter(|status| !status.success());
                cancellation.check()?;
            }
        }
    }

    /// Writes and reads what the pipes allow within a moment, and says whether that was anything.
    fn exchange(&mut self) -> Result<bool, String> {
        let rest = &self.question[self.sent..];
        let written = if rest.is_empty() { Ok(0) } else { self.pipes.write(rest) };
        let written = written.map_err(|_| self.ending("input"))?;
        self.sent += written;
        self.pipes.wait(self.sent < self.question.len(), POLL_INTERVAL);
        let length = self.pipes.read(&mut self.chunk).map_err(|_| self.ending("output"))?;
        // The last byte so far is looked at again, since a line may have ended there.
        let unchecked = self.answer.len().saturating_sub(1);
        self.answer.extend(&self.chunk[..length]);
        // An answer repeats only a part of its question.
        let most = CHUNK_BYTES + 2 * self.question.len();
        if memchr::memchr(b'\n', &self.answer[unchecked..])
            .is_some_and(|end| unchecked + end + 1 < self.answer.len())
        {
            let first = self.answer.split(|&byte| byte == b'\n').next().unwrap_or_default();
            let hint = "Print anything else on standard error";
            return Err(format!("answers with several lines, first {}. {hint}", excerpt(first)));
        } else if self.answer.len() > most {
            return Err(format!("answers with a line of over {} bytes", grouped(most)));
        }
        Ok(written + length > 0)
    }

    /// Why a pipe has closed.
    fn ending(&self, pipe: &str) -> String {
        match self.child.wait(GRACE, &Cancellation::default()) {
            Some(status) => format!("has ended with {status}"),
            None => format!("has closed its standard {pipe}"),
        }
    }

    /// What the program has left undone in its time.
    fn lateness(&self) -> String {
        let timeout = self.timeout;
        if let Some(status) = self.child.status() {
            format!("has ended with {status}")
        } else if self.sent < self.question.len() || self.pipes.has_unread_input() {
            format!("has not read its input within {timeout:?}")
        } else if self.answer.is_empty() {
            format!(
                "has not answered within {timeout:?}. It must flush each line; --rule-timeout allows it more time"
            )
        } else {
            format!("has not ended its answer with a line break within {timeout:?}")
        }
    }

    /// Stops the program, and gives the words on the last lines of its standard error.
    /// Those are from before its input is closed, of which it may complain too.
    pub fn stop(self) -> String {
        self.errors.ending()
    }
}
