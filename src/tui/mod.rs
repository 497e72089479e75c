//! The explorer. A key becomes an action, an action changes the state, and drawing only reads it.

mod action;
mod app;
mod dialog;
mod keymap;
mod subject;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod words;

use std::{
    io,
    sync::mpsc::{self, Receiver},
    time::{Duration, Instant},
};

use app::{App, Event};
pub use app::{MOST_RUNS, Opening, with_rivals};
use crossterm::event::{Event as Input, KeyEventKind, MouseButton, MouseEventKind};
pub use subject::Subject;
use view::Screen;

/// A step that is evaluated this soon is drawn together with the key that asked for it.
const PATIENCE: Duration = Duration::from_millis(8);
const ROWS_A_NOTCH: isize = 3;

pub fn explore(opening: Opening) -> io::Result<()> {
    let (sender, events) = mpsc::channel();
    let mut terminal = terminal::Terminal::enter(&sender)?;
    let (mut app, mut screen) = (App::new(opening, sender), Screen::new(theme::wants_colour()));
    while !app.should_quit {
        app.refresh();
        let deadline = Instant::now() + PATIENCE;
        while app.is_evaluating()
            && let Some(event) = receive(&events, Some(deadline))
        {
            handle(&mut app, &screen, event);
            app.refresh();
        }
        if app.should_quit {
            break;
        }
        terminal.draw(|frame| screen.draw(&app, frame.buffer_mut()))?;
        for event in receive(&events, app.next_beat).into_iter().chain(events.try_iter()) {
            handle(&mut app, &screen, event);
        }
    }
    Ok(())
}

fn receive(events: &Receiver<Event>, deadline: Option<Instant>) -> Option<Event> {
    match deadline {
        None => events.recv().ok(),
        Some(deadline) => {
            events.recv_timeout(deadline.checked_duration_since(Instant::now())?).ok()
        }
    }
}

fn handle(app: &mut App, screen: &Screen, event: Event) {
    match event {
        Event::Input(Input::Key(key)) if key.kind != KeyEventKind::Release => {
            app.press(key, screen.extent());
        }
        Event::Input(Input::Mouse(mouse)) => {
            let actions = match mouse.kind {
                MouseEventKind::ScrollUp => vec![action::Action::Rows(-ROWS_A_NOTCH)],
                MouseEventKind::ScrollDown => vec![action::Action::Rows(ROWS_A_NOTCH)],
                MouseEventKind::Down(MouseButton::Left) => {
                    screen.actions_at(mouse.column, mouse.row)
                }
                _ => Vec::new(),
            };
            actions.into_iter().for_each(|action| app.act(action, screen.extent()));
        }
        Event::Input(_) | Event::News => {}
        Event::Scene(scene) => app.show(scene),
        Event::Done(job, result) => app.finish(&job, result),
        Event::Quit => app.should_quit = true,
    }
}
