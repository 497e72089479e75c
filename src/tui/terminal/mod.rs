//! Takes over the terminal, and gives it back on quit, error, panic, abort and signal.

pub mod environment;
mod output;
#[cfg(unix)]
mod unix;

use std::{
    io::{self, Write},
    mem::ManuallyDrop,
    panic, process,
    sync::mpsc::{self, Receiver, Sender},
    thread,
    time::{Duration, Instant},
};

use crossterm::{
    clipboard::CopyToClipboard,
    cursor::Show,
    event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture},
    execute,
    style::{Print, ResetColor},
    terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode},
};
use ratatui::{Frame, backend::CrosstermBackend};

use self::output::Output;
use super::events::{self, Event, Query};

const PANIC_EXIT_CODE: i32 = 101;
const BACKGROUND_QUERY: &str = "\x1b]11;?\x1b\\";
/// A terminal that has not replied after this time most likely never will.
const REPLY_TIME: Duration = Duration::from_millis(500);

/// The terminal in raw mode on the alternate screen, which is restored on drop.
///
/// The inner terminal is never dropped. If the window has closed, its `drop` prints an error, and that printing panics.
pub struct Terminal {
    inner: ManuallyDrop<ratatui::Terminal<CrosstermBackend<Output>>>,
    /// Its sender is dropped once no reply is awaited.
    reply: Receiver<()>,
    reply_deadline: Instant,
}

impl Terminal {
    /// Takes over the terminal, and starts sending its input and the signals to `events`.
    pub fn enter(events: &Sender<Event>, asks_for_background: bool) -> io::Result<Self> {
        #[cfg(unix)]
        events::watch_signals(events.clone())?;
        #[cfg(unix)]
        unix::restore_on_abort()?;
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            crate::experiment::program::stop_all();
            process::exit(PANIC_EXIT_CODE);
        }));
        let inner = ratatui::Terminal::new(CrosstermBackend::new(Output::default()))?;
        let (awaited, reply) = mpsc::channel();
        let deadline = Instant::now() + REPLY_TIME;
        let terminal = Self { inner: ManuallyDrop::new(inner), reply, reply_deadline: deadline };
        let query = asks_for_background.then_some(Query { deadline, _awaited: awaited });
        take_over()?;
        if asks_for_background {
            execute!(io::stdout(), Print(BACKGROUND_QUERY))?;
        }
        let events = events.clone();
        thread::spawn(move || events::read_input(&events, query));
        Ok(terminal)
    }

    /// Gives the terminal back and stops, as Ctrl-Z does, until the shell resumes the program.
    pub fn suspend(&mut self) -> io::Result<()> {
        self.give_back();
        #[cfg(unix)]
        unix::stop_process_group()?;
        take_over()?;
        let area = self.inner.size()?.into();
        self.inner.resize(area)
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.inner.draw(draw).map(drop)
    }

    /// Restores the terminal. A reply that is still on its way would be typed into the shell.
    fn give_back(&self) {
        _ = self.reply.recv_timeout(self.reply_deadline.saturating_duration_since(Instant::now()));
        restore();
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.give_back();
    }
}

fn take_over() -> io::Result<()> {
    enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
    // An old Windows console has no bracketed paste, and the explorer can do without.
    drop(execute!(io::stdout(), EnableBracketedPaste));
    Ok(())
}

/// Puts the terminal back as the shell expects it.
fn restore() {
    leave_screen(&mut io::stdout());
    drop(disable_raw_mode());
}

/// Writes the codes that switch our modes off, each even if another fails.
fn leave_screen(out: &mut impl Write) {
    drop(execute!(out, DisableBracketedPaste));
    drop(execute!(out, DisableMouseCapture));
    drop(execute!(out, ResetColor, LeaveAlternateScreen, Show));
}

/// Asks the terminal to put the text on the clipboard, which not every terminal does.
pub fn copy_to_clipboard(text: &str) -> io::Result<()> {
    execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
}
