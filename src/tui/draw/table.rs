//! Tables whose columns are declared, each with its title and the width that it would like.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::text::{columns, share, titles};

pub struct Column {
    title: String,
    width: usize,
}

impl Column {
    /// A column that is at least as wide as its title. One of width 0 is left out.
    pub fn new(title: impl Into<String>, width: usize) -> Self {
        let title = title.into();
        Self { width: if width == 0 { 0 } else { width.max(title.width()) }, title }
    }
}

/// Columns that have been fitted into a width.
pub struct Table<const N: usize> {
    titles: [String; N],
    pub widths: [usize; N],
}

impl<const N: usize> Table<N> {
    /// Narrows the widest columns if need be, and widens the gaps if there is room.
    pub fn new(columns: [Column; N], width: usize) -> Self {
        let fitted = share(&columns.each_ref().map(|column| column.width), width);
        let wider: Vec<usize> = fitted.iter().map(|&own| own + usize::from(own > 1)).collect();
        let widths = if share(&wider, width) == wider { wider } else { fitted };
        Self {
            widths: std::array::from_fn(|place| widths[place]),
            titles: columns.map(|own| own.title),
        }
    }

    pub fn heading(&self) -> Line<'static> {
        titles(self.titles.clone(), &self.widths)
    }

    pub fn row(&self, cells: [Line<'static>; N]) -> Line<'static> {
        columns(cells, &self.widths)
    }
}
