//! Rules, lines and click targets.

use ratatui::{
    buffer::Buffer,
    layout::{Margin, Rect},
    style::Style,
    text::{Line, Span},
};

use super::{text, theme};
use crate::tui::action::Action;

/// The clickable areas of the screen, each with the action that a click causes.
pub type ClickTargets = Vec<(Rect, Action)>;

/// The screen buffer that panes and dialogs draw on, with the clickable areas noted so far.
pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub targets: &'a mut ClickTargets,
    /// Whether the user has moved the focus to the pane that is being drawn.
    pub has_focus: bool,
    pub is_zoomed: bool,
    /// How many keys and clicks there have been.
    pub key_count: u64,
}

/// A pane's area without the rule on top and the margin on the left.
pub fn inside(area: Rect) -> Rect {
    slice(below(area, 1), 1, usize::MAX)
}

/// One line of `area`, which is empty if `area` has no such line.
pub fn row_of(area: Rect, row: usize) -> Rect {
    Rect { y: area.y.saturating_add(row as u16), height: 1, ..area }.intersection(area)
}

/// `area` without its first lines.
pub fn below(area: Rect, rows: usize) -> Rect {
    let rows = (rows as u16).min(area.height);
    Rect { y: area.y + rows, height: area.height - rows, ..area }
}

/// Some columns of `area`.
pub fn slice(area: Rect, start: usize, width: usize) -> Rect {
    let start = start.min(area.width.into()) as u16;
    Rect { x: area.x + start, width: width.min((area.width - start).into()) as u16, ..area }
}

impl Canvas<'_> {
    /// Draws the rule on top of a pane, heavy if it has the focus, and gives the area inside.
    /// The note stands at the right if it fits whole.
    pub fn pane(&mut self, area: Rect, title: impl Into<Line<'static>>, note: &str) -> Rect {
        let (rule, style) =
            if self.has_focus { ("━", theme::KEY) } else { ("─", theme::FAINT) };
        self.put(area, Span::styled(rule.repeat(area.width.into()), style));
        let top = row_of(area, 0).inner(Margin::new(1, 0));
        let mut title = text::fit(title.into(), usize::from(top.width).saturating_sub(2));
        title.spans.insert(0, " ".into());
        title.spans.push(" ".into());
        let note = text::muted(format!(" {note} "));
        if note.width() > 2 && title.width() + note.width() < top.width.into() {
            self.put_right(top, note);
        }
        self.buffer.set_style(slice(top, 0, title.width()), Style::reset());
        self.put(top, title);
        inside(area)
    }

    /// Draws a line of text at the top of `area`, with an ellipsis if it does not fit.
    pub fn put<'a>(&mut self, area: Rect, line: impl Into<Line<'a>>) {
        if !area.is_empty() {
            let line = text::fit(line.into(), area.width.into());
            self.buffer.set_line(area.x, area.y, &line, area.width);
        }
    }

    /// Draws a line of text against the right edge of `area`.
    pub fn put_right<'a>(&mut self, area: Rect, line: impl Into<Line<'a>>) {
        let line = line.into();
        let start = usize::from(area.width).saturating_sub(line.width());
        self.put(slice(area, start, line.width()), line);
    }

    /// Draws text that is wrapped to the width of `area`, and gives the area below it.
    pub fn put_wrapped(&mut self, area: Rect, text: &str) -> Rect {
        let lines = text::wrapped(text, area.width.into());
        let rest = below(area, lines.len());
        self.put_lines(area, lines);
        rest
    }

    /// Draws lines of text from the top of `area`, as many as fit.
    pub fn put_lines<'a>(
        &mut self,
        area: Rect,
        lines: impl IntoIterator<Item = impl Into<Line<'a>>>,
    ) {
        area.rows().zip(lines).for_each(|(row, line)| self.put(row, line));
    }

    /// Draws spans in a row, each of which may answer a click.
    pub fn put_buttons<'a>(
        &mut self,
        area: Rect,
        buttons: impl IntoIterator<Item = (Span<'a>, Option<Action>)>,
    ) {
        let mut start = 0;
        for (span, action) in buttons {
            let place = slice(area, start, span.width());
            start += span.width();
            self.targets.extend(action.map(|action| (place, action)));
            self.put(place, span);
        }
    }

    /// Makes a click in `area` cause `action`.
    pub fn click(&mut self, area: Rect, action: impl Into<Action>) {
        self.targets.push((area, action.into()));
    }
}
