//! What a sheet consists of, whatever its format. All text here is plain, and a writer escapes it.

use crate::export::Slides;

/// The room for the picture, in points.
const PICTURE_WIDTH: f64 = 490.0;
const PICTURE_HEIGHT: f64 = 330.0;
/// A small game is drawn at this scale, which leaves the rest of its page to the rules.
const LARGEST_SCALE: f64 = 0.75;

pub struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
}

/// A term and the sentences on it.
pub type Entry = (String, String);

pub enum Block {
    Paragraph(String),
    /// The bare game.
    Picture(Box<Slides>),
    Table(Table),
    /// A heading, and the terms that are explained under it.
    Definitions(&'static str, Vec<Entry>),
    /// Why the table above is right, in small print.
    Reasons(Vec<Entry>),
    /// A heading, and text to be copied as it stands.
    Code(String, String),
}

/// A table as wide as the page, which is never split between two pages.
pub struct Table {
    pub heading: String,
    pub columns: Vec<Column>,
    /// Whether the rows are high enough to write in.
    pub is_for_writing: bool,
}

/// A column of a table, with a cell for each vertex.
pub struct Column {
    pub title: String,
    /// The width in relation to the other columns, unless a word needs more. It must not depend on
    /// the answers.
    pub width: u8,
    /// `None` is a shaded cell, in which nothing belongs.
    pub cells: Vec<Option<String>>,
}

pub fn picture_scale(slides: &Slides) -> f64 {
    let size = slides.size();
    LARGEST_SCALE.min(PICTURE_WIDTH / size.x).min(PICTURE_HEIGHT / size.y)
}

impl Table {
    /// Each column's share of the table's width.
    pub fn shares(&self) -> impl Iterator<Item = f64> {
        let total: f64 = self.columns.iter().map(|column| f64::from(column.width)).sum();
        self.columns.iter().map(move |column| f64::from(column.width) / total)
    }

    pub fn rows(&self) -> impl Iterator<Item = impl Iterator<Item = Option<&str>>> {
        let row = |row: usize| self.columns.iter().map(move |column| column.cells[row].as_deref());
        (0..self.columns[0].cells.len()).map(row)
    }
}
