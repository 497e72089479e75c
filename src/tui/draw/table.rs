//! Tables whose columns are declared, each with its title and the width that it would like.

use itertools::Itertools;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::text::{columns, share, titles};

/// Columns that have been fitted into a width.
pub struct Table {
    heading: Line<'static>,
    pub widths: Vec<usize>,
}

impl Table {
    /// Each column is a title and a width. One of width 0 is left out, and any other asks for at
    /// least its title's. The widest are narrowed if need be, and the gaps widened if there is room.
    pub fn new(columns: &[(&str, usize)], width: usize) -> Self {
        let wanted =
            |&(title, own): &(&str, usize)| if own == 0 { 0 } else { own.max(title.width()) };
        let fitted = share(&columns.iter().map(wanted).collect_vec(), width);
        let wider = fitted.iter().map(|&own| own + usize::from(own > 1)).collect_vec();
        let widths = if share(&wider, width) == wider { wider } else { fitted };
        Self { heading: titles(columns.iter().map(|&(title, _)| title), &widths), widths }
    }

    /// The room that columns of these widths take, each with the gap after it.
    pub fn span(widths: &[usize]) -> usize {
        widths.iter().filter(|&&own| own > 0).map(|own| own + 1).sum()
    }

    pub fn heading(&self) -> Line<'static> {
        self.heading.clone()
    }

    pub fn row<'a>(&self, cells: impl IntoIterator<Item = Line<'a>>) -> Line<'a> {
        columns(cells, &self.widths)
    }
}
