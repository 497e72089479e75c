//! The paper's locally optimising rule, and its variant that tosses a coin for each switch.

use rand::RngExt;

use super::{ChaCha8Rng, Edge, EvaluationError, Picker, RuleDefinition, Scope, Turn};

pub const RULE: RuleDefinition = RuleDefinition {
    name: "switch-all",
    summary: "the best candidate at every vertex",
    scope: Scope::All,
    is_random: false,
    by_hand: Some("Among equally good candidates it takes the last listed."),
    reason: None,
    picker: |_| Box::new(SwitchAll),
};

pub const HALF: RuleDefinition = RuleDefinition {
    name: "switch-half",
    summary: "each vertex's best candidate with probability ½",
    scope: Scope::All,
    is_random: true,
    by_hand: None,
    reason: None,
    picker: |setup| Box::new(SwitchHalf(setup.random)),
};

#[derive(Debug)]
pub struct SwitchAll;

impl Picker for SwitchAll {
    fn pick(&mut self, turn: Turn) -> Result<Vec<Edge>, EvaluationError> {
        let by_vertex = turn.candidates.chunk_by(|a, b| a.from == b.from);
        Ok(by_vertex.filter_map(|edges| turn.own.best(edges.iter().copied())).collect())
    }
}

/// Keeps each switch of switch-all with probability ½, and draws again if it has kept none.
#[derive(Debug)]
struct SwitchHalf(ChaCha8Rng);

impl Picker for SwitchHalf {
    fn pick(&mut self, turn: Turn) -> Result<Vec<Edge>, EvaluationError> {
        let all = SwitchAll.pick(turn)?;
        loop {
            let half: Vec<Edge> = all.iter().copied().filter(|_| self.0.random()).collect();
            if !half.is_empty() {
                return Ok(half);
            }
        }
    }
}
