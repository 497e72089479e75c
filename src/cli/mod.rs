//! The command line: one file a command.

mod chain;
mod compare;
mod destinations;
mod exercise;
mod explain;
mod explore;
mod export;
mod families;
mod generate;
mod heading;
mod hunt;
mod man;
mod options;
mod output;
mod paper;
mod policies;
#[cfg(unix)]
mod resources;
mod searching;
mod shrink;
mod signals;
mod solve;
mod table;
mod trace;
mod verify;
mod what_if;

use std::{
    env,
    io::{self, Write},
    process::ExitCode,
};

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::{experiment::program, format::spec_names, text::printable};

/// Step through strategy improvement on parity, mean-payoff and discounted games.
///
/// Without a command, symstrat opens the explorer.
#[derive(Parser)]
#[command(name = "symstrat", version, args_conflicts_with_subcommands = true, after_help = names_help())]
struct Arguments {
    #[command(flatten)]
    explore: explore::Arguments,
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    families: families::Families,
    /// Use this many threads; results do not depend on it [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    /// Print who wins each vertex, or its value, and how
    Solve(solve::Arguments),
    /// Check a solution without the solver
    Verify(verify::Arguments),
    /// Say why a vertex is won, or worth its value, in a short proof
    Explain(explain::Arguments),
    /// Print every step of a run, one JSON object a line
    Trace(trace::Arguments),
    /// Say why a run takes as long as it does: each switch that the next one needed
    Chain(chain::Arguments),
    /// Count the iterations of several policies on several games
    Compare(compare::Arguments),
    /// Print a built-in or generated game
    Generate(generate::Arguments),
    /// Search for the game of a size on which a policy does worst
    Hunt(hunt::Arguments),
    /// Make a game as small as it can be while it keeps a property
    Shrink(shrink::Arguments),
    /// Draw steps in SVG, DOT or TikZ, or write a run as a web page or for ParityGames.io
    Export(export::Arguments),
    /// Write a sheet on which to do a run by hand, or its answers
    Exercise(exercise::Arguments),
    /// Run the paper's experiments, and print the results beside the published ones
    Paper(paper::Arguments),
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, as in: symstrat man | man -l -
    Man,
}

/// How a command has ended: with exit code 0, 1 or 2.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exit {
    Yes,
    No,
    /// It has met an error, and has said so itself.
    Reported,
}

/// The names of the games, the schemes and the rules.
fn names_help() -> String {
    format!(
        "GAME is a file, - for standard input, or one of these:\n{}\n\n{}",
        spec_names().trim_end(),
        policies::schemes_and_rules()
    )
}

/// Runs the `symstrat` command on the process's arguments.
pub fn run() -> ExitCode {
    let matches = Arguments::command()
        .try_get_matches()
        .unwrap_or_else(|error| with_printable_arguments(error).exit());
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let result = arguments.families.define(&matches).and_then(|()| execute(arguments));
    program::stop_all();
    match result {
        Ok(Exit::Yes) => ExitCode::SUCCESS,
        Ok(Exit::No) => ExitCode::from(1),
        Ok(Exit::Reported) => ExitCode::from(2),
        Err(error) if output::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::note_error(&error);
            ExitCode::from(2)
        }
    }
}

/// Clap quotes arguments as they are. This gives its error for the same ones made safe to print.
fn with_printable_arguments(error: clap::Error) -> clap::Error {
    let words = env::args_os().map(|word| printable(&word.to_string_lossy()).into_owned());
    Arguments::command().try_get_matches_from(words).err().unwrap_or(error)
}

/// Sets up limits and threads, and runs the chosen command.
fn execute(arguments: Arguments) -> anyhow::Result<Exit> {
    #[cfg(unix)]
    resources::prepare()?;
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    // The other commands that can start a program answer signals themselves.
    if let Some(
        Command::Solve(_)
        | Command::Trace(_)
        | Command::Chain(_)
        | Command::Export(_)
        | Command::Exercise(_)
        | Command::Verify(_)
        | Command::Explain(_)
        | Command::Generate(_),
    ) = arguments.command
    {
        signals::stop_programs_on_signals()?;
    }
    match arguments.command {
        None => explore::run(&arguments.explore),
        Some(Command::Solve(arguments)) => solve::run(&arguments),
        Some(Command::Verify(arguments)) => verify::run(&arguments),
        Some(Command::Explain(arguments)) => explain::run(&arguments),
        Some(Command::Chain(arguments)) => chain::run(&arguments),
        Some(Command::Trace(arguments)) => trace::run(&arguments),
        Some(Command::Compare(arguments)) => compare::run(arguments),
        Some(Command::Generate(arguments)) => generate::run(&arguments),
        Some(Command::Hunt(arguments)) => hunt::run(&arguments),
        Some(Command::Shrink(arguments)) => shrink::run(&arguments),
        Some(Command::Export(arguments)) => export::run(&arguments),
        Some(Command::Exercise(arguments)) => exercise::run(&arguments),
        Some(Command::Paper(arguments)) => paper::run(&arguments),
        Some(Command::Man) => man::run(),
        Some(Command::Completions { shell }) => {
            // Written to memory first, because the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "symstrat", &mut script);
            io::stdout().write_all(&script)?;
            Ok(Exit::Yes)
        }
    }
}

/// What the explorer would open with, for a whole command line.
#[cfg(test)]
pub fn opening(words: Vec<String>) -> anyhow::Result<crate::tui::Opening> {
    let is_bare = words.len() == 1;
    explore::opening(&Arguments::try_parse_from(words)?.explore, is_bare)
}
