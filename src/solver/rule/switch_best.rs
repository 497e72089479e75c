//! Schewe's globally optimal rule: of all combinations of candidates, the one that is best at every
//! vertex. It is where switch-all comes to rest if it has only the candidates and the current moves.

use super::{
    Cancellation, Edge, Evaluation, EvaluationError, Game, Pick, Picker, RuleDefinition, Scope,
    switch_all::SwitchAll,
};
use crate::solver::counter::response::ResponseMemory;

pub const RULE: RuleDefinition = RuleDefinition {
    name: "switch-best",
    summary: "the best of all combinations of candidates",
    scope: Scope::All,
    is_random: false,
    by_hand: Some(
        "To find it, run switch-all for that player alone to its end, on just the candidates and the current moves. Among equally good edges take the last listed.",
    ),
    reason: Some(reason),
    picker: |_| Box::new(SwitchBest::default()),
};

/// Schewe's rule, which picks the combination of candidates that is best at every vertex.
#[derive(Debug, Default)]
struct SwitchBest {
    /// The trials' working memory, kept because making it anew would slow every step.
    memory: ResponseMemory,
}

impl Picker for SwitchBest {
    fn pick(&mut self, game: &Game, evaluation: &Evaluation, candidates: &[Edge]) -> Vec<Edge> {
        SwitchAll.pick(game, evaluation, candidates)
    }

    fn refine(
        &mut self,
        start: &Evaluation,
        candidates: &[Edge],
        mut picks: Vec<Edge>,
        cancellation: &Cancellation,
    ) -> Result<Vec<Edge>, EvaluationError> {
        let mut trial = start.clone();
        // A search that fails leaves its memory unfit for use, so only a finished trial puts it back.
        let mut memory = std::mem::take(&mut self.memory);
        let by_vertex = || candidates.chunk_by(|a, b| a.from == b.from);
        while !picks.is_empty() {
            trial.update(&mut memory, start.moves(), &picks, cancellation)?;
            let best = |own: &[Edge]| {
                let from = own[0].from;
                let old = start.moves().edge(own[0].from);
                // The candidates come as listed, so one pass finds them among the profitable edges.
                let mut allowed = own.iter().peekable();
                let edges = start.game().edges_from(from);
                let edges =
                    edges.filter(|edge| allowed.next_if_eq(&edge).is_some() || *edge == old);
                trial.best(edges.filter(|&edge| trial.is_profitable(edge)))
            };
            picks =
                by_vertex().filter(|own| trial.can_improve(own[0].from)).filter_map(best).collect();
        }
        self.memory = memory;
        let moves = by_vertex().map(|own| trial.moves().edge(own[0].from));
        Ok(moves.filter(|edge| start.successor(edge.from) != edge.to).collect())
    }
}

/// A sentence on why the rule takes or leaves an edge.
fn reason(pick: &Pick) -> String {
    match pick.snapshot.switch_at(pick.edge.from) {
        Some(_) => "That is part of the best combination of all candidates.".to_owned(),
        None => "In the best combination of all candidates it stays.".to_owned(),
    }
}
