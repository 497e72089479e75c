//! The recursive rule of Ludwig and of Björklund and Vorobyov, with its recursion as a stack.
//!
//! To solve a game: set a random unplayed edge aside, solve the rest, and if that edge is then
//! profitable, switch to it and solve the game again.

use rand::seq::SliceRandom;

use super::{ChaCha8Rng, Edge, EvaluationError, Picker, RuleDefinition, Scope, Turn};

pub const RULE: RuleDefinition = RuleDefinition {
    name: "random-facet",
    summary: "one candidate, after solving the game without it",
    scope: Scope::OneSided,
    is_random: true,
    by_hand: None,
    reason: None,
    picker: |setup| Box::new(RandomFacet { random: setup.random, set_aside: Vec::new() }),
};

#[derive(Debug)]
struct RandomFacet {
    random: ChaCha8Rng,
    /// Every unplayed edge. Each stands for the call that set it aside, with the outermost call first.
    set_aside: Vec<Edge>,
}

impl Picker for RandomFacet {
    fn pick(&mut self, Turn { own, candidates, .. }: Turn) -> Result<Vec<Edge>, EvaluationError> {
        if self.set_aside.is_empty() {
            let edges = own.game().vertices_of(own.player()).flat_map(|v| own.game().edges_from(v));
            self.set_aside.extend(edges.filter(|edge| own.successor(edge.from) != edge.to));
            self.set_aside.shuffle(&mut self.random);
        }
        // Calls return until one finds that its edge is profitable. That call switches and starts again.
        let is_candidate = |edge: &Edge| {
            own.is_profitable(*edge)
                && candidates.binary_search_by_key(&edge.from, |other| other.from).is_ok()
        };
        let Some(call) = self.set_aside.iter().rposition(is_candidate) else { return Ok(vec![]) };
        let edge = self.set_aside[call];
        self.set_aside[call] = own.moves().edge(edge.from);
        self.set_aside[call..].shuffle(&mut self.random);
        Ok(vec![edge])
    }
}
