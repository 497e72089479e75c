//! The inspector with nothing left out. Lines are made only as far as the user has scrolled.

use std::iter::once;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    parts::{Successors, play_heading, value, winner},
    play::Play,
};
use crate::{
    game::{Edge, Vertex},
    history::Frame,
    solver::evaluation::Evaluation,
    tui::{
        draw::{
            Canvas, Scroll,
            text::{flowed, wrapped},
            theme,
        },
        session::Session,
    },
};

/// More successors than this go on in a table of their own, so that only those in view cost time.
const TABLE_ROWS: usize = 100;
/// Looking through a longer play for shortened names would delay a key.
const MOST_SPELT_OUT: usize = 2000;

/// The inspector's scrolling full-screen form, which leaves nothing out.
#[derive(Default)]
pub struct ZoomedInspector {
    vertex: Vertex,
    pub scroll: Scroll,
}

impl ZoomedInspector {
    /// Draws the visible lines. `ranked` has the selected vertex's edges, best first.
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        frame: &Frame,
        ranked: &[Edge],
        explanation: &str,
        area: Rect,
    ) {
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        if std::mem::replace(&mut self.vertex, session.selected()) != session.selected() {
            self.scroll = Scroll::default();
        }
        let mentioned = once(session.selected()).chain(ranked.iter().map(|edge| edge.to));
        let played = frame.snapshot.evaluations().iter().flat_map(|evaluation| {
            Play::new(session.document(), frame, evaluation, session.selected()).vertices()
        });
        let names = full_names(session, mentioned.chain(played), width);
        let plays = frame
            .snapshot
            .evaluations()
            .iter()
            .flat_map(|evaluation| play(session, frame, evaluation, width));
        let successors = ranked.chunks(TABLE_ROWS).flat_map(|edges| {
            let table = Successors::new(session, frame, edges, width);
            [Line::default(), table.title].into_iter().chain(table.rows)
        });
        let lines =
            wrapped(explanation, width).into_iter().chain(plays).chain(successors).chain(names);
        let mut made: Vec<Line> = lines.take(self.scroll.first() + 2 * height).collect();
        let window = self.scroll.window(canvas, made.len(), None, height);
        canvas.put_lines(area, made.drain(window));
    }
}

/// Lines that spell out those of the vertices' names that are shortened elsewhere in the pane.
fn full_names<'a>(
    session: &'a Session,
    vertices: impl Iterator<Item = Vertex> + 'a,
    width: usize,
) -> impl Iterator<Item = Line<'static>> + 'a {
    vertices.take(MOST_SPELT_OUT).unique().flat_map(move |vertex| {
        let (short, full) = (session.document().name(vertex), session.document().full_name(vertex));
        if short == full || session.document().game.name(vertex).is_none() {
            return Vec::new();
        }
        let heading = Line::styled(format!("{short} in full"), theme::MUTED);
        [vec![Line::default(), heading], wrapped(&full, width)].concat()
    })
}

/// The lines on the selected vertex in one evaluation: its value, all of C, and its whole play.
fn play<'a>(
    session: &'a Session,
    frame: &'a Frame,
    evaluation: &'a Evaluation,
    width: usize,
) -> impl Iterator<Item = Line<'static>> + 'a {
    let mut heading = Line::from(vec![play_heading(frame, evaluation), "  ".into()]);
    let exact =
        match (evaluation.payoff(session.selected()), evaluation.potential(session.selected())) {
            (Some(mean), Some(potential)) => {
                wrapped(&format!("mean {mean}, potential {potential}"), width)
            }
            (Some(payoff), None) => wrapped(&format!("value {payoff}"), width),
            (None, _) => {
                let winner = winner(session, frame, evaluation);
                heading.extend(value(session, frame, evaluation, width / 2).spans);
                heading.push_span(Span::styled(format!("  {winner}"), winner.style));
                Vec::new()
            }
        };
    let mut passed = frame.passed(evaluation.player(), session.selected()).peekable();
    let title = |title| Span::styled(title, theme::MUTED);
    let set = passed
        .peek()
        .is_some()
        .then(|| title("C:"))
        .into_iter()
        .chain(passed.map(|member| session.document().member(member).into()));
    let play = once(title("play:"))
        .chain(Play::new(session.document(), frame, evaluation, session.selected()).whole());
    [Line::default(), heading]
        .into_iter()
        .chain(exact)
        .chain(flowed(set, width))
        .chain(flowed(play, width))
}
