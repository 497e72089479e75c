//! A run's rule at work, built in or not.

use std::sync::Arc;

use super::{
    Snapshot,
    rule::{OutsidePicker, PickError, Picker},
    threads::for_both_players,
    valuation::EvaluationError,
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Player},
};

/// What picks a run's switches among the candidates, with all that it remembers.
#[derive(Debug)]
pub enum Pickers {
    /// Each player has a copy of the rule.
    BuiltIn([Box<dyn Picker>; 2]),
    Outside(Box<dyn OutsidePicker>),
}

impl Pickers {
    /// Lets an outside rule know of the run, even if that needs no switch.
    pub fn begin(&mut self, game: &Game, cancellation: &Cancellation) -> Result<(), PickError> {
        match self {
            Self::BuiltIn(_) => Ok(()),
            Self::Outside(picker) => picker.begin(game, cancellation),
        }
    }

    /// Picks among the `candidates` of each player who has any.
    pub fn pick(
        &mut self,
        snapshot: &Snapshot,
        candidates: impl Fn(Player) -> Vec<Edge> + Sync,
        cancellation: &Cancellation,
    ) -> Result<Vec<Edge>, PickError> {
        let choice = |player| {
            let own = snapshot.evaluation(player)?;
            Some((own, candidates(player))).filter(|(_, candidates)| !candidates.is_empty())
        };
        match self {
            Self::BuiltIn(pickers) => {
                let (of_max, of_min) = for_both_players(snapshot, pickers, |player, rule| {
                    let Some((own, candidates)) = choice(player) else {
                        return Ok::<_, EvaluationError>(Vec::new());
                    };
                    let picks = rule.pick(snapshot.game(), own, &candidates);
                    rule.refine(own, &candidates, picks, cancellation)
                });
                Ok([of_max?, of_min?].concat())
            }
            Self::Outside(picker) => {
                let mut picks = Vec::new();
                for (own, candidates) in Player::BOTH.into_iter().filter_map(choice) {
                    picks.extend(picker.pick(snapshot.step(), own, &candidates, cancellation)?);
                }
                Ok(picks)
            }
        }
    }

    /// For each player, the moves of the snare that the last pick was for.
    pub fn enforced(&self) -> [Option<Arc<[Edge]>>; 2] {
        match self {
            Self::BuiltIn(pickers) => pickers.each_ref().map(|picker| picker.enforced()),
            Self::Outside(_) => [None, None],
        }
    }
}
