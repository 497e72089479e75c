//! A match on screen: the token on the arena, and below it the play and the user's options.

mod commentary;
mod signals;
mod waiting;

use std::sync::Arc;

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use signals::SignalTable;
use unicode_width::UnicodeWidthStr;
pub use waiting::{against_answer, against_step};

use super::{Activity, Reaction, next_place, proof};
use crate::{
    game::{Edge, Player, Vertex},
    present::{Stroke, strategy},
    proof::matches::Match,
    solver::evaluation::Evaluation,
    text::grouped,
    tui::{
        action::Action,
        draw::{Canvas, Scroll, below, slice, text::wrapped, theme},
        keymap::Hint,
        overlay::Overlay,
        session::{Change, Session},
    },
};

/// The arena marks no more of a play than its last so many moves.
const MOST_MOVES_MARKED: usize = 2000;

/// A match, with the move that the user is about to make.
struct Playing {
    current: Match,
    rival: Rival,
    /// Whether the user was given this side because the other has no choice to make.
    has_swapped: bool,
    /// The place among the token's successors of the one that is picked.
    cursor: usize,
    scroll: Scroll,
    /// In a specification, the user picks a move by its signals.
    signals: Option<SignalTable>,
    overlay: Overlay,
}

/// What the tool plays: the answer, or a step's strategies.
#[derive(Clone)]
struct Rival {
    evaluations: Vec<Arc<Evaluation>>,
    /// `None` for the answer.
    step: Option<usize>,
}

/// Starts a match from the selected vertex against what is on screen: the answer, or a step's σ or τ.
pub fn against_shown(session: &Session) -> Box<dyn Activity> {
    let start = session.selected();
    let Some(frame) = session.frame().filter(|frame| !frame.snapshot.is_answer) else {
        return against_answer(start);
    };
    let side = frame.snapshot.winner(start).unwrap_or(session.side());
    let user = frame.evaluation_for(side).player().opponent();
    let evaluations = frame.snapshot.evaluations().iter().cloned().map(Arc::new).collect();
    Playing::open(Rival { evaluations, step: Some(frame.step()) }, user, start)
}

impl Playing {
    /// Starts a match in which the user has a move to make, on the other side if need be.
    fn open(rival: Rival, user: Player, start: Vertex) -> Box<dyn Activity> {
        let own = Self::new(rival, user, start);
        let other = (own.is_over() && own.can_swap()).then(|| own.swapped());
        let other = other.filter(|other| !other.is_over());
        Box::new(other.map_or(own, |other| Self { has_swapped: true, ..other }))
    }

    fn new(rival: Rival, user: Player, start: Vertex) -> Self {
        let tools = rival.evaluations.iter().find(|own| own.player() != user);
        let current = Match::new(Arc::clone(tools.unwrap_or(&rival.evaluations[0])), user, start);
        let signals = SignalTable::new(&current);
        let (has_swapped, cursor, scroll, overlay) = Default::default();
        let mut playing = Self { current, rival, has_swapped, cursor, scroll, signals, overlay };
        playing.pick_untried();
        playing
    }

    fn swapped(&self) -> Self {
        Self::new(self.rival.clone(), self.current.user().opponent(), self.current.play()[0])
    }

    fn is_over(&self) -> bool {
        self.current.cycle_start().is_some()
    }

    /// Whether the tool has a strategy for the user's side too.
    fn can_swap(&self) -> bool {
        self.rival.step.is_none() || self.rival.evaluations.len() == 2
    }

    fn pick_untried(&mut self) {
        let untried = self.current.options().iter().position(|&to| !self.current.has_tried(to));
        self.pick(untried.unwrap_or_default());
    }

    fn pick(&mut self, cursor: usize) {
        self.cursor = cursor.min(self.current.options().len() - 1);
        if let Some(signals) = &mut self.signals {
            signals.aim_at(&self.current, self.current.options()[self.cursor]);
        }
        self.mark();
    }

    /// Where Enter would move the token.
    fn target(&self) -> Option<Vertex> {
        match &self.signals {
            _ if self.is_over() => None,
            Some(signals) => signals.target(&self.current),
            None => Some(self.current.options()[self.cursor]),
        }
    }

    /// Puts the token, the play and the picked move on the arena.
    fn mark(&mut self) {
        let current = &self.current;
        let end = current.play().len() - 1;
        let moves = |first: usize| {
            (first.max(end.saturating_sub(MOST_MOVES_MARKED))..end).map(|place| current.edge(place))
        };
        let mut overlay = Overlay::at(current.token());
        if let Some(start) = current.cycle_start() {
            overlay.highlight(moves(start), Stroke::Played);
            overlay.add_legend(Stroke::Played, theme::LIT, "the cycle");
            overlay.highlight(moves(0), Stroke::Counter);
            overlay.add_legend(Stroke::Counter, theme::LIT, "the way to it");
        } else {
            overlay.highlight(moves(0), Stroke::Played);
            overlay.add_legend(Stroke::Played, theme::LIT, "the play");
            let pick = self.target().map(|to| Edge { from: current.token(), to });
            overlay.draw(pick, Stroke::Counter);
            overlay.add_legend(Stroke::Counter, theme::player(current.user()), "your pick");
        }
        self.overlay = overlay;
    }

    /// Makes the picked move, or after a cycle goes back to the last choice that is still open.
    fn enter(&mut self) -> Reaction {
        if let Some(to) = self.target() {
            if let Some(signals) = &mut self.signals {
                signals.commit(&self.current);
            }
            self.current.move_to(to);
        } else if !self.is_over() {
            return say("No transition allows these signals, so they would lose at once.");
        } else if let Some(place) = self.current.open_choice() {
            self.current.go_back_to(place);
        }
        self.pick_untried();
        Reaction::Handled
    }

    /// The end of the play, as far as it fits, with its cycle marked.
    fn play_line(&self, session: &Session, width: usize) -> Line<'static> {
        let style = |place| match self.current.cycle_start() {
            Some(start) if place >= start => theme::LIT,
            _ => theme::PLAIN,
        };
        let mut room = width.saturating_sub("Play: ".len() + "(1,000,000 more) ".len());
        let mut spans = Vec::new();
        for (place, &vertex) in self.current.play().iter().enumerate().rev() {
            let name = session.document().name_within(vertex, 18);
            let Some(left) = room.checked_sub(name.width() + 3) else {
                spans.push(Span::styled(format!("({} more)", grouped(place + 1)), theme::MUTED));
                break;
            };
            room = left;
            spans.push(Span::styled(name, style(place)));
            spans.extend(place.checked_sub(1).map(|before| Span::styled(" → ", style(before))));
        }
        [Span::styled("Play: ", theme::MUTED)].into_iter().chain(spans.into_iter().rev()).collect()
    }

    fn draw_moves(&mut self, canvas: &mut Canvas, session: &Session, area: Rect) {
        let document = session.document();
        let (from, options) = (self.current.token(), self.current.options());
        let heading = format!("Your move at {}:", document.name(from));
        canvas.put(area, Span::styled(heading, theme::STRONG));
        let area = below(area, 1);
        let shown =
            self.scroll.window(canvas, options.len(), Some(self.cursor), area.height.into());
        for (row, place) in area.rows().zip(shown) {
            let to = options[place];
            let (pointer, style) =
                if place == self.cursor { ("▶", theme::SELECTED) } else { (" ", theme::PLAIN) };
            let tried = if self.current.has_tried(to) { ", tried" } else { "" };
            let own = format!("{} {}", document.number(to), document.edge_label(Edge { from, to }));
            let detail = format!("  {} {}{tried}", document.number_title(), own.trim_end());
            let name = Span::styled(document.name_within(to, 16), style);
            let pointer = Span::styled(format!("{pointer} "), theme::KEY);
            canvas.put(row, vec![pointer, name, Span::styled(detail, theme::MUTED)]);
            canvas.click(row, Change::Select(to));
        }
    }
}

impl Activity for Playing {
    fn title(&self, session: &Session) -> String {
        let game = &session.document().game;
        let tool = self.current.user().opponent();
        let rival = match self.rival.step {
            Some(step) => format!("{} of step {}", strategy(tool), grouped(step)),
            None => format!("{}'s best play", game.player_name(tool)),
        };
        format!("You are {}, against {rival}", game.player_name(self.current.user()))
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, area: Rect) {
        let title = match self.signals {
            _ if self.is_over() => "The play has closed a cycle",
            Some(_) => "Your turn: set your signals with ↑↓ and Space, and press Enter",
            None => "Your turn: pick a move with ↑↓, and press Enter",
        };
        let area = canvas.pane(area, Span::styled(title, theme::STRONG), "");
        let width = usize::from(area.width);
        canvas.put(area, self.play_line(session, width));
        let area = below(area, 1 + usize::from(area.height > 9));
        let left = if self.is_over() && self.signals.is_none() { 0 } else { width * 2 / 5 };
        match &mut self.signals {
            Some(signals) => signals.draw(canvas, &self.current, slice(area, 0, left)),
            None if left > 0 => self.draw_moves(canvas, session, slice(area, 0, left)),
            None => {}
        }
        let text = self.commentary(session.document());
        let right = slice(area, left + usize::from(left > 0), width);
        canvas.put_lines(right, wrapped(&text, usize::from(right.width) - 1));
    }

    fn hints(&self) -> Vec<Hint> {
        let is_open = self.current.open_choice().is_some();
        let mut hints = match &self.signals {
            _ if self.is_over() && is_open => vec![("Enter", "try again")],
            _ if self.is_over() => vec![("Shift-W", "why")],
            Some(_) => vec![("Space", "flip"), ("Enter", "move"), ("←→", "other move")],
            None => vec![("↑↓", "pick"), ("Enter", "move")],
        };
        hints.extend(self.current.last_choice().map(|_| ("Backspace", "take back")));
        hints.extend(self.can_swap().then_some(("Tab", "swap sides")));
        hints
    }

    fn overlay(&self) -> &Overlay {
        &self.overlay
    }

    fn act(&mut self, action: &Action, _: &Session) -> Reaction {
        let (start, can_swap) = (self.current.play()[0], self.can_swap());
        match (action, &mut self.signals) {
            (&Action::Rows(by), Some(signals)) => signals.move_cursor(by),
            (Action::Change(Change::PlayOrPause) | Action::Pick(_), Some(signals)) => {
                signals.flip(if let Action::Pick(row) = *action { Some(row) } else { None });
                self.mark();
            }
            (&Action::Rows(by), None) => self.pick(self.cursor.saturating_add_signed(by)),
            (&Action::Change(Change::Steps(by)), _) => {
                self.pick(next_place(self.cursor, by, self.current.options().len()));
            }
            (Action::Enter, _) => return self.enter(),
            (Action::Change(Change::Select(to)), _) => {
                let place = self.current.options().iter().position(|own| own == to);
                let Some(place) = place.filter(|_| !self.is_over()) else {
                    return say("That is no move now.");
                };
                self.pick(place);
                return self.enter();
            }
            (Action::Change(Change::GoBack | Change::Undo), _) if self.current.take_back() => {
                self.pick_untried();
            }
            (Action::MoveFocus(_), _) if can_swap => *self = self.swapped(),
            (Action::Why, _) => return Reaction::Replace(proof(start)),
            _ => return Reaction::Ignored,
        }
        Reaction::Handled
    }

    fn rows(&self, _: usize) -> usize {
        self.signals.as_ref().map_or(9, |signals| (signals.count() + 3).max(10))
    }
}

fn say(notice: &str) -> Reaction {
    Reaction::Change(Change::Say(notice.to_owned()))
}
