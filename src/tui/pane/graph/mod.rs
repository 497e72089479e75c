//! The arena: a small game whole, and in a large one the selected vertex's surroundings.

mod drawing;
mod router;
mod stroke;
mod surroundings;
mod vertex;
mod whole;

use std::sync::{Arc, Weak};

use drawing::Drawing;
use ratatui::{
    layout::{Rect, Size},
    text::{Line, Span},
};

use super::{cells, contract::Pane, list::Rows};
use crate::{
    game::Game,
    tui::{
        draw::{Canvas, row_of, theme},
        session::{Scene, Session},
        subject::Subject,
    },
};

/// The last drawing, which holds for as long as the game and the size do.
#[derive(Default)]
struct Cache {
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

#[derive(Default)]
pub struct Graph {
    drawing: Cache,
}

impl Pane for Graph {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let frame = &scene.frames[session.runs.shown];
        let title = Line::from(vec![
            "Graph · ".into(),
            Span::styled(cells::run_name(session, session.runs.shown), theme::STRONG),
        ]);
        let inner = canvas.pane(area, title, &Rows::of(session, session.listed()).position());
        let height = inner.height - 1;
        canvas.put(row_of(inner, height.into()), stroke::legend());
        let area = Rect { height, ..inner };
        match self.drawing.get(&session.subject, area.as_size()) {
            Some(drawing) => whole::draw(canvas, session, frame, &drawing, area),
            None => surroundings::draw(canvas, session, frame, area),
        }
    }
}
