//! `symstrat trace`

use std::path::PathBuf;

use super::{
    Answer,
    options::{OnePolicy, RunOptions},
    output::{note, print},
};
use crate::{
    format::trace,
    solver::{Outcome, Solver},
};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    #[command(flatten)]
    policy: OnePolicy,
    /// Add val(σ) and val(τ) to each step
    #[arg(long)]
    valuations: bool,
    #[command(flatten)]
    run: RunOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Answer> {
    let policy = arguments.policy.policy;
    let (game, plan) = arguments.run.prepare(&arguments.game, policy)?;
    let mut solver = Solver::new(&game, plan)?;
    print(|out| trace::write(out, &mut solver, arguments.valuations, |_| true))?;
    let step = solver.snapshot().step();
    match solver.snapshot().outcome() {
        Some(Outcome::MaxSteps) => {
            note(format_args!(
                "{policy} has not solved the game at step {step}, the limit of --max-steps"
            ));
            return Ok(Answer::No);
        }
        Some(Outcome::Cycles { first }) => {
            note(format_args!("{policy} cycles: step {step} repeats step {first}"));
        }
        _ => {}
    }
    Ok(Answer::Yes)
}
