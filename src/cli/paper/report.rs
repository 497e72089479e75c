//! The experiments as text for a terminal.

use std::io::{self, Write};

use super::{DEGREE, Experiment, Measurement, RANDOM_GAMES};
use crate::{
    cli::table,
    export::{Chart, Series},
};

/// Writes each experiment as a table, with its plot if the paper has one.
pub fn write(out: &mut dyn Write, rows: &[Measurement]) -> io::Result<()> {
    for rows in rows.chunk_by(|a, b| a.experiment == b.experiment) {
        let games = format!("{RANDOM_GAMES} random games steady:{}{DEGREE}", rows[0].size);
        match rows[0].experiment {
            Experiment::Traps => {
                writeln!(out, "The trap table: iterations of symmetric on Friedmann's families\n")?;
                write_counts(out, rows, |row| row.family)?;
            }
            Experiment::PlotA => {
                writeln!(out, "\nPlot A: iterations on {games}\n")?;
                let series =
                    rows.iter().map(|row| Series::counting(row.policy, 1, row.counts.clone()));
                Chart::of_iterations("game", series.collect()).write_text(out)?;
                writeln!(out)?;
                write_means(out, rows)?;
            }
            Experiment::PlotB => {
                writeln!(out, "\nPlot B: iterations on Friedmann's trap switchallsubexp\n")?;
                let series = rows.chunk_by(|a, b| a.policy == b.policy).map(|rows| {
                    let counts = rows.iter().map(|row| row.counts[0]);
                    Series::counting(rows[0].policy, rows[0].size, counts)
                });
                Chart::of_iterations("size", series.collect()).write_text(out)?;
                writeln!(out)?;
                write_counts(out, rows, |row| row.policy)?;
            }
            Experiment::Appendix => {
                writeln!(out, "\nThe appendix: switching rules on {games}\n")?;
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
    let mut lines = vec![table::row(&["", "size"], sizes.clone())];
    for series in rows.chunk_by(|a, b| title(a) == title(b)) {
        let cells = |show: fn(&Measurement) -> String| {
            let rows = sizes.clone().map(|size| series.iter().find(|row| row.size == size));
            rows.map(move |row| row.map_or_else(|| "-".to_owned(), show))
        };
        let ours = |row: &Measurement| {
            format!("{}{}", if row.matches == Some(true) { "" } else { "≠" }, row.ours.number())
        };
        lines.push(table::row(&[title(&series[0]), "ours"], cells(ours)));
        lines.push(table::row(&["", "paper"], cells(|row| row.published.number().to_string())));
    }
    table::write_aligned(out, &lines, 2)
}

fn write_means(out: &mut dyn Write, rows: &[Measurement]) -> io::Result<()> {
    let mut lines = vec![table::row(&["mean iterations"], ["ours", "paper", "difference"])];
    for row in rows {
        let (ours, paper) = (row.ours.number(), row.published.number());
        let difference = format!("{:+.0}%", 100.0 * (ours / paper - 1.0));
        let figures = [format!("{ours:.1}"), format!("{paper:.1}"), difference];
        lines.push(table::row(&[row.policy], figures));
    }
    table::write_aligned(out, &lines, 1)
}
