//! Starts a user's program, and sees to it that it ends when symstrat does.

use std::{
    io::{self, ErrorKind},
    path::{Path, PathBuf},
    process::{self, ChildStdin, Command, ExitStatus},
    sync::{Arc, Mutex, MutexGuard, PoisonError, Weak},
    time::{Duration, Instant},
};

use crate::{
    cancellation::Cancellation,
    text::{printable, shown_path},
};

const LONGEST_POLL_INTERVAL: Duration = Duration::from_millis(10);
/// How long a program whose input has been closed gets to end by itself, and so to write its files.
const TIME_TO_END: Duration = Duration::from_secs(1);
/// How long a program that has closed a pipe gets to end, and its last words to arrive.
pub const GRACE: Duration = Duration::from_millis(200);
/// How much of a program's output is kept for a message, in bytes and in lines.
pub const BYTES_SHOWN: usize = 1000;
const LINES_SHOWN: usize = 5;

/// All children, or `None` once symstrat is ending and starts no more.
type Children = Option<Vec<Weak<Process>>>;

static CHILDREN: Mutex<Children> = Mutex::new(Some(Vec::new()));

/// The pipe to a program's standard input, until it is closed.
pub type Input = Arc<Mutex<Option<ChildStdin>>>;

/// A running program. Dropping it stops it, with whatever it has started.
#[derive(Debug)]
pub struct Child(Arc<Process>);

/// What any thread needs to stop a program.
#[derive(Debug)]
struct Process {
    handle: Mutex<process::Child>,
    /// A program that reads no pipe has none.
    input: Option<Input>,
}

/// The path by which to start a program. A file in the current folder wins over one on the `PATH`.
pub fn located(path: &Path) -> PathBuf {
    if path.is_file() && path.components().count() == 1 {
        Path::new(".").join(path)
    } else {
        path.to_owned()
    }
}

impl Child {
    /// Starts the command in a process group of its own, which Ctrl-C does not reach.
    pub fn start(command: &mut Command) -> Result<Self, String> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut children = lock(&CHILDREN);
        let children = children.as_mut().ok_or("symstrat is ending")?;
        let child = command.spawn();
        let mut child =
            child.map_err(|error| cannot_start(command.get_program().as_ref(), &error))?;
        let input = child.stdin.take().map(|pipe| Arc::new(Mutex::new(Some(pipe))));
        let child = Arc::new(Process { handle: Mutex::new(child), input });
        children.retain(|other| other.strong_count() > 0);
        children.push(Arc::downgrade(&child));
        Ok(Self(child))
    }

    /// The process, from which the pipes of its output can be taken.
    pub fn process(&self) -> MutexGuard<'_, process::Child> {
        lock(&self.0.handle)
    }

    /// The program's input, if that is a pipe.
    pub fn input(&self) -> Option<Input> {
        self.0.input.clone()
    }

    /// How the program has ended, if it has. What it has started may still be running.
    pub fn status(&self) -> Option<ExitStatus> {
        self.process().try_wait().ok()?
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

    /// Closes the input, unless another thread is writing to it, which may take for ever.
    fn close_input(&self) {
        if let Some(Ok(mut pipe)) = self.input.as_deref().map(Mutex::try_lock) {
            *pipe = None;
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
    stop(&take_running(&mut children));
}

/// Kills all programs, and then ends the process as `signal` would have.
pub fn end_by_signal(signal: i32) -> io::Result<()> {
    // The lock keeps the main thread from ending first, with an error about the killed program.
    let mut children = lock(&CHILDREN);
    for process in &take_running(&mut children) {
        process.kill();
    }
    signal_hook::low_level::emulate_default_handler(signal)
}

fn take_running(children: &mut Children) -> Vec<Arc<Process>> {
    children.take().iter().flatten().filter_map(Weak::upgrade).collect()
}

/// Closes the programs' inputs, gives those that had one a moment to end, and kills what is left.
fn stop(processes: &[Arc<Process>]) {
    for process in processes {
        process.close_input();
    }
    let started = Instant::now();
    for process in processes {
        if process.input.is_some() {
            process.wait(TIME_TO_END.saturating_sub(started.elapsed()), &Cancellation::default());
        }
        process.kill();
    }
}

/// Locks a mutex even if it is poisoned, since programs must be stopped after a panic too.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Explains why a program could not be started.
fn cannot_start(path: &Path, error: &io::Error) -> String {
    let name = shown_path(path);
    let cause = match error.kind() {
        _ if path.is_dir() => "it is a folder".to_owned(),
        ErrorKind::NotFound if path.exists() => {
            "the interpreter on its #! line does not exist".to_owned()
        }
        ErrorKind::NotFound if name.contains(' ') => {
            "there is no such program. No shell is used, so put a whole command in a script"
                .to_owned()
        }
        ErrorKind::NotFound => "there is no such program".to_owned(),
        ErrorKind::PermissionDenied => "it is not executable; chmod +x makes it so".to_owned(),
        _ => format!("{error}. A script needs a #! line"),
    };
    format!("cannot run {name}: {cause}")
}

/// The last lines of a program's output, each indented on a line of its own.
pub fn last_lines(output: &[u8]) -> String {
    let end = String::from_utf8_lossy(output);
    let lines = end.lines().skip(end.lines().count().saturating_sub(LINES_SHOWN));
    lines.flat_map(|line| ["\n  ".into(), printable(line)]).collect()
}
