//! Draws a question's options, and the remark on its answer.

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::Quiz;
use crate::tui::{
    action::Action,
    draw::{
        Canvas, below, slice,
        text::{columns, wrapped},
        theme,
    },
};

impl Quiz {
    /// The columns before the options, which hold the cursor and later the verdicts.
    fn margin(&self) -> usize {
        if self.given().is_some() { "answer".len() } else { 1 }
    }

    /// The word on an option, once the question is answered.
    fn verdict_on(&self, place: usize) -> Option<&'static str> {
        let answer = self.given()?;
        let is_solution = self.question()?.solution.contains(&place);
        match (answer.ticks.contains(&place), is_solution) {
            (true, _) if is_solution || answer.is_right => Some("right"),
            (true, _) => Some("wrong"),
            (false, true) => Some("answer"),
            (false, false) => None,
        }
    }

    /// Draws the options, which are each a name and what is known of it. The remark or the hint goes
    /// below them if it fits there, since beside them it cuts their values.
    pub(super) fn draw_choice(&mut self, canvas: &mut Canvas, options: &[[String; 2]], area: Rect) {
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let remark = self.given().map(|answer| &answer.remark).or(self.hint.as_ref());
        let Some(remark) = remark.cloned() else { return self.draw_options(canvas, options, area) };
        let needed = options.len() + wrapped(&remark, width).len();
        let (left, room) = if needed <= height {
            (width, below(area, options.len() + usize::from(needed < height)))
        } else {
            let texts = options.iter().take(height + 1).map(|option| option.join("  ").width());
            let widest = self.margin() + "  [x]".width() + texts.max().unwrap_or_default();
            let left = widest.min(width * 9 / 20);
            (left, slice(area, left + 2, width))
        };
        self.draw_options(canvas, options, slice(area, 0, left));
        canvas.put_lines(room, wrapped(&remark, room.width.into()));
    }

    fn draw_options(&mut self, canvas: &mut Canvas, options: &[[String; 2]], area: Rect) {
        let Some(question) = self.questions.get(self.place) else { return };
        let shown =
            self.scroll.window(canvas, options.len(), Some(self.cursor), area.height.into());
        let name_width =
            options[shown.clone()].iter().map(|[name, _]| name.width()).max().unwrap_or(0);
        for (row, place) in area.rows().zip(shown) {
            let [name, known] = options[place].clone();
            let tick = match (question.topic.takes_many(), self.ticks.contains(&place)) {
                (true, true) => "[x] ",
                (true, false) => "[ ] ",
                (false, _) => "",
            };
            let (mark, style) = match self.verdict_on(place) {
                Some(verdict) => (Span::styled(verdict, theme::STRONG), theme::STRONG),
                None if place == self.cursor && self.given().is_none() => {
                    (Span::styled("▶", theme::KEY), theme::SELECTED)
                }
                None => (Span::default(), theme::PLAIN),
            };
            let widths = [self.margin(), tick.len() + name_width + 1, known.width()];
            let name = Line::from(vec![tick.into(), Span::styled(name, style)]);
            canvas.put(row, columns([mark.into(), name, known.into()], &widths));
            canvas.click(row, Action::Pick(place));
            if row.bottom() == area.bottom() && place + 1 < options.len() {
                canvas.put_right(row, Line::styled("↓ more", theme::MUTED));
            }
        }
    }
}
