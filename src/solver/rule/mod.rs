//! Switching rules: which of a scheme's candidates are switched.

mod least_entered;
mod outside;
mod random_edge;
mod random_facet;
mod round_robin;
mod snare;
mod switch_all;
mod switch_best;

use std::{fmt::Debug, sync::Arc};

use itertools::Itertools;
pub use outside::{OutsidePicker, OutsideRule, PickError, Picks};
use rand_chacha::ChaCha8Rng;
use switch_all::SwitchAll;

use super::{Snapshot, evaluation::Evaluation, valuation::EvaluationError};
use crate::{
    cancellation::Cancellation,
    game::{Edge, EdgeOrder},
};

/// All built-in rules. The first is the default.
pub(super) const RULES: &[RuleDefinition] = &[
    switch_all::RULE,
    switch_all::HALF,
    random_edge::RULE,
    random_facet::RULE,
    round_robin::RULE,
    least_entered::RULE,
    switch_best::RULE,
    snare::RULE,
    round_robin::CUNNINGHAM,
    least_entered::ZADEH,
];

/// A switching rule at work for one player: it picks the switches among the candidates.
pub trait Picker: Debug + Send {
    /// Picks at least one candidate, and at most one at each vertex.
    fn pick(&mut self, turn: Turn) -> Result<Vec<Edge>, EvaluationError>;

    /// The moves of the snare that the last pick enforces.
    fn enforced(&self) -> Option<Arc<[Edge]>> {
        None
    }
}

/// What a rule picks from, for one player at one step.
#[derive(Clone, Copy)]
pub struct Turn<'a> {
    /// The evaluation of the player's strategy.
    pub own: &'a Evaluation,
    /// There is at least one. They come by vertex, and then as the game lists them.
    pub candidates: &'a [Edge],
    pub cancellation: &'a Cancellation,
}

/// What a rule is given when a run starts.
pub struct RuleSetup {
    pub random: ChaCha8Rng,
    /// The order of edges that the game's lower bound prescribes for this rule, if there is one.
    pub order: Option<EdgeOrder>,
}

/// A rule's decision on one edge, with all that the rule may draw on to explain it.
pub struct Pick<'a> {
    pub snapshot: &'a Snapshot,
    pub rule: &'a str,
    pub order: Option<EdgeOrder>,
    /// The edge in question: a vertex's switch, or else its best candidate.
    pub edge: Edge,
    /// The first switch that the edge's owner makes at this step.
    pub taken: Edge,
    /// The first switch that the owner made at the step before, if the rule remembers it.
    pub previous: Option<Edge>,
    /// How often the rule has switched to an edge before this step.
    pub times_entered: &'a dyn Fn(Edge) -> usize,
    /// An edge as the user sees it.
    pub name: &'a dyn Fn(Edge) -> String,
}

/// Which schemes and games a rule is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    All,
    /// Only `classic` and `classic-min`.
    OneSided,
    /// Only `classic`, on the traps that are named after the rule. Elsewhere it acts as this other rule.
    OwnFamilies(&'static str),
}

pub(super) struct RuleDefinition {
    name: &'static str,
    /// What it picks, to finish "it picks …".
    summary: &'static str,
    scope: Scope,
    /// Whether its picks depend on the seed.
    is_random: bool,
    /// What else a student must know to follow it by hand. `None` if it is random or remembers much.
    by_hand: Option<&'static str>,
    /// A sentence on why it takes or leaves an edge, if the valuation alone does not explain that.
    reason: Option<fn(&Pick) -> String>,
    pub picker: fn(RuleSetup) -> Box<dyn Picker>,
}

/// A switching rule: a built-in one by its place in [`RULES`], or one of the user's own.
#[derive(Clone, Copy, Debug)]
pub enum Rule {
    BuiltIn(usize),
    Outside(&'static dyn OutsideRule),
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Rule {}

impl Rule {
    pub const DEFAULT: Self = Self::BuiltIn(0);

    pub fn built_in() -> impl Iterator<Item = Self> + Clone {
        (0..RULES.len()).map(Self::BuiltIn)
    }

    fn built_in_definition(self) -> Option<&'static RuleDefinition> {
        match self {
            Self::BuiltIn(place) => Some(&RULES[place]),
            Self::Outside(_) => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::BuiltIn(place) => RULES[place].name,
            Self::Outside(rule) => rule.name(),
        }
    }

    pub fn scope(self) -> Scope {
        self.built_in_definition().map_or(Scope::All, |rule| rule.scope)
    }

    pub fn summary(self) -> &'static str {
        self.built_in_definition().map_or("what its program answers", |rule| rule.summary)
    }

    pub fn by_hand(self) -> Option<&'static str> {
        self.built_in_definition()?.by_hand
    }

    pub fn is_random(self) -> bool {
        self.built_in_definition().is_some_and(|rule| rule.is_random)
    }

    /// The flags, with their values, that define the outside ones among `rules` on a command line.
    pub fn defining_flags(rules: impl Iterator<Item = Self>) -> Vec<(&'static str, String)> {
        let flags = rules.flat_map(|rule| match rule {
            Self::BuiltIn(_) => Vec::new(),
            Self::Outside(rule) => rule.defining_flags(),
        });
        flags.unique().collect()
    }

    /// Makes later runs start the rule's program anew, if it has one.
    pub fn restart(self) {
        if let Self::Outside(rule) = self {
            rule.restart();
        }
    }

    pub fn reason(self, pick: &Pick) -> Option<String> {
        self.built_in_definition()?.reason.map(|reason| reason(pick))
    }
}

impl Pick<'_> {
    /// Words such as " (group 2)" for an edge, if the rule has been given an order.
    fn class(&self, title: &str, edge: Edge) -> String {
        let Some(order) = self.order else { return String::new() };
        let own = self.snapshot.evaluation_for(self.snapshot.game().owner(edge.from));
        format!(" ({title} {})", order(own.game(), own.moves())(edge).class)
    }
}
