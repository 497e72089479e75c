//! A text that scrolls: a message, or a question with a key for each answer.

use crossterm::event::KeyEvent;
use ratatui::{layout::Rect, text::Line};

use super::{
    Answer, Dialog, Reply,
    frame::{frame, inner_width},
};
use crate::tui::{
    action::Action,
    draw::{Canvas, Scroll, text::wrapped},
    keymap::{self, Hint},
    session::Session,
};

/// A function that gives a page's lines for a width.
type PageText = Box<dyn Fn(&Session, usize) -> Vec<Line<'static>> + Send>;
type Keys = &'static [Hint];

struct Page {
    title: String,
    text: PageText,
    /// The last key closes the page.
    keys: Keys,
    /// One for each of the other keys.
    answers: Vec<Answer>,
    scroll: Scroll,
}

pub fn page(title: &str, text: PageText) -> Box<dyn Dialog> {
    let (title, keys) = (title.to_owned(), &[("Esc", "close")]);
    Box::new(Page { title, text, keys, answers: Vec::new(), scroll: Scroll::default() })
}

pub fn message(title: &str, text: String) -> Box<dyn Dialog> {
    page(title, plain(text))
}

/// A yes-or-no question, which answers with `yes` or just closes.
pub fn question(title: &str, text: String, yes: Answer) -> Box<dyn Dialog> {
    choice(title, text, &[("y", "yes"), ("n", "no")], vec![yes])
}

/// A question with an answer for each of `keys` but the last, which closes it.
pub fn choice(title: &str, text: String, keys: Keys, answers: Vec<Answer>) -> Box<dyn Dialog> {
    let (title, text) = (title.to_owned(), plain(text));
    Box::new(Page { title, text, keys, answers, scroll: Scroll::default() })
}

fn plain(text: String) -> PageText {
    Box::new(move |_, width| wrapped(&text, width))
}

impl Dialog for Page {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect) {
        let mut lines = (self.text)(session, inner_width(screen));
        let window = self.scroll.window(canvas, lines.len(), None, usize::from(screen.height) - 2);
        let more = self.scroll.overflows().then_some(("↑↓ PgDn", "scroll for more"));
        let hints = [more.as_slice(), self.keys].concat();
        let area = frame(canvas, screen, &self.title, lines.len(), &hints);
        canvas.put_lines(area, lines.drain(window));
    }

    fn press(&mut self, key: KeyEvent, _: &Session) -> Reply {
        let typed = key.code.as_char().map(|letter| letter.to_lowercase().to_string());
        let place = self.keys.iter().position(|&(own, _)| Some(own) == typed.as_deref());
        if let Some(answer) = place.and_then(|place| self.answers.get(place)) {
            return Reply::Answer(answer.clone());
        }
        let is_no = !self.answers.is_empty() && typed.as_deref() == Some("n");
        match keymap::action(key) {
            _ if is_no => return Reply::Close,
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
