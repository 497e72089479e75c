//! `SCHEME` or `SCHEME:RULE`, perhaps with `+attract`.

use std::{fmt, str::FromStr, sync::Arc};

use itertools::Itertools;

use super::{
    Scheme, Snapshot,
    attractor::Attractors,
    rule::{Rule, Scope},
    valuation::EvaluationError,
};
use crate::{
    cancellation::Cancellation,
    game::{EdgeOrder, Game, Strategies, generate::adversary_order},
};

const ATTRACT: &str = "+attract";

/// A scheme with a switching rule, parsed from a name such as `classic:random-edge`.
///
/// On a game that is not of their own families, `cunningham` and `zadeh` act as `round-robin` and
/// `least-entered`. On a payoff game the suffix `+attract` does nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Policy {
    pub(crate) scheme: Scheme,
    pub(crate) rule: Rule,
    /// Whether it has the suffix `+attract`.
    pub(crate) attracts: bool,
}

/// A name that is no policy. The message lists those that are.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{problem}. A policy is SCHEME or SCHEME:RULE, in these combinations:\n{combinations}\nAll but naive and symmetric-both may end in {ATTRACT}."
)]
pub struct PolicyError {
    problem: String,
    combinations: String,
}

impl Policy {
    /// The paper's algorithm, with switch-all.
    pub const SYMMETRIC: Self = Self::of(Scheme::Symmetric);
    /// Max alone improves, with switch-all.
    pub const CLASSIC: Self = Self::of(Scheme::Classic);

    /// The scheme with switch-all.
    pub(crate) const fn of(scheme: Scheme) -> Self {
        Self { scheme, rule: Rule::DEFAULT, attracts: false }
    }

    /// Every valid combination of a scheme and a rule, without `+attract`.
    pub fn all() -> impl Iterator<Item = Self> {
        let all = Scheme::ALL.into_iter().cartesian_product(Rule::built_in());
        all.filter_map(|(scheme, rule)| Self::new(scheme, rule))
    }

    /// The scheme with this rule, if it takes that.
    pub(crate) fn new(scheme: Scheme, rule: Rule) -> Option<Self> {
        Some(Self { rule, ..Self::of(scheme) }).filter(|policy| policy.is_valid())
    }

    /// The same policy with or without `+attract`, if its scheme allows that.
    pub(crate) fn attracting(self, attracts: bool) -> Option<Self> {
        Some(Self { attracts, ..self }).filter(|policy| policy.is_valid())
    }

    /// Whether the scheme takes the rule and the suffix.
    fn is_valid(self) -> bool {
        match self.scheme {
            scheme if self.attracts && !scheme.can_attract() => false,
            Scheme::Naive => self.rule == Rule::DEFAULT,
            scheme => match self.rule.scope() {
                Scope::All => true,
                Scope::OneSided => scheme.is_one_sided(),
                Scope::OwnFamilies(_) => scheme == Scheme::Classic,
            },
        }
    }

    /// The order of edges to hand to the rule on this game.
    ///
    /// It is looked up here because a library user gives a solver only a game and a plan.
    pub(crate) fn edge_order(self, game: &Game) -> Option<EdgeOrder> {
        adversary_order(game, self.rule.name())
    }

    /// Evaluates the strategies of the players who improve, as step 0 with no switches chosen yet.
    pub(crate) fn evaluate(
        self,
        game: &Arc<Game>,
        strategies: Strategies,
        memory: &mut super::WorkingMemory,
        cancellation: &Cancellation,
    ) -> Result<Snapshot, EvaluationError> {
        let attractors = (self.attracts && game.objective().is_parity())
            .then(|| Attractors::empty(game.vertex_count()));
        Snapshot::new(game, self.scheme.improving(), attractors, strategies, memory, cancellation)
    }

    /// Whether the rule is switch-all.
    pub(crate) fn switches_all(self) -> bool {
        self.rule == Rule::DEFAULT
    }
}

/// A table of the schemes with the rules that each takes, for an error message.
fn combinations(rules: &[Rule]) -> String {
    let rules_of = |scheme| {
        if scheme == Scheme::Naive {
            return "no rule".to_owned();
        }
        let taken = rules.iter().filter_map(|&rule| Policy::new(scheme, rule));
        taken.map(|policy| policy.rule.name()).join(", ")
    };
    let lines = Scheme::ALL.map(|scheme| format!("  {:15} {}", scheme.name(), rules_of(scheme)));
    lines.join("\n")
}

impl FromStr for Policy {
    type Err = PolicyError;

    fn from_str(text: &str) -> Result<Self, PolicyError> {
        Self::parse(text, &[])
    }
}

impl Policy {
    /// Reads a policy's name, whose rule may also be one of the `outside` ones.
    pub(crate) fn parse(text: &str, outside: &[Rule]) -> Result<Self, PolicyError> {
        let rules = Rule::built_in().chain(outside.iter().copied()).collect_vec();
        let refuse = |problem| PolicyError { problem, combinations: combinations(&rules) };
        let (text, suffix) = text.split_at(text.find('+').unwrap_or(text.len()));
        let (scheme, rule) = text.split_once(':').map_or((text, None), |(s, r)| (s, Some(r)));
        let scheme = (Scheme::ALL.into_iter().find(|known| known.name() == scheme))
            .ok_or_else(|| refuse(format!("there is no scheme {scheme:?}")))?;
        let mut policy = Self::of(scheme);
        if let Some(name) = rule {
            policy.rule = (rules.iter().copied().find(|known| known.name() == name))
                .ok_or_else(|| refuse(format!("there is no rule {name:?}")))?;
            if scheme == Scheme::Naive || !policy.is_valid() {
                return Err(refuse(format!("{} does not take the rule {name}", scheme.name())));
            }
        }
        match suffix {
            "" => Ok(policy),
            ATTRACT => (policy.attracting(true))
                .ok_or_else(|| refuse(format!("{} does not take {ATTRACT}", scheme.name()))),
            _ => {
                Err(refuse(format!("the only suffix is {ATTRACT}, at the end, and not {suffix:?}")))
            }
        }
    }
}

impl fmt::Display for Policy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let suffix = if self.attracts { ATTRACT } else { "" };
        if self.switches_all() {
            out.pad(&format!("{}{suffix}", self.scheme.name()))
        } else {
            out.pad(&format!("{}:{}{suffix}", self.scheme.name(), self.rule.name()))
        }
    }
}

#[cfg(feature = "cli")]
impl Policy {
    /// The same rule and suffix under another scheme, if that takes them.
    pub(crate) fn under(self, scheme: Scheme) -> Option<Self> {
        Some(Self { scheme, ..self }).filter(|policy| policy.is_valid())
    }

    /// Refuses a rule that knows only its own families, on another game, and `+attract` on a payoff game.
    pub(crate) fn check(self, game: &Game) -> Result<(), String> {
        let name = self.rule.name();
        match self.rule.scope() {
            _ if self.attracts && !game.objective().is_parity() => Err(format!(
                "{ATTRACT} needs a parity game, whose vertices have winners; on a payoff game use {}",
                Self { attracts: false, ..self }
            )),
            Scope::OwnFamilies(general) if self.edge_order(game).is_none() => Err(format!(
                "{name} knows only {name}exp and {name}subexp; on other games use {}:{general}",
                self.scheme.name()
            )),
            _ => Ok(()),
        }
    }
}
