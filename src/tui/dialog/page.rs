//! A text to read, which scrolls.

use crossterm::event::KeyEvent;
use ratatui::{layout::Rect, text::Line};

use super::{
    contract::{Dialog, Reply},
    frame::{Hints, frame, inner_width},
};
use crate::tui::{
    action::Action,
    draw::{Canvas, Scroll, text::wrapped},
    keymap,
    session::Session,
};

/// A function that gives a page's lines for a width.
type PageText = Box<dyn Fn(&Session, usize) -> Vec<Line<'static>>>;

/// A dialog that shows a scrolling text.
struct Page {
    title: String,
    text: PageText,
    scroll: Scroll,
}

/// A dialog that shows `text`, which scrolls.
pub fn page(title: String, text: PageText) -> Box<dyn Dialog> {
    Box::new(Page { title, text, scroll: Scroll::default() })
}

/// A dialog that shows a plain message.
pub fn message(title: String, text: String) -> Box<dyn Dialog> {
    page(title, Box::new(move |_, width| wrapped(&text, width)))
}

impl Dialog for Page {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect) {
        let mut lines = (self.text)(session, inner_width(screen));
        let window = self.scroll.window(canvas, lines.len(), None, usize::from(screen.height) - 2);
        let hints: Hints = if self.scroll.overflows() {
            &[("↑↓ PgDn", "scroll for more"), ("Esc", "close")]
        } else {
            &[("Esc", "close")]
        };
        let area = frame(canvas, screen, &self.title, lines.len(), hints);
        canvas.put_lines(area, lines.drain(window));
    }

    fn press(&mut self, key: KeyEvent, _: &Session) -> Reply {
        match keymap::action(key) {
            Some(Action::Cancel | Action::Help | Action::Quit | Action::Enter) => {
                return Reply::Close;
            }
            Some(action) => _ = self.scroll.act(&action),
            None => {}
        }
        Reply::Stay
    }

    fn scroll(&mut self, rows: isize) {
        self.scroll.act(&Action::Rows(rows));
    }
}
