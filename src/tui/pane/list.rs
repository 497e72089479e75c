//! A list with a row for each vertex, which scrolls with the selection.

use ratatui::layout::Rect;

use crate::{
    game::Vertex,
    text::counted,
    tui::{
        draw::{Canvas, Scroll, below, muted},
        session::{Change, Session},
        setting::Filter,
    },
};

/// The vertices that a list shows, the index of the selected one, and the filter in force.
pub struct List<'a> {
    pub vertices: &'a [Vertex],
    pub selected: Option<usize>,
    pub filter: Filter,
}

impl<'a> List<'a> {
    /// The list of `vertices`, which must be sorted by id.
    pub fn of(session: &Session, vertices: &'a [Vertex]) -> Self {
        let selected = vertices.binary_search(&session.selected()).ok();
        Self { vertices, selected, filter: session.filter() }
    }

    /// How many vertices the list has, unless that can be seen at a glance in `area`.
    pub fn note(&self, area: Rect) -> String {
        let count = counted(self.vertices.len(), "vertex", "vertices");
        match self.filter {
            Filter::All if self.vertices.len() + 2 <= area.height.into() => String::new(),
            Filter::All => count,
            filter => format!("{count} {}", filter.name()),
        }
    }

    /// Gives each vertex in view an area of so many `lines`, in which a click selects it.
    /// An empty list draws a hint.
    pub fn rows(
        &self,
        canvas: &mut Canvas,
        scroll: &mut Scroll,
        area: Rect,
        lines: usize,
    ) -> Vec<(Vertex, Rect)> {
        if self.vertices.is_empty() {
            let filter = self.filter.name();
            let hint = format!("  No vertex is {filter} at this step. f changes the filter.");
            canvas.put(area, muted(hint));
        }
        let height = usize::from(area.height) / lines;
        let window = scroll.window(canvas, self.vertices.len(), self.selected, height);
        let row = |(place, &vertex)| {
            let area = Rect { height: lines as u16, ..below(area, place * lines) };
            canvas.click(area, Change::Select(vertex));
            (vertex, area)
        };
        self.vertices[window].iter().enumerate().map(row).collect()
    }
}
