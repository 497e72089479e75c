//! `symstrat compare`

mod growth;
mod identity;
mod log;
mod rows;
mod runs;

use std::{io, ops::RangeInclusive, path::PathBuf, sync::Arc};

use anyhow::{anyhow, ensure};

use super::{
    Exit,
    destinations::{Destination, check_distinct, check_output},
    heading,
    options::RunOptions,
    output::{note, note_error, print_if_read, print_or_save},
    policies::Policies,
    table::Format,
};
use crate::{
    format::{ReadError, Source},
    game::generate::{expand_sizes, range},
};
use growth::Growth;
use rows::RunOutcome;

/// The limit is there because all rows are kept in memory until the end.
const MOST_RUNS_WITH_SEEDS: usize = 1_000_000;

#[derive(clap::Args)]
pub struct Arguments {
    /// Files, built-in games, or generators with a size or a range, such as zadehexp:2..10.
    /// steady:100..1000:100 takes every hundredth size
    #[arg(value_name = "GAME", required = true)]
    games: Vec<PathBuf>,
    #[command(flatten)]
    policies: Policies,
    #[arg(long, value_enum, default_value_t, help_heading = heading::OUTPUT)]
    format: Format,
    /// Give up on a run after this many seconds; 0 for never
    #[arg(long, value_name = "SECONDS", default_value_t = 60, help_heading = heading::RUNS)]
    timeout: u64,
    /// Run once for each of these seeds. The table shows the mean, the least and the greatest
    #[arg(long, value_name = "A..B", conflicts_with = "seed", value_parser = |text: &str| range::<u64>("it", text), help_heading = heading::RUNS)]
    seeds: Option<RangeInclusive<u64>>,
    /// Add each run to FILE as it ends, and take from FILE the runs that it has already
    #[arg(long, value_name = "FILE", help_heading = heading::OUTPUT)]
    log: Option<PathBuf>,
    /// Add a chart of iterations over size
    #[arg(long, help_heading = heading::OUTPUT)]
    plot: bool,
    /// Write that chart as SVG
    #[arg(long, value_name = "FILE.svg", help_heading = heading::OUTPUT)]
    plot_file: Option<PathBuf>,
    /// Say how each policy's iterations grow with the size
    #[arg(long, help_heading = heading::OUTPUT)]
    fit: bool,
    #[command(flatten)]
    run: RunOptions,
}

impl Arguments {
    fn seeds(&self) -> RangeInclusive<u64> {
        self.seeds.clone().unwrap_or(self.run.game.seed..=self.run.game.seed)
    }

    /// Refuses a batch that would write two of its outputs to one file.
    fn check_outputs(&self) -> anyhow::Result<()> {
        let files = [("--log", &self.log), ("--plot-file", &self.plot_file)];
        let files =
            files.iter().filter_map(|(flag, path)| Some(Destination::named(flag, path.as_ref()?)));
        // The two streams may share a file with each other, as they do after `2>&1`.
        check_distinct(files.clone().chain([Destination::standard_output()]))?;
        check_distinct(files.chain([Destination::standard_error()]))
    }

    /// The games with their ranges spelt out, and whether every range is of use.
    ///
    /// A range that is wrong at every size gets one message and no games.
    fn expand_games(&self) -> anyhow::Result<(Vec<Source>, bool)> {
        let mut games = Vec::new();
        let mut are_all_usable = true;
        for game in self.games.iter().map(|game| Source::of(game)) {
            let Source::Generated(spec) = &game else {
                games.push(game);
                continue;
            };
            let sizes: Vec<_> = expand_sizes(spec)?.into_iter().map(Source::Generated).collect();
            if let Some(error) = self.common_error(&sizes) {
                let range = game.short_name();
                note_error(&anyhow!(error).context(format!("no size of {range} works")));
                are_all_usable = false;
            } else {
                games.extend(sizes);
            }
        }
        Ok((games, are_all_usable))
    }

    /// The first size's error, if there are several sizes and none can be generated.
    fn common_error(&self, sizes: &[Source]) -> Option<ReadError> {
        // A user's program may be slow to fail, and each size should have its own message.
        if sizes.len() < 2 || sizes[0].family().is_some() {
            return None;
        }
        let mut errors = sizes.iter().map(|size| size.load(&self.run.game.read_options()).err());
        errors.next()?.filter(|_| errors.all(|error| error.is_some()))
    }
}

pub fn run(arguments: Arguments) -> anyhow::Result<Exit> {
    let arguments = &Arc::new(arguments);
    let policies = arguments.policies.or_default()?;
    arguments.check_outputs()?;
    if let Some(path) = &arguments.plot_file {
        let is_svg = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("svg"));
        ensure!(is_svg, "--plot-file writes SVG: let its name end in .svg");
        arguments.games.iter().try_for_each(|game| check_output(game, Some(path)))?;
    }
    let (games, are_all_usable) = arguments.expand_games()?;
    if games.is_empty() {
        return Ok(Exit::Reported);
    }
    let most_seeds = MOST_RUNS_WITH_SEEDS / (games.len() * policies.len());
    ensure!(
        arguments.seeds.is_none() || arguments.seeds().nth(most_seeds).is_none(),
        "a batch holds at most a million runs: give fewer seeds or sizes"
    );
    let (rows, is_all_logged) = runs::run_all(arguments, &games, &policies)?;

    let growth = Growth::of(arguments, &games, &policies, &rows);
    print_if_read(|out| rows::write(out, &rows, arguments))?;
    if arguments.format == Format::Table {
        print_if_read(|out| growth.write(out))?;
    } else {
        // CSV and JSON stay as they are for the program that reads them.
        drop(growth.write(&mut io::stderr().lock()));
    }
    if let Some(path) = &arguments.plot_file {
        let chart = growth.chart();
        let is_empty = chart.series.is_empty();
        ensure!(!is_empty, "no chart is written, as no size has all its runs solved");
        print_or_save(Some(path), |out| chart.write_svg(out))?;
        if !arguments.plot {
            growth.omissions().for_each(note);
        }
    }

    let failures = rows.iter().filter(|row| row.outcome == RunOutcome::Error).count();
    ensure!(failures == 0, "{failures} of {} runs failed", rows.len());
    let is_whole =
        rows.iter().all(|row| matches!(row.outcome, RunOutcome::Solved | RunOutcome::Cycles));
    Ok(match is_whole {
        _ if !are_all_usable || !is_all_logged => Exit::Reported,
        true => Exit::Yes,
        false => Exit::No,
    })
}
