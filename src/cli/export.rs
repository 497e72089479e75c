//! `symstrat export`

use std::path::PathBuf;

use anyhow::ensure;

use super::{
    Answer,
    options::{OnePolicy, RunOptions},
    output::{advance_to, print},
};
use crate::{format::Source, picture::Picture, solver::Solver};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    #[command(flatten)]
    policy: OnePolicy,
    /// The step to draw
    #[arg(long, value_name = "N", default_value_t = 0)]
    step: usize,
    #[arg(long)]
    format: Picture,
    #[command(flatten)]
    run: RunOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Answer> {
    let (policy, step) = (arguments.policy.policy, arguments.step);
    let (game, plan) = arguments.run.prepare(&arguments.game, policy)?;
    let mut solver = Solver::new(&game, plan)?;
    advance_to(&mut solver, step)?;
    let last = solver.snapshot().step();
    ensure!(last == step, "there is no step {step}: {policy} ends at step {last}");
    let name = Source::of(&arguments.game).short_name();
    print(|out| arguments.format.write(out, solver.snapshot(), &name, &policy.to_string()))?;
    Ok(Answer::Yes)
}
