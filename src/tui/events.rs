//! What wakes the explorer: input, signals and news from the background.

use std::{io, sync::mpsc::Sender, time::Duration};

use crossterm::event::{self, Event as Input, KeyCode::Char, KeyModifiers};

/// A terminal sends its reply without a longer pause.
const PAUSE: Duration = Duration::from_millis(30);

pub enum Event {
    Input(Input),
    /// Something in the background has got further.
    News,
    Suspend,
    /// With the signal that says so, unless the input has ended.
    Quit(Option<i32>),
}

pub fn read_input(events: &Sender<Event>) {
    while next_input().is_ok_and(|event| events.send(event).is_ok()) {}
    drop(events.send(Event::Quit(None)));
}

fn next_input() -> io::Result<Event> {
    loop {
        let input = event::read()?;
        match input.as_key_press_event().map(|key| (key.code, key.modifiers - KeyModifiers::SHIFT))
        {
            Some((Char('z'), KeyModifiers::CONTROL)) => return Ok(Event::Suspend),
            Some((Char(']' | 'P' | '_' | '^' | 'X'), KeyModifiers::ALT)) => skip_reply()?,
            _ => return Ok(Event::Input(input)),
        }
    }
}

/// A terminal's reply to another program's question would otherwise arrive as keys.
fn skip_reply() -> io::Result<()> {
    while event::poll(PAUSE)? {
        let key = event::read()?.as_key_press_event().map(|key| (key.code, key.modifiers));
        if matches!(key, Some((Char('g'), KeyModifiers::CONTROL) | (Char('\\'), KeyModifiers::ALT)))
        {
            break;
        }
    }
    Ok(())
}

#[cfg(unix)]
pub fn watch_signals(events: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP])?;
    let event = |signal| if signal == SIGTSTP { Event::Suspend } else { Event::Quit(Some(signal)) };
    std::thread::spawn(move || {
        signals.forever().try_for_each(|signal| events.send(event(signal)).ok())
    });
    Ok(())
}

#[cfg(not(unix))]
pub fn watch_signals(_: Sender<Event>) -> io::Result<()> {
    Ok(())
}
