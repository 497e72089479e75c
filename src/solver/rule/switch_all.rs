//! The paper's locally optimising rule.

use super::{Edge, Evaluation, Game, Picker, RuleDefinition, Scope};

pub const RULE: RuleDefinition = RuleDefinition {
    name: "switch-all",
    summary: "the best candidate at every vertex",
    scope: Scope::All,
    is_random: false,
    by_hand: Some("Among equally good candidates it takes the last listed."),
    reason: None,
    picker: |_| Box::new(SwitchAll),
};

/// The rule that picks the best candidate at every vertex.
#[derive(Debug)]
pub struct SwitchAll;

impl Picker for SwitchAll {
    fn pick(&mut self, _: &Game, evaluation: &Evaluation, candidates: &[Edge]) -> Vec<Edge> {
        let by_vertex = candidates.chunk_by(|a, b| a.from == b.from);
        by_vertex.filter_map(|edges| evaluation.best(edges.iter().copied())).collect()
    }
}
