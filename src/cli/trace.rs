//! `symstrat trace`

use std::{io, path::PathBuf, sync::Arc};

use itertools::Itertools;

use super::{
    Exit, heading,
    options::RunOptions,
    output::{is_closed_pipe, note, note_if_unsolved, print},
    policies::OnePolicy,
};
use crate::{
    format::{replay, trace},
    game::{Edge, Game},
    solver::{Outcome, Plan, Snapshot, Solver},
    text::{VertexLookup, enumerated, label},
};

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    #[command(flatten)]
    policy: OnePolicy,
    /// Make the switches of this trace in place of the rule's, and exit with 1 if one does not improve
    #[arg(long, value_name = "TRACE", help_heading = heading::RUNS)]
    replay: Option<PathBuf>,
    /// With --replay, also exit with 1 if a step is not the policy's own
    #[arg(long, requires = "replay", help_heading = heading::RUNS)]
    strict: bool,
    /// Add val(σ) and val(τ) to each step
    #[arg(long, help_heading = heading::OUTPUT)]
    valuations: bool,
    #[command(flatten)]
    run: RunOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let policy = arguments.policy.get()?;
    let (game, mut plan) = arguments.run.prepare(&arguments.game, policy)?;
    if let Some(path) = &arguments.replay {
        plan = replay::plan(path, &game, plan)?;
    }
    let deviation = if arguments.strict { first_deviation(&game, &plan)? } else { None };
    let mut solver = Solver::new(&game, plan)?;
    let mut fault = None;
    let mut check_and_advance = |solver: &mut Solver| {
        if arguments.replay.is_some() && fault.is_none() {
            let snapshot = solver.snapshot();
            fault = snapshot.unprofitable_switch().map(|edge| (snapshot.step(), edge));
        }
        solver.advance()
    };
    let printed = print(|out| {
        loop {
            trace::write_step(out, solver.snapshot(), arguments.valuations)?;
            if !check_and_advance(&mut solver).map_err(io::Error::other)? {
                return Ok(());
            }
        }
    });
    if arguments.replay.is_some() && printed.as_ref().is_err_and(is_closed_pipe) {
        // The verdict stands whether or not the trace is read to its end.
        while check_and_advance(&mut solver)? {}
    } else {
        printed?;
    }
    note_if_unsolved(policy, solver.snapshot())?;
    if let Some((step, Edge { from, to })) = fault {
        let has_names = game.name(from).or(game.name(to)).is_some();
        let names =
            has_names.then(|| format!(", from {} to {},", label(&game, from), label(&game, to)));
        let switch = format!("[{}, {}]{}", game.id(from), game.id(to), names.unwrap_or_default());
        let owner = game.owner(from);
        note(format_args!("step {step}: the switch {switch} is not profitable for {owner}"));
    }
    deviation.iter().for_each(note);
    let is_cut_off = solver.snapshot().outcome() == Some(Outcome::MaxSteps);
    Ok(if is_cut_off || fault.is_some() || deviation.is_some() { Exit::No } else { Exit::Yes })
}

/// Describes the first step at which a replay's switches are not those of its policy.
fn first_deviation(game: &Arc<Game>, replay: &Plan) -> anyhow::Result<Option<String>> {
    let policy = replay.policy;
    let mut given = Solver::new(game, replay.clone())?;
    let mut own = Solver::new(game, replay.with_policy(policy))?;
    while given.snapshot().switches() == own.snapshot().switches() {
        if !(given.advance()? && own.advance()?) {
            return Ok(None);
        }
    }
    if let Some(message) = own.snapshot().rule_failure() {
        anyhow::bail!(message);
    }
    let lookup = VertexLookup::new(game);
    let only_in = |a: &Snapshot, b: &Snapshot| {
        let edges = a.switches().iter().filter(|edge| b.switches().binary_search(edge).is_err());
        let name =
            |edge: &Edge| format!("{} → {}", lookup.spelling(edge.from), lookup.spelling(edge.to));
        Some(enumerated(&edges.map(name).collect_vec())).filter(|names| !names.is_empty())
    };
    let (given, own) = (given.snapshot(), own.snapshot());
    let faults = [
        only_in(given, own).map(|edges| format!("switches {edges}, which {policy} does not")),
        only_in(own, given).map(|edges| format!("lacks {edges}")),
    ];
    let faults = faults.into_iter().flatten().join(", and ");
    Ok(Some(format!("step {} is not {policy}'s own: the trace {faults}", given.step())))
}
