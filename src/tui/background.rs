//! Work on other threads, so that keys still answer.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
        mpsc::{self, Receiver, Sender},
    },
    thread,
    time::Duration,
};

/// Work that is done this soon is drawn together with the key that asked for it.
const PATIENCE: Duration = Duration::from_millis(6);

/// Has the screen drawn again.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

type Request<T> = (u64, Box<dyn FnOnce() -> T + Send>);

/// A thread that skips all requests but the latest.
pub struct Worker<T> {
    requests: Sender<Request<T>>,
    results: Receiver<(u64, T)>,
    asked: u64,
    answered: u64,
    awaited: u64,
}

impl<T: Send + 'static> Worker<T> {
    pub fn start(wake: &Waker) -> Self {
        let ((requests, inbox), (outbox, results)) =
            (mpsc::channel::<Request<T>>(), mpsc::channel());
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

    pub fn ask(&mut self, work: impl FnOnce() -> T + Send + 'static) {
        self.asked += 1;
        drop(self.requests.send((self.asked, Box::new(work))));
    }

    /// The newest result, if there is a new one. It waits a moment, once, for each request.
    pub fn take(&mut self) -> Option<T> {
        let is_fresh = std::mem::replace(&mut self.awaited, self.asked) < self.asked;
        let first = self.results.recv_timeout(if is_fresh { PATIENCE } else { Duration::ZERO });
        let (number, result) = self.results.try_iter().last().or(first.ok())?;
        (number > self.answered).then(|| {
            self.answered = number;
            result
        })
    }

    /// Disowns all that was asked so far.
    pub fn forget(&mut self) {
        (self.answered, self.awaited) = (self.asked, self.asked);
    }

    pub fn is_busy(&self) -> bool {
        self.answered < self.asked
    }
}

/// One long piece of work, which is told to stop when this is dropped.
pub struct Job<T> {
    pub doing: String,
    /// Stopping it loses something that the user has asked to be written.
    pub is_writing: bool,
    is_cancelled: Arc<AtomicBool>,
    result: Receiver<T>,
}

impl<T: Send + 'static> Job<T> {
    /// `work` can ask whether it is cancelled.
    pub fn start(
        doing: String,
        wake: &Waker,
        work: impl FnOnce(&dyn Fn() -> bool) -> T + Send + 'static,
    ) -> Self {
        let (is_cancelled, (outbox, result)) = (Arc::<AtomicBool>::default(), mpsc::channel());
        let (flag, wake) = (Arc::clone(&is_cancelled), Arc::clone(wake));
        thread::spawn(move || {
            drop(outbox.send(work(&|| flag.load(Ordering::Relaxed))));
            wake();
        });
        Self { doing, is_writing: false, is_cancelled, result }
    }

    pub fn result(&self) -> Option<T> {
        self.result.try_recv().ok()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }
}
