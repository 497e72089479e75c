//! `symstrat paper`

mod published;
mod report;
mod traps;

use std::sync::Arc;

use indicatif::ProgressBar;
use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::{
    Exit, heading,
    output::{note, print_if_read, runs_progress},
    table::{self, Format},
};
use crate::{
    game::{Objective, generate::from_spec},
    solver::{Plan, Solver, Start},
};
use published::Series;

const RANDOM_GAMES: u64 = 60;
/// The paper's generator fills nearly every vertex to this out-degree.
const DEGREE: &str = ",out=4";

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
#[derive(Clone, Copy, Serialize)]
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

pub fn run(arguments: &Arguments) -> anyhow::Result<Exit> {
    let all = published::all();
    let games: u64 = all.iter().flat_map(|series| &series.figures).map(|own| own.games()).sum();
    let bar = runs_progress(games as usize);
    let rows = all.par_iter().flat_map(|series| {
        let places = (0..series.figures.len()).into_par_iter();
        places.map(|place| measure(series, place, arguments.seed, &bar))
    });
    let rows = rows.collect::<anyhow::Result<Vec<_>>>()?;
    let is_table = arguments.format == Format::Table;
    let traps = if is_table { traps::measure(arguments.seed)? } else { Vec::new() };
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

/// Measures the figure at this place in a published series.
fn measure(
    series: &Series,
    place: usize,
    first_seed: u64,
    bar: &ProgressBar,
) -> anyhow::Result<Measurement> {
    let Series { experiment, family, policy, .. } = *series;
    let (size, published) = (series.first_size + place, series.figures[place]);
    let degree = if matches!(published, Figure::Mean(_)) { DEGREE } else { "" };
    let spec = format!("{family}:{size}{degree}");
    let seeds = (0..published.games()).map(|game| first_seed.wrapping_add(game));
    let counts = seeds.map(|seed| iterations(&spec, policy, Start::First, seed));
    let counts: Vec<u32> = counts.inspect(|_| bar.inc(1)).try_collect()?;
    let total: u32 = counts.iter().sum();
    let mean = f64::from(total) / counts.len() as f64;
    let (ours, matches) = match published {
        Figure::Count(count) => (Figure::Count(total), Some(total == count)),
        Figure::Mean(_) => (Figure::Mean((mean * 100.0).round() / 100.0), None),
    };
    Ok(Measurement { experiment, family, size, policy, published, ours, matches, counts })
}

fn iterations(spec: &str, policy: &str, start: Start, seed: u64) -> anyhow::Result<u32> {
    let game = Arc::new(from_spec(spec, Objective::Parity, seed)?);
    let plan = Plan::new(policy.parse()?).start(start).seed(seed);
    Ok(Solver::new(&game, plan)?.finish()?.step() as u32 + 1)
}

impl Figure {
    /// How many games the figure is measured on.
    fn games(self) -> u64 {
        if matches!(self, Self::Count(_)) { 1 } else { RANDOM_GAMES }
    }

    fn number(self) -> f64 {
        match self {
            Self::Count(count) => count.into(),
            Self::Mean(mean) => mean,
        }
    }
}
