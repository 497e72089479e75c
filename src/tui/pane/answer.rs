//! The table of a solved run: who wins each vertex and by which move, or its value.

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    cells,
    list::{List, VertexRows},
};
use crate::{
    game::Vertex,
    history::Frame,
    present::words,
    tui::{
        draw::{Canvas, Column, Table, below, theme},
        session::Session,
    },
};

/// Draws the answer's table, with a row for each vertex that passes the filter.
pub fn draw(canvas: &mut Canvas, session: &Session, frame: &Frame, list: &mut List, area: Rect) {
    let document = session.document();
    let player = frame.snapshot.evaluations()[0].player();
    let is_parity = document.game.objective().is_parity();
    let value = if is_parity {
        format!("(c, C, d) {}", words::under_at(frame, player))
    } else {
        "value".to_owned()
    };
    let move_width = document.name_width + if is_parity { "none; tries ".len() } else { 2 };
    let columns = [
        Column::new("  vertex", cells::vertex_width(session)),
        Column::new(document.number_title(), document.number_width),
        Column::new("winner", if is_parity { cells::player_width(session) } else { 0 }),
        Column::new(if is_parity { "winning move" } else { "optimal move" }, move_width),
        Column::new(value, area.width.into()),
    ];
    let table = Table::new(columns, area.width.into());
    let widths = table.widths;
    canvas.put(area, table.heading());
    list.draw(
        canvas,
        below(area, 1),
        VertexRows::of(session, &session.listed()),
        1,
        |canvas, area, vertex| {
            let row = [
                cells::vertex(session, vertex, widths[0]),
                document.number(vertex).into(),
                cells::decided(session, frame, vertex),
                last_move(session, frame, vertex, widths[3]),
                words::exact_value(document, frame, player, vertex, widths[4]).into(),
            ];
            canvas.put(area, table.row(row));
        },
    );
}

/// The cell for a vertex's move in the answer: the winning or optimal one, or the loser's best try.
fn last_move(session: &Session, frame: &Frame, vertex: Vertex, width: usize) -> Line<'static> {
    let edge = frame.snapshot.strategies().edge(vertex);
    let document = session.document();
    let (opening, style) = if frame.snapshot.role(edge).is_current {
        ("→ ", theme::player(document.game.owner(vertex)).bold())
    } else {
        ("none; tries ", theme::MUTED)
    };
    let name = document.name_within(edge.to, width.saturating_sub(opening.chars().count()));
    let room = width.saturating_sub(opening.chars().count() + name.chars().count() + " by ".len());
    let outputs = Some(document.outputs(edge, room)).filter(|outputs| !outputs.is_empty());
    let outputs = outputs.map(|outputs| format!(" by {outputs}")).unwrap_or_default();
    Span::styled(format!("{opening}{name}{outputs}"), style).into()
}
