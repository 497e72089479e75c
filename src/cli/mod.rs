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
mod searching;
mod shrink;
mod signals;
mod solve;
mod table;
mod trace;
mod verify;

use std::{env, process::ExitCode};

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

/// A command's exit code.
enum Exit {
    Yes = 0,
    No = 1,
    /// The command has met an error, and has printed it.
    Reported = 2,
}

fn names_help() -> String {
    let (games, policies) = (spec_names(), policies::schemes_and_rules());
    format!(
        "GAME is a file, - for standard input, or one of these:\n{}\n\n{policies}",
        games.trim_end()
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
        Ok(exit) => ExitCode::from(exit as u8),
        Err(error) if output::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            output::note_error(&error);
            ExitCode::from(Exit::Reported as u8)
        }
    }
}

/// Clap's errors quote arguments as they are. This parses them again, with control characters spelt out.
fn with_printable_arguments(error: clap::Error) -> clap::Error {
    let words = env::args_os().map(|word| printable(&word.to_string_lossy()).into_owned());
    Arguments::command().try_get_matches_from(words).err().unwrap_or(error)
}

fn execute(arguments: Arguments) -> anyhow::Result<Exit> {
    #[cfg(unix)]
    prepare_for_ulimit()?;
    if let Some(threads) = arguments.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    let yes = |()| Exit::Yes;
    let Some(command) = arguments.command else { return explore::run(arguments.explore).map(yes) };
    // These commands answer signals themselves, as the explorer does.
    if !matches!(command, Command::Compare(_) | Command::Hunt(_) | Command::Shrink(_)) {
        signals::stop_programs_on_signals()?;
    }
    match command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments).map(yes),
        Command::Chain(arguments) => chain::run(&arguments),
        Command::Trace(arguments) => trace::run(&arguments),
        Command::Compare(arguments) => compare::run(arguments),
        Command::Generate(arguments) => generate::run(&arguments).map(yes),
        Command::Hunt(arguments) => hunt::run(&arguments),
        Command::Shrink(arguments) => shrink::run(&arguments),
        Command::Export(arguments) => export::run(&arguments).map(yes),
        Command::Exercise(arguments) => exercise::run(&arguments).map(yes),
        Command::Paper(arguments) => paper::run(&arguments),
        Command::Man => man::run().map(yes),
        Command::Completions { shell } => {
            // Written to memory first, because the generator panics on a closed pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "symstrat", &mut script);
            output::print(|out| out.write_all(&script)).map(yes)
        }
    }
}

/// Sets the process up for limits on its address space and on the size of files.
#[cfg(unix)]
fn prepare_for_ulimit() -> std::io::Result<()> {
    // Under `ulimit -v`, all threads share one heap. glibc would reserve 64 MiB or more for each,
    // which counts against the limit and spoils every estimate of what still fits.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[expect(unsafe_code, reason = "the allocator has no safe interface")]
    if rustix::process::getrlimit(rustix::process::Resource::As).current.is_some() {
        // SAFETY: the call takes no pointers, and comes before any other thread is started.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
    // The signal would kill the process. Once it is caught, the write fails with an error instead.
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default()).map(drop)
}

/// What the explorer would open with, for a whole command line.
#[cfg(test)]
pub fn opening(words: Vec<String>) -> anyhow::Result<crate::tui::Opening> {
    let is_bare = words.len() == 1;
    explore::opening(&Arguments::try_parse_from(words)?.explore, is_bare)
}
