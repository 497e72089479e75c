//! The explorer. A key becomes an action, an action changes the session, and the panes draw that.
//!
//! Drawing never changes the session. A pane may note what it drew, such as how far it is scrolled.

mod action;
mod activity;
mod app;
mod background;
mod dialog;
mod document;
mod draw;
mod edit;
mod events;
mod footer;
mod header;
mod jobs;
mod keymap;
mod lesson;
mod memory;
mod pane;
mod screen;
mod session;
mod terminal;
#[cfg(test)]
mod tests;
mod views;

use std::{
    io::{self, Write},
    sync::{
        Arc,
        mpsc::{self, Receiver},
    },
    time::Instant,
};

pub use action::{Destination, Filter, View};
use app::App;
pub use document::Document;
use edit::Recovery;
use events::Event;
use itertools::Itertools;
pub use lesson::{Lessons, OpenLesson};
pub use memory::runs_fit;
use session::Session;
pub use session::{FirstActivity, MOST_RUNS, NamedFiles, ScreenOptions, StartOptions};
use terminal::Terminal;

use crate::{experiment::program, history::Run};

/// Runs the explorer in the terminal, until the user quits or a signal ends it.
pub fn explore(opening: StartOptions, lessons: Lessons) -> io::Result<()> {
    let (sender, events) = mpsc::channel();
    let mut terminal = Terminal::enter(&sender)?;
    let wake = Arc::new(move || drop(sender.send(Event::Progress)));
    let session = Session::new(opening, wake, Run::HISTORY_BYTES);
    let mut app = App::new(session, lessons, draw::theme::wants_colour(), Recovery::usual_folder());
    let fatal_signal = event_loop(&mut app, &mut terminal, &events);
    let copy = app.close();
    drop(terminal);
    for command in app.shown_commands.iter().unique() {
        drop(writeln!(io::stdout(), "{command}"));
    }
    if let Some(copy) = copy {
        drop(writeln!(io::stderr(), "{copy}"));
    }
    // Whoever sent the signal can tell from the exit status that it has worked.
    fatal_signal?.map_or(Ok(()), program::end_by_signal)
}

/// The main loop: draws and handles events. Gives the signal that has ended it, if one has.
fn event_loop(
    app: &mut App,
    terminal: &mut Terminal,
    events: &Receiver<Event>,
) -> io::Result<Option<i32>> {
    while !app.should_quit {
        terminal.draw(|frame| app.draw(frame.buffer_mut()))?;
        let first = match app.session.playhead.next_step_at {
            _ if app.should_quit => None,
            Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
            None => events.recv().ok(),
        };
        for event in first.into_iter().chain(events.try_iter()) {
            match event {
                Event::Input(input) if !app.should_quit => app.handle(&input),
                Event::Input(_) | Event::Progress => {}
                Event::Suspend => app.should_suspend = true,
                Event::Quit(signal) => return Ok(Some(signal)),
                Event::InputFailed(error) => return Err(error),
            }
            if let Some(text) = app.for_clipboard.take() {
                terminal::copy_to_clipboard(&text)?;
            }
            if std::mem::take(&mut app.should_suspend) {
                terminal.suspend()?;
            }
        }
    }
    Ok(None)
}
