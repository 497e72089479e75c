//! `symstrat [GAME]`

mod arguments;
mod lesson;
mod what_if;

use std::io::{self, BufRead, IsTerminal};

use anyhow::{Context, ensure};
pub use arguments::Arguments;
use arguments::start_options;
use lesson::open_built_in;

use super::output::warn;
use crate::{
    format::Source,
    teach::lesson::BUILT_IN_LESSONS,
    tui::{self, Opening},
};

pub fn run(mut arguments: Arguments) -> anyhow::Result<()> {
    let has_terminal =
        io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|kind| kind != "dumb");
    // Whoever gives a game or a flag knows what they have come for, and gets no introduction.
    let mut is_bare = std::env::args_os().len() == 1;
    if has_terminal && has_piped_game(&arguments) {
        arguments.game = Some("-".into());
        is_bare = false;
    }
    let opening = opening(&arguments, is_bare)?;
    opening.start.document.warnings.iter().for_each(warn);
    ensure!(
        has_terminal,
        "the explorer needs a terminal; for text, use `symstrat solve GAME` or `symstrat trace GAME`"
    );
    tui::explore(opening).context(
        "the explorer cannot use the terminal; for text, use `symstrat solve` or `symstrat trace`",
    )
}

/// Whether standard input has something in it, and no argument names a game or reads that input for
/// something else. This waits for a slow writer.
fn has_piped_game(arguments: &Arguments) -> bool {
    let has_game = arguments.game.is_some() || arguments.lesson.is_some() || arguments.new;
    let mut files = arguments.replay.iter().chain(&arguments.run.start);
    let is_taken =
        files.any(|path| matches!(path.to_str(), Some("-" | "/dev/stdin" | "/dev/fd/0")));
    let mut input = io::stdin().lock();
    let is_free = !has_game && !is_taken && !input.is_terminal();
    is_free && input.fill_buf().is_ok_and(|bytes| !bytes.is_empty())
}

/// The first screen, and any lesson that it belongs to.
pub fn opening(arguments: &Arguments, is_bare: bool) -> anyhow::Result<Opening> {
    let without_lesson = |source| {
        Ok(Opening { start: start_options(arguments, source, None)?, lesson: None, open_built_in })
    };
    let (lesson, start) = match (&arguments.lesson, &arguments.game) {
        (Some(name), _) => lesson::open(name, arguments.policies.rules.programs())?,
        (None, _) if is_bare => open_built_in(&BUILT_IN_LESSONS[0]),
        (None, Some(game)) => return without_lesson(Source::of(game)),
        (None, None) if arguments.new => return without_lesson(Source::new_game()),
        (None, None) => return without_lesson(Source::figure1()),
    };
    Ok(Opening { start, lesson: Some(lesson), open_built_in })
}
