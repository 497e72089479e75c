//! What the screen asks of a pane.

use ratatui::layout::Rect;

use crate::tui::{
    action::Action,
    draw::Canvas,
    session::{Scene, Session},
};

pub trait Pane {
    /// May note in the pane what it drew, such as how far a list is scrolled.
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect);

    /// Returns whether the pane has taken the action.
    fn act(&mut self, _: Action, _: &mut Session) -> bool {
        false
    }

    /// Whether it waits for work on another thread.
    #[cfg(test)]
    fn is_busy(&self) -> bool {
        false
    }

    /// Forgets the vertices of the game before an edit. A pane that gives `false` is made anew.
    fn outlive_edit(&mut self) -> bool {
        false
    }

    /// Comes before each drawing, for a pane that has a say in the session.
    fn prepare(&mut self, _: &mut Session) {}
}
