//! `symstrat verify`

use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};

use super::{
    Exit,
    options::GameOptions,
    output::note,
    solve::{self, summary},
};
use crate::{
    format::{
        Source,
        solution::{self, Offered},
    },
    game::Game,
    text::printable,
    verify::{assemble, verify},
};

// The arguments of `symstrat verify`.
#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    /// PGSolver's report, its or Oink's paritysol, or symstrat's JSON; - for standard input
    solution: PathBuf,
    #[command(flatten)]
    options: GameOptions,
}

/// Runs `symstrat verify`.
pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let source = Source::of(&arguments.game);
    let is_piped_twice = source == Source::StandardInput && arguments.solution.as_os_str() == "-";
    ensure!(!is_piped_twice, "the game and the solution cannot both come from standard input");
    let game = arguments.options.load(&source)?;
    let claims = match solution::read_offered(&arguments.solution)? {
        Offered::Claims(claims) => claims,
        Offered::Machine => bail!(arguments.refusal_of_machine(&game)),
    };
    let verdict =
        assemble(&game, claims).and_then(|solution| verify(&game, &solution).map(|()| solution));
    if let Some(line) = verdict.as_ref().ok().and_then(|solution| solve::verdict(&game, solution)) {
        note(line);
    }
    note(match &verdict {
        Ok(solution) => format!("the solution is correct: {}", summary(&game, solution)),
        Err(rejection) => format!("the solution is wrong: {rejection}"),
    });
    Ok(if verdict.is_ok() { Exit::Yes } else { Exit::No })
}

impl Arguments {
    /// Why a machine is not checked, with the commands by which Spot checks it.
    fn refusal_of_machine(&self, game: &Game) -> String {
        let machine = shell_word(&self.solution, "MACHINE");
        let refusal = format!("{machine} is an HOA automaton, not a solution");
        let Some(specification) = game.specification() else { return refusal };
        // A game in turns takes two steps for one of the machine's, so their words differ.
        let (translation, words) = if specification.has_owners() {
            ("ltl2tgba FORMULA | ", "-".to_owned())
        } else {
            ("", shell_word(&self.game, "SPECIFICATION"))
        };
        format!(
            "{refusal}. Spot checks a machine:\n  \
             {translation}autfilt {machine} --included-in={words} --count  # 1 for a right controller\n  \
             {translation}autfilt {machine} --intersect={words} --count  # 0 for a right counter-strategy"
        )
    }
}

/// A path as a shell takes it, or `placeholder` for standard input.
fn shell_word(path: &Path, placeholder: &str) -> String {
    let text = path.to_string_lossy();
    match shlex::try_quote(&text) {
        Ok(word) if text != "-" => printable(&word).into_owned(),
        _ => placeholder.to_owned(),
    }
}
