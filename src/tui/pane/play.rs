//! A play in words, as in `v1 v4, then v3 v2 for ever`.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::Moment;
use crate::{
    game::{Player, Vertex},
    solver::evaluation::Evaluation,
    text::grouped,
    tui::draw::{text, theme},
};

const THEN: &str = ", then ";
const FOR_EVER: &str = " for ever";

/// The play from the selected vertex under one player's strategy and its counter.
pub struct Play<'a> {
    moment: Moment<'a>,
    evaluation: &'a Evaluation,
    start: Vertex,
    /// The vertex at which the play enters its cycle.
    entry: Vertex,
    stem: usize,
    cycle: usize,
}

impl<'a> Play<'a> {
    pub fn new(moment: Moment<'a>, player: Player) -> Self {
        let (forest, start) = (moment.frame.forest(player), moment.session.selected());
        let evaluation = moment.frame.evaluation_for(player);
        let entry = forest.branch(start).entry;
        let stem = (forest.branch(start).depth - forest.branch(entry).depth) as usize;
        Self { moment, evaluation, start, entry, stem, cycle: forest.tree(start).cycle_length }
    }

    /// The vertices of the stem, and then those of the cycle once.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> + use<'a> {
        self.evaluation.moves().play(self.start).take(self.stem + self.cycle)
    }

    /// Whom the play is good for. Only in the answer does that player win.
    pub fn winner(&self) -> Line<'static> {
        let Some(winner) = self.evaluation.winner(self.start) else { return Line::default() };
        let who = self.moment.document.player(winner);
        let is_answer = self.moment.snapshot.is_answer;
        let text = if is_answer { format!("{who} wins") } else { format!("good for {who}") };
        Line::styled(text, theme::player(winner))
    }

    /// The play on one line. A stem or a cycle that does not fit ends in a count of the rest.
    pub fn shortened(&self, width: usize) -> String {
        let room = width.saturating_sub(THEN.len() + FOR_EVER.len());
        let stem = |width| self.names(self.start, self.stem, width);
        let cycle = self.names(self.entry, self.cycle, room - stem(room / 2).width().min(room));
        let then = if self.stem == 0 { "" } else { THEN };
        format!("{}{then}{cycle}{FOR_EVER}", stem(room.saturating_sub(cycle.width())))
    }

    fn names(&self, first: Vertex, count: usize, width: usize) -> String {
        let name = |vertex| self.moment.document.name_within(vertex, (width / 3).clamp(6, 12));
        let names = self.evaluation.moves().play(first).take(count).map(name);
        text::joined(names, count, width, " ", |rest| format!(" and {} more", grouped(rest)))
    }

    /// The whole play, word by word.
    pub fn whole(self) -> impl Iterator<Item = Span<'static>> + use<'a> {
        let word = move |(place, vertex)| {
            let after = if place + 1 == self.stem { THEN.trim_end() } else { "" };
            (self.moment.document.name(vertex) + after).into()
        };
        self.vertices().enumerate().map(word).chain([FOR_EVER.trim_start().into()])
    }
}
