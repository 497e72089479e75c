//! Paints a step onto a small game's drawing.

use itertools::Itertools;
use ratatui::layout::{Offset, Position, Rect};

use super::{drawing::Drawing, router::Heading, stroke::Stroke, vertex::draw_vertex};
use crate::{
    history::Frame,
    tui::{draw::Canvas, session::Session, words},
};

pub fn draw(canvas: &mut Canvas, session: &Session, frame: &Frame, drawing: &Drawing, area: Rect) {
    let game = &session.subject.game;
    for vertex in game.vertices() {
        draw_vertex(
            canvas,
            session,
            vertex,
            drawing.boxes[vertex].offset(Offset::new(area.x.into(), area.y.into())),
        );
    }
    let strokes = drawing.ways.iter().map(|way| {
        (
            way,
            Stroke::of(
                words::revealed(frame, way.edge, session.phase()),
                game.owner(way.edge.from),
            ),
        )
    });
    for (way, stroke) in strokes
        .sorted_by_key(|(way, stroke)| (way.edge.from == session.selected(), stroke.prominence))
    {
        let mut paint = |cell: Position, symbol| {
            canvas.buffer[(area.x + cell.x, area.y + cell.y)].reset();
            canvas.buffer[(area.x + cell.x, area.y + cell.y)]
                .set_symbol(symbol)
                .set_style(stroke.style);
        };
        for (place, &(cell, heading)) in way.strides.iter().enumerate() {
            paint(cell, symbol(&stroke, heading, way.strides.get(place + 1).map(|next| next.1)));
        }
        let cells = way.tag_cells.iter().take(stroke.tags.len()).sorted();
        cells.zip(&stroke.tags).for_each(|(&cell, tag)| paint(cell, tag));
    }
}

fn symbol(stroke: &Stroke, entered: Heading, left: Option<Heading>) -> &'static str {
    use Heading::{Down, Left, Right, Up};
    match (entered, left) {
        (_, None) => ["▶", "▼", "◀", "▲"][entered as usize],
        (Right, Some(Down)) | (Up, Some(Left)) => stroke.lines.top_right,
        (Left, Some(Down)) | (Up, Some(Right)) => stroke.lines.top_left,
        (Right, Some(Up)) | (Down, Some(Left)) => stroke.lines.bottom_right,
        (Left, Some(Up)) | (Down, Some(Right)) => stroke.lines.bottom_left,
        (Right | Left, _) => stroke.lines.horizontal,
        (Up | Down, _) => stroke.lines.vertical,
    }
}
