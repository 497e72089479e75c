//! What wakes the explorer: input, signals and news from the background.

use std::{
    io::{self, IsTerminal},
    sync::mpsc::Sender,
    time::Duration,
};

use crossterm::event::{self, Event as Input, KeyCode::Char, KeyModifiers, MouseEventKind};

/// A terminal sends its reply without a longer pause.
const PAUSE: Duration = Duration::from_millis(30);
/// crossterm waits on for ever at a terminal that has gone, so we look for ourselves this often.
const HANG_UP_CHECK: Duration = Duration::from_secs(1);

/// Something that wakes the explorer's main loop.
pub enum Event {
    Input(Input),
    /// Something in the background has got further.
    Progress,
    #[cfg_attr(not(unix), expect(dead_code))]
    Suspend,
    /// With the signal that says so.
    #[cfg_attr(not(unix), expect(dead_code))]
    Quit(i32),
    InputFailed(io::Error),
}

/// Sends the terminal's input as events, until reading fails or nobody listens.
pub fn read_input(events: &Sender<Event>) {
    loop {
        let event = next_input().unwrap_or_else(|error| {
            Event::InputFailed(io::Error::other(format!("keys cannot be read: {error}")))
        });
        let is_last = matches!(event, Event::InputFailed(_));
        if events.send(event).is_err() || is_last {
            return;
        }
    }
}

/// Waits for the next input that is worth a drawing.
fn next_input() -> io::Result<Event> {
    loop {
        while !event::poll(HANG_UP_CHECK)? {
            if !io::stdout().is_terminal() {
                return Err(io::Error::other("the terminal has gone"));
            }
        }
        let input = event::read()?;
        // A mere move of the mouse is not worth a drawing.
        if input.as_mouse_event().is_some_and(|mouse| mouse.kind == MouseEventKind::Moved) {
            continue;
        }
        match input.as_key_press_event().map(|key| (key.code, key.modifiers - KeyModifiers::SHIFT))
        {
            Some((Char(']' | 'P' | '_' | '^' | 'X'), KeyModifiers::ALT)) => skip_reply()?,
            _ => return Ok(Event::Input(input)),
        }
    }
}

/// Skips a terminal's reply to another program's query, which would else arrive as keys.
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

/// Starts a thread that turns the signals to end, suspend or resize into events.
#[cfg(unix)]
pub fn watch_signals(events: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGWINCH])?;
    let event = |signal| match signal {
        SIGTSTP => Event::Suspend,
        // After a key that it does not know, crossterm reports no resize until the next key.
        SIGWINCH => Event::Progress,
        _ => Event::Quit(signal),
    };
    std::thread::spawn(move || {
        signals.forever().try_for_each(|signal| events.send(event(signal)).ok())
    });
    Ok(())
}

#[cfg(not(unix))]
#[expect(clippy::unnecessary_wraps, reason = "it can fail on Unix")]
pub fn watch_signals(_: Sender<Event>) -> io::Result<()> {
    Ok(())
}
