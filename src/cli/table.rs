//! Rows of results as an aligned table, CSV or JSON.

use std::io::{self, Write};

use itertools::Itertools;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::format::json;

/// The output formats of `compare` and `paper`.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

/// Writes rows of equal length, with the first `texts` columns set to the left, and the rest to the right.
pub fn write_aligned(out: &mut dyn Write, rows: &[Vec<String>], texts: usize) -> io::Result<()> {
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max();
    let widths = (0..rows[0].len()).filter_map(width).collect_vec();
    for row in rows {
        let mut cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let gap = " ".repeat(width - cell.width());
            if column < texts { format!("{cell}{gap}") } else { format!("{gap}{cell}") }
        });
        writeln!(out, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}

/// A row of an aligned table.
pub fn row(texts: &[&str], figures: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    let figures = figures.into_iter().map(|figure| figure.to_string());
    texts.iter().map(|&text| text.to_owned()).chain(figures).collect()
}

pub fn write_csv(
    out: &mut dyn Write,
    rows: impl IntoIterator<Item = impl Serialize>,
    has_titles: bool,
) -> io::Result<()> {
    // Through memory, because the CSV writer hides what kind of error a closed pipe is.
    let mut writer = csv::WriterBuilder::new().has_headers(has_titles).from_writer(Vec::new());
    rows.into_iter().try_for_each(|row| writer.serialize(row))?;
    out.write_all(&writer.into_inner().map_err(csv::IntoInnerError::into_error)?)
}

pub fn write_json(out: &mut dyn Write, rows: &[impl Serialize]) -> io::Result<()> {
    let lines: Vec<String> = rows.iter().map(json::to_string).try_collect()?;
    writeln!(out, "[\n{}\n]", lines.join(",\n"))
}
