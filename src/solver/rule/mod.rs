//! Switching rules: which of a scheme's candidates are switched.

mod least_entered;
mod random_edge;
mod random_facet;
mod round_robin;
mod switch_all;
mod switch_half;

use std::fmt::Debug;

use rand_chacha::ChaCha8Rng;

use crate::{
    game::{Edge, Game},
    objective::Evaluation,
};

/// The first is the default.
const RULES: [Definition; 6] = [
    switch_all::RULE,
    switch_half::RULE,
    random_edge::RULE,
    random_facet::RULE,
    round_robin::RULE,
    least_entered::RULE,
];

/// One player's copy of a rule during a run.
pub trait Picker: Debug + Send {
    /// Picks at least one of `candidates`, and at most one a vertex. There is always a candidate,
    /// and they come by vertex and then as listed.
    fn pick(&mut self, game: &Game, evaluation: &Evaluation, candidates: &[Edge]) -> Vec<Edge>;
}

struct Definition {
    name: &'static str,
    summary: &'static str,
    is_classic_only: bool,
    picker: fn(ChaCha8Rng) -> Box<dyn Picker>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule(usize);

impl Rule {
    pub const DEFAULT: Self = Self(0);

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..RULES.len()).map(Self)
    }

    pub fn name(self) -> &'static str {
        RULES[self.0].name
    }

    pub fn summary(self) -> &'static str {
        RULES[self.0].summary
    }

    pub fn is_classic_only(self) -> bool {
        RULES[self.0].is_classic_only
    }

    pub fn picker(self, random: ChaCha8Rng) -> Box<dyn Picker> {
        (RULES[self.0].picker)(random)
    }
}
