//! `symstrat paper`

mod published;
mod report;
mod traps;

use std::sync::Arc;

use indicatif::ProgressBar;
use rayon::prelude::*;
use serde::Serialize;

use super::{
    Exit, heading,
    output::{note, print_if_read, runs_progress},
    table::{self, Format},
};
use crate::{
    game::{Objective, generate::from_spec},
    solver::{Plan, Solver},
};
use published::{APPENDIX, PLOT_A, PLOT_B, Series, TRAP_TABLE};

const RANDOM_GAMES: u64 = 60;
/// The paper's generator fills nearly every vertex to this out-degree.
const DEGREE: &str = ",out=4";

// The arguments of `symstrat paper`.
#[derive(clap::Args)]
pub struct Arguments {
    #[arg(long, value_enum, default_value_t, help_heading = heading::OUTPUT)]
    format: Format,
    /// The seed of the first random game
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = heading::GAME)]
    seed: u64,
}

/// One of the paper's tables or plots.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Experiment {
    Traps,
    PlotA,
    PlotB,
    Appendix,
}

/// A number of iterations: exact on one game, or the mean over random games.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(untagged)]
enum Figure {
    Count(u32),
    Mean(f64),
}

/// A published number of iterations, beside the one that we measure.
#[derive(Serialize)]
struct Measurement {
    experiment: Experiment,
    family: &'static str,
    size: usize,
    policy: &'static str,
    published: Figure,
    ours: Figure,
    /// Means are over other games than the paper's, so only counts can match.
    matches: Option<bool>,
    /// The iterations on each game.
    #[serde(skip)]
    counts: Vec<u32>,
}

/// Runs `symstrat paper`.
pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let mut rows: Vec<Measurement> = counts(Experiment::Traps, &TRAP_TABLE)
        .chain(means(Experiment::PlotA, 1000, &PLOT_A))
        .chain(counts(Experiment::PlotB, &PLOT_B))
        .chain(means(Experiment::Appendix, 100, &APPENDIX))
        .collect();
    let bar = runs_progress(rows.iter().map(|row| row.games() as usize).sum());
    rows.par_iter_mut().try_for_each(|row| row.measure(arguments.seed, &bar))?;
    let traps = if arguments.format == Format::Table {
        traps::measure(arguments.seed)?
    } else {
        Vec::new()
    };
    drop(bar);
    print_if_read(|out| match arguments.format {
        Format::Table => report::write(out, &rows).and_then(|()| traps::write(out, &traps)),
        Format::Csv => table::write_csv(out, &rows, true),
        Format::Json => table::write_json(out, &rows),
    })?;
    let exact = || rows.iter().filter_map(|row| row.matches);
    let matching = exact().filter(|&matches| matches).count();
    note(format_args!("{matching} of {} exact counts match the paper", exact().count()));
    Ok(if matching == exact().count() { Exit::Yes } else { Exit::No })
}

/// An unmeasured row for each exact count in a published table.
fn counts(experiment: Experiment, table: &[Series]) -> impl Iterator<Item = Measurement> {
    table.iter().flat_map(move |series| {
        (series.first_size..).zip(series.iterations).map(move |(size, &count)| {
            Measurement::new(experiment, series.family, size, series.policy, Figure::Count(count))
        })
    })
}

/// An unmeasured row for each published mean over random games of this size.
fn means(
    experiment: Experiment,
    size: usize,
    table: &[(&'static str, f64)],
) -> impl Iterator<Item = Measurement> {
    table.iter().map(move |&(policy, mean)| {
        Measurement::new(experiment, "steady", size, policy, Figure::Mean(mean))
    })
}

impl Measurement {
    fn new(
        experiment: Experiment,
        family: &'static str,
        size: usize,
        policy: &'static str,
        published: Figure,
    ) -> Self {
        let ours = Figure::Count(0);
        Self {
            experiment,
            family,
            size,
            policy,
            published,
            ours,
            matches: None,
            counts: Vec::new(),
        }
    }

    /// How many games this row is measured on.
    fn games(&self) -> u64 {
        if matches!(self.published, Figure::Count(_)) { 1 } else { RANDOM_GAMES }
    }

    /// Runs the row's policy on its games, and fills in our figure.
    fn measure(&mut self, first_seed: u64, bar: &ProgressBar) -> anyhow::Result<()> {
        let degree = if matches!(self.published, Figure::Mean(_)) { DEGREE } else { "" };
        let spec = format!("{}:{}{degree}", self.family, self.size);
        let plan = Plan::new(self.policy.parse()?);
        for seed in (0..self.games()).map(|game| first_seed.wrapping_add(game)) {
            let game = Arc::new(from_spec(&spec, Objective::Parity, seed)?);
            let last = Solver::new(&game, plan.clone().seed(seed))?.finish()?;
            self.counts.push(last.step() as u32 + 1);
            bar.inc(1);
        }
        let total: u32 = self.counts.iter().sum();
        (self.ours, self.matches) = match self.published {
            Figure::Count(count) => (Figure::Count(total), Some(total == count)),
            Figure::Mean(_) => {
                let mean = f64::from(total) / self.counts.len() as f64;
                (Figure::Mean((mean * 100.0).round() / 100.0), None)
            }
        };
        Ok(())
    }
}

impl Figure {
    fn number(self) -> f64 {
        match self {
            Self::Count(count) => count.into(),
            Self::Mean(mean) => mean,
        }
    }
}
