//! One candidate, uniformly.

use rand::seq::IndexedRandom;

use super::{ChaCha8Rng, Edge, Evaluation, Game, Picker, RuleDefinition, Scope};

pub const RULE: RuleDefinition = RuleDefinition {
    name: "random-edge",
    summary: "one candidate at random",
    scope: Scope::All,
    is_random: true,
    by_hand: None,
    reason: None,
    picker: |setup| Box::new(RandomEdge(setup.random)),
};

/// The rule that picks one candidate, uniformly.
#[derive(Debug)]
struct RandomEdge(ChaCha8Rng);

impl Picker for RandomEdge {
    fn pick(&mut self, _: &Game, _: &Evaluation, candidates: &[Edge]) -> Vec<Edge> {
        Vec::from_iter(candidates.choose(&mut self.0).copied())
    }
}
