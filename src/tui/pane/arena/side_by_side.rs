//! The arenas of all runs beside each other.

use ratatui::layout::{Constraint, Layout, Rect};

use super::{
    Arena,
    cell::Size,
    scale::{Scale, ScaleInputs},
};
use crate::tui::{
    action::Action,
    draw::Canvas,
    pane::Pane,
    session::{Scene, Session},
};

/// The rows of an arena that its map cannot use: the border and the legend. Likewise the columns.
const FRAME: Size = Size { width: 5, height: 3 };

/// The pane with an arena for each run. They pan and change together.
#[derive(Default)]
pub struct Arenas(Vec<Arena>);

impl Arenas {
    /// The rows that the arenas should get, which is none unless the game fits whole in `most`.
    pub fn height(session: &Session, width: u16, most: u16) -> u16 {
        let Some(layout) = &session.document.layout else { return 0 };
        let lines = if session.document.game.objective().is_parity() { 5 } else { 6 };
        let height = (lines * layout.rows + 2 + FRAME.height).min(most.into());
        let room = Size {
            width: (usize::from(width) / session.runs.len()).saturating_sub(FRAME.width),
            height: height.saturating_sub(FRAME.height),
        };
        let layers = session.layers();
        let inputs = ScaleInputs { notation: &session.document, room, size: None, layers };
        let fits = layout.rows < room.height && Scale::whole(layout, &inputs).is_some();
        if fits { height as u16 } else { 0 }
    }
}

impl Pane for Arenas {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        self.0.resize_with(session.runs.len(), Arena::default);
        let areas = Layout::horizontal(vec![Constraint::Fill(1); self.0.len()]).split(area);
        for (run, (arena, &area)) in self.0.iter_mut().zip(areas.iter()).enumerate() {
            arena.draw_run(canvas, session, scene, run, area);
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> bool {
        let mut is_taken = false;
        for arena in &mut self.0 {
            is_taken |= arena.act(action, session);
        }
        is_taken
    }

    #[cfg(test)]
    fn is_busy(&self) -> bool {
        self.0.iter().any(Arena::is_busy)
    }
}
