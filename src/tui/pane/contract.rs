//! What the screen asks of a pane.

use std::any::Any;

use ratatui::layout::Rect;

use crate::tui::{
    action::Action,
    background::Workers,
    draw::Canvas,
    session::{Scene, Session},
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

    /// Draws the pane with its rule. It may note how far it is scrolled, and what a key would choose.
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect);

    /// Gives the action that is to happen in place of this one, or `None` if the pane has done it itself.
    fn act(&mut self, action: Action, _: &Session) -> Option<Action> {
        Some(action)
    }
}
