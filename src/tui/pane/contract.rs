//! What the screen asks of a pane, and what a pane draws from.

use std::{any::Any, sync::Arc};

use ratatui::layout::Rect;

use crate::{
    game::{Game, Vertex},
    history::Frame,
    solver::{ShownStep, evaluation::Evaluation},
    tui::{
        action::Action,
        background::Workers,
        document::Document,
        draw::Canvas,
        session::{Scene, Session},
    },
};

/// Where a pane will be drawn.
#[derive(Clone, Copy)]
pub struct Room {
    pub area: Rect,
    pub is_zoomed: bool,
}

/// A part of the screen. It is made anew when the game changes, and only ever reads the session.
pub trait Pane: Any {
    /// Asks for the slow work that the drawing needs, through a `Derived` of the pane's own.
    /// This comes before each drawing.
    fn ask(&mut self, _: &Workers, _: &Session, _: &Scene, _: Room) {}

    /// Draws the pane with its title line. The pane may remember its scrolling and its rows, for `act`.
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect);

    /// Gives the action that is to happen in place of this one, or `None` if the pane has done it itself.
    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        Some(action)
    }
}

/// One run at the step and the phase on screen.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub session: &'a Session,
    pub document: &'a Document,
    pub game: &'a Game,
    /// The run's place among all.
    pub run: usize,
    pub frame: &'a Arc<Frame>,
    pub snapshot: &'a ShownStep,
    /// The step before, if the run has got to this one.
    pub earlier: Option<&'a Frame>,
}

impl<'a> Moment<'a> {
    pub fn of(session: &'a Session, scene: &'a Scene, run: usize) -> Self {
        let (document, frame) = (session.document(), &scene.frames[run]);
        let (game, earlier) = (&document.game, scene.earlier[run].as_deref());
        Self { session, document, game, run, frame, snapshot: &frame.snapshot, earlier }
    }

    pub fn shown(session: &'a Session, scene: &'a Scene) -> Self {
        Self::of(session, scene, session.shown())
    }

    /// The evaluation by which the vertex's owner chooses its move.
    pub fn owners_evaluation(self, vertex: Vertex) -> &'a Evaluation {
        self.frame.evaluation_for(self.game.owner(vertex))
    }
}
