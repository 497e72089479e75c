//! The box that a dialog stands in.

use ratatui::{
    layout::{Constraint, Margin, Rect},
    text::Line,
    widgets::{Block, BorderType, Clear, Widget},
};

use crate::{
    text::clipped,
    tui::draw::{Canvas, row_of, text, theme},
};

const WIDEST: u16 = 100;
/// The border and a space, on both sides.
const MARGINS: u16 = 4;

pub type Hints = &'static [(&'static str, &'static str)];

/// The width inside the box.
pub fn inner_width(screen: Rect) -> usize {
    usize::from(screen.width.min(WIDEST) - MARGINS)
}

/// Draws the box, and gives the area inside.
pub fn frame(canvas: &mut Canvas, screen: Rect, title: &str, rows: usize, hints: Hints) -> Rect {
    let height = (rows + 2).min(screen.height.into()) as u16;
    let area =
        screen.centered(Constraint::Length(screen.width.min(WIDEST)), Constraint::Length(height));
    // What lies behind recedes, and the footer's keys do not apply.
    canvas.buffer.set_style(screen, ratatui::style::Style::reset().patch(theme::MUTED));
    Clear.render(row_of(screen, usize::from(screen.height) - 1), canvas.buffer);
    Clear.render(area, canvas.buffer);
    let title = Line::styled(
        format!(" {} ", clipped(title, usize::from(area.width - MARGINS))),
        theme::STRONG,
    );
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(theme::KEY);
    let hints = text::hints(hints).style(ratatui::style::Style::reset());
    block.title(title).title_bottom(hints).render(area, canvas.buffer);
    area.inner(Margin::new(MARGINS / 2, 1))
}
