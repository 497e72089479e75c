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
            text::{columns, wrapped},
            theme,
        },
        session::Session,
    },
};

impl Quiz {
    /// The columns before the options, which hold the cursor and later the verdicts.
    fn margin(&self) -> usize {
        if self.is_answered() { "answer".len() } else { 1 }
    }

    /// The word on an option, once the question is answered.
    fn verdict_on(&self, place: usize) -> Option<&'static str> {
        let answer = self.answers.get(&(self.step, self.place))?;
        let is_solution = self.question()?.solution.contains(&place);
        match (answer.ticks.contains(&place), is_solution) {
            (true, _) if is_solution || answer.is_right => Some("right"),
            (true, _) => Some("wrong"),
            (false, true) => Some("answer"),
            (false, false) => None,
        }
    }

    /// Puts the remark below the options if it fits there, since beside them it cuts their values.
    pub(super) fn draw_options_and_remark(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        frame: &Frame,
        area: Rect,
    ) {
        let width = usize::from(area.width);
        let Some(remark) = self.remark.clone() else {
            return self.draw_options(canvas, session, frame, area);
        };
        let options = self.option_widths(session, frame, area.height.into());
        let needed = options.len() + wrapped(&remark, width).len();
        let (left, room) = if needed <= area.height.into() {
            let gap = usize::from(needed < area.height.into());
            (width, below(area, options.len() + gap))
        } else {
            let left = options.into_iter().max().unwrap_or_default().min(width * 9 / 20);
            (left, slice(area, left + 2, width))
        };
        self.draw_options(canvas, session, frame, slice(area, 0, left));
        canvas.put_lines(room, wrapped(&remark, room.width.into()));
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
            .map(|place| self.margin() + "  [x]".width() + text(place).width())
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
        let text = |place| question.option_text(place, session.document(), frame);
        let options: Vec<_> = shown.map(|place| (place, text(place))).collect();
        let name_width = options.iter().map(|(_, (name, _))| name.width()).max().unwrap_or(0);
        for (row, (place, (name, known))) in area.rows().zip(options) {
            let tick = match (question.topic.takes_many(), self.ticks.contains(&place)) {
                (true, true) => "[x] ",
                (true, false) => "[ ] ",
                (false, _) => "",
            };
            let (mark, style) = match self.verdict_on(place) {
                Some(verdict) => (Span::styled(verdict, theme::STRONG), theme::STRONG),
                None if place == self.cursor && !self.is_answered() => {
                    (Span::styled("▶", theme::KEY), theme::SELECTED)
                }
                None => (Span::default(), theme::PLAIN),
            };
            let widths = [self.margin(), tick.len() + name_width + 1, known.width()];
            let name = Line::from(vec![tick.into(), Span::styled(name, style)]);
            canvas.put(row, columns([mark.into(), name, known.into()], &widths));
            canvas.click(row, Action::Pick(place));
            if row.bottom() == area.bottom() && place + 1 < question.options.len() {
                canvas.put_right(row, Line::styled("↓ more", theme::MUTED));
            }
        }
    }
}
