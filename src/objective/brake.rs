//! Stops an evaluation from outside.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use super::ValueTooLarge;

#[derive(Clone, Debug, Default)]
pub struct Brake(Arc<AtomicBool>);

/// Why an evaluation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    TooLarge(ValueTooLarge),
    Braked,
}

impl Brake {
    pub fn set(&self, is_pulled: bool) {
        self.0.store(is_pulled, Ordering::Relaxed);
    }

    /// Pulls the brake after this long, whatever has become of the work.
    pub fn set_timer(&self, delay: Duration) {
        let brake = self.clone();
        std::thread::spawn(move || {
            std::thread::sleep(delay);
            brake.set(true);
        });
    }

    pub fn check(&self) -> Result<(), Halt> {
        if self.0.load(Ordering::Relaxed) { Err(Halt::Braked) } else { Ok(()) }
    }
}

impl From<Arc<AtomicBool>> for Brake {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

impl Halt {
    /// For one who has handed the brake to nobody.
    pub fn unbraked(self) -> ValueTooLarge {
        match self {
            Self::TooLarge(error) => error,
            Self::Braked => unreachable!("nobody holds the brake"),
        }
    }
}

impl From<ValueTooLarge> for Halt {
    fn from(error: ValueTooLarge) -> Self {
        Self::TooLarge(error)
    }
}
