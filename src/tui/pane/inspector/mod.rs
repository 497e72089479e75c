//! The selected vertex: its plays, its ranked successors, and why it switches or not.

mod parts;
mod play;
mod zoomed;

use itertools::Itertools;
use parts::{Successors, play_heading, value, winner};
use play::Play;
use ratatui::{
    layout::{Margin, Rect},
    text::{Line, Span},
};
use zoomed::ZoomedInspector;

use super::{cells, contract::Pane};
use crate::{
    game::Edge,
    history::{Cause, Frame},
    present::{chain::cause_sentence, words},
    text::grouped,
    tui::{
        action::Action,
        draw::{
            Border, Canvas, below, slice,
            text::{columns, wrapped},
            theme,
        },
        session::{Change, Scene, Session},
    },
};

/// The pane that explains the selected vertex: its plays, its successors and its switch.
#[derive(Default)]
pub struct Inspector {
    zoomed: Option<ZoomedInspector>,
}

impl Pane for Inspector {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let frame = &*scene.frames[session.shown()];
        let note = if canvas.is_zoomed {
            "↑↓ scroll · z back"
        } else if canvas.has_focus {
            "z shows all"
        } else {
            ""
        };
        let area = canvas.pane(area, title(session, frame), note);
        let area = area.inner(Margin::new((canvas.border == Border::Top).into(), 0));
        let ranked = frame.shown_edges(session.selected());
        let explanation = explanation(session, frame);
        if canvas.is_zoomed {
            let explanation = zoomed_explanation(session, &ranked, explanation);
            return self.zoomed.get_or_insert_default().draw(
                canvas,
                session,
                frame,
                &frame.ranked(session.selected()),
                &explanation,
                area,
            );
        }
        self.zoomed = None;
        let width = usize::from(area.width);
        let evaluations = frame.snapshot.evaluations();
        let values = evaluations
            .iter()
            .map(|evaluation| {
                match cells::change(session, scene, evaluation.player(), session.selected()) {
                    Some(change) => {
                        cells::changed_value(session, &change, evaluation.player(), width / 3)
                    }
                    None => value(session, frame, evaluation, width / 3),
                }
            })
            .collect_vec();
        let value_width = values.iter().map(Line::width).max().unwrap_or_default() + 1;
        let plays = evaluations.iter().zip(values).map(|(evaluation, value)| {
            let mut widths = vec![
                17,
                value_width,
                if session.document().game.objective().is_parity() {
                    "good for ".len() + cells::player_width(session) + 1
                } else {
                    0
                },
            ];
            widths.push(width.saturating_sub(widths.iter().sum::<usize>() + widths.len()));
            let play = Play::new(session.document(), frame, evaluation, session.selected())
                .shortened(widths[3]);
            columns(
                [
                    play_heading(frame, evaluation).into(),
                    value,
                    winner(session, frame, evaluation),
                    play,
                ],
                &widths,
            )
        });
        canvas.put_lines(area, plays.collect_vec());

        let gap = usize::from(area.height >= 10);
        let mut rest = below(area, evaluations.len() + gap);
        if let Some(cause) = cause(session)
            && rest.height > 3
        {
            rest.height -= 1;
            canvas.put(below(area, usize::from(area.height) - 1), cause);
        }
        let shown = most_relevant(frame, &ranked, usize::from(rest.height).saturating_sub(1));
        let successors = Successors::new(session, frame, &shown, width * 11 / 20);
        let left = successors.width + 2;
        let mut explanation = wrapped(&explanation, width - left);
        if explanation.len() > rest.height.into() {
            let way = if canvas.has_focus {
                "… z shows the rest"
            } else {
                "… Tab to here, and z shows the rest"
            };
            explanation[usize::from(rest.height) - 1] = Line::styled(way, theme::MUTED);
        }
        canvas.put_lines(slice(rest, left, width), explanation);
        let table = slice(rest, 0, left - 1);
        let left_out = session.document().game.successors(session.selected()).len() - shown.len();
        let more =
            if left_out > 0 { format!(" +{} more ", grouped(left_out)) } else { String::new() };
        canvas.put(table, successors.title);
        canvas.put_right(table, Line::styled(more, theme::MUTED));
        for ((row, edge), line) in below(table, 1).rows().zip(shown).zip(successors.rows) {
            canvas.click(row, Change::Select(edge.to));
            canvas.put(row, line);
        }
    }

    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        let is_scrolled = self.zoomed.as_mut().is_some_and(|zoomed| zoomed.scroll.act(&action));
        (!is_scrolled).then_some(action)
    }
}

/// The pane's title: the selected vertex, its owner and colour, and when it is decided.
fn title(session: &Session, frame: &Frame) -> Line<'static> {
    let document = session.document();
    let vertex = session.selected();
    let game = &document.game;
    let run = session.run();
    let id = game.name(vertex).map(|_| format!(" · id {}", game.id(vertex))).unwrap_or_default();
    let since = run.history().decided_since(vertex);
    let decided = match frame.snapshot.deciding_evaluation(vertex).map(|proof| proof.winner(vertex))
    {
        Some(winner) => {
            let since = since
                .filter(|&step| step <= frame.step())
                .map(|step| format!(" since step {}", grouped(step)));
            format!(
                "decided{}{}",
                winner
                    .map(|winner| format!(" for {}", document.player(winner)))
                    .unwrap_or_default(),
                since.unwrap_or_default()
            )
        }
        None => format!(
            "undecided{}",
            since.map(|step| format!(" until step {}", grouped(step))).unwrap_or_default()
        ),
    };
    let owner = game.owner(vertex);
    let title = document.number_title();
    let number = document.number(vertex);
    let name = Span::styled(format!(" {}", document.name_within(vertex, 18)), theme::STRONG);
    let shape = Span::styled(words::shape(owner), theme::player(owner));
    Line::from(vec![
        shape,
        name,
        format!(" · {}'s · {title} {number}{id} · {decided}", document.player(owner)).into(),
    ])
}

/// At most `room` of `edges`, in their order, preferring the switch, the move, the best and the
/// counter move.
fn most_relevant(frame: &Frame, edges: &[Edge], room: usize) -> Vec<Edge> {
    let urgency = |&place: &usize| {
        let role = frame.snapshot.role(edges[place]);
        (!role.is_switch, !role.is_current, place != 0, !role.is_counter, place)
    };
    (0..edges.len()).k_smallest_by_key(room, urgency).sorted().map(|place| edges[place]).collect()
}

/// Why the selected vertex switches or not, and whether the answer changes its move.
fn explanation(session: &Session, frame: &Frame) -> String {
    let (run, vertex) = (session.run(), session.selected());
    let reasons = words::explanation(session.document(), frame, run, session.phase(), vertex);
    [reasons].into_iter().chain(change_in_answer(session, frame)).join(" ")
}

/// A sentence on the selected vertex's move in the answer, if the steps ended on another.
fn change_in_answer(session: &Session, frame: &Frame) -> Option<String> {
    let document = session.document();
    let vertex = session.selected();
    let (answer, _) = frame.move_and_next(vertex).filter(|_| frame.snapshot.is_answer)?;
    let last = session.run().history().moves(vertex, frame.step()..frame.step() + 1).next()?;
    let owner = document.game.owner(vertex);
    (last != answer).then(|| {
        let [last, answer] = [last, answer].map(|to| document.name_within(to, 14));
        let strategy = words::strategy(owner);
        let counter = words::counter(owner);
        format!("{strategy} ends on {last}. The answer's move, {answer}, is that of {counter}.")
    })
}

/// The sentence on why the selected vertex switches now, or else on why its value is new.
fn cause(session: &Session) -> Option<Line<'static>> {
    let document = session.document();
    let (sentence, leads_on) = if let Some(switch) = session.selected_switch() {
        match session.switch_cause() {
            Some(cause) => (
                cause_sentence(document, session.run(), switch, cause),
                matches!(cause, Cause::Switch(..)),
            ),
            None => ("…".to_owned(), false),
        }
    } else {
        let (player, switch) = session.value_cause()?;
        let (edge, step) = (document.edge(switch.edge), grouped(switch.step));
        (format!("{edge} at step {step} has changed its val({}).", words::strategy(player)), true)
    };
    let key = Span::styled(if leads_on { " b goes there" } else { "" }, theme::MUTED);
    Some(vec![Span::styled("Why now? ", theme::STRONG), sentence.into(), key].into())
}

/// The explanation, followed by the signals of a specification's other moves and by the cause.
fn zoomed_explanation(session: &Session, ranked: &[Edge], explanation: String) -> String {
    let moves = ranked.iter().filter_map(|&edge| words::in_signals(session.document(), edge));
    let other_moves = moves.filter(|told| !explanation.contains(told)).collect_vec();
    let cause = cause(session).map(|line| line.to_string());
    [explanation].into_iter().chain(other_moves).chain(cause).join(" ")
}
