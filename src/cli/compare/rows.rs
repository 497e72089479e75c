//! A batch's rows: how they are gathered, and how they are written.

use std::io::{self, Write};

use indicatif::ProgressBar;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::Arguments;
use crate::{
    cli::{
        output::print_if_read,
        table::{self, Format},
    },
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
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, strum::Display)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum RunOutcome {
    Solved,
    Cycles,
    MaxSteps,
    Timeout,
    Interrupted,
    Error,
}

impl Row {
    /// The row of a run that has no result yet, and so counts as interrupted.
    pub fn new(arguments: &Arguments, source: &Source, policy: Policy, seed: u64) -> Self {
        Self {
            game: source.to_string(),
            policy: policy.to_string(),
            iterations: None,
            switches: None,
            outcome: RunOutcome::Interrupted,
            seconds: None,
            seed: arguments.seeds.is_some().then_some(seed),
            vertices: 0,
        }
    }
}

/// The rows that are known so far, each at its place in the output. CSV is written as soon as all
/// rows before it are known.
pub struct Results {
    rows: Vec<Option<Row>>,
    /// The number of rows that are written, if they are written as they come.
    written: Option<usize>,
    failure: Option<anyhow::Error>,
}

impl Results {
    pub fn new(count: usize, arguments: &Arguments) -> Self {
        let is_csv = arguments.format == Format::Csv;
        Self { rows: vec![None; count], written: is_csv.then_some(0), failure: None }
    }

    /// Takes a row, unless the batch has been closed without it.
    pub fn add(&mut self, place: usize, row: Row, bar: &ProgressBar) {
        if let Some(slot) = self.rows.get_mut(place) {
            *slot = Some(row);
            if self.written == Some(place) {
                bar.suspend(|| self.write_known());
            }
        }
    }

    /// Gives all rows, and takes no more. A missing row is taken from its place in `stand_ins`.
    pub fn close(&mut self, stand_ins: impl Iterator<Item = Row>) -> anyhow::Result<Vec<Row>> {
        for (row, stand_in) in self.rows.iter_mut().zip(stand_ins) {
            row.get_or_insert(stand_in);
        }
        self.write_known();
        let rows = std::mem::take(&mut self.rows).into_iter().flatten().collect();
        self.failure.take().map_or(Ok(rows), Err)
    }

    fn write_known(&mut self) {
        let Some(written) = self.written else { return };
        let known = self.rows[written..].iter().map_while(Option::as_ref);
        let count = known.clone().count();
        let safe = known.map(|row| Row { game: spreadsheet_text(&row.game), ..row.clone() });
        self.failure = print_if_read(|out| table::write_csv(out, safe, written == 0)).err();
        self.written = self.failure.is_none().then_some(written + count);
    }
}

/// The user's text made printable, and kept from being taken for a formula.
fn spreadsheet_text(text: &str) -> String {
    let text = printable(text);
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{text}", if is_formula { "'" } else { "" })
}

/// Writes the results in the format that was asked for. CSV has been written as the runs ended.
pub fn write(out: &mut dyn Write, rows: &[Row], arguments: &Arguments) -> io::Result<()> {
    let titles = match arguments.format {
        Format::Json => return table::write_json(out, rows),
        Format::Csv => return Ok(()),
        Format::Table if arguments.seeds.is_some() => {
            "game,policy,outcome,mean iterations,least,greatest,mean switches,mean seconds"
        }
        Format::Table => "game,policy,outcome,iterations,switches,seconds",
    };
    let cells = if arguments.seeds.is_some() { summary_cells } else { single_cells };
    let mut lines = vec![table::row(&[], titles.split(','))];
    for group in rows.chunks(arguments.seeds().count()) {
        lines.push(table::row(&[&printable(&group[0].game), &group[0].policy], cells(group)));
    }
    table::write_aligned(out, &lines, 3)
}

fn cell(number: Option<f64>, decimals: usize) -> String {
    number.map_or_else(|| "-".to_owned(), |number| format!("{number:.decimals$}"))
}

/// The outcome and the figures of the only run of a policy on a game.
fn single_cells(rows: &[Row]) -> Vec<String> {
    let Row { outcome, iterations, switches, seconds, .. } = rows[0];
    let count = |count: Option<usize>| cell(count.map(|count| count as f64), 0);
    vec![outcome.to_string(), count(iterations), count(switches), cell(seconds, 3)]
}

/// How many runs had each outcome, and the figures of those that have solved their game.
fn summary_cells(rows: &[Row]) -> Vec<String> {
    let outcomes = rows.iter().map(|row| row.outcome).sorted().dedup_with_count();
    let solved = || rows.iter().filter(|row| row.outcome == RunOutcome::Solved);
    let iterations = || solved().filter_map(|row| row.iterations).map(|count| count as f64);
    let mean = |sum: f64| solved().next().map(|_| sum / solved().count() as f64);
    vec![
        outcomes.map(|(count, outcome)| format!("{count} {outcome}")).join(", "),
        cell(mean(iterations().sum()), 2),
        cell(iterations().reduce(f64::min), 0),
        cell(iterations().reduce(f64::max), 0),
        cell(mean(solved().filter_map(|row| row.switches).sum::<usize>() as f64), 1),
        cell(mean(solved().filter_map(|row| row.seconds).sum()), 3),
    ]
}
