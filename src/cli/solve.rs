//! `symstrat solve`

use std::{
    io::{self, Write},
    path::PathBuf,
    time::Instant,
};

use anyhow::{Context, ensure};

use super::{
    Exit,
    destinations::check_output,
    heading,
    options::RunOptions,
    output::{note, note_if_unsolved, print_or_save, run_plan, warn},
    policies::OnePolicy,
    table,
};
use crate::{
    format::solution::{write_json, write_paritysol},
    game::{Game, Player, Solution},
    present::{Notation, realizability},
    proof::{Machine, machine_text},
    solver::fast::solve_fast,
    text::{counted, grouped, printable_lines},
    verify::verify,
};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    #[command(flatten)]
    policy: OnePolicy,
    /// Find only the winners and their strategies, by the quickest route (parity games)
    #[arg(long, conflicts_with_all = ["policy", "definitions", "start", "max_steps"], help_heading = heading::POLICIES)]
    fast: bool,
    /// [default: paritysol, or json for a payoff game]
    #[arg(long, help_heading = heading::OUTPUT)]
    format: Option<Format>,
    /// Write to FILE, which is replaced only once the solution is whole
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    output: Option<PathBuf>,
    /// Check the solution before writing it
    #[arg(long, help_heading = heading::OUTPUT)]
    verify: bool,
    #[command(flatten)]
    run: RunOptions,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Paritysol,
    Json,
    /// For people, with names
    Table,
    /// A specification's controller, or its counter-strategy
    Hoa,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let policy = arguments.policy.get()?;
    let (game, plan) = arguments.run.prepare(&arguments.game, policy)?;
    let is_parity = game.objective().is_parity();
    let format =
        arguments.format.unwrap_or(if is_parity { Format::Paritysol } else { Format::Json });
    ensure!(
        is_parity || format != Format::Paritysol,
        "paritysol cannot hold a payoff game's values: use --format json or table"
    );
    ensure!(
        game.is_specification() || format != Format::Hoa,
        "--format hoa needs a specification in HOA, and this game has no signals. \
         A specification loses them when it is edited, or saved in another format"
    );
    check_output(&arguments.game, arguments.output.as_deref())?;

    let started = Instant::now();
    let (solution, method, iterations) = if arguments.fast {
        let solution =
            solve_fast(&game).context("--fast solves only parity games: leave it out")?;
        (solution, "fast".to_owned(), None)
    } else {
        let solver = run_plan(&game, plan, None)?;
        let last = solver.snapshot();
        note_if_unsolved(policy, last)?;
        let Some(solution) = last.solution() else { return Ok(Exit::No) };
        (solution, policy.to_string(), Some(last.step() + 1))
    };
    let seconds = started.elapsed().as_secs_f64();

    if arguments.verify
        && let Err(rejection) = verify(&game, &solution)
    {
        note(format_args!("the solution is wrong, which is a fault in symstrat: {rejection}"));
        return Ok(Exit::No);
    }
    let machine = game.specification().filter(|_| format == Format::Hoa).map(|specification| {
        let machine = Machine::new(&game, specification, &solution)?;
        let size = counted(machine.states.len(), "state", "states");
        anyhow::Ok((machine_text(specification, &machine)?, format!(", with a machine of {size}")))
    });
    let (machine, size) =
        machine.transpose().context("cannot write the strategy as a machine")?.unwrap_or_default();
    let output = arguments.output.as_deref().filter(|&path| path != "-");
    print_or_save(output, |out| match format {
        Format::Paritysol => write_paritysol(out, &game, &solution),
        Format::Table => write_table(out, &Notation::new(&game), &solution),
        Format::Json => write_json(out, &game, &solution, &method, iterations),
        Format::Hoa if output.is_some() => out.write_all(machine.text.as_bytes()),
        Format::Hoa => print_machine(out, &machine.text),
    })?;
    machine.warning.iter().for_each(warn);
    if let Some(verdict) = verdict(&game, &solution) {
        note(verdict + &size);
    }
    let effort = iterations
        .map_or_else(String::new, |count| counted(count, "iteration", "iterations") + ", ");
    let verified = if arguments.verify { "; verified" } else { "" };
    note(format_args!("{method}: {effort}{seconds:.3} s; {}{verified}", summary(&game, &solution)));
    Ok(Exit::Yes)
}

/// Writes a machine for standard output, with its control characters spelt out. A file keeps them,
/// because HOA has no escape for them, and other tools match signals by name.
fn print_machine(out: &mut dyn Write, text: &str) -> io::Result<()> {
    let shown = printable_lines(text);
    if shown != text {
        warn("control characters in the signals' names are spelt out; -o FILE keeps them");
    }
    out.write_all(shown.as_bytes())
}

/// Writes a line for each vertex, with its winner or value and its move.
fn write_table(out: &mut dyn Write, notation: &Notation, solution: &Solution) -> io::Result<()> {
    let game = &notation.game;
    let is_parity = game.objective().is_parity();
    let (result, best) =
        if is_parity { ("winner", "winning move") } else { ("value", "optimal move") };
    if let Some(verdict) = verdict(game, solution) {
        writeln!(out, "{verdict}\n")?;
    }
    let name = |player| game.player_name(player).trim_start_matches("the ").to_owned();
    let row = |vertex| {
        let owner = game.owner(vertex);
        let winner = solution.winner(vertex);
        let worth = winner.map(name).or_else(|| solution.value(vertex).map(ToString::to_string));
        let to = solution.successor(vertex).filter(|_| winner.is_none_or(|winner| winner == owner));
        let to = to.map_or("-".to_owned(), |to| notation.full_name(to));
        let worth = worth.unwrap_or_default();
        vec![notation.full_name(vertex), name(owner), notation.number(vertex), worth, to]
    };
    let titles = ["vertex", "owner", notation.number_title(), result, best];
    let rows = [titles.map(str::to_owned).to_vec()].into_iter().chain(game.vertices().map(row));
    table::write_aligned(out, &rows.collect::<Vec<_>>(), titles.len())
}

/// Whether a specification is realizable, as a line of its own. Other games have none.
pub fn verdict(game: &Game, solution: &Solution) -> Option<String> {
    let &winner = solution.winners.first()?;
    let word = realizability(game, winner)?;
    Some(format!("{word}: {} wins from the start", game.player_name(winner)))
}

/// A solution in one line, such as how many vertices each player wins.
pub fn summary(game: &Game, solution: &Solution) -> String {
    let vertices = counted(game.vertex_count(), "vertex", "vertices");
    if !game.objective().is_parity() {
        return format!("the {} values of {vertices}", game.objective());
    }
    let won = |player| grouped(solution.winners.iter().filter(|&&winner| winner == player).count());
    let verdict = solution.winners.first().and_then(|&winner| realizability(game, winner));
    let verdict = verdict.map(|word| format!("{word}; ")).unwrap_or_default();
    let [max, min] = Player::BOTH.map(|player| game.player_name(player));
    format!("{verdict}{max} wins {} and {min} {} of {vertices}", won(Player::Max), won(Player::Min))
}
