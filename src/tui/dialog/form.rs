//! Guards what has been typed into a form against Ctrl-C.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;

use super::{
    contract::{Answer, Closing, Dialog, Reply},
    question::question,
};
use crate::tui::{draw::Canvas, session::Session};

/// A form that asks before Ctrl-C discards what was typed into it.
struct GuardedForm {
    form: Box<dyn Dialog>,
    is_touched: bool,
    /// It covers the form until it is answered.
    question: Option<Box<dyn Dialog>>,
}

/// The same form, which asks before Ctrl-C quits once anything has been typed or clicked in it.
pub fn guarded(form: Box<dyn Dialog>) -> Box<dyn Dialog> {
    Box::new(GuardedForm { form, is_touched: false, question: None })
}

impl Dialog for GuardedForm {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect) {
        self.question.as_mut().unwrap_or(&mut self.form).draw(canvas, session, screen);
    }

    fn docked_rows(&self) -> Option<u16> {
        self.form.docked_rows()
    }

    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        use KeyCode::{BackTab, Down, Null, Tab, Up};
        let Some(question) = &mut self.question else {
            self.is_touched |= !matches!(key.code, Tab | BackTab | Up | Down | Null);
            return self.form.press(key, session);
        };
        match question.press(key, session) {
            Reply::Close => {
                self.question = None;
                Reply::Stay
            }
            reply => reply,
        }
    }

    fn press_modified(&mut self, key: KeyEvent, session: &Session) {
        if self.question.is_none() {
            self.is_touched = true;
            self.form.press_modified(key, session);
        }
    }

    fn pick(&mut self, number: usize, session: &Session) -> Reply {
        self.is_touched = true;
        self.form.pick(number, session)
    }

    fn paste(&mut self, text: &str, session: &Session) {
        if self.question.is_none() {
            self.is_touched = true;
            self.form.paste(text, session);
        }
    }

    fn scroll(&mut self, rows: isize) {
        self.form.scroll(rows);
    }

    fn ask_before_quitting(&mut self) -> bool {
        let asks = self.is_touched && self.question.is_none();
        if asks {
            let text = "What you have typed in the form is not applied yet. Quit, and lose it?";
            self.question = Some(question("Quit", text.to_owned(), Answer::Leave(Closing::Quit)));
        }
        asks
    }
}
