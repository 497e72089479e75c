//! A play in words, as in `v1 v4, then v3 v2 for ever`.

use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Player, Vertex},
    history::Frame,
    text::grouped,
    tui::{draw::theme, session::Session},
};

const THEN: &str = ", then ";
const FOR_EVER: &str = " for ever";

/// The play from the selected vertex under one player's strategy and its counter.
pub struct Play<'a> {
    session: &'a Session,
    frame: &'a Frame,
    player: Player,
    /// The vertex at which the play enters its cycle.
    entry: Vertex,
    stem: usize,
    cycle: usize,
}

impl<'a> Play<'a> {
    pub fn new(session: &'a Session, frame: &'a Frame, player: Player) -> Self {
        let (forest, start) = (frame.forest(player), session.selected());
        let entry = forest.branch(start).entry;
        let stem = (forest.branch(start).depth - forest.branch(entry).depth) as usize;
        Self { session, frame, player, entry, stem, cycle: forest.tree(start).cycle_length }
    }

    /// The vertices of the stem, and then those of the cycle once.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> + use<'a> {
        let moves = self.frame.evaluation_for(self.player).moves();
        moves.play(self.session.selected()).take(self.stem + self.cycle)
    }

    /// Whom the play is good for. Only in the answer does that player win.
    pub fn winner(&self) -> Line<'static> {
        let Some(winner) = self.frame.evaluation_for(self.player).winner(self.session.selected())
        else {
            return Line::default();
        };
        let who = self.session.document().player(winner);
        let text = if self.frame.snapshot.is_answer {
            format!("{who} wins")
        } else {
            format!("good for {who}")
        };
        Line::styled(text, theme::player(winner))
    }

    /// The play on one line. A stem or a cycle that does not fit ends in a count of the rest.
    pub fn shortened(&self, width: usize) -> String {
        let room = width.saturating_sub(THEN.len() + FOR_EVER.len());
        let stem = |width| self.names(self.session.selected(), self.stem, width);
        let cycle = self.names(self.entry, self.cycle, room - stem(room / 2).width().min(room));
        let then = if self.stem == 0 { "" } else { THEN };
        format!("{}{then}{cycle}{FOR_EVER}", stem(room.saturating_sub(cycle.width())))
    }

    fn names(&self, first: Vertex, count: usize, width: usize) -> String {
        let vertices = self.frame.evaluation_for(self.player).moves().play(first).take(count);
        let rest = |shown: usize| {
            if shown < count {
                format!(" and {} more", grouped(count - shown))
            } else {
                String::new()
            }
        };
        let mut text = String::new();
        for (place, vertex) in vertices.enumerate() {
            let name = self.session.document().name_within(vertex, (width / 3).clamp(6, 12));
            if place > 0 && text.width() + 1 + name.width() + rest(place + 1).len() > width {
                return text + &rest(place);
            }
            text = if place == 0 { name } else { format!("{text} {name}") };
        }
        text
    }

    /// The whole play, word by word.
    pub fn whole(self) -> impl Iterator<Item = Span<'static>> + use<'a> {
        let word = move |(place, vertex)| {
            let after = if place + 1 == self.stem { THEN.trim_end() } else { "" };
            (self.session.document().name(vertex) + after).into()
        };
        self.vertices().enumerate().map(word).chain([FOR_EVER.trim_start().into()])
    }
}
