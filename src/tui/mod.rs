//! The explorer. A key becomes an action, an action changes the state, and drawing only reads it.

mod action;
mod app;
mod background;
mod dialog;
mod draw;
mod events;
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
use events::Event;
use session::Session;
pub use session::{MOST_RUNS, Opening};
pub use subject::Subject;
use terminal::Terminal;

use crate::history::Run;

pub fn explore(opening: Opening) -> io::Result<()> {
    let (sender, events) = mpsc::channel();
    let mut terminal = Terminal::enter(&sender)?;
    let wake = Arc::new(move || drop(sender.send(Event::News)));
    let session = Session::new(opening, wake, Run::HISTORY_BYTES);
    let mut app = App::new(session, draw::theme::wants_colour());
    let mut fatal_signal = None;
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
                Event::Suspend => terminal.suspend()?,
                Event::Quit(signal) => {
                    (app.should_quit, fatal_signal) = (true, signal.or(fatal_signal));
                }
            }
        }
    }
    drop(terminal);
    // Whoever sent the signal can tell from the exit status that it has worked.
    fatal_signal.map_or(Ok(()), signal_hook::low_level::emulate_default_handler)
}
