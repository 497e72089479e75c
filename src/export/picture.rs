//! What the formats that draw pictures have in common.

use std::io::{self, Write};

use super::{dot, page::Page, svg, tikz};

pub const SVG: PictureWriter = PictureWriter { page: svg::write, wrapper: None };
pub const DOT: PictureWriter = PictureWriter { page: dot::write, wrapper: None };
pub const TIKZ: PictureWriter = PictureWriter {
    page: tikz::write,
    wrapper: Some(Wrapper { opening: tikz::write_opening, closing: tikz::CLOSING }),
};

/// Writes pages in one format.
#[derive(Clone, Copy)]
pub struct PictureWriter {
    pub page: fn(&mut dyn Write, &Page) -> io::Result<()>,
    /// Without this, a page is a whole file.
    wrapper: Option<Wrapper>,
}

/// What stands before and after the pages of a document.
#[derive(Clone, Copy)]
struct Wrapper {
    opening: fn(&mut dyn Write) -> io::Result<()>,
    closing: &'static str,
}

impl PictureWriter {
    pub fn holds_many_pages(self) -> bool {
        self.wrapper.is_some()
    }

    /// Writes a whole document around what `write_pages` writes.
    pub fn write_document(
        self,
        out: &mut dyn Write,
        write_pages: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let Some(Wrapper { opening, closing }) = self.wrapper else { return write_pages(out) };
        opening(out)?;
        write_pages(out)?;
        writeln!(out, "{closing}")
    }

    /// Writes a document of one page.
    pub fn write_alone(self, out: &mut dyn Write, page: &Page) -> io::Result<()> {
        self.write_document(out, |out| (self.page)(out, page))
    }
}
