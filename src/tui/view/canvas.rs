//! What every pane draws with: borders, lines, scrolling and click targets.

use std::{collections::HashMap, ops::Range};

use ratatui::{
    buffer::Buffer,
    layout::{Margin, Rect},
    text::{Line, Span},
    widgets::{Block, BorderType, Borders, Widget},
};

use super::{graph, text::fit};
use crate::{
    game::Vertex,
    text::grouped,
    tui::{
        action::{Action, Extent, Filter, Pane},
        app::App,
        theme,
    },
};

#[derive(Default)]
pub struct Memory {
    pub targets: Vec<(Rect, Action)>,
    pub extent: Extent,
    pub drawing: graph::Cache,
    first_rows: HashMap<Pane, usize>,
}

pub struct Canvas<'a> {
    pub app: &'a App,
    pub buffer: &'a mut Buffer,
    pub memory: &'a mut Memory,
    pub is_roomy: bool,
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
    pub fn border_rows(&self) -> u16 {
        if self.is_roomy { 2 } else { 1 }
    }

    /// Draws a pane's border, heavy if it has the focus, and gives the area inside.
    pub fn pane(
        &mut self,
        pane: Pane,
        area: Rect,
        title: impl Into<Line<'static>>,
        note: &str,
    ) -> Rect {
        let (weight, style) = if self.app.focus == pane {
            (BorderType::Thick, theme::KEY)
        } else {
            (BorderType::Plain, theme::MUTED)
        };
        let borders = if self.is_roomy { Borders::ALL } else { Borders::TOP };
        let block = Block::new().borders(borders).border_type(weight).border_style(style);
        let inner = block.inner(area).inner(Margin::new(self.is_roomy.into(), 0));
        block.render(area, self.buffer);
        let top = row_of(area, 0).inner(Margin::new(1, 0));
        let mut title = fit(title.into(), usize::from(top.width) - 2);
        title.spans.insert(0, " ".into());
        title.spans.push(" ".into());
        let note = Line::styled(format!(" {note} "), theme::MUTED);
        if note.width() > 2 && title.width() + note.width() < top.width.into() {
            self.put_right(top, note);
        }
        self.buffer.set_style(slice(top, 0, title.width()), ratatui::style::Style::reset());
        self.put(top, title);
        inner
    }

    /// Draws on the first line of `area`, with an ellipsis if it does not fit.
    pub fn put<'a>(&mut self, area: Rect, line: impl Into<Line<'a>>) {
        if !area.is_empty() {
            self.buffer.set_line(area.x, area.y, &fit(line.into(), area.width.into()), area.width);
        }
    }

    pub fn put_right(&mut self, area: Rect, line: Line) {
        self.put(
            slice(area, usize::from(area.width).saturating_sub(line.width()), line.width()),
            line,
        );
    }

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
            self.memory.targets.extend(action.map(|action| (place, action)));
            self.put(place, span);
        }
    }

    pub fn click(&mut self, area: Rect, action: Action) {
        self.memory.targets.push((area, action));
    }

    /// The part of a list to show, scrolled no further than the selected vertex needs.
    pub fn window(&mut self, pane: Pane, rows: &[Vertex], height: usize) -> Range<usize> {
        let first = self.memory.first_rows.entry(pane).or_default();
        if let Ok(place) = self.app.place_in(rows) {
            let margin = usize::from(height > 4);
            let is_far = place + height < *first || place > *first + 2 * height;
            let wanted = if is_far { place.saturating_sub(height / 2) } else { *first };
            *first = wanted
                .max((place + margin + 1).saturating_sub(height))
                .min(place.saturating_sub(margin));
        }
        *first = (*first).min(rows.len().saturating_sub(height));
        if self.app.focus == pane {
            self.memory.extent.page_rows = height;
        }
        *first..rows.len().min(*first + height)
    }

    /// Draws the visible part of a list of vertices, `lines` lines for each.
    pub fn put_vertices(
        &mut self,
        pane: Pane,
        area: Rect,
        rows: &[Vertex],
        lines: usize,
        mut draw: impl FnMut(&mut Self, Rect, Vertex),
    ) {
        let window = self.window(pane, rows, usize::from(area.height) / lines);
        for (place, &vertex) in rows[window].iter().enumerate() {
            let area = Rect { height: lines as u16, ..below(area, place * lines) };
            self.click(area, Action::Select(vertex));
            draw(self, area, vertex);
        }
        if rows.is_empty() && pane != Pane::Diff {
            let hint = format!(
                "  No vertex is {} at this step. f changes the filter.",
                self.app.filter.name()
            );
            self.put(area, Span::styled(hint, theme::MUTED));
        }
    }

    /// Where the selection is among the vertices that pass the filter.
    pub fn position_note(&self) -> String {
        let (app, count) = (self.app, grouped(self.app.rows.listed.len()));
        let place = app
            .place_in(&app.rows.listed)
            .map(|place| format!("{} of ", grouped(place + 1)))
            .unwrap_or_default();
        match app.filter {
            Filter::All => format!("{place}{count}"),
            filter => format!("{place}{count} {}", filter.name()),
        }
    }
}
