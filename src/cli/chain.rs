//! `symstrat chain`

use std::{
    io::{self, Write},
    path::PathBuf,
};

use anyhow::{Context, bail};
use itertools::Itertools;
use serde::Serialize;

use super::{
    Exit, heading,
    options::{RunOptions, find_vertex},
    output::{note, print},
    policies::OnePolicy,
};
use crate::{
    cancellation::Cancellation,
    game::{EdgeIds, Game},
    history::{Cause, Chain, Run, Status, WaitedFor},
    present::{
        Notation,
        chain::{ChainEnd, FoldedChain, chain_sentences},
    },
    solver::{Outcome, Scheme, valuation::EvaluationError},
    text::{counted, label},
};

const LINE_WIDTH: usize = 80;

#[derive(clap::Args)]
pub struct Arguments {
    /// A file, - for standard input, a built-in game or a generator
    game: PathBuf,
    #[command(flatten)]
    policy: OnePolicy,
    /// End in the switch that --vertex makes at this step [default: the run's last switch]
    #[arg(long, value_name = "N", requires = "vertex", help_heading = heading::OUTPUT)]
    step: Option<usize>,
    /// The vertex that switches at --step, by name or id
    #[arg(long, value_name = "V", requires = "step", help_heading = heading::OUTPUT)]
    vertex: Option<String>,
    /// Call the vertices by their ids, and not by their names
    #[arg(long, help_heading = heading::OUTPUT)]
    ids: bool,
    #[arg(long, default_value = "text", help_heading = heading::OUTPUT)]
    format: Format,
    #[command(flatten)]
    run: RunOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Folded: a stretch that repeats gets a name
    Text,
    /// Every switch, the oldest first, by the game's ids
    Json,
}

#[derive(Serialize)]
struct SwitchRecord {
    step: usize,
    switch: EdgeIds,
    waited_for: Option<&'static str>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let (game, mut plan) = arguments.run.prepare(&arguments.game, arguments.policy.get()?)?;
    let vertex = find_vertex(&game, arguments.vertex.as_deref())?;
    let policy = plan.policy;
    if let Some(step) = arguments.step {
        let needed = step.saturating_add(1);
        plan.max_steps = Some(plan.max_steps.map_or(needed, |limit| limit.min(needed)));
    }
    let run = Run::record(&game, plan)?;
    let (last, end) = match arguments.step.zip(vertex) {
        None => (run.last_switch(), ChainEnd::LastSwitch),
        Some((step, _)) if step >= run.last_step() => match run.status() {
            Status::Ended(Outcome::RuleFailed(message)) => bail!(message),
            _ => bail!("step {step} has no switch: {policy} ends at step {}", run.last_step()),
        },
        Some((step, vertex)) => {
            let switch = run.switch_at(step, vertex).with_context(|| {
                format!("{} does not switch at step {step} under {policy}", label(&game, vertex))
            })?;
            (Some(switch), ChainEnd::Chosen)
        }
    };
    let chain = last.map(|last| run.chain(last, &Cancellation::default())).transpose();
    let chain = chain.map_err(EvaluationError::expect_too_large)?.map(FoldedChain::new);
    let notation = Notation::new(&game).showing_ids(arguments.ids);
    let sentences = chain_sentences(&notation, &run, chain.as_ref(), end);
    let chain = chain.filter(|_| policy.scheme != Scheme::Naive);
    match arguments.format {
        Format::Text => print(|out| {
            writeln!(out, "{}", textwrap::fill(&sentences, LINE_WIDTH))?;
            chain.map_or(Ok(()), |chain| write_text(out, &notation, &chain))
        })?,
        Format::Json => {
            print(|out| write_json(out, &game, chain.map(|own| own.chain).unwrap_or_default()))?;
            note(sentences);
        }
    }
    match run.status() {
        _ if end == ChainEnd::Chosen => Ok(Exit::Yes),
        Status::Ended(Outcome::RuleFailed(message)) => bail!(message),
        Status::Ended(Outcome::Solved) => Ok(Exit::Yes),
        _ => Ok(Exit::No),
    }
}

fn write_text(out: &mut dyn Write, notation: &Notation, chain: &FoldedChain) -> io::Result<()> {
    writeln!(out)?;
    for line in chain.lines(notation, None) {
        let words = line.words.iter().map(|word| &word.text).join(" ");
        let length = counted(line.length, "switch", "switches");
        let lead = format!("{:3} = ", line.name);
        let layout = textwrap::Options::new(LINE_WIDTH - " 1,000,000 switches".len())
            .initial_indent(&lead)
            .subsequent_indent("      ")
            .word_splitter(textwrap::WordSplitter::NoHyphenation)
            .break_words(false);
        let rows = textwrap::wrap(&words, layout);
        let gap = LINE_WIDTH.saturating_sub(textwrap::core::display_width(&rows[rows.len() - 1]));
        writeln!(out, "{}{length:>gap$}", rows.join("\n"))?;
    }
    Ok(())
}

fn write_json(out: &mut dyn Write, game: &Game, chain: Chain) -> io::Result<()> {
    let records = chain.into_iter().map(|(switch, cause)| SwitchRecord {
        step: switch.step,
        switch: game.link(switch.edge),
        waited_for: match cause {
            Cause::Switch(_, WaitedFor::Profit) => Some("profit"),
            Cause::Switch(_, WaitedFor::Agreement) => Some("agreement"),
            Cause::ReadyFromStart | Cause::Unasked => None,
        },
    });
    write!(out, r#"{{"chain":"#)?;
    serde_json::to_writer(&mut *out, &records.collect_vec())?;
    writeln!(out, "}}")
}
