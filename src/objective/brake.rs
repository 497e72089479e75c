//! Stops an evaluation from outside.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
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

    pub fn check(&self) -> Result<(), Halt> {
        if self.0.load(Ordering::Relaxed) { Err(Halt::Braked) } else { Ok(()) }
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
