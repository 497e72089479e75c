//! What the winner can enforce in one round, which depends on who moves first.

use crate::game::{
    Player,
    specification::{Specification, TooLarge, Valuations, Variables},
};

/// The winner's side of a round.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub specification: &'a Specification,
    pub player: Player,
    /// Whether the winner sets its signals before it sees the opponent's.
    pub is_first: bool,
}

impl<'a> Side<'a> {
    pub fn variables(&self) -> &'a Variables {
        self.specification.variables()
    }

    fn is_own(&self, signal: usize) -> bool {
        self.specification.signals()[signal].owner() == self.player
    }

    /// The opponent's values that the winner can answer within `set`.
    pub fn answered(&self, set: &Valuations) -> Result<Valuations, TooLarge> {
        set.for_some(|signal| self.is_own(signal))
    }

    /// The winner's values that lie in `set` whatever the opponent answers.
    fn safe(&self, set: &Valuations) -> Result<Valuations, TooLarge> {
        set.complement()?.for_some(|signal| !self.is_own(signal))?.complement()
    }

    /// Whether the winner can make the round's valuation lie in `set`.
    pub fn can_enforce(&self, set: &Valuations) -> Result<bool, TooLarge> {
        Ok(if self.is_first { !self.safe(set)?.is_empty() } else { self.answered(set)?.is_full() })
    }

    /// What the winner plays to enforce `set`. If it moves first, it has to settle on its values.
    pub fn played(&self, set: &Valuations) -> Result<Valuations, TooLarge> {
        if !self.is_first {
            return Ok(set.clone());
        }
        let values = self.safe(set)?.first().expect("the winner can enforce the set");
        let own = values.into_iter().enumerate().filter(|&(signal, _)| self.is_own(signal));
        self.variables().cube(own)
    }

    /// The valuations in `allowed` that would bring the winner nearer to enforcing `good`.
    pub fn lacking(&self, allowed: &Valuations, good: &Valuations) -> Result<Valuations, TooLarge> {
        if self.is_first {
            self.safe(allowed)?.without(good)
        } else {
            allowed.without(&self.answered(good)?)
        }
    }
}
