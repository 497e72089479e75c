//! The experiments as text for a terminal.

use std::io::{self, Write};

use itertools::Itertools;

use super::{DEGREE, Experiment, Measurement, RANDOM_GAMES};
use crate::{
    cli::table::write_aligned,
    export::{Chart, Series},
};

/// Writes each experiment as a table, with its plot if the paper has one.
pub fn write(out: &mut dyn Write, rows: &[Measurement]) -> io::Result<()> {
    for rows in rows.chunk_by(|a, b| a.experiment == b.experiment) {
        let size = rows[0].size;
        match rows[0].experiment {
            Experiment::Traps => {
                writeln!(out, "The trap table: iterations of symmetric on Friedmann's families\n")?;
                write_counts(out, rows, |row| row.family)?;
            }
            Experiment::PlotA => {
                writeln!(
                    out,
                    "\nPlot A: iterations on {RANDOM_GAMES} random games steady:{size}{DEGREE}\n"
                )?;
                let series =
                    |row: &Measurement| Series::counting(row.policy, 1, row.counts.clone());
                Chart::of_iterations("game", rows.iter().map(series).collect()).write_text(out)?;
                writeln!(out)?;
                write_means(out, rows)?;
            }
            Experiment::PlotB => {
                writeln!(out, "\nPlot B: iterations on Friedmann's trap switchallsubexp\n")?;
                let by_policy = rows.chunk_by(|a, b| a.policy == b.policy);
                let series = by_policy.map(|rows| {
                    Series::counting(
                        rows[0].policy,
                        rows[0].size,
                        rows.iter().map(|row| row.counts[0]),
                    )
                });
                Chart::of_iterations("size", series.collect()).write_text(out)?;
                writeln!(out)?;
                write_counts(out, rows, |row| row.policy)?;
            }
            Experiment::Appendix => {
                writeln!(
                    out,
                    "\nThe appendix: switching rules on {RANDOM_GAMES} random games steady:{size}{DEGREE}\n"
                )?;
                write_means(out, rows)?;
            }
        }
    }
    Ok(())
}

/// Writes a table of exact counts, ours above the paper's, with a column for each size.
fn write_counts(
    out: &mut dyn Write,
    rows: &[Measurement],
    title: fn(&Measurement) -> &'static str,
) -> io::Result<()> {
    let sizes = 1..=rows.iter().map(|row| row.size).max().unwrap_or_default();
    let line = |title: &str, side: &str, cell: &dyn Fn(usize) -> String| {
        [title, side].map(str::to_owned).into_iter().chain(sizes.clone().map(cell)).collect_vec()
    };
    let mut lines = vec![line("", "size", &|size| size.to_string())];
    for series in rows.chunk_by(|a, b| title(a) == title(b)) {
        let cell = |size, show: fn(&Measurement) -> String| {
            series.iter().find(|row| row.size == size).map_or_else(|| "-".to_owned(), show)
        };
        let ours = |row: &Measurement| {
            format!("{}{}", if row.matches == Some(true) { "" } else { "≠" }, row.ours.number())
        };
        lines.push(line(title(&series[0]), "ours", &|size| cell(size, ours)));
        lines.push(line("", "paper", &|size| cell(size, |row| row.published.number().to_string())));
    }
    write_aligned(out, &lines, 2)
}

/// Writes a table of our means, the paper's and their difference.
fn write_means(out: &mut dyn Write, rows: &[Measurement]) -> io::Result<()> {
    let mut lines =
        vec![["mean iterations", "ours", "paper", "difference"].map(str::to_owned).to_vec()];
    lines.extend(rows.iter().map(|row| {
        let (ours, published) = (row.ours.number(), row.published.number());
        let difference = format!("{:+.0}%", 100.0 * (ours / published - 1.0));
        vec![row.policy.to_owned(), format!("{ours:.1}"), format!("{published:.1}"), difference]
    }));
    write_aligned(out, &lines, 1)
}
