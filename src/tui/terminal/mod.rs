//! Takes over the terminal, and gives it back on quit, error, panic, abort and signal.

#[cfg(unix)]
mod unix;

use std::{
    io::{self, BufWriter, Stdout, Write},
    panic, process,
    sync::mpsc::Sender,
    thread,
};

use crossterm::{
    clipboard::CopyToClipboard,
    cursor::Show,
    event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture},
    execute,
    style::ResetColor,
    terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode},
};
use ratatui::{Frame, backend::CrosstermBackend};

use super::events::{self, Event};

const PANIC_EXIT_CODE: i32 = 101;

/// The terminal in raw mode on the alternate screen, which is restored on drop.
///
/// The inner terminal is never dropped: that prints an error, and so panics, once it is gone.
pub struct Terminal(std::mem::ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

impl Terminal {
    /// Takes over the terminal, and starts sending its input and the signals to `events`.
    pub fn enter(events: &Sender<Event>) -> io::Result<Self> {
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
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let terminal = ratatui::Terminal::new(backend)?;
        let terminal = Self(std::mem::ManuallyDrop::new(terminal));
        take_over()?;
        let events = events.clone();
        thread::spawn(move || events::read_input(&events));
        Ok(terminal)
    }

    /// Gives the terminal back and stops, as Ctrl-Z does, until the shell resumes the program.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        #[cfg(unix)]
        unix::stop_process_group()?;
        take_over()?;
        let area = self.0.size()?.into();
        self.0.resize(area)
    }

    pub fn draw(&mut self, draw: impl FnOnce(&mut Frame)) -> io::Result<()> {
        self.0.draw(draw).map(drop)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        restore();
    }
}

/// Turns on raw mode, the alternate screen, the mouse and bracketed paste.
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
    crossterm::execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
}
