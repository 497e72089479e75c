//! The inspector with nothing left out. Lines are made only as far as the user has scrolled.

use std::iter::once;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::moves::{self, Sets};
use crate::{
    game::{Player, Vertex},
    history::Frame,
    present::{decision::Decision, words},
    solver::evaluation::Evaluation,
    tui::{
        draw::{
            Canvas, Scroll,
            text::{flowed, wrapped},
            theme,
        },
        pane::{cells, play::Play},
        session::Session,
    },
};

/// More moves than this go on in a table of their own, so that only those in view cost time.
const TABLE_ROWS: usize = 100;
/// Looking through a longer play for shortened names would delay a key.
const MOST_SPELT_OUT: usize = 2000;

#[derive(Default)]
pub struct ZoomedInspector {
    vertex: Vertex,
    pub scroll: Scroll,
}

impl ZoomedInspector {
    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        session: &Session,
        frame: &Frame,
        mut sentences: Vec<String>,
        area: Rect,
    ) {
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let (document, vertex) = (session.document(), session.selected());
        if std::mem::replace(&mut self.vertex, vertex) != vertex {
            self.scroll = Scroll::default();
        }
        let (ranked, decision) =
            (frame.ranked(vertex), Decision::of(frame, &session.run().plan, vertex));
        let explained = decision.switch().or(decision.candidate).or(decision.rival);
        sentences
            .extend(explained.map(|own| words::comparison(document, frame, own.against_current)));
        sentences.extend(change_in_answer(session, frame));
        sentences.extend(
            ranked.iter().take(TABLE_ROWS).filter_map(|&edge| words::in_signals(document, edge)),
        );
        let players = || frame.snapshot.evaluations().iter().map(Evaluation::player);
        let tables = ranked.chunks(TABLE_ROWS).flat_map(|edges| {
            once(Line::default()).chain(moves::table(session, frame, edges, Sets::Aligned, width))
        });
        let plays = players().flat_map(|player| play(session, frame, player, width));
        let played = players().flat_map(|player| Play::new(session, frame, player).vertices());
        let names = full_names(
            session,
            once(vertex).chain(ranked.iter().map(|edge| edge.to)).chain(played),
            width,
        );
        let text = wrapped(&sentences.into_iter().unique().join(" "), width);
        let lines = text.into_iter().chain(tables).chain(plays).chain(names);
        let mut made: Vec<Line> = lines.take(self.scroll.first() + 2 * height).collect();
        let window = self.scroll.window(canvas, made.len(), None, height);
        canvas.put_lines(area, made.drain(window));
    }
}

/// A sentence on the selected vertex's move in the answer, if the steps ended on another.
fn change_in_answer(session: &Session, frame: &Frame) -> Option<String> {
    let (document, vertex) = (session.document(), session.selected());
    let (answer, _) = frame.move_and_next(vertex).filter(|_| frame.snapshot.is_answer)?;
    let last = session.run().history().moves(vertex, frame.step()..frame.step() + 1).next()?;
    let owner = document.game.owner(vertex);
    (last != answer).then(|| {
        let [last, answer] = [last, answer].map(|to| document.name(to));
        let (strategy, counter) = (words::strategy(owner), words::counter(owner));
        format!("{strategy} ends on {last}. The answer's move, {answer}, is that of {counter}.")
    })
}

/// Lines that spell out those of the vertices' names that are shortened elsewhere in the pane.
fn full_names<'a>(
    session: &'a Session,
    vertices: impl Iterator<Item = Vertex> + 'a,
    width: usize,
) -> impl Iterator<Item = Line<'static>> + 'a {
    let spelt_out = vertices.take(MOST_SPELT_OUT).unique().flat_map(move |vertex| {
        let (short, full) = (session.document().name(vertex), session.document().full_name(vertex));
        if short.contains(&full) || session.document().game.name(vertex).is_none() {
            return Vec::new();
        }
        wrapped(&format!("{short} is {full}"), width)
    });
    once(Line::default()).chain(spelt_out)
}

/// The lines on the selected vertex in one valuation: its value, all of C, and its whole play.
fn play<'a>(
    session: &'a Session,
    frame: &'a Frame,
    player: Player,
    width: usize,
) -> impl Iterator<Item = Line<'static>> + 'a {
    let (vertex, evaluation) = (session.selected(), frame.evaluation_for(player));
    let play = Play::new(session, frame, player);
    let value = match (evaluation.payoff(vertex), evaluation.potential(vertex)) {
        (Some(mean), Some(potential)) => format!("the mean {mean}, with the potential {potential}"),
        (Some(payoff), None) => payoff.to_string(),
        (None, _) => format!(
            "{}, {}",
            cells::value(session, frame, player, vertex, width / 2),
            play.winner()
        ),
    };
    let heading =
        wrapped(&format!("The play {} is worth {value}.", words::under_at(frame, player)), width);
    let title = |title| Span::styled(title, theme::MUTED);
    let mut passed = frame.passed(player, vertex).peekable();
    let set = passed.peek().is_some().then(|| title("C:"));
    let set = set.into_iter().chain(passed.map(|member| session.document().member(member).into()));
    let play = once(title("play:")).chain(play.whole());
    once(Line::default()).chain(heading).chain(flowed(set, width)).chain(flowed(play, width))
}
