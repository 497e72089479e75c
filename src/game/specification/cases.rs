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

impl Specification {
    /// The cases of `set`, in which `player` answers. No values of the opponent's signals are in two
    /// cases. There can be a case for each such valuation, so they are made one at a time.
    pub fn cases(
        &self,
        set: &Valuations,
        player: Player,
    ) -> impl Iterator<Item = Result<Case, TooLarge>> {
        let mut rest = set.clone();
        std::iter::from_fn(move || self.take_case(&mut rest, player).transpose())
    }

    /// Takes the case with the first valuation out of `rest`.
    fn take_case(&self, rest: &mut Valuations, player: Player) -> Result<Option<Case>, TooLarge> {
        let Some(values) = rest.first() else { return Ok(None) };
        let is_own = |signal: usize| self.signals[signal].owner() == player;
        let opponents = values.into_iter().enumerate().filter(|&(signal, _)| !is_own(signal));
        let opponents = self.variables.cube(opponents)?;
        let answers = rest.and(&opponents)?.for_some(|signal| !is_own(signal))?;
        let other_cases = rest.xor(&answers)?.for_some(is_own)?;
        *rest = rest.and(&other_cases)?;
        Ok(Some(Case { given: other_cases.complement()?, answers }))
    }
}
