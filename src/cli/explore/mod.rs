//! `symstrat [GAME]`

mod arguments;
mod lesson;

use std::io::{self, BufRead, IsTerminal};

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
    let has_terminal =
        io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb");
    let (options, lessons) = if has_terminal && arguments.may_take_piped_game() && has_input() {
        let lessons = Lessons { open: None, load: lesson::open_built_in };
        (start_options(arguments, Source::StandardInput)?, lessons)
    } else {
        // Whoever gives a game or a flag knows what they have come for.
        opening(arguments, std::env::args_os().len() == 1)?
    };
    ensure!(
        has_terminal,
        "the explorer needs a terminal; for text, use `symstrat solve GAME` or `symstrat trace GAME`"
    );
    tui::explore(options, lessons).context(
        "the explorer cannot use the terminal; for text, use `symstrat solve` or `symstrat trace`",
    )?;
    Ok(Exit::Yes)
}

/// Whether standard input is a pipe or file with something in it. This waits for a slow writer.
fn has_input() -> bool {
    let mut input = io::stdin().lock();
    !input.is_terminal() && input.fill_buf().is_ok_and(|bytes| !bytes.is_empty())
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
