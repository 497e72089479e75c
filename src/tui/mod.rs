//! The explorer. A key becomes an action, an action changes the state, and drawing only reads it.

mod action;
mod app;
mod background;
mod dialog;
mod draw;
mod footer;
mod header;
mod jobs;
mod keymap;
mod pane;
mod screen;
mod session;
mod subject;
mod terminal;
#[cfg(test)]
mod tests;
mod views;
mod words;

use std::{
    io,
    sync::{Arc, mpsc},
    time::Instant,
};

use app::App;
use session::Session;
pub use session::{MOST_RUNS, Opening};
pub use subject::Subject;
use terminal::{Event, Terminal};

use crate::history::Run;

pub fn explore(opening: Opening) -> io::Result<()> {
    let (sender, events) = mpsc::channel();
    let mut terminal = Terminal::enter(&sender)?;
    let wake = Arc::new(move || drop(sender.send(Event::News)));
    let session = Session::new(opening, wake, Run::HISTORY_BYTES);
    let mut app = App::new(session, draw::theme::wants_colour());
    while !app.should_quit {
        terminal.draw(|frame| app.draw(frame.buffer_mut()))?;
        let first = match app.session.playhead.next_beat {
            Some(beat) => events.recv_timeout(beat.saturating_duration_since(Instant::now())).ok(),
            None => events.recv().ok(),
        };
        for event in first.into_iter().chain(events.try_iter()) {
            match event {
                Event::Input(input) => app.handle(&input),
                Event::News => {}
                Event::Quit => app.should_quit = true,
            }
        }
    }
    Ok(())
}
