//! `symstrat [GAME]`

mod arguments;
mod lesson;

use std::io::{self, BufRead, IsTerminal};

use anyhow::{Context, ensure};
pub use arguments::Arguments;
use arguments::start_options;

use super::{Exit, output::note};
use crate::{
    format::Source,
    teach::lesson::BUILT_IN_LESSONS,
    tui::{self, Opening},
};

/// Runs `symstrat [GAME]`.
pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let has_terminal =
        io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb");
    let opening = if has_terminal && arguments.may_take_piped_game() && has_input() {
        without_lesson(arguments, Source::StandardInput)?
    } else {
        // Whoever gives a game or a flag knows what they have come for.
        opening(arguments, std::env::args_os().len() == 1)?
    };
    for warning in &opening.start.document.warnings {
        note(format_args!("warning: {warning}"));
    }
    ensure!(
        has_terminal,
        "the explorer needs a terminal; for text, use `symstrat solve GAME` or `symstrat trace GAME`"
    );
    tui::explore(opening).context(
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
pub fn opening(arguments: &Arguments, is_bare: bool) -> anyhow::Result<Opening> {
    let (lesson, start) = match (&arguments.lesson, &arguments.game) {
        (Some(name), _) => lesson::open(name, &arguments.policies.rules)?,
        (None, _) if is_bare => lesson::open_built_in(&BUILT_IN_LESSONS[0]),
        (None, Some(game)) => return without_lesson(arguments, Source::of(game)),
        (None, None) if arguments.new => return without_lesson(arguments, Source::new_game()),
        (None, None) => return without_lesson(arguments, Source::figure1()),
    };
    Ok(Opening { start, lesson: Some(lesson), open_built_in: lesson::open_built_in })
}

fn without_lesson(arguments: &Arguments, source: Source) -> anyhow::Result<Opening> {
    let start = start_options(arguments, source, None)?;
    Ok(Opening { start, lesson: None, open_built_in: lesson::open_built_in })
}
