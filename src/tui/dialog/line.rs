//! A line of text that the user types.

use crossterm::event::{Event, KeyCode};
use itertools::Itertools;
use ratatui::text::Span;
use tui_input::{Input, InputRequest, backend::crossterm::EventHandler};
use unicode_width::UnicodeWidthStr;

use crate::{
    text::printable,
    tui::{draw::theme, keymap},
};

const LONGEST_PASTE: usize = 4096;

pub struct TextLine {
    input: Input,
    /// Typing replaces the text, unless it starts with a comma or a space.
    is_selected: bool,
}

impl TextLine {
    pub fn new(text: &str) -> Self {
        Self { input: Input::from(text), is_selected: false }
    }

    pub fn selected(text: &str) -> Self {
        Self { is_selected: true, ..Self::new(text) }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// Handles a key or a paste, and gives whether the text has changed.
    pub fn handle(&mut self, event: &Event) -> bool {
        let replaces_selection = match event {
            Event::Key(key) => match key.code {
                KeyCode::Null => return false,
                KeyCode::Char(',' | ' ') => false,
                KeyCode::Char(_) => keymap::plain(*key).is_some(),
                code => matches!(code, KeyCode::Backspace | KeyCode::Delete),
            },
            _ => true,
        };
        let is_replaced = std::mem::take(&mut self.is_selected) && replaces_selection;
        if is_replaced {
            self.input.reset();
        }
        let Event::Paste(text) = event else {
            return self.input.handle_event(event).is_some_and(|change| change.value)
                || is_replaced;
        };
        for letter in text.chars().filter(|letter| !letter.is_control()).take(LONGEST_PASTE) {
            self.input.handle(InputRequest::InsertChar(letter));
        }
        true
    }

    /// The text around the cursor, as much as fits in `room`, which does not count the cursor.
    pub fn spans(&self, room: usize) -> [Span<'static>; 3] {
        let skipped = self.input.cursor().saturating_sub(room);
        let letters = self.text().chars().skip(skipped).take(2 * room + 1).collect_vec();
        let (before, after) = letters.split_at((self.input.cursor() - skipped).min(letters.len()));
        let (under, after) = after.split_at(after.len().min(1));
        let shown = |part: &[char]| printable(&String::from_iter(part)).into_owned();
        let mut ends = (0..before.len()).map(|first| shown(&before[first..]));
        let before = ends.find(|end| end.width() <= room).unwrap_or_default();
        if self.is_selected && !before.is_empty() {
            return [Span::styled(before, theme::SELECTED), Span::default(), Span::default()];
        }
        let cursor = Span::styled(format!("{:1}", shown(under)), theme::SELECTED);
        [before.into(), cursor, shown(after).into()]
    }
}
