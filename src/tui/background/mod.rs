//! Starts work on other threads, so that keys still answer, and brings its results back.

mod derived;

use std::{
    sync::{
        Arc, Mutex,
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

pub use derived::{ById, Derived, Memo};

use crate::{cancellation::Cancellation, history::lock};

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

type Work = Box<dyn FnOnce() + Send>;

/// Who does the explorer's slow work. No drawing is handed this, so no drawing can start any.
#[derive(Clone)]
pub enum Workers {
    /// Each piece gets a thread, which calls this to wake the explorer when it has news.
    Threads(Arc<dyn Fn() + Send + Sync>),
    /// The work waits until a test does it.
    #[cfg(test)]
    Held(Arc<Mutex<std::collections::VecDeque<Work>>>),
}

/// A piece of work that has been started. Dropping this cancels it.
pub struct Task<T> {
    context: Arc<Context<T>>,
    /// Nothing is ever sent: the sender goes when the work ends.
    end: Receiver<()>,
    /// Whether [`Self::take`] has given the final result.
    is_done: bool,
}

/// What a piece of work shares with the explorer.
pub struct Context<T> {
    pub cancellation: Cancellation,
    workers: Workers,
    news: Mutex<Option<T>>,
    next_wake: Mutex<Instant>,
}

impl Workers {
    pub fn start<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Context<T>) -> T + Send + 'static,
    ) -> Task<T> {
        let context = Arc::new(Context {
            cancellation: Cancellation::default(),
            workers: self.clone(),
            news: Mutex::new(None),
            next_wake: Mutex::new(Instant::now()),
        });
        let (running, end) = mpsc::channel();
        let shared = Arc::clone(&context);
        let work: Work = Box::new(move || {
            let result = work(&shared);
            *lock(&shared.news) = Some(result);
            drop(running);
            shared.wake();
        });
        match self {
            Self::Threads(_) => drop(thread::spawn(work)),
            #[cfg(test)]
            Self::Held(queue) => lock(queue).push_back(work),
        }
        Task { context, end, is_done: false }
    }
}

impl<T> Context<T> {
    /// Hands over the result so far. It replaces any earlier one that has not been taken.
    pub fn report(&self, so_far: T) {
        *lock(&self.news) = Some(so_far);
        let mut next_wake = lock(&self.next_wake);
        if Instant::now() >= *next_wake {
            *next_wake = Instant::now() + REPORT_INTERVAL;
            self.wake();
        }
    }

    /// Has the explorer catch up and draw again.
    pub fn wake(&self) {
        match &self.workers {
            Workers::Threads(wake) => wake(),
            #[cfg(test)]
            Workers::Held(_) => {}
        }
    }
}

impl<T> Task<T> {
    /// Waits for the end of the work, for at most `patience`. Gives the latest result that is new.
    pub fn take(&mut self, patience: Duration) -> Option<T> {
        let has_thread = matches!(self.context.workers, Workers::Threads(_));
        let end = self.end.recv_timeout(if has_thread { patience } else { Duration::ZERO });
        self.is_done = end == Err(RecvTimeoutError::Disconnected);
        lock(&self.context.news).take()
    }

    pub fn cancel(&self) {
        self.context.cancellation.set(true);
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}

/// Does long work on this thread alone. In the common pool it would keep a key's evaluation waiting.
pub fn on_one_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    match rayon::ThreadPoolBuilder::new().num_threads(1).build() {
        Ok(pool) => pool.install(work),
        Err(_) => work(),
    }
}
