//! `symstrat [GAME]`

use std::{
    io::{self, IsTerminal},
    path::PathBuf,
};

use anyhow::{Context, ensure};
use clap::CommandFactory;
use itertools::Itertools;

use super::{
    Answer,
    options::{Policies, RunOptions, find_vertex},
    output::note,
};
use crate::{
    format::Source,
    tui::{self, MOST_RUNS, Opening, Subject},
};

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator [default: figure1]
    game: Option<PathBuf>,
    /// Taken only to say what is wrong, which clap would get wrong.
    #[arg(hide = true)]
    surplus: Vec<PathBuf>,
    #[command(flatten)]
    policies: Policies,
    /// Open at this step
    #[arg(long, value_name = "N", default_value_t = 0)]
    step: usize,
    /// Select this vertex, by name or id
    #[arg(long, value_name = "V")]
    vertex: Option<String>,
    #[command(flatten)]
    run: RunOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Answer> {
    ensure!(
        arguments.surplus.is_empty(),
        "the explorer opens one GAME. A command comes first, before any flag, and is one of: {}",
        super::Arguments::command().get_subcommands().map(clap::Command::get_name).join(", ")
    );
    let given = &arguments.policies.given;
    ensure!(
        given.len() <= MOST_RUNS,
        "the explorer shows at most {MOST_RUNS} policies; compare takes more"
    );
    let source = arguments.game.as_deref().map_or_else(Source::figure1, Source::of);
    let subject = Subject::load(source, arguments.run.game.reading())?;
    subject.warnings.iter().for_each(|warning| note(format_args!("warning: {warning}")));
    given.iter().try_for_each(|policy| policy.check(&subject.game)).map_err(anyhow::Error::msg)?;
    let own_start =
        subject.own_start().filter(|_| given.is_empty() && arguments.run.start.is_none());
    let start = own_start.unwrap_or(arguments.run.start()?.on(&subject.game)?);
    let vertex =
        arguments.vertex.as_ref().map(|text| find_vertex(&subject.game, text)).transpose()?;
    ensure!(
        io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb"),
        "the explorer needs a terminal; for text, use `symstrat solve GAME` or `symstrat trace GAME`"
    );
    let policies = subject.policies(given).into_iter();
    let plans = policies.map(|policy| arguments.run.plan(policy, start.clone())).collect();
    tui::explore(Opening { subject, plans, step: arguments.step, vertex }).context(
        "the explorer cannot use the terminal; for text, use `symstrat solve` or `symstrat trace`",
    )?;
    Ok(Answer::Yes)
}
