//! Switching rules: which of a scheme's candidates are switched.

mod least_entered;
mod outside;
mod random_edge;
mod random_facet;
mod round_robin;
mod snare;
mod switch_all;
mod switch_best;
mod switch_half;

use std::{fmt::Debug, sync::Arc};

pub use outside::{OutsidePicker, OutsideRule, PickError, Picks};
use rand_chacha::ChaCha8Rng;

use super::{Snapshot, evaluation::Evaluation, valuation::EvaluationError};
use crate::{
    cancellation::Cancellation,
    game::{Edge, EdgeOrder, Game},
};

/// All built-in rules. The first is the default.
const RULES: &[RuleDefinition] = &[
    switch_all::RULE,
    switch_half::RULE,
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
    /// Picks at least one of `candidates`, and at most one a vertex. There is always a candidate,
    /// and they come by vertex and then as listed.
    fn pick(&mut self, game: &Game, evaluation: &Evaluation, candidates: &[Edge]) -> Vec<Edge>;

    /// Improves on `picks`, for a rule that evaluates further strategies before it settles.
    fn refine(
        &mut self,
        _: &Evaluation,
        _candidates: &[Edge],
        picks: Vec<Edge>,
        _: &Cancellation,
    ) -> Result<Vec<Edge>, EvaluationError> {
        Ok(picks)
    }

    /// The moves of the snare that the last pick was for.
    fn enforced(&self) -> Option<Arc<[Edge]>> {
        None
    }
}

/// What a rule is handed when a run starts.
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
    /// `classic` on the families that it is named after. Elsewhere it acts as the rule named here.
    OwnFamilies(&'static str),
}

/// A rule: its name, its wording, and how to start it.
struct RuleDefinition {
    name: &'static str,
    /// What it picks, to finish "it picks …".
    summary: &'static str,
    scope: Scope,
    /// Whether its picks depend on the seed.
    is_random: bool,
    /// What it takes besides the summary to follow it by hand, unless it draws lots or remembers much.
    by_hand: Option<&'static str>,
    /// Why it takes or leaves an edge, if it goes by more than the valuation.
    reason: Option<fn(&Pick) -> String>,
    picker: fn(RuleSetup) -> Box<dyn Picker>,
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

    /// Starts the built-in rule at this place, for one player.
    pub(super) fn picker(place: usize, setup: RuleSetup) -> Box<dyn Picker> {
        (RULES[place].picker)(setup)
    }
}

impl Pick<'_> {
    /// Words such as " (group 2)" for an edge, if the rule has been handed an order.
    fn class(&self, title: &str, edge: Edge) -> String {
        let game = self.snapshot.game();
        let moves = self.snapshot.evaluation_for(game.owner(edge.from)).moves();
        let class = |order: EdgeOrder| format!(" ({title} {})", order(game, moves)(edge).class);
        self.order.map(class).unwrap_or_default()
    }
}

#[cfg(feature = "cli")]
impl Rule {
    /// What the rule picks, to finish "it picks …".
    pub fn summary(self) -> &'static str {
        self.built_in_definition().map_or("what its program answers", |rule| rule.summary)
    }

    /// What it takes besides the summary to follow the rule by hand, if that can be done.
    pub fn by_hand(self) -> Option<&'static str> {
        self.built_in_definition()?.by_hand
    }

    /// Whether the rule is known to draw its picks by the seed.
    pub fn is_random(self) -> bool {
        self.built_in_definition().is_some_and(|rule| rule.is_random)
    }

    /// The flags, with their values, by which a command defines those of the rules that are not built in.
    pub fn defining_flags(rules: impl Iterator<Item = Self>) -> Vec<(&'static str, String)> {
        let mut flags = Vec::new();
        for rule in rules {
            if let Self::Outside(rule) = rule {
                flags.extend(rule.defining_flags());
            }
        }
        itertools::Itertools::unique(flags.into_iter()).collect()
    }

    /// Has later runs start the rule's program anew, if it has one.
    pub fn restart(self) {
        if let Self::Outside(rule) = self {
            rule.restart();
        }
    }

    /// The rule's own words on why it takes or leaves an edge, if it has any.
    pub fn reason(self, pick: &Pick) -> Option<String> {
        self.built_in_definition()?.reason.map(|reason| reason(pick))
    }
}
