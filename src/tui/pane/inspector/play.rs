//! A play as its stem and its cycle, as in `v1 {v4} ([v3] v2)↺`: c is in brackets, and the members
//! of C are in braces.

use ratatui::text::{Line, Span};

use crate::{
    game::Vertex,
    history::Frame,
    solver::evaluation::Evaluation,
    tui::{
        document::Document,
        draw::{text::listed, theme},
    },
};

/// The play from one vertex, split into stem and cycle for writing as text.
pub struct Play<'a> {
    document: &'a Document,
    evaluation: &'a Evaluation,
    start: Vertex,
    /// The vertex at which the play enters its cycle.
    entry: Vertex,
    dominant: Option<Vertex>,
    stem: usize,
    cycle: usize,
}

impl<'a> Play<'a> {
    pub fn new(
        document: &'a Document,
        frame: &Frame,
        evaluation: &'a Evaluation,
        start: Vertex,
    ) -> Self {
        let forest = frame.forest(evaluation.player());
        let entry = forest.branch(start).entry;
        let cycle = forest.tree(start).cycle_length;
        let stem = (forest.branch(start).depth - forest.branch(entry).depth) as usize;
        let dominant = frame
            .value_summary(evaluation.player(), start)
            .map(|value_summary| value_summary.dominant);
        Self { document, evaluation, start, entry, dominant, stem, cycle }
    }

    /// A vertex's name, in brackets if it is c and in braces if it is in C.
    fn word(&self, vertex: Vertex, width: usize) -> Span<'static> {
        let name = self.document.name_within(vertex, width);
        let style = || theme::player(self.document.game.favoured(vertex));
        match vertex {
            _ if Some(vertex) == self.dominant => Span::styled(format!("[{name}]"), style().bold()),
            _ if self.evaluation.is_passed(vertex) => Span::styled(format!("{{{name}}}"), style()),
            _ => name.into(),
        }
    }

    /// The vertices of the stem, and then those of the cycle once.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> + use<'a> {
        self.evaluation.moves().play(self.start).take(self.stem + self.cycle)
    }

    /// The play on one line, with stem and cycle each cut short by a count of the vertices left out.
    pub fn shortened(&self, width: usize) -> Line<'static> {
        let words =
            |first, count| {
                self.evaluation.moves().play(first).take(count).map(|vertex| {
                    self.word(vertex, (width / 5).max(self.document.id_width(vertex)))
                })
            };
        let stem = |width| listed(words(self.start, self.stem), self.stem, width);
        let room = width.saturating_sub(" ()↺".chars().count());
        let cycle = listed(
            words(self.entry, self.cycle),
            self.cycle,
            room - stem(room / 2).width().min(room),
        );
        let mut line = stem(room.saturating_sub(cycle.width()));
        line.push_span(if self.stem == 0 { "(" } else { " (" });
        line.extend(cycle.spans);
        line.push_span(")↺");
        line
    }

    /// The whole play, as one span for each vertex.
    pub fn whole(self) -> impl Iterator<Item = Span<'static>> + use<'a> {
        self.vertices().enumerate().map(move |(place, vertex)| {
            let word = self.word(vertex, usize::MAX);
            let opening = if place == self.stem { "(" } else { "" };
            let closing = if place + 1 == self.stem + self.cycle { ")↺" } else { "" };
            Span::styled(format!("{opening}{}{closing}", word.content), word.style)
        })
    }
}
