//! Why the selected vertex is won: its evidence in the arena, and the argument below.

use std::sync::Arc;

use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};

use super::{
    Activity, Reaction, against_answer, draw_wait, next_place,
    optimal::{optimal_evaluation, solving_run},
};
use crate::{
    game::{Player, Vertex},
    present::{Notation, Stroke},
    proof::{Evidence, OptimalPlay, argument, payoff_argument},
    tui::{
        action::Action,
        background::{ById, Derived, Workers},
        draw::{Canvas, Scroll, inside, text::wrapped, theme},
        keymap::Hint,
        overlay::Overlay,
        session::{Change, Session},
    },
};

struct Proof {
    vertex: Vertex,
    arguments: Derived<ById<Notation>, Result<Argument, String>>,
    /// What the arena shows until the argument is found.
    blank: Overlay,
    scroll: Scroll,
}

struct Argument {
    lines: Vec<String>,
    overlay: Overlay,
}

pub fn proof(vertex: Vertex) -> Box<dyn Activity> {
    let (arguments, scroll) = Default::default();
    Box::new(Proof { vertex, arguments, blank: Overlay::at(vertex), scroll })
}

fn evidence_overlay(notation: &Notation, evidence: &Evidence) -> Overlay {
    let part = Some(evidence.vertices().collect());
    let mut overlay = Overlay { part, ..Overlay::at(evidence.vertex) };
    let winners = (evidence.winner, Stroke::Played, "moves");
    let losers = (evidence.winner.opponent(), Stroke::Counter, "options");
    for (player, stroke, meaning) in [winners, losers] {
        let edges = evidence.edges.iter().filter(|edge| notation.game.owner(edge.from) == player);
        overlay.draw(edges.copied(), stroke);
        let meaning = format!("{}'s {meaning}", notation.player(player));
        overlay.add_legend(stroke, theme::player(player), meaning);
    }
    overlay
}

fn play_overlay(play: OptimalPlay) -> Overlay {
    let part = Some(play.edges.iter().map(|edge| edge.from).collect());
    let mut overlay = Overlay { part, ..Overlay::at(play.edges[0].from) };
    overlay.draw(play.edges, Stroke::Played);
    for player in Player::BOTH {
        overlay.add_legend(Stroke::Played, theme::player(player), format!("{player}'s best"));
    }
    overlay
}

impl Proof {
    /// The latest argument. It may still have the names from before `#` was pressed.
    fn argument(&self) -> Option<&Argument> {
        self.arguments.latest()?.1.as_ref().ok()
    }

    fn wrapped(&self, width: usize) -> Vec<Line<'static>> {
        let lines = self.argument().into_iter().flat_map(|argument| &argument.lines);
        let mut lines = lines.flat_map(|line| wrapped(line, width)).collect_vec();
        if let Some(verdict) = lines.first_mut() {
            verdict.style = theme::STRONG;
        }
        lines
    }
}

impl Activity for Proof {
    fn title(&self, session: &Session) -> String {
        let document = session.document();
        let question =
            if document.game.objective().is_parity() { "won" } else { "worth its value" };
        format!("Why is {} {question}?", document.name(self.vertex))
    }

    fn overlay(&self) -> &Overlay {
        self.argument().map_or(&self.blank, |argument| &argument.overlay)
    }

    fn ask(&mut self, workers: &Workers, session: &Session) -> Reaction {
        let (vertex, notation) = (self.vertex, Arc::clone(&session.document().notation));
        let (key, run) = (ById::of(&notation), solving_run(session).cloned());
        let is_parity = notation.game.objective().is_parity();
        if !is_parity && run.is_none() {
            return Reaction::Ignored;
        }
        self.arguments.ask(workers, key.clone(), move |context| {
            if let Some(run) = run.filter(|_| !is_parity) {
                let optimal = optimal_evaluation(&run, &context.cancellation)?;
                let lines = payoff_argument(&optimal, vertex, &notation);
                let overlay = play_overlay(OptimalPlay::new(&optimal, vertex));
                return Ok(Argument { lines, overlay });
            }
            let evidence = Evidence::find(&notation.game, vertex, &context.cancellation);
            let evidence = evidence.map_err(|error| format!("{error}."))?;
            let overlay = evidence_overlay(&notation, &evidence);
            Ok(Argument { lines: argument(&evidence, &notation), overlay })
        });
        match self.arguments.get(&key) {
            Some(Err(cause)) => Reaction::Leave(cause.clone()),
            _ => Reaction::Ignored,
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, area: Rect) {
        if self.argument().is_none() {
            return draw_wait(canvas, "Looking for a short proof…", area);
        }
        let inside = inside(area);
        let mut lines = self.wrapped(inside.width.into());
        let window = self.scroll.window(canvas, lines.len(), None, inside.height.into());
        let below = lines.len() - window.end;
        let note = if below > 0 { format!("↓ shows {below} more") } else { String::new() };
        let area = canvas.pane(area, "The argument", &note);
        canvas.put_lines(area, lines.drain(window));
    }

    fn rows(&self, width: usize) -> usize {
        (self.wrapped(width).len() + 1).max(6)
    }

    fn hints(&self) -> Vec<Hint> {
        let scroll = self.scroll.overflows().then_some(("↑↓", "scroll"));
        [("Enter", "play against it"), ("←→", "another vertex")].into_iter().chain(scroll).collect()
    }

    fn act(&mut self, action: &Action, session: &Session) -> Reaction {
        let count = session.document().game.vertex_count();
        Reaction::Replace(match *action {
            Action::Change(Change::Steps(by)) => {
                proof(Vertex::at(next_place(self.vertex.index(), by, count)))
            }
            Action::Change(Change::Select(vertex)) => proof(vertex),
            Action::Enter | Action::Play => against_answer(self.vertex),
            _ if self.scroll.act(action) => return Reaction::Handled,
            _ => return Reaction::Ignored,
        })
    }
}
