//! Results go to standard output; notes and progress go to standard error.

use std::{
    fmt::Display,
    io::{self, BufWriter, Write},
    path::Path,
    sync::Arc,
};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::{
    format::{ReadError, ReadOption, replace_file},
    game::Game,
    solver::{Outcome, Plan, Policy, Snapshot, Solver},
    text::{printable_lines, shown_path},
};

/// Prints a line on standard error. Unlike `eprintln!`, it survives if that is closed.
/// Control characters are spelt out, whichever part of the message they come from.
pub fn note(text: impl Display) {
    drop(writeln!(io::stderr().lock(), "{}", printable_lines(&text.to_string())));
}

pub fn warn(text: impl Display) {
    note(format_args!("warning: {text}"));
}

/// Reports an error, with the flag that would settle it if there is one.
pub fn note_error(error: &anyhow::Error) {
    note(format_args!("error: {error:#}"));
    note(match error.chain().find_map(|cause| cause.downcast_ref::<ReadError>()?.option) {
        Some(ReadOption::Objective) => "hint: --objective and --discount choose the objective",
        Some(ReadOption::Discount) => "hint: give the discount as in --discount 9/10",
        None => return,
    });
}

/// Lets `write` fill standard output, through a buffer.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write(&mut out)?;
    Ok(out.flush()?)
}

/// Writes to the file at `path`, or to standard output if that is `None` or `-`.
pub fn print_or_save(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    let Some(path) = path.filter(|&path| path != "-") else { return print(write) };
    replace_file(path, write).with_context(|| format!("cannot write {}", shown_path(path)))
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

/// Prints, and ignores a closed pipe, so that the command's exit code stands.
pub fn print_if_read(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> anyhow::Result<()> {
    print(write).or_else(|error| if is_closed_pipe(&error) { Ok(()) } else { Err(error) })
}

/// A progress bar, which draws only on a terminal and leaves nothing behind.
pub fn progress(length: usize, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is well formed");
    ProgressBar::new(length as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

pub fn runs_progress(runs: usize) -> ProgressBar {
    progress(runs, "{bar:30} {pos} of {len} runs, {elapsed}")
}

/// Says why a run has ended without a solution, if it has. A rule's failure is an error.
pub fn note_if_unsolved(policy: Policy, last: &Snapshot) -> anyhow::Result<()> {
    let step = last.step();
    note(match last.outcome() {
        Some(Outcome::Cycles { first }) => {
            format!("{policy} cycles: step {step} repeats step {first}")
        }
        Some(Outcome::MaxSteps) => {
            format!("{policy} has not solved the game at step {step}, the limit of --max-steps")
        }
        Some(Outcome::ReplayEnds) => {
            format!("the trace ends at step {step}, before the game is solved")
        }
        Some(Outcome::RuleFailed(message)) => anyhow::bail!(message),
        Some(Outcome::Solved) | None => return Ok(()),
    });
    Ok(())
}

/// Runs the plan under a progress bar. It stops at step `last`, or else at the end of the run.
pub fn run_plan(game: &Arc<Game>, plan: Plan, last: Option<usize>) -> anyhow::Result<Solver> {
    let mut solver = Solver::new(game, plan)?;
    let bar = progress(0, "step {human_pos}, {elapsed}");
    while Some(solver.snapshot().step()) != last && solver.advance()? {
        bar.inc(1);
    }
    Ok(solver)
}
