//! Lets one thread stop the long work of another.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

/// A flag, shared among its clones, by which another thread cancels an evaluation or a search.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

impl Cancellation {
    /// Cancels the work, or with `false` lets it go on again.
    pub fn set(&self, is_cancelled: bool) {
        self.0.store(is_cancelled, Ordering::Relaxed);
    }

    /// Cancels after `delay`, even if the work has ended by then.
    pub fn set_timer(&self, delay: std::time::Duration) {
        let cancellation = self.clone();
        std::thread::spawn(move || {
            std::thread::sleep(delay);
            cancellation.set(true);
        });
    }

    pub fn check(&self) -> Result<(), Cancelled> {
        if self.0.load(Ordering::Relaxed) { Err(Cancelled) } else { Ok(()) }
    }
}

impl From<Cancelled> for io::Error {
    fn from(_: Cancelled) -> Self {
        io::ErrorKind::Interrupted.into()
    }
}

impl From<Arc<AtomicBool>> for Cancellation {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}
