//! A question of yes or no.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Rect;

use super::{
    contract::{Answer, Dialog, Reply},
    frame::{frame, inner_width},
};
use crate::tui::{
    draw::{Canvas, text::wrapped},
    session::Session,
};

struct Question {
    title: &'static str,
    text: String,
    yes: Answer,
}

pub fn question(title: &'static str, text: String, yes: Answer) -> Box<dyn Dialog> {
    Box::new(Question { title, text, yes })
}

impl Dialog for Question {
    fn draw(&mut self, canvas: &mut Canvas, _: &Session, screen: Rect) {
        let lines = wrapped(&self.text, inner_width(screen));
        let area = frame(canvas, screen, self.title, lines.len(), &[("y", "yes"), ("n", "no")]);
        canvas.put_lines(area, lines);
    }

    fn press(&mut self, key: KeyEvent, _: &Session) -> Reply {
        match key.code {
            KeyCode::Char('y' | 'Y') => Reply::Answer(self.yes.clone()),
            KeyCode::Char('n' | 'N' | 'q' | '?') | KeyCode::Esc | KeyCode::Enter => Reply::Close,
            _ => Reply::Stay,
        }
    }
}
