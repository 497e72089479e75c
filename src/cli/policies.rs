//! The flags `--policy` and `--rule`.

use std::{ffi::OsStr, sync::OnceLock, time::Duration};

use anyhow::{Context, ensure};
use clap::builder::{PossibleValue, TypedValueParser};
use itertools::Itertools;

use super::{heading, options::parse_seconds};
use crate::{
    experiment::program::{Definition, RuleProgram},
    solver::{Policy, Rule, Scheme},
    text::printable,
};

const LONGEST_NAME: usize = 24;

// The flags that define rules of the user's own.
#[derive(clap::Args)]
#[command(after_help = schemes_and_rules())]
pub struct RuleOptions {
    /// Define a rule of your own, for --policy SCHEME:NAME. PROGRAM answers each line of JSON with one
    #[arg(long = "rule", value_name = "NAME=PROGRAM", value_parser = parse_definition, help_heading = heading::POLICIES)]
    definitions: Vec<(String, String)>,
    /// Stop a rule's program that takes longer than this for an answer, or a family's for a game
    #[arg(long, value_name = "SECONDS", default_value = Definition::USUAL_TIMEOUT.as_secs().to_string(), value_parser = parse_seconds, help_heading = heading::POLICIES)]
    rule_timeout: Duration,
    #[arg(skip)]
    programs: OnceLock<Vec<Definition>>,
    #[arg(skip)]
    defined: OnceLock<Vec<Rule>>,
}

/// Splits `NAME=PROGRAM`.
pub fn parse_program(text: &str) -> Result<(String, String), String> {
    let (name, program) = text
        .split_once('=')
        .filter(|(name, program)| !name.is_empty() && !program.is_empty())
        .ok_or("expected NAME=PROGRAM, as in mine=./program.py")?;
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_".contains(letter);
    if !name.chars().all(is_plain) || name.len() > LONGEST_NAME {
        return Err(format!("a name has up to {LONGEST_NAME} ASCII letters, digits, - and _"));
    }
    Ok((name.to_owned(), program.to_owned()))
}

fn parse_definition(text: &str) -> Result<(String, String), String> {
    let (name, program) = parse_program(text)?;
    if Rule::built_in().any(|rule| rule.name() == name) {
        return Err(format!("{name} is a built-in rule: choose another name"));
    }
    Ok((name, program))
}

impl RuleOptions {
    /// The programs of the user's rules.
    fn programs(&self) -> &[Definition] {
        let define = |(name, program): &(String, String)| {
            Definition::new(name, program.as_ref(), self.rule_timeout)
        };
        self.programs.get_or_init(|| self.definitions.iter().map(define).collect())
    }

    /// The user's rules.
    pub fn rules(&self) -> &[Rule] {
        // A policy is `Copy`, so its rule has to live as long as the process.
        let define = |program: &Definition| {
            Rule::Outside(Box::leak(Box::new(RuleProgram::new(program.clone()))))
        };
        self.defined.get_or_init(|| self.programs().iter().map(define).collect())
    }

    /// The program of the user's rule of this name.
    pub fn program(&self, rule: &str) -> Option<&Definition> {
        self.programs().iter().find(|program| program.name == rule)
    }

    /// Takes the rules that another command line has defined.
    pub fn inherit(&mut self, rules: &[Rule]) {
        self.defined = rules.to_vec().into();
    }

    /// The policy that `flag` names, with a built-in rule or one of these.
    pub fn policy(&self, flag: &str, name: &str) -> anyhow::Result<Policy> {
        Policy::parse(name, self.rules())
            .with_context(|| format!("invalid value '{name}' for '{flag}'"))
    }

    /// The policies that `--policy` names.
    fn policies(&self, names: &[String]) -> anyhow::Result<Vec<Policy>> {
        let repeated = self.rules().iter().map(|rule| rule.name()).duplicates().join(", ");
        ensure!(repeated.is_empty(), "--rule defines {repeated} twice");
        names.iter().map(|name| self.policy("--policy <P>", name)).collect()
    }
}

/// Clap's parser for a policy's name, which gives shells the names to complete.
///
/// It takes any name, because a later flag may define its rule.
#[derive(Clone)]
pub struct PolicyName;

impl TypedValueParser for PolicyName {
    type Value = String;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        text: &OsStr,
    ) -> Result<String, clap::Error> {
        Ok(printable(&text.to_string_lossy()).into_owned())
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let attracting = Policy::all().filter_map(|policy| policy.attracting(true));
        let all = Policy::all().chain(attracting);
        Some(Box::new(all.map(|policy| PossibleValue::new(policy.to_string()))))
    }
}

/// What the help says of `--policy`, however often it may be given.
pub fn policy_help() -> &'static str {
    "SCHEME or SCHEME:RULE, perhaps with +attract"
}

/// The end of the help of every command that takes a policy.
pub fn schemes_and_rules() -> String {
    let schemes = Scheme::ALL.map(Scheme::name).join(", ");
    let rules = Rule::built_in().map(Rule::name).join(", ");
    format!("SCHEME is one of: {schemes}\n\nRULE is one of: {rules}")
}

// The flag `--policy`, given once.
#[derive(clap::Args)]
pub struct OnePolicy {
    #[arg(long, value_name = "P", value_parser = PolicyName, hide_possible_values = true, help = policy_help(), default_value = "symmetric", help_heading = heading::POLICIES)]
    policy: String,
    #[command(flatten)]
    pub rules: RuleOptions,
}

impl OnePolicy {
    pub fn get(&self) -> anyhow::Result<Policy> {
        Ok(self.rules.policies(std::slice::from_ref(&self.policy))?[0])
    }
}

// The flag `--policy`, given any number of times.
#[derive(clap::Args)]
pub struct Policies {
    #[arg(long = "policy", value_name = "P", value_parser = PolicyName, hide_possible_values = true,
        help = format!("{}. Repeat it for several [default: symmetric and classic]", policy_help()), help_heading = heading::POLICIES)]
    names: Vec<String>,
    #[command(flatten)]
    pub rules: RuleOptions,
}

impl Policies {
    /// The given policies, which may be none.
    pub fn given(&self) -> anyhow::Result<Vec<Policy>> {
        self.rules.policies(&self.names)
    }

    /// The given policies, or symmetric and classic if there are none.
    pub fn or_default(&self) -> anyhow::Result<Vec<Policy>> {
        let given = self.given()?;
        Ok(if given.is_empty() { vec![Policy::SYMMETRIC, Policy::CLASSIC] } else { given })
    }
}
