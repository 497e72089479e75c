//! The part of the map that the pane shows.

use ratatui::{layout::Rect, style::Style, text::Span};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use super::cell::{Cell, CellRect};
use crate::{
    game::Vertex,
    tui::{
        draw::{Canvas, theme},
        session::Change,
    },
};

/// The part of the map that is in view, and the area of the screen that shows it.
#[derive(Clone, Copy, Default)]
pub struct Window {
    /// The map's cell at the top left.
    pub corner: Cell,
    pub area: Rect,
}

impl Window {
    /// The rectangle of the map that is in view.
    pub fn rect(self) -> CellRect {
        CellRect::new(self.corner, self.area.width.into(), self.area.height.into())
    }

    /// Whether all of `rect` is in view.
    pub fn shows(self, rect: CellRect) -> bool {
        self.rect().contains(rect.corner) && self.rect().contains(rect.last())
    }

    /// Scrolls to centre `rect`, along each axis on which it is not wholly in view.
    pub fn follow(&mut self, rect: CellRect) {
        let (own, last) = (self.rect(), rect.last());
        let middle = |a: isize, b: isize, length: usize| (a + b - length.cast_signed()) / 2;
        if rect.corner.x < own.corner.x || last.x > own.last().x {
            self.corner.x = middle(rect.corner.x, last.x, own.width);
        }
        if rect.corner.y < own.corner.y || last.y > own.last().y {
            self.corner.y = middle(rect.corner.y, last.y, own.height);
        }
    }

    /// Scrolls back within `bounds`, or centres them if they are smaller than the window.
    pub fn confine(&mut self, bounds: CellRect) {
        let confined = |at: isize, start: isize, length: usize, own: usize| {
            let spare = length.cast_signed() - own.cast_signed();
            if spare >= 0 { at.clamp(start, start + spare) } else { start + spare / 2 }
        };
        let own = self.rect();
        self.corner.x = confined(own.corner.x, bounds.corner.x, bounds.width, own.width);
        self.corner.y = confined(own.corner.y, bounds.corner.y, bounds.height, own.height);
    }

    /// The screen position of a cell of the map, if it is in view.
    fn on_screen(self, cell: Cell) -> Option<(u16, u16)> {
        let (x, y) = (cell.x.abs_diff(self.corner.x) as u16, cell.y.abs_diff(self.corner.y) as u16);
        self.rect().contains(cell).then(|| (self.area.x + x, self.area.y + y))
    }

    /// Draws one character at a cell of the map, if that is in view.
    pub fn put_glyph(self, canvas: &mut Canvas, cell: Cell, glyph: &str, style: Style) {
        if let Some((x, y)) = self.on_screen(cell) {
            canvas.buffer.set_string(x, y, glyph, Style::reset().patch(style));
        }
    }

    /// Draws text from a cell of the map onwards, and makes a click on it select `vertex`.
    /// Text that the window cuts ends in an ellipsis, so that part of a name is not taken for another.
    pub fn put(self, canvas: &mut Canvas, start: Cell, spans: &[Span], vertex: Option<Vertex>) {
        let mut cell = start;
        let own = self.rect();
        let end = start.beyond(spans.iter().map(Span::width).sum(), 0).x;
        for Span { content, style } in spans {
            for letter in content.graphemes(true) {
                let next = cell.beyond(letter.width(), 0);
                let is_cut = (cell.x == own.corner.x && start.x < cell.x)
                    || (next.x > own.last().x && end > own.last().x + 1);
                let glyph = if is_cut && letter != " " { "…" } else { letter };
                self.put_glyph(canvas, cell, glyph, *style);
                if let Some(((x, y), vertex)) = self.on_screen(cell).zip(vertex) {
                    canvas.click(Rect::new(x, y, letter.width() as u16, 1), Change::Select(vertex));
                }
                cell = next;
            }
        }
    }

    /// Draws scroll bars, just right of the window and just below it.
    pub fn draw_bars(self, canvas: &mut Canvas, bounds: CellRect) {
        let (own, area) = (self.rect(), self.area);
        let bar = |start: usize, seen: usize, all: usize, [thumb, track]: [&'static str; 2]| {
            let covered = start * seen / all..((start + seen) * seen).div_ceil(all);
            let places = 0..if seen < all { seen } else { 0 };
            places.map(move |place| if covered.contains(&place) { thumb } else { track })
        };
        let top = own.corner.y.abs_diff(bounds.corner.y);
        for (y, glyph) in (area.y..).zip(bar(top, own.height, bounds.height, ["█", "░"])) {
            canvas.buffer.set_string(area.right(), y, glyph, theme::MUTED);
        }
        let left = own.corner.x.abs_diff(bounds.corner.x);
        for (x, glyph) in (area.x..).zip(bar(left, own.width, bounds.width, ["▄", "_"])) {
            canvas.buffer.set_string(x, area.bottom(), glyph, theme::MUTED);
        }
    }
}
