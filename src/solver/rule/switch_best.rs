//! Schewe's globally optimal rule. Of all combinations of candidates it picks the one that is best at
//! every vertex. It finds that one by running switch-all on only the candidates and the current moves.

use super::{Edge, EvaluationError, Pick, Picker, RuleDefinition, Scope, SwitchAll, Turn};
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

#[derive(Debug, Default)]
struct SwitchBest {
    /// The trials' working memory, kept because making it anew would slow every step.
    memory: ResponseMemory,
}

impl Picker for SwitchBest {
    fn pick(&mut self, turn: Turn) -> Result<Vec<Edge>, EvaluationError> {
        let Turn { own: start, candidates, cancellation } = turn;
        let mut picks = SwitchAll.pick(turn)?;
        let mut trial = start.clone();
        // A search that fails leaves its memory unfit for use, so only a finished trial puts it back.
        let mut memory = std::mem::take(&mut self.memory);
        let by_vertex = || candidates.chunk_by(|a, b| a.from == b.from);
        while !picks.is_empty() {
            trial.update(&mut memory, start.moves(), &picks, cancellation)?;
            let best = |own: &[Edge]| {
                let old = start.moves().edge(own[0].from);
                // The candidates come as listed, so one pass over the vertex's edges finds them.
                let mut allowed = own.iter().peekable();
                let is_allowed = |edge: &Edge| allowed.next_if_eq(&edge).is_some() || *edge == old;
                let edges = start.game().edges_from(old.from).filter(is_allowed);
                trial.best(edges.filter(|&edge| trial.is_profitable(edge)))
            };
            let improvable = by_vertex().filter(|own| trial.can_improve(own[0].from));
            picks = improvable.filter_map(best).collect();
        }
        self.memory = memory;
        let moves = by_vertex().map(|own| trial.moves().edge(own[0].from));
        Ok(moves.filter(|edge| start.successor(edge.from) != edge.to).collect())
    }
}

fn reason(pick: &Pick) -> String {
    match pick.snapshot.switch_at(pick.edge.from) {
        Some(_) => "That is part of the best combination of all candidates.".to_owned(),
        None => "In the best combination of all candidates it stays.".to_owned(),
    }
}
