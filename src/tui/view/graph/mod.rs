//! The arena: a small game whole, and in a large one the selected vertex's surroundings.

mod drawing;
mod router;
mod stroke;
mod surroundings;
mod whole;

use std::sync::{Arc, Weak};

use drawing::Drawing;
use ratatui::{
    layout::{Rect, Size},
    text::{Line, Span},
    widgets::{Block, BorderType, Widget},
};

use super::{
    canvas::{Canvas, row_of},
    cells,
};
use crate::{
    game::{Game, Player, Vertex},
    tui::{
        Subject,
        action::{Action, Pane},
        app::Scene,
        theme,
    },
};

/// The last drawing, which holds for as long as the game and the size do.
#[derive(Default)]
pub struct Cache {
    game: Weak<Game>,
    size: Size,
    drawing: Option<Arc<Drawing>>,
}

impl Cache {
    fn get(&mut self, subject: &Subject, size: Size) -> Option<Arc<Drawing>> {
        let game = Arc::downgrade(&subject.game);
        if !self.game.ptr_eq(&game) || self.size != size {
            *self = Self { game, size, drawing: Drawing::new(subject, size).map(Arc::new) };
        }
        self.drawing.clone()
    }
}

pub fn draw(canvas: &mut Canvas, scene: &Scene, area: Rect) {
    let (app, frame) = (canvas.app, &scene.frames[canvas.app.shown]);
    let title = Line::from(vec![
        "Graph · ".into(),
        Span::styled(cells::run_name(app, app.shown), theme::STRONG),
    ]);
    let inner = canvas.pane(Pane::Graph, area, title, &canvas.position_note());
    let height = inner.height - 1;
    canvas.put(row_of(inner, height.into()), stroke::legend());
    let area = Rect { height, ..inner };
    match canvas.memory.drawing.get(&app.subject, area.as_size()) {
        Some(drawing) => whole::draw(canvas, frame, &drawing, area),
        None => surroundings::draw(canvas, frame, area),
    }
}

/// Round for Max and square for Min, with the name above the colour or weight.
fn draw_vertex(canvas: &mut Canvas, vertex: Vertex, area: Rect) {
    let (app, owner) = (canvas.app, canvas.app.subject.game.owner(vertex));
    let corners = if owner == Player::Max { BorderType::Rounded } else { BorderType::Plain };
    let block = Block::bordered().border_type(corners);
    let inner = block.inner(area);
    block.render(area, canvas.buffer);
    let lines = [cells::shaped(app, vertex, inner.width.into()), app.subject.number(vertex).into()];
    for (place, line) in lines.into_iter().enumerate() {
        let row = row_of(inner, usize::from(inner.height / 2) + place - 1);
        canvas.put(
            super::canvas::slice(
                row,
                usize::from(row.width).saturating_sub(line.width()) / 2,
                usize::MAX,
            ),
            line,
        );
    }
    canvas.click(area, Action::Select(vertex));
}
