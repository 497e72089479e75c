//! Takes over the terminal, and gives it back on quit, error, panic, abort and signal.

use std::{
    io::{self, BufWriter, Stdout, Write},
    panic, process,
    sync::mpsc::Sender,
    thread,
};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::{Frame, backend::CrosstermBackend};

use super::events::{self, Event};

/// The alternate screen, clicks and drags in SGR form, and bracketed paste. Mere moves of the
/// mouse are not asked for, as each would wake us.
const TAKE_OVER: &[u8] = b"\x1b[?1049h\x1b[?1000h\x1b[?1002h\x1b[?1006h\x1b[?2004h";
const GIVE_BACK: &[u8] = b"\x1b[?2004l\x1b[?1006l\x1b[?1002l\x1b[?1000l\x1b[0m\x1b[?1049l\x1b[?25h";
const PANIC_EXIT_CODE: i32 = 101;

/// Never dropped, because that prints an error, and so panics, once the terminal is gone.
pub struct Terminal(std::mem::ManuallyDrop<ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

impl Terminal {
    pub fn enter(events: &Sender<Event>) -> io::Result<Self> {
        events::watch_signals(events.clone())?;
        restore_on_abort()?;
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            restore();
            report(panic);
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

    /// Returns once the shell lets the program go on.
    pub fn suspend(&mut self) -> io::Result<()> {
        restore();
        #[cfg(unix)]
        signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGTSTP)?;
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

fn send(codes: &[u8]) -> io::Result<()> {
    io::stdout().write_all(codes).and_then(|()| io::stdout().flush())
}

fn take_over() -> io::Result<()> {
    enable_raw_mode().and_then(|()| send(TAKE_OVER))
}

fn restore() {
    drop(send(GIVE_BACK));
    drop(disable_raw_mode());
}

/// Rust aborts when memory runs out, and then no thread gets another turn.
#[cfg(unix)]
#[expect(unsafe_code, reason = "only a signal handler runs during an abort")]
fn restore_on_abort() -> io::Result<()> {
    use std::os::fd::AsFd;

    use signal_hook::{consts::SIGABRT, low_level};
    let screen = std::fs::File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let last_words = move || {
        drop((&screen).write_all(GIVE_BACK));
        drop(disable_raw_mode());
        drop(
            (&screen)
                .write_all(b"error: the explorer was aborted; most likely it ran out of memory\n"),
        );
        low_level::exit(2);
    };
    // SAFETY: the handler allocates nothing and never returns. Its one lock is otherwise held only
    // while the terminal's mode is changed, which allocates nothing either.
    unsafe { low_level::register(SIGABRT, last_words) }.map(drop)
}

#[cfg(not(unix))]
fn restore_on_abort() -> io::Result<()> {
    Ok(())
}
