//! A line to type in, above the choices that it leaves.

use crossterm::event::{Event as Input, KeyCode, KeyEvent};
use ratatui::{layout::Rect, text::Span};
use unicode_width::UnicodeWidthStr;

use super::{
    Answer, Dialog, Reply,
    frame::{frame, inner_width, item_style, paragraph, remark},
    line::TextLine,
};
use crate::{
    text::{printable, quoted},
    tui::{
        action::Action,
        draw::{Canvas, Scroll, below, row_of, text, theme},
        keymap::Hint,
        session::Session,
    },
};

const MOST_LINES: usize = 18;
const PAGE_ROWS: isize = 10;

pub struct MenuItem {
    pub label: String,
    pub detail: String,
    /// Without one, as for a folder, the label goes into the line.
    pub answer: Option<Answer>,
}

/// All that a menu's items depend on.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub text: &'a str,
    /// The menu's one setting, which is off at first.
    pub is_toggled: bool,
    pub session: &'a Session,
}

/// What Tab does in a prompt.
pub enum Tab {
    CopiesItem,
    MovesDown,
    /// The prompt shows the sentence for the present state of the setting.
    Toggles {
        off: String,
        on: String,
    },
}

/// What a prompt offers for the text typed so far.
pub struct Menu {
    pub title: String,
    pub hint: String,
    pub input: TextLine,
    pub items: Box<dyn Fn(Query) -> Vec<MenuItem> + Send>,
    /// Gives the answer to Enter if no item is listed for the text.
    pub as_typed: fn(&str) -> Result<Answer, String>,
    /// Gives the cursor's place from the new text, its items and the cursor's old place.
    pub cursor: fn(&str, &[MenuItem], usize) -> usize,
    pub tab: Tab,
    /// A key besides Tab that toggles the setting.
    pub toggle_key: Option<KeyEvent>,
}

struct Prompt {
    menu: Menu,
    is_toggled: bool,
    items: Vec<MenuItem>,
    cursor: usize,
    scroll: Scroll,
    /// Lines for the items. It never shrinks, so that the box does not jump while one types.
    room: usize,
    problem: Option<String>,
}

impl MenuItem {
    pub fn new(label: impl Into<String>, detail: impl Into<String>, answer: Answer) -> Self {
        Self { label: label.into(), detail: detail.into(), answer: Some(answer) }
    }
}

impl Menu {
    pub fn new(
        title: &str,
        hint: &str,
        items: impl Fn(Query) -> Vec<MenuItem> + Send + 'static,
    ) -> Self {
        Self {
            title: title.to_owned(),
            hint: hint.to_owned(),
            input: TextLine::new(""),
            items: Box::new(items),
            as_typed: |text| Err(format!("No vertex matches {}.", quoted(text))),
            cursor: |_, _, _| 0,
            tab: Tab::CopiesItem,
            toggle_key: None,
        }
    }

    pub fn open(self, session: &Session) -> Box<dyn Dialog> {
        let is_toggled = false;
        let items = (self.items)(Query { text: self.input.text(), is_toggled, session });
        let (room, scroll) = (items.len().min(MOST_LINES), Scroll::default());
        Box::new(Prompt { menu: self, is_toggled, items, cursor: 0, scroll, room, problem: None })
    }
}

impl Prompt {
    /// Takes the item under the cursor, or else the text as it is.
    fn enter(&mut self, session: &Session) -> Reply {
        let text = self.menu.input.text().trim();
        match self.items.get(self.cursor) {
            Some(MenuItem { answer: Some(answer), .. }) => return Reply::Answer(answer.clone()),
            Some(_) => self.copy_item(session),
            None if text.is_empty() => return Reply::Close,
            None => match (self.menu.as_typed)(text) {
                Ok(answer) => return Reply::Answer(answer),
                Err(problem) => self.problem = Some(problem),
            },
        }
        Reply::Stay
    }

    fn copy_item(&mut self, session: &Session) {
        if let Some(item) = self.items.get(self.cursor) {
            self.menu.input = TextLine::new(&item.label);
            self.list_anew(session);
        }
    }

    /// Toggles the setting, and leaves the cursor where it is.
    fn toggle(&mut self, session: &Session) {
        let cursor = self.cursor;
        self.is_toggled = !self.is_toggled;
        self.list_anew(session);
        self.cursor = cursor;
    }

    fn list_anew(&mut self, session: &Session) {
        let text = self.menu.input.text().trim();
        self.items = (self.menu.items)(Query { text, is_toggled: self.is_toggled, session });
        self.room = self.room.max(self.items.len().min(MOST_LINES));
        self.cursor = (self.menu.cursor)(text, &self.items, self.cursor);
        self.problem = None;
    }
}

impl Dialog for Prompt {
    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        match (key.code, &self.menu.tab) {
            (KeyCode::Esc, _) => return Reply::Close,
            (KeyCode::Enter, _) => return self.enter(session),
            (KeyCode::Tab, Tab::Toggles { .. }) => self.toggle(session),
            (KeyCode::Tab, Tab::CopiesItem) => self.copy_item(session),
            (KeyCode::Tab, Tab::MovesDown) | (KeyCode::Down, _) => self.scroll(1),
            (KeyCode::Up, _) => self.scroll(-1),
            (KeyCode::PageUp, _) => self.scroll(-PAGE_ROWS),
            (KeyCode::PageDown, _) => self.scroll(PAGE_ROWS),
            _ => self.edit_text(&Input::Key(key), session),
        }
        Reply::Stay
    }

    fn edit_text(&mut self, input: &Input, session: &Session) {
        let toggles = self.menu.toggle_key.is_some_and(|key| *input == Input::Key(key));
        self.is_toggled ^= toggles;
        if toggles || self.menu.input.handle(input) {
            self.list_anew(session);
        }
    }

    fn pick(&mut self, number: usize, session: &Session) -> Reply {
        self.cursor = number;
        self.enter(session)
    }

    fn scroll(&mut self, rows: isize) {
        let last = self.items.len().saturating_sub(1);
        self.cursor = self.cursor.saturating_add_signed(rows).min(last);
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, screen: Rect) {
        let Self { menu, items, .. } = &*self;
        let hints: &[Hint] = match self.room {
            0 => &[("Enter", "go"), ("Esc", "close")],
            _ => &[("↑↓", "choose"), ("Enter", "take"), ("Esc", "close")],
        };
        let width = inner_width(screen);
        let label_width = items.iter().map(|item| item.label.width()).max().unwrap_or_default();
        let detail_width = items.iter().map(|item| item.detail.width()).max().unwrap_or_default();
        let widths = text::share(&[1, label_width + 1, detail_width], width);
        // A detail that its row has no room for is shown whole in place of the hint.
        let detail = items.get(self.cursor).map(|item| &item.detail);
        let hint = detail.filter(|detail| detail.width() > widths[2]).unwrap_or(&menu.hint);
        let mut lines = remark(self.problem.as_deref(), hint, width);
        if let Tab::Toggles { off, on } = &menu.tab {
            lines.extend(paragraph(if self.is_toggled { on } else { off }, theme::PLAIN, width));
        }
        let top = lines.len();
        let area = frame(canvas, screen, &menu.title, top + 1 + self.room, hints);
        canvas.put_lines(area, lines);
        let typed = menu.input.spans(usize::from(area.width) - 4);
        canvas.put(row_of(area, top), [&[Span::styled("> ", theme::KEY)], &typed[..]].concat());

        let list = below(area, top + 1);
        let count = self.items.len();
        let window = self.scroll.window(canvas, count, Some(self.cursor), list.height.into());
        for (row, place) in list.rows().zip(window) {
            let MenuItem { label, detail, .. } = &self.items[place];
            let pointer = Span::styled(if place == self.cursor { "▶" } else { "" }, theme::KEY);
            let label = Span::styled(printable(label), item_style(place == self.cursor));
            canvas.put(row, text::columns([pointer, label, detail.into()], &widths));
            canvas.click(row, Action::Pick(place));
        }
    }
}
