//! Cunningham's rule: the next candidate in a cyclic order of the edges.
//!
//! That order is by vertex and then as listed, unless the rule is given another.

use super::{Edge, EdgeOrder, EvaluationError, Pick, Picker, RuleDefinition, Scope, Turn};

pub const RULE: RuleDefinition = RuleDefinition {
    name: "round-robin",
    summary: "the next candidate in a fixed cyclic order",
    scope: Scope::All,
    is_random: false,
    by_hand: Some(
        "Edges are ordered by their vertex's id, and then as listed. A player starts at the first, and later goes on after their own last switch.",
    ),
    reason: Some(reason),
    picker: |setup| Box::new(RoundRobin { order: setup.order, last: None }),
};

/// The same rule in the order that Friedmann's lower bound chooses.
pub const CUNNINGHAM: RuleDefinition = RuleDefinition {
    name: "cunningham",
    summary: "the next candidate in the adversary's cyclic order",
    scope: Scope::OwnFamilies(RULE.name),
    by_hand: None,
    ..RULE
};

#[derive(Debug)]
struct RoundRobin {
    order: Option<EdgeOrder>,
    last: Option<Edge>,
}

impl Picker for RoundRobin {
    fn pick(&mut self, Turn { own, candidates, .. }: Turn) -> Result<Vec<Edge>, EvaluationError> {
        self.last = if let Some(order) = self.order {
            let rank = order(own.game(), own.moves());
            let place = |edge: Edge| (rank(edge), edge);
            let last = self.last.map(place);
            candidates.iter().copied().min_by_key(|&edge| (Some(place(edge)) <= last, place(edge)))
        } else {
            let place =
                |edge: Edge| (edge.from, own.game().edges_from(edge.from).position(|e| e == edge));
            let last = self.last.map(place);
            let passed = candidates.partition_point(|&edge| Some(place(edge)) <= last);
            Some(candidates[passed % candidates.len()])
        };
        Ok(Vec::from_iter(self.last))
    }
}

fn reason(pick: &Pick) -> String {
    let after = pick.previous.map(|edge| format!(" after {}", (pick.name)(edge)));
    let mut next = (pick.name)(pick.taken) + &pick.class("group", pick.taken);
    if pick.edge != pick.taken {
        next = format!("{next}, before this edge{}", pick.class("group", pick.edge));
    }
    format!("Next in {}'s order{} is {next}.", pick.rule, after.unwrap_or_default())
}
