//! Why the selected vertex is won: its evidence in the arena, and the argument below.

use std::sync::Arc;

use crossterm::event::KeyEvent;
use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};

use super::{
    Activity, Reaction, against_answer,
    loading::{Start, loading, optimal_evaluation},
};
use crate::{
    game::{Edge, Player, Vertex},
    present::{Notation, Stroke},
    proof::{Evidence, argument, payoff_argument},
    solver::evaluation::Evaluation,
    tui::{
        action::Action,
        draw::{Canvas, text::wrapped, theme},
        keymap::{self, Hint},
        session::{Overlay, Session},
    },
};

/// The argument for one vertex, which scrolls.
struct Proof {
    vertex: Vertex,
    lines: Vec<String>,
    scroll: usize,
    /// How many lines did not fit in the last drawing.
    hidden: usize,
}

/// Starts to look for the proof of the selected vertex's result.
pub fn proof(session: &mut Session) -> Box<dyn Activity> {
    let vertex = session.selected();
    let notation = Arc::clone(&session.document.notation);
    let solve = optimal_evaluation(session);
    loading("Looking for a short proof", session, move |cancellation| {
        let game = &notation.game;
        let (lines, overlay) = if game.objective().is_parity() {
            let evidence =
                Evidence::find(game, vertex, cancellation).map_err(|error| format!("{error}."))?;
            (argument(&evidence, &notation), evidence_overlay(&notation, &evidence))
        } else {
            let optimal = solve(cancellation)?;
            (payoff_argument(&optimal, vertex, &notation), play_overlay(&optimal, vertex))
        };
        let start: Start = Box::new(move |session| {
            session.overlay = Some(overlay);
            Box::new(Proof { vertex, lines, scroll: 0, hidden: 0 })
        });
        Ok(start)
    })
}

fn evidence_overlay(notation: &Notation, evidence: &Evidence) -> Overlay {
    let game = &notation.game;
    let part = evidence.edges.iter().map(|edge| edge.from).collect();
    let mut overlay = Overlay { part: Some(part), ..Overlay::default() };
    let winner = evidence.winner;
    for (player, stroke, meaning) in
        [(winner, Stroke::Played, "moves"), (winner.opponent(), Stroke::Counter, "options")]
    {
        let edges = evidence.edges.iter().filter(|edge| game.owner(edge.from) == player);
        overlay.draw(edges.copied(), stroke);
        overlay.add_legend(
            stroke,
            theme::player(player),
            format!("{}'s {meaning}", notation.player(player)),
        );
    }
    overlay
}

fn play_overlay(optimal: &Evaluation, start: Vertex) -> Overlay {
    let mut part = std::collections::HashSet::new();
    let mut edges: Vec<Edge> = Vec::new();
    for vertex in optimal.moves().play(start) {
        if !part.insert(vertex) {
            break;
        }
        edges.push(optimal.moves().edge(vertex));
    }
    let mut overlay = Overlay { part: Some(part), ..Overlay::default() };
    overlay.draw(edges, Stroke::Played);
    for player in Player::BOTH {
        overlay.add_legend(Stroke::Played, theme::player(player), format!("{player}'s best"));
    }
    overlay
}

impl Proof {
    fn wrapped(&self, width: usize) -> Vec<Line<'static>> {
        let mut lines = self.lines.iter().flat_map(|line| wrapped(line, width)).collect_vec();
        if let Some(verdict) = lines.first_mut() {
            verdict.style = theme::STRONG;
        }
        lines
    }
}

impl Activity for Proof {
    fn title(&self, session: &Session) -> String {
        let question =
            if session.document.game.objective().is_parity() { "won" } else { "worth its value" };
        format!("Why is {} {question}?", session.document.name(self.vertex))
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, area: Rect) {
        let inside = canvas.inside(area);
        let lines = self.wrapped(inside.width.into());
        self.hidden = lines.len().saturating_sub(inside.height.into());
        self.scroll = self.scroll.min(self.hidden);
        let below = self.hidden - self.scroll;
        let note = if below > 0 { format!("↓ shows {below} more") } else { String::new() };
        let area = canvas.pane(area, "The argument", &note);
        canvas.put_lines(area, lines.into_iter().skip(self.scroll));
    }

    fn hints(&self) -> Vec<Hint> {
        let scroll = (self.hidden > 0).then_some(("↑↓", "scroll"));
        [("Enter", "play against it"), ("←→", "another vertex")].into_iter().chain(scroll).collect()
    }

    fn press(&mut self, key: KeyEvent, session: &mut Session) -> Reaction {
        keymap::action(key).map_or(Reaction::Ignored, |action| self.point(action, session))
    }

    fn point(&mut self, action: Action, session: &mut Session) -> Reaction {
        let count = session.document.game.vertex_count();
        match action {
            Action::Rows(by) => self.scroll = self.scroll.saturating_add_signed(by),
            Action::Pages(by) => self.scroll = self.scroll.saturating_add_signed(8 * by),
            Action::Steps(by) => {
                let next = (self.vertex.index() + count).saturating_add_signed(by.signum()) % count;
                return self.point(Action::Select(Vertex::at(next)), session);
            }
            Action::Select(vertex) => {
                session.select(vertex);
                return Reaction::Replace(proof(session));
            }
            Action::FollowMove | Action::Play => return Reaction::Replace(against_answer(session)),
            _ => return Reaction::Ignored,
        }
        Reaction::Handled
    }

    fn rows(&self, width: usize) -> usize {
        (self.wrapped(width).len() + 1).max(6)
    }
}
