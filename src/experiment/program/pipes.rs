//! A program's standard input and output, on which nothing waits for long.

use std::{
    io::{self, ErrorKind, Read, Write},
    process::ChildStdout,
    time::Duration,
};

use super::child::{Input, lock};

/// The pipes to and from a program. Only on Unix do they never block.
#[derive(Debug)]
pub struct Pipes {
    input: Input,
    output: ChildStdout,
}

impl Pipes {
    #[cfg_attr(not(unix), expect(clippy::unnecessary_wraps, reason = "it can fail on Unix"))]
    pub fn new(input: Input, output: ChildStdout) -> io::Result<Self> {
        #[cfg(unix)]
        {
            if let Some(pipe) = &*lock(&input) {
                rustix::io::ioctl_fionbio(pipe, true)?;
            }
            rustix::io::ioctl_fionbio(&output, true)?;
        }
        Ok(Self { input, output })
    }

    /// Writes as many of `bytes` as there is room for, and gives their number.
    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        lock(&self.input).as_mut().ok_or(ErrorKind::BrokenPipe)?.write(bytes).or_else(nothing_yet)
    }

    /// Reads what the program has written, and gives its length. The end of the output is an error.
    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.output.read(buffer) {
            Ok(0) => Err(ErrorKind::UnexpectedEof.into()),
            result => result.or_else(nothing_yet),
        }
    }

    /// Waits until there is something to read, or room to write if `is_writing`.
    #[cfg(unix)]
    pub fn wait(&self, is_writing: bool, longest: Duration) {
        use rustix::event::{PollFd, PollFlags, poll};
        let readable = PollFd::new(&self.output, PollFlags::IN);
        let longest = longest.try_into().ok();
        if is_writing && let Some(input) = &*lock(&self.input) {
            _ = poll(&mut [readable, PollFd::new(input, PollFlags::OUT)], longest.as_ref());
        } else {
            _ = poll(&mut [readable], longest.as_ref());
        }
    }

    /// Whether the system knows of input that the program has not read.
    #[cfg(unix)]
    pub fn has_unread_input(&self) -> bool {
        let unread = lock(&self.input).as_ref().map(rustix::io::ioctl_fionread);
        matches!(unread, Some(Ok(1..)))
    }
}

/// Here reading and writing wait by themselves, and without a limit.
#[cfg(not(unix))]
#[expect(clippy::unused_self, reason = "the methods mirror those for Unix")]
impl Pipes {
    pub fn wait(&self, _is_writing: bool, _longest: Duration) {}

    pub fn has_unread_input(&self) -> bool {
        false
    }
}

/// Takes an error that only means "not now" as no bytes.
fn nothing_yet(error: io::Error) -> io::Result<usize> {
    match error.kind() {
        ErrorKind::WouldBlock | ErrorKind::Interrupted => Ok(0),
        _ => Err(error),
    }
}
