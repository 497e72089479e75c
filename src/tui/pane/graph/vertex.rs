//! A vertex as a box.

use ratatui::{
    layout::Rect,
    widgets::{Block, BorderType, Widget},
};

use crate::{
    game::{Player, Vertex},
    tui::{
        action::Action,
        draw::{Canvas, row_of, slice},
        pane::cells,
        session::Session,
    },
};

/// Round for Max and square for Min, with the name above the colour or weight.
pub fn draw_vertex(canvas: &mut Canvas, session: &Session, vertex: Vertex, area: Rect) {
    let owner = session.subject.game.owner(vertex);
    let corners = if owner == Player::Max { BorderType::Rounded } else { BorderType::Plain };
    let block = Block::bordered().border_type(corners);
    let inner = block.inner(area);
    block.render(area, canvas.buffer);
    let lines =
        [cells::shaped(session, vertex, inner.width.into()), session.subject.number(vertex).into()];
    for (place, line) in lines.into_iter().enumerate() {
        let row = row_of(inner, usize::from(inner.height / 2) + place - 1);
        canvas.put(
            slice(row, usize::from(row.width).saturating_sub(line.width()) / 2, usize::MAX),
            line,
        );
    }
    canvas.click(area, Action::Select(vertex));
}
