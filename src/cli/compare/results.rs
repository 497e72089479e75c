//! A batch's rows as they come in. CSV is written as soon as all rows before it are known.

use indicatif::ProgressBar;

use super::rows::{self, Row};
use crate::cli::{output::print_if_read, table::Format};

/// The rows that are known so far, each at its place in the output.
pub struct Results {
    rows: Vec<Option<Row>>,
    /// The number of rows that are written, if they are written as they come.
    written: Option<usize>,
    failure: Option<anyhow::Error>,
}

impl Results {
    pub fn new(count: usize, format: Format) -> Self {
        Self {
            rows: vec![None; count],
            written: (format == Format::Csv).then_some(0),
            failure: None,
        }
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

    /// Gives all rows, with those that are `missing` filled in, and takes no more.
    pub fn close(&mut self, missing: impl Fn(usize) -> Row) -> anyhow::Result<Vec<Row>> {
        for (place, row) in self.rows.iter_mut().enumerate() {
            row.get_or_insert_with(|| missing(place));
        }
        self.write_known();
        let rows = std::mem::take(&mut self.rows).into_iter().flatten().collect();
        self.failure.take().map_or(Ok(rows), Err)
    }

    fn write_known(&mut self) {
        let Some(written) = self.written else { return };
        let known = self.rows[written..].iter().map_while(Option::as_ref);
        let count = known.clone().count();
        self.failure = print_if_read(|out| rows::write_csv(out, known, written == 0)).err();
        self.written = self.failure.is_none().then_some(written + count);
    }
}
