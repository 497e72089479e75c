//! The box that a dialog stands in, and the styles of the text inside it.

use crossterm::event::KeyCode;
use ratatui::{
    layout::{Constraint, Margin, Rect},
    style::Style,
    text::Line,
    widgets::{Block, BorderType, Clear, Widget},
};

use crate::{
    text::clipped,
    tui::{
        action::Action,
        draw::{Canvas, row_of, slice, text, theme},
        keymap::Hint,
    },
};

const WIDEST: u16 = 100;
/// The border and a space, on both sides.
const MARGINS: u16 = 4;

/// The width inside the box.
pub fn inner_width(screen: Rect) -> usize {
    usize::from(screen.width.min(WIDEST) - MARGINS)
}

/// Draws a dialog's box in the middle of the screen, and gives the area inside.
pub fn frame(canvas: &mut Canvas, screen: Rect, title: &str, rows: usize, hints: &[Hint]) -> Rect {
    let height = (rows + 2).min(screen.height.into()) as u16;
    let area =
        screen.centered(Constraint::Length(screen.width.min(WIDEST)), Constraint::Length(height));
    // What lies behind recedes, and the footer's keys do not apply.
    canvas.buffer.set_style(screen, Style::reset().patch(theme::MUTED));
    Clear.render(row_of(screen, usize::from(screen.height) - 1), canvas.buffer);
    frame_at(canvas, area, title, hints)
}

/// Draws a dialog's box in `area`, and gives the area inside.
pub fn frame_at(canvas: &mut Canvas, area: Rect, title: &str, hints: &[Hint]) -> Rect {
    let screen = canvas.buffer.area;
    Clear.render(area, canvas.buffer);
    let title = format!(" {} ", clipped(title, usize::from(area.width - MARGINS)));
    let block = Block::bordered().border_type(BorderType::Rounded).border_style(theme::KEY);
    // A click beside the box closes it, and one on a key in its border presses that.
    *canvas.targets =
        vec![(screen, Action::Press(KeyCode::Esc)), (area, Action::Press(KeyCode::Null))];
    let bottom = row_of(area, usize::from(area.height) - 1);
    let mut start = 1;
    for hint in hints {
        let width = text::hints(&[*hint]).width();
        let code = match hint.0 {
            "Enter" => KeyCode::Enter,
            "Esc" => KeyCode::Esc,
            "Space" => KeyCode::Char(' '),
            keys => keys.parse().map_or(KeyCode::Null, KeyCode::Char),
        };
        canvas.click(slice(bottom, start, width), Action::Press(code));
        start += width;
    }
    let hints = text::hints(hints).style(Style::reset());
    block.title(Line::styled(title, theme::STRONG)).title_bottom(hints).render(area, canvas.buffer);
    area.inner(Margin::new(MARGINS / 2, 1))
}

/// Wraps a text, and gives all its lines one style.
pub fn paragraph(text: &str, style: Style, width: usize) -> Vec<Line<'static>> {
    text::wrapped(text, width).into_iter().map(|line| line.style(style)).collect()
}

/// The lines that tell what is wrong with the input, or else give advice on it.
pub fn remark(problem: Option<&str>, advice: &str, width: usize) -> Vec<Line<'static>> {
    let style = if problem.is_some() { theme::STRONG } else { theme::MUTED };
    paragraph(problem.unwrap_or(advice), style, width)
}

pub fn item_style(is_under_cursor: bool) -> Style {
    if is_under_cursor { theme::SELECTED } else { theme::PLAIN }
}
