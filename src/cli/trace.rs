//! `symstrat trace`

use std::path::PathBuf;

use super::{
    Answer,
    options::{OnePolicy, RunOptions},
    output::{note_if_unsolved, print},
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
    note_if_unsolved(policy, solver.snapshot());
    Ok(if solver.snapshot().outcome() == Some(Outcome::MaxSteps) {
        Answer::No
    } else {
        Answer::Yes
    })
}
