//! Draws a question's options, and the remark on its answer.

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::Quiz;
use crate::{
    history::Frame,
    tui::{
        action::Action,
        draw::{
            Canvas, below, slice,
            text::{self, wrapped},
            theme,
        },
        session::Session,
    },
};

impl Quiz {
    /// Puts the remark below the options if it fits there, since beside them it cuts their values.
    pub(super) fn draw_options_and_remark(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        frame: &Frame,
        area: Rect,
    ) {
        let width = usize::from(area.width);
        let Some((remark, style)) = self.remark.clone() else {
            return self.draw_options(canvas, session, frame, area);
        };
        let options = self.option_widths(session, frame, area.height.into());
        let needed = options.len() + wrapped(&remark, width - 2).len();
        let (left, room) = if needed <= area.height.into() {
            let gap = usize::from(needed < area.height.into());
            (width, slice(below(area, options.len() + gap), 1, width - 2))
        } else {
            let left = options.into_iter().max().unwrap_or_default().min(width * 9 / 20);
            (left, slice(area, left + 1, width))
        };
        self.draw_options(canvas, session, frame, slice(area, 0, left));
        let lines = wrapped(&remark, room.width.into());
        canvas.put_lines(room, lines.into_iter().map(|line| line.style(style)));
    }

    /// The columns that the first options take, each with its cursor and its box.
    fn option_widths(&self, session: &Session, frame: &Frame, rows: usize) -> Vec<usize> {
        let Some(question) = self.question() else { return Vec::new() };
        let text = |place| {
            let (name, known) = question.option_text(place, session.document(), frame);
            format!("{name}  {known}")
        };
        // A vertex can have more successors than any screen has rows.
        (0..question.options.len().min(rows + 1))
            .map(|place| " ▶ [x] ".width() + text(place).width())
            .collect()
    }

    fn draw_options(&mut self, canvas: &mut Canvas, session: &Session, frame: &Frame, area: Rect) {
        let Some(question) = self.questions.get(self.place) else { return };
        let shown = self.scroll.window(
            canvas,
            question.options.len(),
            Some(self.cursor),
            area.height.into(),
        );
        for (row, place) in area.rows().zip(shown) {
            let (name, known) = question.option_text(place, session.document(), frame);
            let is_at_cursor = place == self.cursor && !self.is_answered();
            let tick = match (question.topic.takes_many(), self.ticks.contains(&place)) {
                (true, true) => "[x] ",
                (true, false) => "[ ] ",
                (false, _) => "",
            };
            let style = match self.is_answered() {
                true if question.solution.contains(&place) => theme::SWITCH,
                _ if is_at_cursor => theme::SELECTED,
                _ => theme::PLAIN,
            };
            let start = format!(" {} {tick}", if is_at_cursor { "▶" } else { " " });
            let mut line = text::lit(known);
            line.spans.splice(..0, [start.into(), Span::styled(name, style), "  ".into()]);
            canvas.put(row, line);
            canvas.click(row, Action::Pick(place));
            if row.bottom() == area.bottom() && place + 1 < question.options.len() {
                canvas.put_right(row, Line::styled("↓ more", theme::MUTED));
            }
        }
    }
}
