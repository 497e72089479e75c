//! The flag `--family`.

use anyhow::ensure;
use clap::ArgMatches;
use itertools::Itertools;

use super::{heading, policies::parse_program};
use crate::{
    experiment::program::{Definition, FamilyProgram},
    format::{OutsideFamily, Source, define_families},
};

// The flag that defines families of the user's own.
#[derive(clap::Args)]
pub struct Families {
    /// Define a family of your own, for the GAME NAME:SIZE. PROGRAM gets the size, and prints a game
    #[arg(long = "family", global = true, value_name = "NAME=PROGRAM", value_parser = parse_definition, help_heading = heading::GAME)]
    families: Vec<(String, String)>,
}

fn parse_definition(text: &str) -> Result<(String, String), String> {
    let (name, program) = parse_program(text)?;
    if Source::of_spec(&name).is_some() {
        return Err(format!("{name} is a built-in game or generator: choose another name"));
    }
    Ok((name, program))
}

impl Families {
    /// Makes the families known, with the command's `--rule-timeout` if it has one.
    pub fn define(&self, matches: &ArgMatches) -> anyhow::Result<()> {
        let repeated = self.families.iter().map(|(name, _)| name).duplicates().join(", ");
        ensure!(repeated.is_empty(), "--family defines {repeated} twice");
        let command = matches.subcommand().map_or(matches, |(_, own)| own);
        let timeout = command.try_get_one("rule_timeout").ok().flatten().copied();
        let timeout = timeout.unwrap_or(Definition::USUAL_TIMEOUT);
        let family = |(name, program): &(String, String)| -> Box<dyn OutsideFamily> {
            Box::new(FamilyProgram::new(Definition::new(name, program.as_ref(), timeout)))
        };
        define_families(self.families.iter().map(family).collect());
        Ok(())
    }
}
