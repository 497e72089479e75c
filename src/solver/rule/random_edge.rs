//! The rule that picks one candidate, each with the same probability.

use rand::seq::IndexedRandom;

use super::{ChaCha8Rng, Edge, EvaluationError, Picker, RuleDefinition, Scope, Turn};

pub const RULE: RuleDefinition = RuleDefinition {
    name: "random-edge",
    summary: "one candidate at random",
    scope: Scope::All,
    is_random: true,
    by_hand: None,
    reason: None,
    picker: |setup| Box::new(RandomEdge(setup.random)),
};

#[derive(Debug)]
struct RandomEdge(ChaCha8Rng);

impl Picker for RandomEdge {
    fn pick(&mut self, turn: Turn) -> Result<Vec<Edge>, EvaluationError> {
        Ok(Vec::from_iter(turn.candidates.choose(&mut self.0).copied()))
    }
}
