//! A run's rule at work, built in or not.

use std::sync::Arc;

use super::{
    Snapshot,
    rule::{OutsidePicker, PickError, Picker, Picks, Rule, RuleSetup},
    threads::VERTICES_FOR_TWO_THREADS,
    valuation::EvaluationError,
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Player},
};

/// What picks a run's switches among the candidates, with all that it remembers.
#[derive(Debug)]
pub enum Pickers {
    /// Each player has a copy of the rule.
    BuiltIn([Box<dyn Picker>; 2]),
    Outside(Box<dyn OutsidePicker>),
}

impl Pickers {
    /// Starts the rule for a run with this seed.
    pub fn new(rule: Rule, seed: u64, setup: impl Fn(Player) -> RuleSetup) -> Self {
        match rule {
            Rule::BuiltIn(place) => {
                Self::BuiltIn(Player::BOTH.map(|player| Rule::picker(place, setup(player))))
            }
            Rule::Outside(rule) => Self::Outside(rule.picker(seed)),
        }
    }

    /// Lets an outside rule know of the run, even if that needs no switch.
    pub fn begin(
        &mut self,
        snapshot: &Snapshot,
        cancellation: &Cancellation,
    ) -> Result<(), PickError> {
        match self {
            Self::BuiltIn(_) => Ok(()),
            Self::Outside(picker) => picker.begin(snapshot, cancellation),
        }
    }

    /// Picks among the `candidates` of each player who has any.
    pub fn pick(
        &mut self,
        snapshot: &Snapshot,
        candidates: impl Fn(Player) -> Vec<Edge> + Sync,
        cancellation: &Cancellation,
    ) -> Result<Picks, PickError> {
        let choice = |player| {
            let own = snapshot.evaluation(player)?;
            Some((own, candidates(player))).filter(|(_, candidates)| !candidates.is_empty())
        };
        match self {
            Self::BuiltIn([for_max, for_min]) => {
                let pick = |player, rule: &mut Box<dyn Picker>| {
                    let Some((own, candidates)) = choice(player) else {
                        return Ok::<_, EvaluationError>(Vec::new());
                    };
                    let picks = rule.pick(snapshot.game(), own, &candidates);
                    rule.refine(own, &candidates, picks, cancellation)
                };
                let is_busy = |player| {
                    let own = snapshot.evaluation(player);
                    own.is_some_and(|own| own.profitable_count() >= VERTICES_FOR_TWO_THREADS)
                };
                let (of_max, of_min) = if is_busy(Player::Max) && is_busy(Player::Min) {
                    rayon::join(|| pick(Player::Max, for_max), || pick(Player::Min, for_min))
                } else {
                    (pick(Player::Max, for_max), pick(Player::Min, for_min))
                };
                Ok(Picks { switches: [of_max?, of_min?].concat(), refused: None })
            }
            Self::Outside(picker) => {
                let mut picks = Picks::default();
                for (own, candidates) in Player::BOTH.into_iter().filter_map(choice) {
                    let answer = picker.pick(snapshot, own.player(), &candidates, cancellation)?;
                    picks.switches.extend(answer.switches);
                    if let Some(refused) = answer.refused {
                        let of_both = picks.refused.get_or_insert_default();
                        of_both.extend(refused);
                        of_both.sort();
                    }
                }
                let attracts = snapshot.attractors().is_some_and(|own| !own.switches().is_empty());
                if picks.switches.is_empty() && !attracts {
                    return Err(picker.fail_to_switch());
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
