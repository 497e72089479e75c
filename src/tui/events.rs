//! What wakes the explorer: input, signals and news from the background.

use std::{
    io::{self, IsTerminal},
    sync::mpsc::Sender,
    time::{Duration, Instant},
};

use crossterm::event::{
    self, Event as Input,
    KeyCode::{self, Backspace, Char, Esc},
    KeyModifiers, MouseEventKind,
};
use itertools::Itertools;

/// A terminal sends its reply without a longer pause.
const PAUSE: Duration = Duration::from_millis(30);
/// What has begun like the reply to our own query may pause longer, as on a slow connection.
const LONG_PAUSE: Duration = Duration::from_secs(1);
/// crossterm waits on for ever at a terminal that has gone, so we look for ourselves this often.
const HANG_UP_CHECK: Duration = Duration::from_secs(1);

/// Something that wakes the explorer's main loop.
pub enum Event {
    Input(Input),
    /// The red, green and blue of the terminal's background, between 0 and 1.
    Background([f64; 3]),
    /// Something in the background has got further.
    Progress,
    #[cfg_attr(not(unix), expect(dead_code))]
    Suspend,
    /// With the signal that says so.
    #[cfg_attr(not(unix), expect(dead_code))]
    Quit(i32),
    InputFailed(io::Error),
}

/// The query for the background colour, which is dropped when the terminal replies.
pub struct Query {
    pub deadline: Instant,
    pub _awaited: Sender<()>,
}

/// Sends the terminal's input as events, until reading fails or nobody listens.
pub fn read_input(events: &Sender<Event>, query: Option<Query>) {
    if let Err(error) = forward_input(events, query) {
        let error = io::Error::other(format!("keys cannot be read: {error}"));
        drop(events.send(Event::InputFailed(error)));
    }
}

fn forward_input(events: &Sender<Event>, mut query: Option<Query>) -> io::Result<()> {
    let send = |event| events.send(event).map_err(|_| io::Error::other("nobody listens"));
    loop {
        let mut input = next_input()?;
        let mut key = key_of(&input);
        let is_reply_due = query.as_ref().is_some_and(|query| Instant::now() < query.deadline);
        // A reply starts with Esc and ], which crossterm reads as Alt-] only if they come together.
        if is_reply_due && matches!(key, Some((Esc, _))) && event::poll(PAUSE)? {
            let escape = std::mem::replace(&mut input, event::read()?);
            key = key_of(&input);
            match &mut key {
                Some((Char(']'), modifiers)) => *modifiers = KeyModifiers::ALT,
                _ => send(Event::Input(escape))?,
            }
        }
        match key {
            Some((Char(']' | 'P' | '_' | '^' | 'X'), KeyModifiers::ALT)) => {
                let reply = read_reply(is_reply_due)?;
                let Some(colour) = reply.strip_prefix("11;") else { continue };
                if let (Some(_), Some(colour)) = (query.take(), parse_colour(colour)) {
                    send(Event::Background(colour))?;
                }
            }
            // Some terminals send Backspace as Ctrl-H.
            Some((Char('h'), KeyModifiers::CONTROL)) => {
                send(Event::Input(Input::Key(Backspace.into())))?;
            }
            _ => send(Event::Input(input))?,
        }
    }
}

fn key_of(input: &Input) -> Option<(KeyCode, KeyModifiers)> {
    input.as_key_press_event().map(|key| (key.code, key.modifiers - KeyModifiers::SHIFT))
}

/// Waits for the next input that is worth a drawing, which a mere move of the mouse is not.
fn next_input() -> io::Result<Input> {
    loop {
        while !event::poll(HANG_UP_CHECK)? {
            if !io::stdout().is_terminal() {
                return Err(io::Error::other("the terminal has gone"));
            }
        }
        let input = event::read()?;
        if input.as_mouse_event().is_none_or(|mouse| mouse.kind != MouseEventKind::Moved) {
            return Ok(input);
        }
    }
}

/// Reads the rest of a reply to our query or another program's, which would else arrive as keys.
fn read_reply(is_due: bool) -> io::Result<String> {
    let mut reply = String::new();
    while event::poll(if is_due || reply.starts_with('1') { LONG_PAUSE } else { PAUSE })? {
        match key_of(&event::read()?) {
            Some((Char('g'), KeyModifiers::CONTROL) | (Char('\\'), KeyModifiers::ALT)) => break,
            Some((Char('\\'), _)) if reply.starts_with("11;") => break,
            Some((Char(letter), _)) => reply.push(letter),
            _ => {}
        }
    }
    Ok(reply)
}

/// Parses a colour such as `rgb:ffff/8000/0000`, which has one to four digits for each channel.
fn parse_colour(text: &str) -> Option<[f64; 3]> {
    let channels = text.strip_prefix("rgb:").or(text.strip_prefix("rgba:"))?.split('/');
    let number = |digits: &str| u16::from_str_radix(digits, 16).ok().map(f64::from);
    channels
        .map_while(|digits| Some(number(digits)? / number(&"f".repeat(digits.len()))?))
        .next_array()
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
