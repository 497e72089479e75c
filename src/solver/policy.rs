//! Policies and their names, which are `SCHEME` or `SCHEME:RULE`, perhaps followed by `+attract`.

use std::{fmt, str::FromStr};

use itertools::Itertools;

use super::{Rule, Scheme, rule::Scope};
use crate::game::{EdgeOrder, Game, generate::adversary_order};

const ATTRACT: &str = "+attract";

/// A scheme with a switching rule, parsed from a name such as `classic:random-edge`.
///
/// On a game that is not of their own families, `cunningham` and `zadeh` act as `round-robin` and
/// `least-entered`. On a payoff game the suffix `+attract` does nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Policy {
    pub(crate) scheme: Scheme,
    pub(crate) rule: Rule,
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

    /// The scheme with this rule, if the scheme takes the rule.
    pub(crate) fn new(scheme: Scheme, rule: Rule) -> Option<Self> {
        Self { scheme, rule, attracts: false }.if_valid()
    }

    /// The same policy with or without `+attract`, if its scheme allows that.
    pub(crate) fn attracting(self, attracts: bool) -> Option<Self> {
        Self { attracts, ..self }.if_valid()
    }

    /// The same rule and suffix under another scheme, if that scheme takes them.
    pub(crate) fn under(self, scheme: Scheme) -> Option<Self> {
        Self { scheme, ..self }.if_valid()
    }

    fn if_valid(self) -> Option<Self> {
        let takes_rule = match self.rule.scope() {
            _ if self.scheme == Scheme::Naive => self.switches_all(),
            Scope::All => true,
            Scope::OneSided => self.scheme.is_one_sided(),
            Scope::OwnFamilies(_) => self.scheme == Scheme::Classic,
        };
        (takes_rule && (!self.attracts || self.scheme.can_attract())).then_some(self)
    }

    /// The order of edges that the rule's lower bound prescribes, if this game is one of its traps. It is
    /// looked up here because a library user gives a solver only a game and a plan.
    pub(crate) fn edge_order(self, game: &Game) -> Option<EdgeOrder> {
        adversary_order(game, self.rule.name())
    }

    pub(crate) fn switches_all(self) -> bool {
        self.rule == Rule::DEFAULT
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
            if scheme == Scheme::Naive || policy.if_valid().is_none() {
                return Err(refuse(format!("{} does not take the rule {name}", scheme.name())));
            }
        }
        if !["", ATTRACT].contains(&suffix) {
            let problem = format!("the only suffix is {ATTRACT}, at the end, and not {suffix:?}");
            return Err(refuse(problem));
        }
        let policy = policy.attracting(suffix == ATTRACT);
        policy.ok_or_else(|| refuse(format!("{} does not take {ATTRACT}", scheme.name())))
    }
}

impl fmt::Display for Policy {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let suffix = if self.attracts { ATTRACT } else { "" };
        let rule =
            if self.switches_all() { String::new() } else { format!(":{}", self.rule.name()) };
        out.pad(&format!("{}{rule}{suffix}", self.scheme.name()))
    }
}

impl FromStr for Policy {
    type Err = PolicyError;

    fn from_str(text: &str) -> Result<Self, PolicyError> {
        Self::parse(text, &[])
    }
}

/// A table of the schemes with the rules that each takes, for an error message.
fn combinations(rules: &[Rule]) -> String {
    let line = |scheme: Scheme| {
        let taken = rules.iter().filter(|&&rule| Policy::new(scheme, rule).is_some());
        let names = taken.map(|rule| rule.name()).join(", ");
        let names = if scheme == Scheme::Naive { "no rule" } else { &names };
        format!("  {:15} {names}", scheme.name())
    };
    Scheme::ALL.map(line).join("\n")
}
