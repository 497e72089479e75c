//! Activities: things that the user does on the arena, in place of the views, until `Esc`.

mod optimal;
mod playing;
mod proof;
mod quiz;
mod stretch;

use crossterm::event::KeyCode;
pub use playing::{against_answer, against_shown, against_step};
pub use proof::proof;
pub use quiz::quiz;
use ratatui::layout::Rect;
pub use stretch::stretch;

use super::{
    action::Action,
    background::Workers,
    draw::Canvas,
    keymap::Hint,
    overlay::Overlay,
    session::{Change, Session},
};

/// A pane below the arena that gets the keys first, and says what the arena shows.
pub trait Activity {
    /// What the top line says after the game's name.
    fn title(&self, session: &Session) -> String;

    fn overlay(&self) -> &Overlay;

    /// Asks for slow work and takes up its results. Before each drawing this is called until it has no reaction.
    fn ask(&mut self, _: &Workers, _: &Session) -> Reaction {
        Reaction::Ignored
    }

    /// Draws the pane, with its border, in `area`.
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, area: Rect);

    /// The rows that the pane would like inside its border, at this width.
    fn rows(&self, _width: usize) -> usize {
        9
    }

    /// Its keys, for the footer.
    fn hints(&self) -> Vec<Hint> {
        Vec::new()
    }

    /// Handles a key that means something else here than in the views.
    fn press(&mut self, _: KeyCode, _: &Session) -> Reaction {
        Reaction::Ignored
    }

    fn act(&mut self, _: &Action, _: &Session) -> Reaction {
        Reaction::Ignored
    }
}

/// What an activity makes of an event.
pub enum Reaction {
    Handled,
    /// The event is not for it.
    Ignored,
    Change(Change),
    /// Another activity takes its place.
    Replace(Box<dyn Activity>),
    /// It ends, with a notice that says why.
    Leave(String),
}

/// The place before or after this one among `count`, as the sign of `by` says, going round at the ends.
fn next_place(place: usize, by: isize, count: usize) -> usize {
    (place + count).saturating_add_signed(by.signum()) % count
}

fn draw_wait(canvas: &mut Canvas, doing: &str, area: Rect) {
    let area = canvas.pane(area, "One moment", "");
    canvas.put(area, doing);
}
