//! A list with a row for each vertex, which scrolls with the selection.

use ratatui::{layout::Rect, text::Span};

use crate::{
    game::Vertex,
    text::counted,
    tui::{
        action::Action,
        draw::{Canvas, Scroll, below, theme},
        session::{Change, Session},
        setting::Filter,
    },
};

/// The vertices that a list shows, the index of the selected one, and the filter in force.
#[derive(Clone, Copy)]
pub struct VertexRows<'a> {
    pub vertices: &'a [Vertex],
    pub selected: Option<usize>,
    pub filter: Filter,
}

impl<'a> VertexRows<'a> {
    /// The rows for `vertices`, which must be sorted by id.
    pub fn of(session: &Session, vertices: &'a [Vertex]) -> Self {
        Self {
            vertices,
            selected: vertices.binary_search(&session.selected()).ok(),
            filter: session.filter(),
        }
    }

    /// How many vertices the list has, unless that can be seen at a glance in `area`.
    pub fn note(self, area: Rect) -> String {
        let count = counted(self.vertices.len(), "vertex", "vertices");
        match self.filter {
            Filter::All if self.vertices.len() + 2 <= area.height.into() => String::new(),
            Filter::All => count,
            filter => format!("{count} {}", filter.name()),
        }
    }
}

/// A scrolling list of vertices, whose rows the caller draws.
#[derive(Default)]
pub struct List(Scroll);

impl List {
    /// Draws the visible part, `lines` lines for each vertex.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        rows: VertexRows,
        lines: usize,
        mut draw: impl FnMut(&mut Canvas, Rect, Vertex),
    ) {
        let window = self.0.window(
            canvas,
            rows.vertices.len(),
            rows.selected,
            usize::from(area.height) / lines,
        );
        for (place, &vertex) in rows.vertices[window].iter().enumerate() {
            let area = Rect { height: lines as u16, ..below(area, place * lines) };
            canvas.click(area, Change::Select(vertex));
            draw(canvas, area, vertex);
        }
        if rows.vertices.is_empty() {
            let hint = format!(
                "  No vertex is {} at this step. f changes the filter.",
                rows.filter.name()
            );
            canvas.put(area, Span::styled(hint, theme::MUTED));
        }
    }

    /// Turns rows and pages into a move of the selection among all vertices that pass the filter.
    pub fn act(&self, action: Action) -> Action {
        self.0.rows_of(&action).map_or(action, |by| Change::MoveSelection(by).into())
    }

    /// As [`Self::act`], for a list in which `neighbour` finds the vertex some rows away.
    pub fn act_by(
        &self,
        action: Action,
        neighbour: impl FnOnce(isize) -> Option<Vertex>,
    ) -> Option<Action> {
        let Some(by) = self.0.rows_of(&action) else { return Some(action) };
        Some(Change::Select(neighbour(by)?).into())
    }
}
