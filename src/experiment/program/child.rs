//! Starts a user's program, and sees to it that it ends when symstrat does.

use std::{
    io::{self, ErrorKind},
    path::Path,
    process::{self, ChildStdin, ChildStdout, Command, ExitStatus, Stdio},
    sync::{Arc, Mutex, MutexGuard, PoisonError, Weak},
    time::{Duration, Instant},
};

use super::errors::Errors;
use crate::{cancellation::Cancellation, text::shown_path};

const LONGEST_POLL_INTERVAL: Duration = Duration::from_millis(10);
/// How long a program whose input has been closed gets to end by itself, and so to write its files.
const TIME_TO_END: Duration = Duration::from_secs(1);
/// How long a program that has closed a pipe gets to end, and its last words to arrive.
pub const GRACE: Duration = Duration::from_millis(200);

/// All children, or `None` once symstrat is ending and starts no more.
static CHILDREN: Mutex<Option<Vec<Weak<Process>>>> = Mutex::new(Some(Vec::new()));

/// A running program. Dropping it stops it, with whatever it has started.
#[derive(Debug)]
pub struct Child(Arc<Process>);

/// What any thread needs to stop a program.
#[derive(Debug)]
struct Process {
    handle: Mutex<process::Child>,
    /// Whether the program was started with a pipe as its standard input.
    reads_pipe: bool,
    /// That pipe, until it is closed.
    input: Mutex<Option<ChildStdin>>,
}

impl Child {
    /// Starts the command in a process group of its own, which Ctrl-C does not reach.
    pub fn start(command: &mut Command) -> Result<Self, String> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut children = lock(&CHILDREN);
        let children = children.as_mut().ok_or("symstrat is ending")?;
        let mut handle = command.spawn().map_err(|error| cannot_start(command, &error))?;
        let input = handle.stdin.take();
        let reads_pipe = input.is_some();
        let child = Arc::new(Process { handle: handle.into(), reads_pipe, input: input.into() });
        children.retain(|other| other.strong_count() > 0);
        children.push(Arc::downgrade(&child));
        Ok(Self(child))
    }

    /// Starts the command, and also gives its standard output and its standard error.
    pub fn start_piped(command: &mut Command) -> Result<(Self, ChildStdout, Errors), String> {
        let child = Self::start(command.stdout(Stdio::piped()).stderr(Stdio::piped()))?;
        let output = lock(&child.0.handle).stdout.take().expect("it is piped");
        let errors = lock(&child.0.handle).stderr.take().expect("it is piped");
        Ok((child, output, Errors::listen(errors)?))
    }

    pub fn input(&self) -> MutexGuard<'_, Option<ChildStdin>> {
        lock(&self.0.input)
    }

    /// How the program has ended, if it has. What it has started may still be running.
    pub fn status(&self) -> Option<ExitStatus> {
        lock(&self.0.handle).try_wait().ok()?
    }

    /// How the program has ended, unless `timeout` or a cancellation comes first.
    pub fn wait(&self, timeout: Duration, cancellation: &Cancellation) -> Option<ExitStatus> {
        self.0.wait(timeout, cancellation)
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        stop(std::slice::from_ref(&self.0));
    }
}

impl Process {
    fn wait(&self, timeout: Duration, cancellation: &Cancellation) -> Option<ExitStatus> {
        let started = Instant::now();
        loop {
            let status = lock(&self.handle).try_wait().ok()?;
            if status.is_some() || cancellation.check().is_err() || started.elapsed() > timeout {
                return status;
            }
            std::thread::sleep((started.elapsed() / 8).min(LONGEST_POLL_INTERVAL));
        }
    }

    fn kill(&self) {
        let mut child = lock(&self.handle);
        #[cfg(unix)]
        {
            use rustix::process::{Pid, Signal, kill_process_group};
            _ = kill_process_group(Pid::from_child(&child), Signal::KILL);
        }
        drop(child.kill().and_then(|()| child.wait()));
    }
}

/// Stops all programs that are still running, on any thread. Every way out of symstrat calls this.
pub fn stop_all() {
    let mut children = lock(&CHILDREN);
    stop(&children.take().iter().flatten().filter_map(Weak::upgrade).collect::<Vec<_>>());
}

/// Kills all programs, and then ends the process as `signal` would have.
pub fn end_by_signal(signal: i32) -> io::Result<()> {
    // The lock keeps the main thread from ending first, with an error about the killed program.
    let mut children = lock(&CHILDREN);
    children.take().iter().flatten().filter_map(Weak::upgrade).for_each(|process| process.kill());
    signal_hook::low_level::emulate_default_handler(signal)
}

/// Closes the programs' inputs, gives those that had one a moment to end, and kills what is left.
fn stop(processes: &[Arc<Process>]) {
    // An input stays open if another thread is writing to it, which may take for ever.
    for mut input in processes.iter().filter_map(|process| process.input.try_lock().ok()) {
        *input = None;
    }
    let started = Instant::now();
    for process in processes {
        if process.reads_pipe {
            process.wait(TIME_TO_END.saturating_sub(started.elapsed()), &Cancellation::default());
        }
        process.kill();
    }
}

/// Locks a mutex even if it is poisoned, since programs must be stopped after a panic too.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn cannot_start(command: &Command, error: &io::Error) -> String {
    let path = Path::new(command.get_program());
    let name = shown_path(path);
    let cause = match error.kind() {
        _ if path.is_dir() => "it is a folder",
        ErrorKind::NotFound if path.exists() => "the interpreter on its #! line does not exist",
        ErrorKind::NotFound if name.contains(' ') => {
            "there is no such program. No shell is used, so put a whole command in a script"
        }
        ErrorKind::NotFound => "there is no such program",
        ErrorKind::PermissionDenied => "it is not executable; chmod +x makes it so",
        _ => &format!("{error}. A script needs a #! line"),
    };
    format!("cannot run {name}: {cause}")
}
