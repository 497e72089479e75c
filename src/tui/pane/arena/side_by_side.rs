//! The arenas of all runs beside each other.

use itertools::izip;
use ratatui::layout::{Constraint, Layout, Rect};

use super::{
    Arena,
    cell::Size,
    scale::{Scale, ScaleInputs},
};
use crate::tui::{
    action::Action,
    background::Workers,
    draw::Canvas,
    pane::{Pane, Room},
    session::{Scene, Session},
};

/// The rows of an arena that its map cannot use: the border and the legend. Likewise the columns.
const FRAME: Size = Size { width: 2, height: 2 };

/// The pane with an arena for each run. They pan and change together.
#[derive(Default)]
pub struct Arenas(Vec<Arena>);

impl Arenas {
    /// The rows that the arenas should get, which is none unless the game fits whole in `most`.
    pub fn height(session: &Session, width: u16, most: u16) -> u16 {
        let Some(layout) = &session.document().layout else { return 0 };
        let lines = if session.document().game.objective().is_parity() { 5 } else { 6 };
        let height = (lines * layout.rows + 2 + FRAME.height).min(most.into());
        let room = Size {
            width: (usize::from(width) / session.runs().len()).saturating_sub(FRAME.width),
            height: height.saturating_sub(FRAME.height),
        };
        let layers = session.layers();
        let inputs = ScaleInputs { notation: session.document(), room, size: None, layers };
        let fits = layout.rows < room.height && Scale::whole(layout, &inputs).is_some();
        if fits { height as u16 } else { 0 }
    }
}

impl Pane for Arenas {
    fn ask(&mut self, workers: &Workers, session: &Session, scene: &Scene, room: Room) {
        self.0.resize_with(session.runs().len(), Arena::default);
        for (arena, frame, area) in izip!(&mut self.0, &scene.frames, areas(session, room.area)) {
            arena.ask_for(workers, session, frame, None, Room { area, ..room });
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        for (run, arena, area) in izip!(0.., &self.0, areas(session, area)) {
            arena.draw_run(canvas, session, scene, run, None, area);
        }
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        let left = self.0.iter_mut().map(|arena| arena.act(action.clone(), session));
        left.collect::<Vec<_>>().pop().flatten()
    }
}

fn areas(session: &Session, area: Rect) -> Vec<Rect> {
    Layout::horizontal(vec![Constraint::Fill(1); session.runs().len()]).split(area).to_vec()
}
