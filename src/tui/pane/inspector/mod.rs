//! The selected vertex: its plays, its ranked successors, why it switches or not, and its changes.

mod parts;
mod play;
mod zoomed;

use itertools::Itertools;
use parts::{play_heading, successor, successor_titles, successor_widths, value, winner};
use play::Play;
use ratatui::{
    layout::{Margin, Rect},
    text::{Line, Span},
};
use zoomed::ZoomedInspector;

use super::{cells, contract::Pane};
use crate::{
    game::Edge,
    history::Frame,
    present::words,
    text::grouped,
    tui::{
        action::Action,
        draw::{
            Canvas, below, row_of, slice,
            text::{columns, wrapped},
            theme,
        },
        session::{Scene, Session},
    },
};

/// The pane that explains the selected vertex: its plays, its successors and its switch.
#[derive(Default)]
pub struct Inspector {
    zoomed: ZoomedInspector,
    is_zoomed: bool,
}

impl Pane for Inspector {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let frame = &*scene.frames[session.runs.shown];
        self.is_zoomed = canvas.is_zoomed;
        let note = if canvas.is_zoomed {
            "↑↓ scroll · z back"
        } else if canvas.has_focus {
            "z shows all"
        } else {
            ""
        };
        let area = canvas.pane(area, title(session, frame), note);
        let area = area.inner(Margin::new((!canvas.has_full_borders).into(), 0));
        let ranked = frame.shown_edges(session.selected());
        let explanation =
            words::explanation(&session.document, frame, session.run(), session.phase(), &ranked);
        if canvas.is_zoomed {
            return self.zoomed.draw(
                canvas,
                session,
                frame,
                &frame.ranked(session.selected()),
                &explanation,
                area,
            );
        }
        self.zoomed = ZoomedInspector::default();
        let width = usize::from(area.width);
        let evaluations = frame.snapshot.evaluations();
        let values = evaluations
            .iter()
            .map(|evaluation| value(session, frame, evaluation, width / 3))
            .collect_vec();
        let value_width = values.iter().map(Line::width).max().unwrap_or_default() + 1;
        let plays = evaluations.iter().zip(values).map(|(evaluation, value)| {
            let mut widths = vec![
                17,
                value_width,
                if session.document.game.objective().is_parity() {
                    "good for ".len() + cells::player_width(session) + 1
                } else {
                    0
                },
            ];
            widths.push(width.saturating_sub(widths.iter().sum::<usize>() + widths.len()));
            let play = Play::new(&session.document, frame, evaluation, session.selected())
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
        let widths = successor_widths(
            session,
            frame,
            &most_relevant(frame, &ranked, rest.height.into()),
            width * 11 / 20,
        );
        let left = widths.iter().sum::<usize>() + widths.len() + 1;
        let mut explanation = wrapped(&explanation, width - left);
        if explanation.len() > rest.height.into() {
            let way = if canvas.has_focus {
                "… z shows the rest"
            } else {
                "… Tab to here, and z shows the rest"
            };
            explanation[usize::from(rest.height) - 1] = Line::styled(way, theme::MUTED);
        }
        // The explanation and three successors matter more than the changes, which zooming shows too.
        if explanation.len().max(1 + ranked.len().min(3)) < rest.height.into() {
            rest.height -= 1;
            canvas.put(
                row_of(area, usize::from(area.height) - 1),
                Line::styled(changes(session, frame, width), theme::MUTED),
            );
        }
        canvas.put_lines(slice(rest, left, width), explanation);
        draw_successors(canvas, session, frame, &ranked, &widths, slice(rest, 0, left - 1));
    }

    fn act(&mut self, action: Action, _: &mut Session) -> bool {
        self.is_zoomed && self.zoomed.act(action)
    }
}

/// The pane's title: the selected vertex, its owner and colour, and when it is decided.
fn title(session: &Session, frame: &Frame) -> Line<'static> {
    let document = &session.document;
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

/// Draws the table of ranked successors. If not all fit, those without a role are left out first.
fn draw_successors(
    canvas: &mut Canvas,
    session: &Session,
    frame: &Frame,
    ranked: &[Edge],
    widths: &[usize],
    area: Rect,
) {
    let room = usize::from(area.height).saturating_sub(1);
    let shown = most_relevant(frame, ranked, room);
    let left_out = session.document.game.successors(session.selected()).len() - shown.len();
    let more = if left_out > 0 { format!(" +{} more ", grouped(left_out)) } else { String::new() };
    canvas.put(area, successor_titles(session, frame, widths, more.len()));
    canvas.put_right(area, Line::styled(more, theme::MUTED));
    for (row, edge) in below(area, 1).rows().zip(shown) {
        canvas.click(row, Action::Select(edge.to));
        canvas.put(row, columns(successor(session, frame, edge, [widths[0], widths[1]]), widths));
    }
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

/// A sentence on the selected vertex's move in the answer, if the steps ended on another.
fn change_in_answer(session: &Session, frame: &Frame) -> Option<String> {
    let document = &session.document;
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

/// A sentence on the steps at which the selected vertex's move and value change.
/// A long list is cut to the steps around the present one.
fn changes(session: &Session, frame: &Frame, width: usize) -> String {
    if let Some(change) = change_in_answer(session, frame) {
        return change;
    }
    let now = frame.step();
    let every_step = if session.run().is_unfinished() { "so far" } else { "at every step" };
    // The history has no counter moves, which are all that a player without a strategy makes.
    let has_strategy = frame.move_and_next(session.selected()).is_some();
    let [moves, values] = session.run().history().changes_near(session.selected(), now, width / 4);
    let list = |steps: &[usize], most: usize| {
        let first = steps
            .partition_point(|&step| step < now)
            .saturating_sub(most / 2)
            .min(steps.len().saturating_sub(most));
        let shown = steps[first..].iter().take(most).map(ToString::to_string);
        let gap = |is_cut: bool| is_cut.then(|| "…".to_owned());
        let words = gap(first > 0)
            .into_iter()
            .chain(shown)
            .chain(gap(first + most < steps.len()))
            .join(", ");
        format!("at {} {words}", if steps.len() == 1 { "step" } else { "steps" })
    };
    let sentence = |most: usize| match (&moves[..], &values[..]) {
        (_, []) if !has_strategy => format!("Its value is the same {every_step}."),
        _ if !has_strategy => format!("Its value changes {}.", list(&values, most)),
        ([], []) => format!("Its move and its value are the same {every_step}."),
        ([], _) => {
            format!("Its move is the same {every_step}; its value changes {}.", list(&values, most))
        }
        (_, []) => {
            format!("Its move changes {}; its value is the same {every_step}.", list(&moves, most))
        }
        _ => format!("Its move changes {}; its value {}.", list(&moves, most), list(&values, most)),
    };
    let fitting = (2..width / 4).rev().map(sentence).find(|text| text.chars().count() <= width);
    fitting.unwrap_or_else(|| sentence(1))
}
