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

// The arguments of `symstrat trace`.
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

/// Runs `symstrat trace`.
pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let policy = arguments.policy.get()?;
    let (game, mut plan) = arguments.run.prepare(&arguments.game, policy)?;
    if let Some(path) = &arguments.replay {
        plan = replay::plan(path, &game, plan)?;
    }
    let deviation = if arguments.strict { first_deviation(&game, &plan)? } else { None };
    let mut solver = Solver::new(&game, plan)?;
    let mut fault = None;
    let mut check = |snapshot: &Snapshot| {
        if arguments.replay.is_some() && fault.is_none() {
            fault = snapshot.unprofitable_switch().map(|edge| (snapshot.step(), edge));
        }
    };
    let printed = print(|out| {
        loop {
            trace::write_step(out, solver.snapshot(), arguments.valuations)?;
            check(solver.snapshot());
            if !solver.advance().map_err(io::Error::other)? {
                return Ok(());
            }
        }
    });
    if arguments.replay.is_some() && printed.as_ref().is_err_and(is_closed_pipe) {
        // The verdict stands whether or not the trace is read to its end.
        check(solver.snapshot());
        while solver.advance()? {
            check(solver.snapshot());
        }
    } else {
        printed?;
    }
    note_if_unsolved(policy, solver.snapshot())?;
    if let Some((step, edge)) = fault {
        let (from, to) = game.link(edge);
        let owner = game.owner(edge.from);
        let names = game
            .name(edge.from)
            .or(game.name(edge.to))
            .map(|_| format!(", from {} to {},", label(&game, edge.from), label(&game, edge.to)));
        let switch = format!("[{from}, {to}]{}", names.unwrap_or_default());
        note(format_args!("step {step}: the switch {switch} is not profitable for {owner}"));
    }
    if let Some(deviation) = &deviation {
        note(deviation);
    }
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
