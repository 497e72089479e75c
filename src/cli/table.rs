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

/// Writes a table with its first `text_columns` set to the left, and the rest to the right.
pub fn write_aligned(
    out: &mut dyn Write,
    rows: &[Vec<String>],
    text_columns: usize,
) -> io::Result<()> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or_default();
    let width = |column| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.width()).max()
    };
    let widths = (0..columns).filter_map(width).collect_vec();
    for row in rows {
        let mut cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let gap = " ".repeat(width - cell.width());
            if column < text_columns { format!("{cell}{gap}") } else { format!("{gap}{cell}") }
        });
        writeln!(out, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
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

/// Keeps a spreadsheet from taking the user's text for a formula.
pub fn escape_formula(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{text}", if is_formula { "'" } else { "" })
}
