//! `symstrat verify`

use std::{
    collections::HashMap,
    path::{Path, PathBuf},
};

use anyhow::{bail, ensure};

use super::{
    Exit,
    options::GameOptions,
    output::note,
    solve::{summary, verdict},
};
use crate::{
    format::{
        Source, ids_by_key,
        solution::{self, Offered},
    },
    game::{Claim, Game, Solution},
    text::printable,
    verify::{assemble, verify},
};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    /// PGSolver's report, its or Oink's paritysol, or symstrat's JSON; - for standard input
    solution: PathBuf,
    #[command(flatten)]
    options: GameOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let source = Source::of(&arguments.game);
    let is_piped_twice = source == Source::StandardInput && arguments.solution.as_os_str() == "-";
    ensure!(!is_piped_twice, "the game and the solution cannot both come from standard input");
    let (game, text) = arguments.options.load(&source)?;
    let ids = text.and_then(|text| ids_by_key(&text));
    let Offered::Claims(claims) = solution::read_offered(&arguments.solution)? else {
        bail!(refusal_of_machine(arguments, &game));
    };
    let checked = match ids {
        Some(ids) => check_by_ids_or_keys(&game, claims, &ids),
        None => check(&game, claims),
    };
    match &checked {
        Ok(solution) => {
            verdict(&game, solution).iter().for_each(note);
            note(format_args!("the solution is correct: {}", summary(&game, solution)));
        }
        Err(rejection) => note(format_args!("the solution is wrong: {rejection}")),
    }
    Ok(if checked.is_ok() { Exit::Yes } else { Exit::No })
}

/// The solution that the claims make, or why they are wrong.
fn check(game: &Game, claims: Vec<Claim>) -> Result<Solution, String> {
    let solution = assemble(game, claims).map_err(|rejection| rejection.to_string())?;
    verify(game, &solution).map_err(|rejection| rejection.to_string())?;
    Ok(solution)
}

/// Checks claims about a DOT file whose keys are other numbers than its ids. A solution by Oink
/// goes by the keys, and one by symstrat by the ids. If only one reading is right, a note names it.
fn check_by_ids_or_keys(
    game: &Game,
    claims: Vec<Claim>,
    ids: &HashMap<u64, u64>,
) -> Result<Solution, String> {
    let id = |key| ids.get(&key).copied().ok_or_else(|| format!("no vertex has the key {key}"));
    let renumbered = claims.iter().map(|claim| {
        let successor = claim.successor.map(id).transpose()?;
        Ok(Claim { id: id(claim.id)?, successor, worth: claim.worth.clone() })
    });
    let by_keys = renumbered.collect::<Result<_, String>>().and_then(|claims| check(game, claims));
    match (check(game, claims), by_keys) {
        (Ok(solution), Ok(_)) => Ok(solution),
        (Ok(solution), Err(_)) => {
            note("the solution's numbers are read as ids; as the DOT file's keys they are wrong");
            Ok(solution)
        }
        (Err(_), Ok(solution)) => {
            note("the solution's numbers are read as the DOT file's keys; as ids they are wrong");
            Ok(solution)
        }
        (Err(by_ids), Err(by_keys)) => {
            Err(format!("read by ids, {by_ids}\nread by the DOT file's keys, {by_keys}"))
        }
    }
}

/// Why a machine is not checked, with the commands by which Spot checks it.
fn refusal_of_machine(arguments: &Arguments, game: &Game) -> String {
    let machine = shell_word(&arguments.solution, "MACHINE");
    let refusal = format!("{machine} is an HOA automaton, not a solution");
    let Some(specification) = game.specification() else { return refusal };
    // A game in turns takes two steps for one of the machine's, so their words differ.
    let (translation, words) = if specification.has_owners() {
        ("ltl2tgba FORMULA | ", "-".to_owned())
    } else {
        ("", shell_word(&arguments.game, "SPECIFICATION"))
    };
    format!(
        "{refusal}. Spot checks a machine:\n  \
         {translation}autfilt {machine} --included-in={words} --count  # 1 for a right controller\n  \
         {translation}autfilt {machine} --intersect={words} --count  # 0 for a right counter-strategy"
    )
}

/// A path as a shell takes it, or `placeholder` for standard input.
fn shell_word(path: &Path, placeholder: &str) -> String {
    let text = path.to_string_lossy();
    match shlex::try_quote(&text) {
        Ok(word) if text != "-" => printable(&word).into_owned(),
        _ => placeholder.to_owned(),
    }
}
