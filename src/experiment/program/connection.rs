//! A running program that answers each line with one line.

#[cfg(unix)]
use std::os::fd::AsFd;
use std::{
    io::{self, ErrorKind, Read, Write},
    process::{ChildStdout, Stdio},
    time::{Duration, Instant},
};

use super::{
    child::{Child, GRACE},
    definition::Definition,
    errors::Errors,
    rule_lines::excerpt,
};
use crate::{cancellation::Cancellation, solver::PickError, text::grouped};

const CHUNK_BYTES: usize = 1 << 16;

/// A running program, and the exchange of lines that is under way with it.
///
/// On Unix its pipes never block. Elsewhere reading and writing wait, and without a limit.
#[derive(Debug)]
pub struct Connection {
    child: Child,
    output: ChildStdout,
    timeout: Duration,
    /// The line that the program is to answer. It is empty between exchanges.
    question: Vec<u8>,
    /// How much of the question is sent.
    sent: usize,
    answer: Vec<u8>,
    chunk: Box<[u8]>,
    pub errors: Errors,
}

impl Connection {
    pub fn start(definition: &Definition) -> Result<Self, String> {
        let (child, output, errors) =
            Child::start_piped(definition.command().stdin(Stdio::piped()))?;
        #[cfg(unix)]
        for pipe in child.input().iter().map(AsFd::as_fd).chain([output.as_fd()]) {
            rustix::io::ioctl_fionbio(pipe, true).map_err(|error| error.to_string())?;
        }
        let (question, answer, chunk) = (Vec::new(), Vec::new(), vec![0; CHUNK_BYTES].into());
        let timeout = definition.timeout;
        Ok(Self { child, output, timeout, question, sent: 0, answer, chunk, errors })
    }

    /// Whether a question is still open, because its exchange was cancelled.
    pub fn is_busy(&self) -> bool {
        !self.question.is_empty()
    }

    /// Sends the line that `write` gives, and waits for the answer. After a cancellation, the next call
    /// goes on with the same line. A failure's cause is worded to follow the program's name.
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
        let written = self.send().or_else(nothing_yet).map_err(|_| self.ending("input"))?;
        self.sent += written;
        #[cfg(unix)]
        self.wait_for_pipes();
        let length = match self.output.read(&mut self.chunk) {
            Ok(0) => return Err(self.ending("output")),
            result => result.or_else(nothing_yet).map_err(|_| self.ending("output"))?,
        };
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

    /// Writes as much of the question's rest as there is room for.
    fn send(&self) -> io::Result<usize> {
        match &self.question[self.sent..] {
            [] => Ok(0),
            rest => self.child.input().as_mut().ok_or(ErrorKind::BrokenPipe)?.write(rest),
        }
    }

    /// Waits a moment for something to read, or for room to send more of the question.
    #[cfg(unix)]
    fn wait_for_pipes(&self) {
        use rustix::event::{PollFd, PollFlags, poll};
        /// How often a wait looks for a cancellation.
        const POLL_INTERVAL: Duration = Duration::from_millis(20);
        let readable = PollFd::new(&self.output, PollFlags::IN);
        let longest = POLL_INTERVAL.try_into().ok();
        if self.sent < self.question.len()
            && let Some(input) = &*self.child.input()
        {
            _ = poll(&mut [readable, PollFd::new(input, PollFlags::OUT)], longest.as_ref());
        } else {
            _ = poll(&mut [readable], longest.as_ref());
        }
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
        #[cfg(unix)]
        let unread =
            self.child.input().as_ref().and_then(|pipe| rustix::io::ioctl_fionread(pipe).ok());
        #[cfg(not(unix))]
        let unread = None::<u64>;
        if let Some(status) = self.child.status() {
            format!("has ended with {status}")
        } else if self.sent < self.question.len() || matches!(unread, Some(1..)) {
            format!("has not read its input within {timeout:?}")
        } else if self.answer.is_empty() {
            format!(
                "has not answered within {timeout:?}. It must flush each line; --rule-timeout allows it more time"
            )
        } else {
            format!("has not ended its answer with a line break within {timeout:?}")
        }
    }
}

/// Takes an error that only means "not now" as no bytes.
fn nothing_yet(error: io::Error) -> io::Result<usize> {
    match error.kind() {
        ErrorKind::WouldBlock | ErrorKind::Interrupted => Ok(0),
        _ => Err(error),
    }
}
