//! The inspector with nothing left out. Lines are made only as far as the user has scrolled.

use std::iter::once;

use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};

use super::moves::{self, Sets};
use crate::{
    game::{Player, Vertex},
    present::{Notation, decision::Decision, words},
    solver::evaluation::Evaluation,
    tui::{
        draw::{Canvas, Scroll, muted, text},
        pane::{Moment, cells, play::Play},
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
    /// Draws the pane, whose text starts with the sentences of `lead`.
    pub fn draw(&mut self, canvas: &mut Canvas, moment: Moment, mut lead: Vec<String>, area: Rect) {
        let Moment { session, document, frame, .. } = moment;
        let (vertex, width, height) = (session.selected(), area.width.into(), area.height.into());
        if std::mem::replace(&mut self.vertex, vertex) != vertex {
            self.scroll = Scroll::default();
        }
        let ranked = frame.ranked(vertex);
        let decision = Decision::of(frame, &session.run().plan, vertex);
        let explained = decision.explained();
        lead.extend(explained.map(|own| words::comparison(document, frame, own.against_current)));
        lead.extend(change_in_answer(moment, vertex));
        let first_table = ranked.iter().take(TABLE_ROWS);
        lead.extend(first_table.filter_map(|&edge| words::in_signals(document, edge)));
        let players = frame.snapshot.evaluations().iter().map(Evaluation::player);
        let tables = ranked.chunks(TABLE_ROWS).flat_map(|edges| {
            once(Line::default()).chain(moves::table(moment, edges, Sets::Aligned, width))
        });
        let plays = players.clone().flat_map(|player| play(moment, player, width));
        let played = players.flat_map(|player| Play::new(moment, player).vertices());
        let all = once(vertex).chain(ranked.iter().map(|edge| edge.to)).chain(played);
        let names = all.take(MOST_SPELT_OUT).unique().filter_map(|own| spelt_out(document, own));
        let names = once(Line::default()).chain(names.flat_map(|name| text::wrapped(&name, width)));
        let lead = text::wrapped(&lead.into_iter().unique().join(" "), width);
        let lines = lead.into_iter().chain(tables).chain(plays).chain(names);
        let mut made: Vec<Line> = lines.take(self.scroll.first() + 2 * height).collect();
        let window = self.scroll.window(canvas, made.len(), None, height);
        canvas.put_lines(area, made.drain(window));
    }
}

/// A sentence on the selected vertex's move in the answer, if the steps ended on another.
fn change_in_answer(moment: Moment, vertex: Vertex) -> Option<String> {
    let Moment { session, document, frame, .. } = moment;
    let (answer, _) = frame.move_and_next(vertex).filter(|_| frame.snapshot.is_answer)?;
    let last = session.run().history().moves(vertex, frame.step()..frame.step() + 1).next()?;
    let owner = document.game.owner(vertex);
    (last != answer).then(|| {
        let [last, answer] = [last, answer].map(|to| document.name(to));
        let (strategy, counter) = (words::strategy(owner), words::counter(owner));
        format!("{strategy} ends on {last}. The answer's move, {answer}, is that of {counter}.")
    })
}

/// A sentence that spells out the vertex's name, if that is shortened elsewhere in the pane.
fn spelt_out(notation: &Notation, vertex: Vertex) -> Option<String> {
    notation.game.name(vertex)?;
    let (short, full) = (notation.name(vertex), notation.full_name(vertex));
    (!short.contains(&full)).then(|| format!("{short} is {full}"))
}

/// The lines on the selected vertex in one valuation: its value, all of C, and its whole play.
fn play(moment: Moment<'_>, player: Player, width: usize) -> impl Iterator<Item = Line<'static>> {
    let Moment { session, document, frame, .. } = moment;
    let (vertex, evaluation) = (session.selected(), frame.evaluation_for(player));
    let play = Play::new(moment, player);
    let value = match (evaluation.payoff(vertex), evaluation.potential(vertex)) {
        (Some(mean), Some(potential)) => format!("the mean {mean}, with the potential {potential}"),
        (Some(payoff), None) => payoff.to_string(),
        _ => format!("{}, {}", cells::value(moment, player, vertex, width / 2), play.winner()),
    };
    let heading = format!("The play {} is worth {value}.", words::under_at(frame, player));
    let mut set = frame.passed(player, vertex).map(|own| document.member(own).into()).peekable();
    let set = text::flowed(set.peek().map(|_| muted("C:")).into_iter().chain(set), width);
    let play = text::flowed(once(muted("play:")).chain(play.whole()), width);
    once(Line::default()).chain(text::wrapped(&heading, width)).chain(set).chain(play)
}
