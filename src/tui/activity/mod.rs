//! Activities: things that the user does on the arena, in place of the views, until `Esc`.

mod loading;
mod playing;
mod proof;
mod quiz;
mod stretch;

use crossterm::event::KeyEvent;
pub use playing::{against_answer, against_shown};
pub use proof::proof;
pub use quiz::quiz;
use ratatui::layout::Rect;
pub use stretch::stretch;

use super::{action::Action, draw::Canvas, keymap::Hint, session::Session};

/// A pane below the arena that gets the keys first, and says what the arena shows.
pub trait Activity {
    /// What the top line says after the game's name.
    fn title(&self, session: &Session) -> String;

    /// Draws the pane, with its border, in `area`.
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, area: Rect);

    /// Its keys, for the footer.
    fn hints(&self) -> Vec<Hint>;

    fn press(&mut self, key: KeyEvent, session: &mut Session) -> Reaction;

    /// Handles a click or the wheel.
    fn point(&mut self, _: Action, _: &mut Session) -> Reaction {
        Reaction::Ignored
    }

    /// Catches up with work in the background, before each drawing.
    fn prepare(&mut self, _: &mut Session) -> Reaction {
        Reaction::Ignored
    }

    /// The rows that the pane would like inside its border, at this width.
    fn rows(&self, _width: usize) -> usize {
        9
    }

    /// Whether it waits for work on another thread.
    #[cfg(test)]
    fn is_busy(&self) -> bool {
        false
    }
}

/// What becomes of an activity after an event.
pub enum Reaction {
    Handled,
    /// The event is not for it.
    Ignored,
    /// Another activity takes its place.
    Replace(Box<dyn Activity>),
    /// The proof for the selected vertex takes its place.
    ShowProof,
    /// It ends, with a notice that says why.
    Leave(String),
}
