//! The results of a batch, and their tables.

use std::io::{self, Write};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::Arguments;
use crate::{
    cli::table::{self, Format, escape_formula},
    format::Source,
    solver::Policy,
    text::printable,
};

/// The result of one run: a line of CSV or JSON.
#[derive(Clone, Serialize)]
pub struct Row {
    pub game: String,
    pub policy: String,
    pub iterations: Option<usize>,
    pub switches: Option<usize>,
    pub outcome: RunOutcome,
    pub seconds: Option<f64>,
    /// Only with `--seeds`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The size of the game, or 0 if that was not loaded.
    #[serde(skip)]
    pub vertices: usize,
}

/// How a run ended, or why it was skipped.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum RunOutcome {
    Solved,
    Cycles,
    MaxSteps,
    Timeout,
    Interrupted,
    Error,
}

/// The runs of one policy on one game, by rising seed: a line of the table.
pub struct Group<'a> {
    pub source: &'a Source,
    pub policy: Policy,
    pub rows: Vec<Row>,
}

impl Row {
    /// The row of a run that has no result yet.
    pub fn new(source: &Source, policy: Policy, seed: Option<u64>) -> Self {
        Self {
            game: source.to_string(),
            policy: policy.to_string(),
            iterations: None,
            switches: None,
            outcome: RunOutcome::Error,
            seconds: None,
            seed,
            vertices: 0,
        }
    }

    /// Takes out the counts, which mean nothing after an error, and passes that on.
    pub fn failed(&mut self, error: anyhow::Error) -> anyhow::Error {
        self.iterations = None;
        self.switches = None;
        error
    }
}

impl RunOutcome {
    fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }
}

/// Writes some rows of CSV, under the titles if they are the first.
pub fn write_csv<'a>(
    out: &mut dyn Write,
    rows: impl Iterator<Item = &'a Row>,
    are_first: bool,
) -> io::Result<()> {
    let safe = |row: &Row| Row { game: escape_formula(&printable(&row.game)), ..row.clone() };
    table::write_csv(out, rows.map(safe), are_first)
}

/// Writes the results in the format that was asked for. CSV has been written as the runs ended.
pub fn write(out: &mut dyn Write, groups: &[Group], arguments: &Arguments) -> io::Result<()> {
    let rows = groups.iter().flat_map(|group| &group.rows);
    let titles = match arguments.format {
        Format::Json => return table::write_json(out, &rows.collect_vec()),
        Format::Csv => return Ok(()),
        Format::Table if arguments.seeds.is_some() => {
            "game,policy,outcome,mean iterations,least,greatest,mean switches,mean seconds"
        }
        Format::Table => "game,policy,outcome,iterations,switches,seconds",
    };
    let cells = if arguments.seeds.is_some() { summary_cells } else { single_cells };
    let line = |Group { rows, .. }: &Group| {
        [vec![printable(&rows[0].game).into_owned(), rows[0].policy.clone()], cells(rows)].concat()
    };
    let titles = titles.split(',').map(str::to_owned).collect();
    table::write_aligned(out, &[titles].into_iter().chain(groups.iter().map(line)).collect_vec(), 3)
}

fn cell(number: Option<f64>, decimals: usize) -> String {
    number.map_or_else(|| "-".to_owned(), |number| format!("{number:.decimals$}"))
}

/// The outcome and the figures of a group's only run.
fn single_cells(rows: &[Row]) -> Vec<String> {
    let Row { outcome, iterations, switches, seconds, .. } = rows[0];
    let count = |count: Option<usize>| cell(count.map(|count| count as f64), 0);
    vec![outcome.name(), count(iterations), count(switches), cell(seconds, 3)]
}

/// How many runs had each outcome, and the figures of those that have solved their game.
fn summary_cells(rows: &[Row]) -> Vec<String> {
    let outcomes = rows.iter().map(|row| row.outcome).sorted().dedup_with_count();
    let solved = || rows.iter().filter(|row| row.outcome == RunOutcome::Solved);
    let iterations = || solved().filter_map(|row| row.iterations).map(|count| count as f64);
    let mean = |sum: f64| solved().next().map(|_| sum / solved().count() as f64);
    vec![
        outcomes.map(|(count, outcome)| format!("{count} {}", outcome.name())).join(", "),
        cell(mean(iterations().sum()), 2),
        cell(iterations().reduce(f64::min), 0),
        cell(iterations().reduce(f64::max), 0),
        cell(mean(solved().filter_map(|row| row.switches).sum::<usize>() as f64), 1),
        cell(mean(solved().filter_map(|row| row.seconds).sum()), 3),
    ]
}
