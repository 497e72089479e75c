//! The recursive rule of Ludwig and of Björklund and Vorobyov, with its recursion as a stack.
//!
//! To solve a game: set a random unplayed edge aside, solve the rest, and if that edge is then
//! profitable, switch to it and solve the game again.

use rand::seq::SliceRandom;

use super::{ChaCha8Rng, Edge, Evaluation, Game, Picker, RuleDefinition, Scope};

pub const RULE: RuleDefinition = RuleDefinition {
    name: "random-facet",
    summary: "one candidate, after solving the game without it",
    scope: Scope::OneSided,
    is_random: true,
    by_hand: None,
    reason: None,
    picker: |setup| Box::new(RandomFacet { random: setup.random, set_aside: Vec::new() }),
};

/// The random-facet rule, with its recursion as a stack of edges set aside.
#[derive(Debug)]
struct RandomFacet {
    random: ChaCha8Rng,
    /// Every unplayed edge, the outermost call's first.
    set_aside: Vec<Edge>,
}

impl Picker for RandomFacet {
    fn pick(&mut self, game: &Game, evaluation: &Evaluation, candidates: &[Edge]) -> Vec<Edge> {
        if self.set_aside.is_empty() {
            let own = game.vertices_of(evaluation.player()).flat_map(|v| game.edges_from(v));
            self.set_aside.extend(own.filter(|edge| evaluation.successor(edge.from) != edge.to));
            self.set_aside.shuffle(&mut self.random);
        }
        // Calls return until one finds its edge profitable; it then starts afresh on its subgame.
        let is_candidate = |edge: &Edge| {
            evaluation.is_profitable(*edge)
                && candidates.binary_search_by_key(&edge.from, |other| other.from).is_ok()
        };
        let call = self.set_aside.iter().rposition(is_candidate);
        Vec::from_iter(call.map(|depth| {
            let edge = self.set_aside[depth];
            self.set_aside[depth] = evaluation.moves().edge(edge.from);
            self.set_aside[depth..].shuffle(&mut self.random);
            edge
        }))
    }
}
