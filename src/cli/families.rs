//! The flag `--family`.

use anyhow::ensure;
use clap::ArgMatches;
use itertools::Itertools;

use super::heading;
use crate::{
    experiment::program::Definition,
    format::{OutsideFamily, Source, define_families},
};

#[derive(clap::Args)]
pub struct Families {
    /// Define a family of your own, for the GAME NAME:SIZE. PROGRAM gets the size, and prints a game
    #[arg(long = "family", global = true, value_name = "NAME=PROGRAM", value_parser = parse_definition, help_heading = heading::GAME)]
    families: Vec<Definition>,
}

fn parse_definition(text: &str) -> Result<Definition, String> {
    let definition = Definition::parse(text)?;
    let name = &definition.name;
    if Source::of_spec(name).is_some() {
        return Err(format!("{name} is a built-in game or generator: choose another name"));
    }
    Ok(definition)
}

impl Families {
    /// Makes the families known, with the command's `--rule-timeout` if it has one.
    pub fn define(&self, matches: &ArgMatches) -> anyhow::Result<()> {
        let repeated = self.families.iter().map(|family| &family.name).duplicates().join(", ");
        ensure!(repeated.is_empty(), "--family defines {repeated} twice");
        let command = matches.subcommand().map_or(matches, |(_, own)| own);
        let timeout = command.try_get_one("rule_timeout").ok().flatten().copied();
        let timeout = timeout.unwrap_or(Definition::USUAL_TIMEOUT);
        let family = |given: &Definition| -> Box<dyn OutsideFamily> {
            Box::new(Definition { timeout, ..given.clone() })
        };
        define_families(self.families.iter().map(family).collect());
        Ok(())
    }
}
