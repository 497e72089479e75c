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

pub const POLICY_HELP: &str = "SCHEME or SCHEME:RULE, perhaps with +attract";

// The flags that define rules of the user's own.
#[derive(clap::Args)]
#[command(after_help = schemes_and_rules())]
pub struct RuleOptions {
    /// Define a rule of your own, for --policy SCHEME:NAME. PROGRAM answers each line of JSON with one
    #[arg(long = "rule", value_name = "NAME=PROGRAM", value_parser = parse_definition, help_heading = heading::POLICIES)]
    definitions: Vec<Definition>,
    /// Stop a rule's program that takes longer than this for an answer, or a family's for a game
    #[arg(long, value_name = "SECONDS", default_value = Definition::USUAL_TIMEOUT.as_secs().to_string(), value_parser = parse_seconds, help_heading = heading::POLICIES)]
    rule_timeout: Duration,
    #[arg(skip)]
    programs: OnceLock<Vec<&'static RuleProgram>>,
}

fn parse_definition(text: &str) -> Result<Definition, String> {
    let definition = Definition::parse(text)?;
    if Rule::built_in().any(|rule| rule.name() == definition.name) {
        return Err(format!("{} is a built-in rule: choose another name", definition.name));
    }
    Ok(definition)
}

impl RuleOptions {
    /// The programs of the user's rules. A policy is `Copy`, so they live as long as the process.
    pub fn programs(&self) -> &[&'static RuleProgram] {
        let define = |given: &Definition| {
            let definition = Definition { timeout: self.rule_timeout, ..given.clone() };
            &*Box::leak(Box::new(RuleProgram::new(definition)))
        };
        self.programs.get_or_init(|| self.definitions.iter().map(define).collect())
    }

    pub fn rules(&self) -> Vec<Rule> {
        self.programs().iter().map(|&program| Rule::Outside(program)).collect()
    }

    /// Takes the rules that another command line has defined.
    pub fn inherit(&mut self, programs: &[&'static RuleProgram]) {
        self.programs = programs.to_vec().into();
    }

    /// The policy that `flag` names, with a built-in rule or one of these.
    pub fn policy(&self, flag: &str, name: &str) -> anyhow::Result<Policy> {
        Policy::parse(name, &self.rules())
            .with_context(|| format!("invalid value '{name}' for '{flag}'"))
    }

    fn policies(&self, names: &[String]) -> anyhow::Result<Vec<Policy>> {
        let repeated = self.rules().into_iter().map(Rule::name).duplicates().join(", ");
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

/// The end of the help of every command that takes a policy.
pub fn schemes_and_rules() -> String {
    let schemes = Scheme::ALL.map(Scheme::name).join(", ");
    let rules = Rule::built_in().map(Rule::name).join(", ");
    format!("SCHEME is one of: {schemes}\n\nRULE is one of: {rules}")
}

// The flag `--policy`, given once.
#[derive(clap::Args)]
pub struct OnePolicy {
    #[arg(long, value_name = "P", value_parser = PolicyName, hide_possible_values = true, help = POLICY_HELP, default_value = "symmetric", help_heading = heading::POLICIES)]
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
        help = format!("{POLICY_HELP}. Repeat it for several [default: symmetric and classic]"), help_heading = heading::POLICIES)]
    names: Vec<String>,
    #[command(flatten)]
    pub rules: RuleOptions,
}

impl Policies {
    pub fn given(&self) -> anyhow::Result<Vec<Policy>> {
        self.rules.policies(&self.names)
    }

    /// The given policies, or symmetric and classic if there are none.
    pub fn or_default(&self) -> anyhow::Result<Vec<Policy>> {
        let given = self.given()?;
        Ok(if given.is_empty() { vec![Policy::SYMMETRIC, Policy::CLASSIC] } else { given })
    }
}
