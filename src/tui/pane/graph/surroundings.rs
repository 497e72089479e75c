//! The selected vertex between its predecessors and its successors, each edge on a line of its own.

use itertools::Itertools;
use ratatui::{
    layout::{Constraint, Rect},
    text::{Line, Span},
};

use super::{stroke::Stroke, vertex::draw_vertex};
use crate::{
    game::{Edge, Vertex},
    history::Frame,
    tui::{
        action::Action,
        draw::{
            Canvas, below, row_of, slice,
            text::{columns, fit, share},
            theme,
        },
        pane::cells,
        session::Session,
        words,
    },
};

pub fn draw(canvas: &mut Canvas, session: &Session, frame: &Frame, area: Rect) {
    let (game, centre) = (&session.subject.game, session.selected());
    let width = usize::from(area.width);
    let arrow = width / 9;
    let label =
        (session.subject.name_width + session.subject.number_width + 4).max("predecessors".len());
    let wanted = [
        label,
        session.subject.name_width.max(session.subject.number_width) + 6,
        label,
        cells::value_width(session).min(width / 4),
    ];
    let [left, middle, right, worth] = share(&wanted, width - 2 * arrow - 1)[..] else {
        return;
    };
    let area = area.centered_horizontally(Constraint::Length(
        (left + middle + right + worth + 2 * arrow + 4) as u16,
    ));
    let (incoming_area, outgoing_area) =
        (slice(area, 0, left + 1 + arrow), slice(area, left + 1 + arrow + middle, usize::MAX));

    let incoming =
        game.predecessors(centre).iter().map(|&from| Edge { from, to: centre }).collect_vec();
    let outgoing = game.edges_from(centre).collect_vec();
    let room = usize::from(area.height).saturating_sub(3);
    let most = incoming.len().max(outgoing.len()).min(room);
    let pitch = if 2 * most <= room { 2 } else { 1 };
    let rows = ((most * pitch + 1).saturating_sub(pitch)).max(2);
    let body = below(area, 1).centered_vertically(Constraint::Length(rows as u16 + 2));
    draw_vertex(canvas, session, centre, slice(body, left + 1 + arrow, middle));

    for (is_outgoing, edges, side) in
        [(false, incoming, incoming_area), (true, outgoing, outgoing_area)]
    {
        let shown = cells::foremost(frame, &edges, room);
        let side = Rect { y: body.y, height: body.height, ..side };
        let first = 1 + (rows + pitch - 1).saturating_sub(shown.len() * pitch) / 2;
        let more = edges.len() - shown.len();
        let indent = if is_outgoing { arrow + 1 } else { 0 };
        let title = if is_outgoing { "successors" } else { "predecessors" };
        canvas.put(slice(row_of(side, 0), indent, usize::MAX), Span::styled(title, theme::MUTED));
        if more > 0 {
            canvas.put(
                slice(row_of(side, rows + 1), indent, usize::MAX),
                Span::styled(format!("+{more} more"), theme::MUTED),
            );
        }
        for (place, edge) in shown.into_iter().enumerate() {
            let stroke =
                Stroke::of(words::revealed(frame, edge, session.phase()), game.owner(edge.from));
            let (line, neighbour) = if is_outgoing {
                let value = words::worth(&session.subject, frame, edge, worth);
                (
                    columns(
                        [
                            stroke.arrow(arrow).into(),
                            neighbour(session, edge.to, right),
                            value.into(),
                        ],
                        &[arrow, right, worth],
                    ),
                    edge.to,
                )
            } else {
                let mut line = fit(neighbour(session, edge.from, left), left);
                let rest = left + arrow - line.width();
                line.extend([" ".into(), stroke.arrow(rest)]);
                (line, edge.from)
            };
            canvas.click(row_of(side, first + place * pitch), Action::Select(neighbour));
            canvas.put(row_of(side, first + place * pitch), line);
        }
    }
    let remark = format!(
        "The game is too large to draw whole here; these are the edges of {}.",
        session.subject.name(centre)
    );
    canvas.put(area, Span::styled(remark, theme::MUTED));
}

fn neighbour(session: &Session, vertex: Vertex, width: usize) -> Line<'static> {
    let number = Span::styled(format!(":{}", session.subject.number(vertex)), theme::MUTED);
    let mut line =
        cells::shaped(session, vertex, width.saturating_sub(number.width()).max(width / 2));
    line.push_span(number);
    line
}
