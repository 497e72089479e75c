//! `symstrat [GAME]`

mod arguments;
mod lesson;

use std::io::{self, IsTerminal};

use anyhow::{Context, ensure};
pub use arguments::Arguments;
use arguments::start_options;

use super::Exit;
use crate::{
    format::Source,
    teach::lesson::BUILT_IN_LESSONS,
    tui::{self, Lessons, StartOptions},
};

/// Runs `symstrat [GAME]`.
pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    // Whoever gives a game or a flag knows what they have come for.
    let (options, lessons) = opening(arguments, std::env::args_os().len() == 1)?;
    ensure!(
        io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb"),
        "the explorer needs a terminal; for text, use `symstrat solve GAME` or `symstrat trace GAME`"
    );
    tui::explore(options, lessons).context(
        "the explorer cannot use the terminal; for text, use `symstrat solve` or `symstrat trace`",
    )?;
    Ok(Exit::Yes)
}

/// The first screen, and any lesson that it belongs to.
pub fn opening(arguments: &Arguments, is_bare: bool) -> anyhow::Result<(StartOptions, Lessons)> {
    let open = match &arguments.lesson {
        Some(name) => Some(lesson::open(name, &arguments.policies.rules)?),
        None => is_bare.then(|| lesson::open_built_in(&BUILT_IN_LESSONS[0])),
    };
    let usual = if arguments.new { Source::new_game } else { Source::figure1 };
    let options = match &open {
        Some(lesson) => lesson.start().clone(),
        None => start_options(arguments, arguments.game.as_deref().map_or_else(usual, Source::of))?,
    };
    Ok((options, Lessons { open, load: lesson::open_built_in }))
}
