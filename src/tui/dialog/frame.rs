//! The box that a dialog stands in.

use crossterm::event::KeyCode;
use ratatui::{
    layout::{Constraint, Margin, Rect},
    text::Line,
    widgets::{Block, BorderType, Clear, Widget},
};

use crate::{
    text::clipped,
    tui::{
        action::Action,
        draw::{Canvas, row_of, slice, text, theme},
    },
};

const WIDEST: u16 = 100;
/// The border and a space, on both sides.
const MARGINS: u16 = 4;

/// The keys in a dialog's bottom border, each with what it does.
pub type Hints = &'static [(&'static str, &'static str)];

/// The width inside the box.
pub fn inner_width(screen: Rect) -> usize {
    usize::from(screen.width.min(WIDEST) - MARGINS)
}

/// Draws a dialog's box in the middle of the screen, and gives the area inside.
pub fn frame(canvas: &mut Canvas, screen: Rect, title: &str, rows: usize, hints: Hints) -> Rect {
    let height = (rows + 2).min(screen.height.into()) as u16;
    let area =
        screen.centered(Constraint::Length(screen.width.min(WIDEST)), Constraint::Length(height));
    // What lies behind recedes, and the footer's keys do not apply.
    canvas.buffer.set_style(screen, ratatui::style::Style::reset().patch(theme::MUTED));
    Clear.render(row_of(screen, usize::from(screen.height) - 1), canvas.buffer);
    frame_at(canvas, screen, area, title, hints)
}

/// Draws a dialog's box in `area`, and gives the area inside.
pub fn frame_at(canvas: &mut Canvas, screen: Rect, area: Rect, title: &str, hints: Hints) -> Rect {
    Clear.render(area, canvas.buffer);
    let title = Line::styled(
        format!(" {} ", clipped(title, usize::from(area.width - MARGINS))),
        theme::STRONG,
    );
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(theme::KEY);
    // A click beside the box closes it, and one on a key in its border presses that.
    *canvas.targets =
        vec![(screen, Action::Press(KeyCode::Esc)), (area, Action::Press(KeyCode::Null))];
    let mut start = 1;
    for hint in hints {
        let width = text::hints(&[*hint]).width();
        let code = match hint.0 {
            "Enter" => KeyCode::Enter,
            "Esc" => KeyCode::Esc,
            "Space" => KeyCode::Char(' '),
            keys => keys.parse().map_or(KeyCode::Null, KeyCode::Char),
        };
        canvas.click(
            slice(row_of(area, usize::from(area.height) - 1), start, width),
            Action::Press(code),
        );
        start += width;
    }
    let hints = text::hints(hints).style(ratatui::style::Style::reset());
    block.title(title).title_bottom(hints).render(area, canvas.buffer);
    area.inner(Margin::new(MARGINS / 2, 1))
}
