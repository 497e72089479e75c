//! Work on other threads, so that keys still answer.

use std::{
    sync::{
        Arc, Mutex,
        mpsc::{self, Receiver, Sender},
    },
    thread,
    time::{Duration, Instant},
};

use crate::{cancellation::Cancellation, history::lock, text::capitalised};

/// Work that is done this soon is drawn together with the key that asked for it.
const RESULT_WAIT: Duration = Duration::from_millis(6);

const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// A callback with which another thread has the screen drawn again.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// A piece of work for a [`Worker`], with its serial number.
type Request<T> = (u64, Box<dyn FnOnce() -> T + Send>);

/// A background thread that skips all requests but the latest.
pub struct Worker<T> {
    requests: Sender<Request<T>>,
    results: Receiver<(u64, T)>,
    asked: u64,
    answered: u64,
    awaited: u64,
}

impl<T: Send + 'static> Worker<T> {
    /// Starts the thread, which calls `wake` after each result.
    pub fn start(wake: &Waker) -> Self {
        let (requests, inbox) = mpsc::channel::<Request<T>>();
        let (outbox, results) = mpsc::channel();
        let wake = Arc::clone(wake);
        thread::spawn(move || {
            while let Ok(request) = inbox.recv() {
                let (number, work) = inbox.try_iter().last().unwrap_or(request);
                drop(outbox.send((number, work())));
                wake();
            }
        });
        Self { requests, results, asked: 0, answered: 0, awaited: 0 }
    }

    /// Requests `work`, in place of any request that has not been started.
    pub fn ask(&mut self, work: impl FnOnce() -> T + Send + 'static) {
        self.asked += 1;
        drop(self.requests.send((self.asked, Box::new(work))));
    }

    /// The newest result, if there is a new one. It waits a moment, once, for each request.
    pub fn take(&mut self) -> Option<T> {
        let is_fresh = self.awaited < self.asked;
        self.awaited = self.asked;
        let first = self.results.recv_timeout(if is_fresh { RESULT_WAIT } else { Duration::ZERO });
        let (number, result) = self.results.try_iter().last().or(first.ok())?;
        if number <= self.answered {
            return None;
        }
        self.answered = number;
        Some(result)
    }

    /// Waits until the latest request is done, and gives its result unless that has been taken.
    pub fn wait(&mut self) -> Option<T> {
        let mut latest = None;
        while self.is_busy() {
            let (number, result) = self.results.recv().ok()?;
            self.answered = number;
            latest = Some(result);
        }
        latest
    }

    /// Ignores the results of all requests made so far.
    pub fn forget(&mut self) {
        self.answered = self.asked;
        self.awaited = self.asked;
    }

    pub fn is_busy(&self) -> bool {
        self.answered < self.asked
    }
}

/// One long piece of work on its own thread, which is cancelled when this is dropped.
pub struct Job<T> {
    pub doing: String,
    pub kind: JobKind,
    context: Arc<JobContext>,
    result: Receiver<T>,
}

/// The kind of a job, by what happens if it is stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JobKind {
    Nothing,
    /// Something that the user has asked to be written is lost.
    Writing,
    /// It gives the best result that it has.
    Search,
}

/// The cancellation and the progress text that a job shares with the explorer.
pub struct JobContext {
    pub cancellation: Cancellation,
    progress: Mutex<Progress>,
    wake: Waker,
}

/// How far a job has got, and when the screen last heard of that.
struct Progress {
    text: String,
    drawn_at: Instant,
}

impl JobContext {
    /// Sets the job's progress text, and now and then has the screen drawn again.
    pub fn report(&self, text: String) {
        let mut progress = lock(&self.progress);
        progress.text = text;
        if progress.drawn_at.elapsed() >= PROGRESS_INTERVAL {
            progress.drawn_at = Instant::now();
            (self.wake)();
        }
    }
}

impl<T: Send + 'static> Job<T> {
    /// Runs `work` on a new thread. `doing` describes it, as in "saving a.pg".
    pub fn start(
        doing: String,
        wake: &Waker,
        work: impl FnOnce(&JobContext) -> T + Send + 'static,
    ) -> Self {
        let progress = Mutex::new(Progress { text: String::new(), drawn_at: Instant::now() });
        let (outbox, result) = mpsc::channel();
        let context = Arc::new(JobContext {
            cancellation: Cancellation::default(),
            progress,
            wake: Arc::clone(wake),
        });
        let shared = Arc::clone(&context);
        thread::spawn(move || {
            drop(outbox.send(work(&shared)));
            (shared.wake)();
        });
        Self { doing, kind: JobKind::Nothing, context, result }
    }

    pub fn of_kind(mut self, kind: JobKind) -> Self {
        self.kind = kind;
        self
    }

    /// The job's result, if it comes within `timeout`.
    pub fn result(&self, timeout: Duration) -> Option<T> {
        self.result.recv_timeout(timeout).ok()
    }

    /// Gives the job a moment, so that a quick one is drawn together with the key that started it.
    pub fn wait_briefly(&self) {
        self.result(RESULT_WAIT);
    }

    /// The footer's text while the job runs.
    pub fn status(&self) -> String {
        let progress = lock(&self.context.progress);
        match self.kind {
            JobKind::Search => {
                format!("{}… Esc opens the best so far{}", capitalised(&self.doing), progress.text)
            }
            JobKind::Nothing | JobKind::Writing => format!("Still {}… Esc stops.", self.doing),
        }
    }
}

impl<T> Job<T> {
    pub fn stop(&self) {
        self.context.cancellation.set(true);
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.stop();
    }
}

/// Does long work on this thread alone. In the common pool it would keep a key's evaluation waiting.
pub fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match rayon::ThreadPoolBuilder::new().num_threads(1).build() {
        Ok(pool) => pool.install(work),
        Err(_) => work(),
    }
}
