//! The arenas of all runs beside each other.

use itertools::izip;
use ratatui::layout::{Constraint, Layout, Rect};

use super::{Arena, fits_whole, map_area};
use crate::tui::{
    action::Action,
    background::Workers,
    draw::Canvas,
    pane::{Moment, Pane, Room},
    session::{Scene, Session},
};

/// The pane with an arena for each run. They pan and change together.
#[derive(Default)]
pub struct Arenas(Vec<Arena>);

impl Arenas {
    /// The rows that the arenas should get, which is none unless the game fits whole in `most`.
    pub fn height(session: &Session, width: u16, most: u16) -> u16 {
        let Some(layout) = &session.document().layout else { return 0 };
        let lines = if session.document().game.objective().is_parity() { 5 } else { 6 };
        // Besides its slots, an arena has two rows of margin, a rule and a legend.
        let height = (lines * layout.rows + 4).min(most.into()) as u16;
        let map = map_area(Rect::new(0, 0, width / session.runs().len() as u16, height), false);
        if layout.rows < map.height.into() && fits_whole(session, layout, map) { height } else { 0 }
    }
}

impl Pane for Arenas {
    fn ask(&mut self, workers: &Workers, session: &Session, scene: &Scene, room: Room) {
        self.0.resize_with(session.runs().len(), Arena::default);
        for (run, arena, area) in izip!(0.., &mut self.0, areas(session, room.area)) {
            arena.ask_for(workers, Moment::of(session, scene, run), None, area);
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        for (run, arena, area) in izip!(0.., &self.0, areas(session, area)) {
            arena.draw_run(canvas, Moment::of(session, scene, run), None, area);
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
