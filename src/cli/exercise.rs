//! `symstrat exercise`

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{Context, bail, ensure};

use super::{
    destinations::check_output,
    heading,
    options::{RunOptions, StartOption},
    output::print_or_save,
    policies::OnePolicy,
};
use crate::{
    export::ExportFormat,
    format::Source,
    game::{Game, Objective},
    solver::Plan,
    teach::exercise::{Exercise, find_game},
};

/// The formats of a sheet, with their help.
const FORMATS: [(ExportFormat, &str); 2] = [
    (ExportFormat::Html, "One web page, to print from a browser"),
    (ExportFormat::Tikz, "A LaTeX document for pdflatex"),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator [default: a small game found by --seed]
    game: Option<PathBuf>,
    #[command(flatten)]
    policy: OnePolicy,
    /// Fill in the sheet, and give the reasons
    #[arg(long, help_heading = heading::OUTPUT)]
    answers: bool,
    #[arg(long, value_parser = ExportFormat::among(&FORMATS), help_heading = heading::OUTPUT)]
    format: ExportFormat,
    /// Write to FILE
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    output: Option<PathBuf>,
    #[command(flatten)]
    run: RunOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<()> {
    let output = arguments.output.as_deref();
    check_output(arguments.game.as_deref().unwrap_or(Path::new("")), output)?;
    let (game, plan) = match &arguments.game {
        Some(game) => arguments.run.prepare(game, arguments.policy.get()?)?,
        None => found(arguments)?,
    };
    let name = arguments.game.as_ref().map(|game| Source::of(game).short_name());
    let name = name.unwrap_or_else(|| format!("game no. {}", arguments.run.game.seed));
    let sheet = Exercise::new(name, &game, plan)?.sheet(arguments.answers);
    print_or_save(output, |out| sheet.write(out, arguments.format))
}

/// The game that the seed gives for these flags, and the plan of its run.
fn found(arguments: &Arguments) -> anyhow::Result<(Arc<Game>, Plan)> {
    let options = arguments.run.game.read_options();
    let objective = options.objective.unwrap_or(Objective::Parity);
    ensure!(
        objective.is_parity() && options.discount.is_none(),
        "only parity games are found by the seed: for payoffs name a GAME, such as random:6,degree=2,weights=-5..5"
    );
    let StartOption::Named(start) = arguments.run.start()? else {
        bail!("--start with a solution needs the GAME that it is for");
    };
    let policy = arguments.policy.get()?;
    let plan = arguments.run.plan(policy, start);
    let game = find_game(objective, &plan).with_context(|| {
        format!("this seed finds no game for {policy}: try another, or name a GAME")
    })?;
    policy.check(&game).map_err(anyhow::Error::msg)?;
    Ok((game, plan))
}
