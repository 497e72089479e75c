//! Takes a set of valuations apart into what one player is given, and what it answers.

use super::{Specification, TooLarge, Valuations};
use crate::game::Player;

/// All values of the opponent's signals that leave a player the same answers.
pub struct Case {
    /// A condition on the opponent's signals alone.
    pub given: Valuations,
    /// A condition on the player's own signals alone.
    pub answers: Valuations,
}

/// Yields the cases that make up a set. No values of the opponent's signals are in two of them.
/// There can be one for each such valuation, so they are made one at a time.
pub struct Cases<'a> {
    specification: &'a Specification,
    player: Player,
    rest: Valuations,
}

impl Specification {
    /// The cases of `set`, in which `player` answers.
    pub fn cases(&self, set: &Valuations, player: Player) -> Cases<'_> {
        Cases { specification: self, player, rest: set.clone() }
    }
}

impl Cases<'_> {
    /// Takes out the case that has the valuation `values`.
    fn take_case(&mut self, values: Vec<bool>) -> Result<Case, TooLarge> {
        let is_own = |signal: usize| self.specification.signals()[signal].owner() == self.player;
        let opponents = values.into_iter().enumerate().filter(|&(signal, _)| !is_own(signal));
        let opponents = self.specification.variables().cube(opponents)?;
        let answers = self.rest.and(&opponents)?.for_some(|signal| !is_own(signal))?;
        let other_cases = self.rest.xor(&answers)?.for_some(is_own)?;
        self.rest = self.rest.and(&other_cases)?;
        Ok(Case { given: other_cases.complement()?, answers })
    }
}

impl Iterator for Cases<'_> {
    type Item = Result<Case, TooLarge>;

    fn next(&mut self) -> Option<Self::Item> {
        let values = self.rest.first()?;
        Some(self.take_case(values))
    }
}
