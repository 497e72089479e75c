//! A line to type in, above the choices that it leaves.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::{layout::Rect, text::Span};
use unicode_width::UnicodeWidthStr;

use super::{
    contract::{Answer, Dialog, PAGE, Reply},
    frame::{Hints, frame, inner_width},
    line::TextLine,
};
use crate::{
    text::{printable, quoted},
    tui::{
        action::Action,
        draw::{
            Canvas, Scroll, below, row_of,
            text::{columns, share, wrapped},
            theme,
        },
        session::Session,
    },
};

const MOST_LINES: usize = 18;

/// One item of a prompt's menu.
#[derive(Clone)]
pub struct MenuItem {
    pub label: String,
    pub detail: String,
    /// Without one, as for a folder, the label goes into the line.
    pub answer: Option<Answer>,
}

/// What a prompt offers for the text typed so far.
pub trait Menu {
    /// The items to list for the typed text.
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem>;

    /// The answer that Enter gives if no item is listed for the text.
    fn as_typed(&self, text: &str) -> Result<Answer, String> {
        Err(format!("No vertex matches {}.", quoted(text)))
    }

    /// The index of the item to highlight after the text has changed.
    fn cursor(&self, _text: &str, _: &[MenuItem], _old: usize) -> usize {
        0
    }

    /// Whether Tab copies a choice into the line. If not, it goes to the next choice.
    fn completes_on_tab(&self) -> bool {
        true
    }

    /// Whether typing replaces the first text, rather than adding to it.
    fn starts_selected(&self) -> bool {
        false
    }

    /// A sentence on the setting that Tab changes, if the menu has one.
    fn tab_setting(&self) -> Option<String> {
        None
    }

    /// Returns whether the key has changed a setting of the menu's own.
    fn press(&mut self, _: KeyEvent) -> bool {
        false
    }
}

/// A dialog with a text field above a menu that depends on the text.
struct Prompt<M> {
    title: String,
    hint: String,
    input: TextLine,
    choices: Vec<MenuItem>,
    cursor: usize,
    scroll: Scroll,
    /// Lines for the choices. It never shrinks, so that the box does not jump while one types.
    room: usize,
    problem: Option<String>,
    menu: M,
}

/// A dialog with a text field, which starts as `text`, above the items of `menu`.
pub fn prompt(
    title: &str,
    hint: &str,
    text: &str,
    menu: impl Menu + 'static,
    session: &Session,
) -> Box<dyn Dialog> {
    let choices = menu.choices(text, session);
    let mut input = TextLine::new(text);
    input.is_selected = menu.starts_selected();
    Box::new(Prompt {
        title: title.to_owned(),
        hint: hint.to_owned(),
        input,
        room: choices.len().min(MOST_LINES),
        choices,
        cursor: 0,
        scroll: Scroll::default(),
        problem: None,
        menu,
    })
}

impl<M: Menu> Prompt<M> {
    /// Takes the choice under the cursor, or else the text as it is.
    fn enter(&mut self, session: &Session) -> Reply {
        let text = self.input.text().trim();
        match self.choices.get(self.cursor) {
            Some(MenuItem { answer: Some(answer), .. }) => return Reply::Answer(answer.clone()),
            Some(_) => self.copy_choice(session),
            None if text.is_empty() => return Reply::Close,
            None => match self.menu.as_typed(text) {
                Ok(answer) => return Reply::Answer(answer),
                Err(problem) => self.problem = Some(problem),
            },
        }
        Reply::Stay
    }

    /// Puts the highlighted item's label into the text field.
    fn copy_choice(&mut self, session: &Session) {
        if let Some(choice) = self.choices.get(self.cursor) {
            self.input = TextLine::new(choice.label.as_str());
            self.list(session);
        }
    }

    /// Lists the menu's items anew for the present text.
    fn list(&mut self, session: &Session) {
        let text = self.input.text().trim();
        self.choices = self.menu.choices(text, session);
        self.room = self.room.max(self.choices.len().min(MOST_LINES));
        self.cursor = self.menu.cursor(text, &self.choices, self.cursor);
        self.problem = None;
    }
}

impl<M: Menu> Dialog for Prompt<M> {
    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        match key.code {
            KeyCode::Esc => return Reply::Close,
            KeyCode::Enter => return self.enter(session),
            KeyCode::Tab if self.menu.tab_setting().is_some() => {
                let cursor = self.cursor;
                self.press_modified(key, session);
                self.cursor = cursor;
            }
            KeyCode::Tab if self.menu.completes_on_tab() => self.copy_choice(session),
            KeyCode::Up => self.scroll(-1),
            KeyCode::Down | KeyCode::Tab => self.scroll(1),
            KeyCode::PageUp => self.scroll(-PAGE),
            KeyCode::PageDown => self.scroll(PAGE),
            _ => self.press_modified(key, session),
        }
        Reply::Stay
    }

    fn press_modified(&mut self, key: KeyEvent, session: &Session) {
        if self.menu.press(key) || self.input.press(key) {
            self.list(session);
        }
    }

    fn paste(&mut self, text: &str, session: &Session) {
        self.input.paste(text);
        self.list(session);
    }

    fn pick(&mut self, number: usize, session: &Session) -> Reply {
        self.cursor = number;
        self.enter(session)
    }

    fn scroll(&mut self, rows: isize) {
        self.cursor =
            self.cursor.saturating_add_signed(rows).min(self.choices.len().saturating_sub(1));
    }

    fn draw(&mut self, canvas: &mut Canvas, _: &Session, screen: Rect) {
        let hints: Hints = if self.room == 0 {
            &[("Enter", "go"), ("Esc", "close")]
        } else {
            &[("↑↓", "choose"), ("Enter", "take"), ("Esc", "close")]
        };
        let label_width =
            self.choices.iter().map(|choice| choice.label.width()).max().unwrap_or_default();
        let detail_width =
            self.choices.iter().map(|choice| choice.detail.width()).max().unwrap_or_default();
        let widths = share(&[1, label_width + 1, detail_width], inner_width(screen));
        // A detail that its row has no room for is shown whole in place of the hint.
        let detail = self.choices.get(self.cursor).map(|choice| &choice.detail);
        let hint = detail.filter(|detail| detail.width() > widths[2]).unwrap_or(&self.hint);
        let styled = |text: &str, style| {
            wrapped(text, inner_width(screen)).into_iter().map(move |line| line.style(style))
        };
        let mut remark: Vec<_> = match &self.problem {
            Some(problem) => styled(problem, theme::STRONG).collect(),
            None => styled(hint, theme::MUTED).collect(),
        };
        remark.extend(self.menu.tab_setting().iter().flat_map(|text| styled(text, theme::PLAIN)));
        let top = remark.len();
        let area = frame(canvas, screen, &self.title, top + 1 + self.room, hints);
        canvas.put_lines(area, remark);
        let line = self.input.spans(usize::from(area.width) - 4);
        canvas.put(row_of(area, top), [&[Span::styled("> ", theme::KEY)], &line[..]].concat());

        let list = below(area, top + 1);
        let first = self
            .scroll
            .window(canvas, self.choices.len(), Some(self.cursor), list.height.into())
            .start;
        let rows = self.choices.iter().enumerate().skip(first).map(|(place, choice)| {
            let (pointer, style) =
                if place == self.cursor { ("▶", theme::SELECTED) } else { ("", theme::PLAIN) };
            columns(
                [
                    Span::styled(pointer, theme::KEY),
                    Span::styled(printable(&choice.label), style),
                    choice.detail.as_str().into(),
                ],
                &widths,
            )
        });
        canvas.put_lines(list, rows);
        for (row, place) in list.rows().zip(first..self.choices.len()) {
            canvas.click(row, Action::Pick(place));
        }
    }
}
