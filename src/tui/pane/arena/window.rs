//! The part of the map that the pane shows.

use ratatui::{
    layout::Rect,
    style::Style,
    text::{Line, Span},
};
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
        CellRect {
            corner: self.corner,
            width: self.area.width.into(),
            height: self.area.height.into(),
        }
    }

    /// Whether all of `patch` is in view.
    pub fn shows(self, rect: CellRect) -> bool {
        self.rect().contains(rect.corner) && self.rect().contains(rect.last())
    }

    /// Scrolls to centre `patch`, along each axis on which it is not wholly in view.
    pub fn follow(&mut self, rect: CellRect) {
        let last = rect.last();
        let own = self.rect();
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
        let confined = |at: isize, start: isize, length: usize, own: usize| match length
            .cast_signed()
            - own.cast_signed()
        {
            spare @ 0.. => at.clamp(start, start + spare),
            lack => start + lack / 2,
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
    pub fn put(self, canvas: &mut Canvas, start: Cell, line: &Line, vertex: Option<Vertex>) {
        let mut cell = start;
        let own = self.rect();
        let end = start.beyond(line.width(), 0).x;
        for Span { content, style } in &line.spans {
            for letter in content.graphemes(true) {
                let next = cell.beyond(letter.width(), 0);
                let is_cut = (cell.x == own.corner.x && start.x < cell.x)
                    || (next.x > own.last().x && end > own.last().x + 1);
                self.put_glyph(
                    canvas,
                    cell,
                    if is_cut && letter != " " { "…" } else { letter },
                    *style,
                );
                if let Some(((x, y), vertex)) = self.on_screen(cell).zip(vertex) {
                    canvas.click(Rect::new(x, y, letter.width() as u16, 1), Change::Select(vertex));
                }
                cell = next;
            }
        }
    }

    /// Draws scroll bars, just right of the window and just below it.
    pub fn draw_bars(self, canvas: &mut Canvas, bounds: CellRect) {
        let own = self.rect();
        let area = self.area;
        let bar = |start: usize, seen: usize, all: usize| {
            let thumb = start * seen / all..((start + seen) * seen).div_ceil(all);
            (0..seen)
                .filter(move |_| seen < all)
                .map(move |place| (place as u16, thumb.contains(&place)))
        };
        let (left, top) =
            (own.corner.x.abs_diff(bounds.corner.x), own.corner.y.abs_diff(bounds.corner.y));
        for (row, is_thumb) in bar(top, own.height, bounds.height) {
            canvas.buffer.set_string(
                area.right(),
                area.y + row,
                if is_thumb { "█" } else { "░" },
                theme::MUTED,
            );
        }
        for (column, is_thumb) in bar(left, own.width, bounds.width) {
            canvas.buffer.set_string(
                area.x + column,
                area.bottom(),
                if is_thumb { "▄" } else { "_" },
                theme::MUTED,
            );
        }
    }
}
