//! Asks a run's rule, built in or not, which candidates to switch.

use std::sync::Arc;

use super::{
    Plan, Scheme, Snapshot,
    evaluation::Evaluation,
    rule::{OutsidePicker, PickError, Picker, Picks, RULES, Rule, RuleSetup, Turn},
    threads,
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Player},
};

/// The rule of one run, with all that it remembers.
#[derive(Debug)]
pub enum Pickers {
    /// Each player has a copy of the rule.
    BuiltIn([Box<dyn Picker>; 2]),
    Outside(Box<dyn OutsidePicker>),
}

impl Pickers {
    pub fn new(plan: &Plan, game: &Game) -> Self {
        match plan.policy.rule {
            Rule::BuiltIn(place) => {
                let order = plan.policy.edge_order(game);
                let setups = [1, 2].map(|stream| RuleSetup { random: plan.random(stream), order });
                Self::BuiltIn(setups.map(RULES[place].picker))
            }
            Rule::Outside(rule) => Self::Outside(rule.picker(plan.seed)),
        }
    }

    /// Picks among the scheme's candidates, for each player who has any.
    pub fn pick(
        &mut self,
        snapshot: &Snapshot,
        scheme: Scheme,
        cancellation: &Cancellation,
    ) -> Result<Picks, PickError> {
        let candidates = |player| scheme.candidates(snapshot, player);
        match self {
            Self::BuiltIn([for_max, for_min]) => {
                let pick = |player, rule: &mut Box<dyn Picker>| match &candidates(player)[..] {
                    [] => Ok(Vec::new()),
                    candidates => {
                        let own = snapshot.evaluation_for(player);
                        rule.pick(Turn { own, candidates, cancellation })
                    }
                };
                // A second thread only helps if both players have many profitable edges.
                let count = |own| snapshot.evaluation(own).map_or(0, Evaluation::profitable_count);
                let work = count(Player::Max).min(count(Player::Min));
                let (max, min) = (|| pick(Player::Max, for_max), || pick(Player::Min, for_min));
                let (of_max, of_min) = threads::join(work, max, min);
                Ok(Picks { switches: [of_max?, of_min?].concat(), refused: None })
            }
            Self::Outside(picker) => {
                let mut picks = Picks::default();
                let all = Player::BOTH.into_iter().map(|player| (player, candidates(player)));
                for (player, candidates) in all.filter(|(_, candidates)| !candidates.is_empty()) {
                    let reply = picker.pick(snapshot, player, &candidates, cancellation)?;
                    picks.switches.extend(reply.switches);
                    if let Some(refused) = reply.refused {
                        let of_both = picks.refused.get_or_insert_default();
                        of_both.extend(refused);
                        of_both.sort();
                    }
                }
                if picks.switches.is_empty() && snapshot.attractor_switches().is_empty() {
                    return Err(picker.fail_to_switch());
                }
                Ok(picks)
            }
        }
    }

    /// Under the rule `snare`, the moves of the snare that each player's last pick enforces.
    pub fn enforced(&self) -> [Option<Arc<[Edge]>>; 2] {
        match self {
            Self::BuiltIn(pickers) => pickers.each_ref().map(|picker| picker.enforced()),
            Self::Outside(_) => [None, None],
        }
    }
}
