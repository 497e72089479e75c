//! The selected vertex: its plays, its ranked successors, why it switches or not, and its changes.

mod parts;
mod play;
mod zoomed;

use itertools::Itertools;
use parts::{
    change_steps, step_word, successor, successor_titles, successor_widths, under, value, winner,
};
use play::Play;
use ratatui::{
    layout::{Margin, Rect},
    text::{Line, Span},
};
use zoomed::Zoomed;

use super::{cells, contract::Pane};
use crate::{
    game::Edge,
    history::Frame,
    text::grouped,
    tui::{
        action::Action,
        draw::{
            Canvas, below, row_of, slice,
            text::{columns, listed, wrapped},
            theme,
        },
        session::{Scene, Session},
        words,
    },
};

#[derive(Default)]
pub struct Inspector {
    zoomed: Zoomed,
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
        let area = canvas.pane(area, title(session), note);
        let area = area.inner(Margin::new((!canvas.is_roomy).into(), 0));
        let ranked = words::ranked(frame, session.selected());
        let explanation = words::explanation(
            &session.subject,
            frame,
            &session.run().plan,
            session.phase(),
            &ranked,
        );
        if canvas.is_zoomed {
            return self.zoomed.draw(canvas, session, frame, &ranked, &explanation, area);
        }
        self.zoomed = Zoomed::default();
        let width = usize::from(area.width);
        let evaluations = frame.snapshot.evaluations();
        let values = evaluations
            .iter()
            .map(|evaluation| value(session, frame, evaluation, width / 3))
            .collect_vec();
        let value_width = values.iter().map(Line::width).max().unwrap_or_default() + 1;
        let plays = evaluations.iter().zip(values).map(|(evaluation, value)| {
            let mut widths = vec![
                12,
                value_width,
                if session.subject.game.objective().is_parity() { 9 } else { 0 },
            ];
            widths.push(width.saturating_sub(widths.iter().sum::<usize>() + widths.len()));
            let play = Play::new(&session.subject, frame, evaluation, session.selected())
                .shortened(widths[3]);
            columns([under(evaluation).into(), value, winner(session, evaluation), play], &widths)
        });
        canvas.put_lines(area, plays.collect_vec());

        let gap = usize::from(area.height >= 10);
        let mut rest = below(area, evaluations.len() + gap);
        let widths = successor_widths(
            session,
            frame,
            &ranked[..ranked.len().min(rest.height.into())],
            width * 11 / 20,
        );
        let left = widths.iter().sum::<usize>() + widths.len() + 1;
        let mut explanation = wrapped(&explanation, width - left);
        if explanation.len() > rest.height.into() {
            explanation[usize::from(rest.height) - 1] =
                Line::styled("… Tab and z show the rest", theme::MUTED);
        }
        // The explanation matters more than the list of changes, which the zoomed inspector has too.
        if explanation.len() < rest.height.into() {
            rest.height -= 1;
            canvas.put(
                row_of(area, usize::from(area.height) - 1),
                changes(session, frame.step(), width),
            );
        }
        canvas.put_lines(slice(rest, left, width), explanation);
        draw_successors(canvas, session, frame, &ranked, &widths, slice(rest, 0, left - 1));
    }

    fn act(&mut self, action: Action, _: &mut Session) -> bool {
        self.is_zoomed && self.zoomed.act(action)
    }
}

fn title(session: &Session) -> Line<'static> {
    let (subject, vertex) = (&session.subject, session.selected());
    let (game, run) = (&subject.game, session.run());
    let id = game.name(vertex).map(|_| format!(" · id {}", game.id(vertex))).unwrap_or_default();
    let decided = match run.history().decided_since(vertex) {
        Some(step) => format!("decided at step {}", grouped(step)),
        None => "not decided".to_owned(),
    };
    let (owner, title, number) =
        (game.owner(vertex), subject.number_title(), subject.number(vertex));
    let name = Span::styled(format!(" {}", subject.name_within(vertex, 18)), theme::STRONG);
    let shape = Span::styled(words::shape(owner), theme::player(owner));
    Line::from(vec![shape, name, format!(" · {owner}'s · {title} {number}{id} · {decided}").into()])
}

/// Where not all fit, those that play no part go first.
fn draw_successors(
    canvas: &mut Canvas,
    session: &Session,
    frame: &Frame,
    ranked: &[Edge],
    widths: &[usize],
    area: Rect,
) {
    let room = usize::from(area.height).saturating_sub(1);
    let shown = cells::foremost(frame, ranked, room);
    canvas.put(area, successor_titles(session, frame, widths));
    if shown.len() < ranked.len() {
        canvas.put_right(
            area,
            Line::styled(format!("+{} more ", ranked.len() - shown.len()), theme::MUTED),
        );
    }
    for (row, edge) in below(area, 1).rows().zip(shown) {
        canvas.click(row, Action::Select(edge.to));
        canvas.put(row, columns(successor(session, frame, edge, [widths[0], widths[1]]), widths));
    }
}

/// A long list starts shortly before the present step.
fn changes(session: &Session, now: usize, width: usize) -> Line<'static> {
    let mut line = Line::default();
    let parts =
        change_steps(session).into_iter().filter(|(_, steps)| !steps.is_empty()).collect_vec();
    for (place, (title, steps)) in parts.iter().enumerate() {
        let title =
            Span::styled(format!("{}{title} ", if place == 0 { "" } else { " · " }), theme::MUTED);
        let room = ((width - line.width()) / (parts.len() - place)).saturating_sub(title.width());
        let from = |first: usize| {
            listed(
                steps[first..].iter().map(|&step| step_word(step, now)),
                steps.len() - first,
                room.saturating_sub(2),
            )
        };
        let fits =
            steps.iter().take(room).map(|step| step.to_string().len() + 1).sum::<usize>() < room;
        let first =
            if fits { 0 } else { steps.partition_point(|&step| step < now).saturating_sub(1) };
        line.extend([title, Span::styled(if first > 0 { "… " } else { "" }, theme::MUTED)]);
        line.extend(from(first).spans);
    }
    if parts.is_empty() {
        Line::styled("its move and value never change", theme::MUTED)
    } else {
        line
    }
}
