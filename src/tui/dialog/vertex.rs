//! The form for one vertex: its name, owner, colour or weight, and successors.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    contract::{Answer, Dialog, Reply},
    frame::{Hints, frame_at},
    line::TextLine,
};
use crate::{
    game::{Objective, Player},
    present::words,
    text::printable,
    tui::{
        action::Action,
        draw::{
            Canvas, below,
            text::{columns, wrapped},
            theme,
        },
        edit::{Edit, VertexInput, advice_on_successors},
        session::Session,
        setting::cycled,
    },
};

const TITLE_WIDTH: usize = 12;
const ADVICE_LINES: usize = 3;
/// In a larger game, looking up the successors at every key would slow the typing.
const LARGEST_PREVIEWED: usize = 100_000;

/// A line of the vertex form.
#[derive(Clone, Copy, PartialEq, Eq)]
enum VertexField {
    Name,
    Owner,
    Number,
    Successors,
    Discount,
}

/// The dialog in which one vertex is edited.
struct VertexForm {
    title: String,
    /// As the form opened, but for the owner.
    entry: VertexInput,
    /// One for each field of the game's objective. The owner's stays empty.
    lines: Vec<TextLine>,
    field: VertexField,
    problem: Option<String>,
}

/// The form for the selected vertex.
pub fn edit_vertex(session: &Session) -> Box<dyn Dialog> {
    let document = session.document();
    let vertex = session.selected();
    form(format!("Vertex {}", document.name(vertex)), VertexInput::of(&document.game, vertex))
}

/// The form for a new vertex, or for the only vertex of a new game, which comes first.
pub fn new_vertex(session: &Session) -> Box<dyn Dialog> {
    if session.document().is_untouched() {
        return edit_vertex(session);
    }
    let entry = VertexInput::blank(&session.document().game);
    form(format!("New vertex {}", entry.id), entry)
}

/// Opens the vertex form with the texts of `entry`.
fn form(title: String, entry: VertexInput) -> Box<dyn Dialog> {
    let texts = [&entry.name, "", &entry.number, &entry.successors];
    let lines = texts.into_iter().chain(entry.discount.as_deref()).map(TextLine::new).collect();
    let mut form = VertexForm { title, entry, lines, field: VertexField::Name, problem: None };
    form.enter_field(VertexField::Name);
    Box::new(form)
}

impl VertexForm {
    /// The fields that the game's objective has.
    fn fields(&self) -> &'static [VertexField] {
        use VertexField::{Discount, Name, Number, Owner, Successors};
        &[Name, Owner, Number, Successors, Discount][..self.lines.len()]
    }

    /// The rows of the box: its border, the fields, an empty line and the advice.
    fn height(&self) -> u16 {
        (2 + self.lines.len() + 1 + ADVICE_LINES) as u16
    }

    /// The vertex as it is now typed.
    fn entry(&self) -> VertexInput {
        let text = |field: VertexField| self.lines[field as usize].text();
        let name = text(VertexField::Name);
        VertexInput {
            name: if name == self.entry.name { name } else { name.trim() }.to_owned(),
            number: text(VertexField::Number).to_owned(),
            successors: text(VertexField::Successors).to_owned(),
            discount: self.entry.discount.as_ref().map(|_| text(VertexField::Discount).to_owned()),
            ..self.entry
        }
    }

    /// Moves the focus to `field`, and selects its text.
    fn enter_field(&mut self, field: VertexField) {
        let line = &mut self.lines[field as usize];
        *line = TextLine::new(line.text());
        self.field = field;
        line.is_selected = true;
    }

    /// Handles a key in the owner's field. Typing "max" or "min" works too.
    fn choose_owner(&mut self, code: KeyCode) {
        self.entry.owner = match code {
            KeyCode::Left | KeyCode::Right | KeyCode::Char(' ') => self.entry.owner.opponent(),
            KeyCode::Char('0' | 'a' | 'x' | 'A' | 'X') => Player::Max,
            KeyCode::Char('1' | 'i' | 'n' | 'I' | 'N') => Player::Min,
            _ => self.entry.owner,
        };
    }

    /// A field's content as it is drawn.
    fn value(&self, field: VertexField, room: usize) -> Line<'static> {
        let line = &self.lines[field as usize];
        let has_focus = field == self.field;
        let style = if has_focus { theme::SELECTED } else { theme::PLAIN };
        match field {
            VertexField::Owner => {
                let owner = self.entry.owner;
                Span::styled(format!("‹ {} {owner} ›", words::shape(owner)), style).into()
            }
            _ if has_focus => line.spans(room).to_vec().into(),
            _ => {
                let start: String = line.text().chars().take(2 * room).collect();
                printable(&start).into_owned().into()
            }
        }
    }

    /// The help text for the focused field.
    fn advice(&self, session: &Session) -> String {
        let game = &session.document().game;
        match (self.field, game.objective()) {
            (VertexField::Name, _) => {
                format!("Without a name, the vertex goes by its id, {}.", self.entry.id)
            }
            (VertexField::Owner, _) => "Who picks the move here. Space changes it.".to_owned(),
            (VertexField::Number, Objective::Parity) => {
                "A whole number. The highest one on a cycle decides: even for Max.".to_owned()
            }
            (VertexField::Number, Objective::MinParity) => {
                "A whole number. The lowest one on a cycle decides: even for Max.".to_owned()
            }
            (VertexField::Number, _) => {
                "Such as -3, 0.25 or 7/2. A move from here earns Max this, plus its edge's own weight.".to_owned()
            }
            (VertexField::Discount, _) => {
                "λ for all edges of the game that have none of their own.".to_owned()
            }
            (VertexField::Successors, objective) => {
                let change = (game.size() <= LARGEST_PREVIEWED).then(|| self.entry().parse(game));
                let news = change.and_then(|change| change.ok()?.added_names());
                format!(
                    "{}\nThe first is played at step 0. A comma adds to the list; → edits it.\n{}",
                    advice_on_successors(objective),
                    news.map_or_else(
                        || "A new name makes a new vertex.".to_owned(),
                        |names| format!("This makes new vertices: {names}.")
                    )
                )
            }
        }
    }
}

impl Dialog for VertexForm {
    fn docked_rows(&self) -> Option<u16> {
        Some(self.height())
    }

    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        self.problem = None;
        match key.code {
            KeyCode::Esc => return Reply::Close,
            KeyCode::Enter => match self.entry().parse(&session.document().game) {
                Ok(_) => return Reply::Answer(Answer::Edit(Edit::Put(self.entry()))),
                Err(problem) => self.problem = Some(problem),
            },
            KeyCode::Tab | KeyCode::Down => self.enter_field(cycled(self.fields(), self.field, 1)),
            KeyCode::BackTab | KeyCode::Up => {
                self.enter_field(cycled(self.fields(), self.field, -1));
            }
            code if self.field == VertexField::Owner => self.choose_owner(code),
            _ => drop(self.lines[self.field as usize].press(key)),
        }
        Reply::Stay
    }

    fn press_modified(&mut self, key: KeyEvent, _: &Session) {
        if self.field != VertexField::Owner {
            self.lines[self.field as usize].press(key);
        }
    }

    fn paste(&mut self, text: &str, _: &Session) {
        if self.field != VertexField::Owner {
            self.lines[self.field as usize].paste(text);
        }
    }

    fn pick(&mut self, number: usize, _: &Session) -> Reply {
        self.enter_field(self.fields()[number]);
        if self.field == VertexField::Owner {
            self.choose_owner(KeyCode::Right);
        }
        Reply::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect) {
        let hints: Hints = &[("Tab ↑↓", "next field"), ("Enter", "apply"), ("Esc", "cancel")];
        let rows = self.lines.len() + 1;
        let bottom = below(screen, (screen.height - self.height()).into());
        let area = frame_at(canvas, screen, bottom, &self.title, hints);
        let room = usize::from(area.width) - TITLE_WIDTH - 1;
        let title_of = |field| match field {
            VertexField::Name => "name",
            VertexField::Owner => "owner",
            VertexField::Number => session.document().number_title(),
            VertexField::Successors => "successors",
            VertexField::Discount => "discount",
        };
        for (row, &field) in area.rows().zip(self.fields()) {
            let (pointer, style) =
                if field == self.field { ("▶", theme::KEY) } else { (" ", theme::PLAIN) };
            let title = Span::styled(format!("{pointer} {}", title_of(field)), style);
            canvas.put(
                row,
                columns([title.into(), self.value(field, room - 1)], &[TITLE_WIDTH, room]),
            );
            canvas.click(row, Action::Pick(field as usize));
        }
        let (advice, style) = match self.problem.clone() {
            Some(problem) => (problem, theme::STRONG),
            None => (self.advice(session), theme::MUTED),
        };
        let lines = wrapped(&advice, area.width.into());
        canvas.put_lines(below(area, rows), lines.into_iter().map(|line| line.style(style)));
    }
}
