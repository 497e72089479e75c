//! Takes over the terminal, and gives it back on quit, error, panic and signal.

use std::{
    io::{self, BufWriter, Stdout, Write},
    panic, process,
    sync::mpsc::Sender,
    thread,
};

use crossterm::{
    cursor::Show,
    event::{self, DisableMouseCapture, EnableMouseCapture},
    execute,
    terminal::{EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode},
};
use ratatui::{Frame, backend::CrosstermBackend};

pub enum Event {
    Input(event::Event),
    /// Something in the background has got further.
    News,
    Quit,
}

/// Drags are reported, but not every move of the mouse, each of which would wake us.
const NO_MOUSE_MOTION: &[u8] = b"\x1b[?1003l\x1b[?1002h";
const PANIC_EXIT_CODE: i32 = 101;

/// Never dropped, because that prints an error, and so panics, once the terminal is gone.
pub struct Terminal(std::mem::ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

impl Terminal {
    pub fn enter(events: &Sender<Event>) -> io::Result<Self> {
        quit_on_signals(events.clone())?;
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
            process::exit(PANIC_EXIT_CODE);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let terminal = ratatui::Terminal::new(backend)?;
        enable_raw_mode()?;
        let terminal = Self(std::mem::ManuallyDrop::new(terminal));
        execute!(io::stdout(), EnterAlternateScreen, EnableMouseCapture)?;
        io::stdout().write_all(NO_MOUSE_MOTION)?;
        let events = events.clone();
        thread::spawn(move || {
            while event::read().is_ok_and(|input| events.send(Event::Input(input)).is_ok()) {}
            drop(events.send(Event::Quit));
        });
        Ok(terminal)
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

fn restore() {
    drop(execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, Show));
    drop(disable_raw_mode());
}

#[cfg(unix)]
fn quit_on_signals(events: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGTERM, SIGHUP, SIGINT, SIGQUIT])?;
    thread::spawn(move || signals.forever().try_for_each(|_| events.send(Event::Quit).ok()));
    Ok(())
}

#[cfg(not(unix))]
fn quit_on_signals(_: Sender<Event>) -> io::Result<()> {
    Ok(())
}
