//! Zadeh's rule: the candidate that has been switched to least often.
//!
//! Among equals it takes the first by vertex and then as listed, unless it is given another order.

use std::collections::HashMap;

use super::{Edge, EdgeOrder, EvaluationError, Pick, Picker, RuleDefinition, Scope, Turn};
use crate::text::counted;

pub const RULE: RuleDefinition = RuleDefinition {
    name: "least-entered",
    summary: "the candidate switched to least often so far",
    scope: Scope::All,
    is_random: false,
    by_hand: Some(
        "Among those it takes the one at the lowest id, and there the first listed. The start is no switch.",
    ),
    reason: Some(reason),
    picker: |setup| Box::new(LeastEntered { ties: setup.order, entered: HashMap::new() }),
};

/// The same rule with the ties that Friedmann's lower bound chooses.
pub const ZADEH: RuleDefinition = RuleDefinition {
    name: "zadeh",
    summary: "the least entered candidate, with the adversary's ties",
    scope: Scope::OwnFamilies(RULE.name),
    by_hand: None,
    ..RULE
};

#[derive(Debug)]
struct LeastEntered {
    ties: Option<EdgeOrder>,
    entered: HashMap<Edge, u64>,
}

impl Picker for LeastEntered {
    fn pick(&mut self, Turn { own, candidates, .. }: Turn) -> Result<Vec<Edge>, EvaluationError> {
        let rank = self.ties.map(|order| order(own.game(), own.moves()));
        let tie = |edge| rank.as_ref().map(|rank| (rank(edge), edge));
        let least = candidates.iter().min_by_key(|&&edge| (self.entered.get(&edge), tie(edge)));
        let least = least.inspect(|&&edge| *self.entered.entry(edge).or_default() += 1);
        Ok(Vec::from_iter(least.copied()))
    }
}

fn reason(pick: &Pick) -> String {
    let times = |edge| {
        counted((pick.times_entered)(edge), "time", "times") + &pick.class("tie class", edge)
    };
    let rest = if pick.edge == pick.taken {
        "no candidate less often".to_owned()
    } else {
        format!("{} takes {}, entered {}", pick.rule, (pick.name)(pick.taken), times(pick.taken))
    };
    format!("It was entered {}, and {rest}.", times(pick.edge))
}
