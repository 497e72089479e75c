//! The explorer. A key becomes an action, an action changes the session, and the panes draw that.
//!
//! docs/development.md has the way of a key as a diagram.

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
mod mode;
mod overlay;
mod pane;
mod run_names;
mod screen;
mod session;
mod setting;
mod signs;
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

pub use app::Opening;
use app::{App, TerminalRequest};
use background::Workers;
pub use document::Document;
use draw::Palette;
use edit::Recovery;
use events::Event;
use itertools::Itertools;
pub use lesson::OpenLesson;
pub use memory::runs_fit;
use session::Change;
pub use session::{FirstActivity, MOST_RUNS, NamedFiles, ScreenOptions, StartOptions};
pub use setting::{Destination, Filter, View};
use terminal::{Terminal, environment};

use crate::experiment::program;

/// Runs the explorer in the terminal, until the user quits or a signal ends it.
pub fn explore(opening: Opening) -> io::Result<()> {
    let (sender, events) = mpsc::channel();
    let fixed_palette = environment::fixed_palette();
    let mut terminal = Terminal::enter(&sender, cfg!(unix) && fixed_palette.is_none())?;
    let workers = Workers::Threads(Arc::new(move || drop(sender.send(Event::Progress))));
    let mut app = App::new(opening, workers, Recovery::usual_folder());
    app.set_palette(fixed_palette.unwrap_or_else(environment::guessed_palette));
    let warning = environment::locale_warning();
    if let (Some(warning), None) = (&warning, app.session().notice()) {
        app.say(warning);
    }
    let fatal_signal = event_loop(&mut app, &mut terminal, &events);
    let copy = app.close();
    drop(terminal);
    for command in app.shown_commands().iter().unique() {
        drop(writeln!(io::stdout(), "{command}"));
    }
    for message in warning.into_iter().chain(copy.as_ref().map(ToString::to_string)) {
        drop(writeln!(io::stderr(), "{message}"));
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
    while !app.has_ended() {
        if app.session().next_step_at().is_some_and(|due| due <= Instant::now()) {
            app.update(Change::PlayOn);
        }
        terminal.draw(|frame| app.show(frame.buffer_mut()))?;
        let first = match app.session().next_step_at() {
            _ if app.has_ended() => None,
            Some(due) => events.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
            None => events.recv().ok(),
        };
        for event in first.into_iter().chain(events.try_iter()) {
            match event {
                Event::Input(input) if !app.has_ended() => app.handle(&input),
                Event::Input(_) | Event::Progress => {}
                Event::Background(colour) => app.set_palette(Palette::for_background(colour)),
                Event::Suspend => terminal.suspend()?,
                Event::Quit(signal) => return Ok(Some(signal)),
                Event::InputFailed(error) => return Err(error),
            }
            for request in app.requests.drain(..) {
                match request {
                    TerminalRequest::Copy(text) => terminal::copy_to_clipboard(&text)?,
                    TerminalRequest::Suspend => terminal.suspend()?,
                }
            }
        }
    }
    Ok(None)
}
