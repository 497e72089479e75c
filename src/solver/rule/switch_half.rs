//! Each switch of switch-all with probability ½, drawn again if none is picked.

use rand::RngExt;

use super::{
    ChaCha8Rng, Edge, Evaluation, Game, Picker, RuleDefinition, Scope, switch_all::SwitchAll,
};

pub const RULE: RuleDefinition = RuleDefinition {
    name: "switch-half",
    summary: "each vertex's best candidate with probability ½",
    scope: Scope::All,
    is_random: true,
    by_hand: None,
    reason: None,
    picker: |setup| Box::new(SwitchHalf(setup.random)),
};

/// The rule that picks each of switch-all's switches with probability ½.
#[derive(Debug)]
struct SwitchHalf(ChaCha8Rng);

impl Picker for SwitchHalf {
    fn pick(&mut self, game: &Game, evaluation: &Evaluation, candidates: &[Edge]) -> Vec<Edge> {
        let all = SwitchAll.pick(game, evaluation, candidates);
        loop {
            let half: Vec<Edge> = all.iter().copied().filter(|_| self.0.random()).collect();
            if !half.is_empty() {
                return half;
            }
        }
    }
}
