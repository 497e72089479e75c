//! The form for one vertex: its name, owner, colour or weight, and successors.

use crossterm::event::{Event as Input, KeyCode, KeyEvent};
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    Answer, Closing, Dialog, Reply,
    frame::{frame_at, item_style, remark},
    line::TextLine,
    question,
};
use crate::{
    game::Player,
    present::words,
    text::printable,
    tui::{
        action::Action,
        draw::{Canvas, below, text::columns, theme},
        edit::{Edit, VertexInput, advice_on_successors},
        session::Session,
        setting::cycled,
    },
};

const TITLE_WIDTH: usize = 12;
const ADVICE_LINES: usize = 3;
/// In a larger game, looking up the successors at every key would slow the typing.
const LARGEST_PREVIEWED: usize = 100_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    Name,
    Owner,
    Number,
    Successors,
    Discount,
}

struct VertexForm {
    title: String,
    /// As the form opened, but for the owner.
    entry: VertexInput,
    /// One for each field of the game's objective. The owner's stays empty.
    lines: Vec<TextLine>,
    field: Field,
    problem: Option<String>,
    /// Once anything has been typed or clicked, Ctrl-C asks before it quits.
    is_touched: bool,
    /// That question, which covers the form until it is answered.
    question: Option<Box<dyn Dialog>>,
}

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

fn form(title: String, entry: VertexInput) -> Box<dyn Dialog> {
    let texts = [&entry.name, "", &entry.number, &entry.successors];
    let lines =
        texts.into_iter().chain(entry.discount.as_deref()).map(TextLine::selected).collect();
    let (field, problem, question) = (Field::Name, None, None);
    Box::new(VertexForm { title, entry, lines, field, problem, is_touched: false, question })
}

impl VertexForm {
    /// The fields that the game's objective has.
    fn fields(&self) -> &'static [Field] {
        use Field::{Discount, Name, Number, Owner, Successors};
        &[Name, Owner, Number, Successors, Discount][..self.lines.len()]
    }

    /// The rows of the box: its border, the fields, an empty line and the advice.
    fn height(&self) -> u16 {
        (2 + self.lines.len() + 1 + ADVICE_LINES) as u16
    }

    /// The vertex as it is now typed.
    fn entry(&self) -> VertexInput {
        let text = |field: Field| self.lines[field as usize].text();
        let name = text(Field::Name);
        VertexInput {
            name: if name == self.entry.name { name } else { name.trim() }.to_owned(),
            number: text(Field::Number).to_owned(),
            successors: text(Field::Successors).to_owned(),
            discount: self.entry.discount.as_ref().map(|_| text(Field::Discount).to_owned()),
            ..self.entry
        }
    }

    /// Moves the focus to `field`, and selects its text.
    fn enter_field(&mut self, field: Field) {
        self.lines[field as usize] = TextLine::selected(self.lines[field as usize].text());
        self.field = field;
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

    fn value(&self, field: Field, room: usize) -> Line<'static> {
        let line = &self.lines[field as usize];
        let (owner, has_focus) = (self.entry.owner, field == self.field);
        match field {
            Field::Owner => {
                Span::styled(format!("‹ {} {owner} ›", words::shape(owner)), item_style(has_focus))
                    .into()
            }
            _ if has_focus => line.spans(room).to_vec().into(),
            _ => {
                let start: String = line.text().chars().take(2 * room).collect();
                printable(&start).into_owned().into()
            }
        }
    }

    fn advice(&self, session: &Session) -> String {
        let game = &session.document().game;
        let objective = game.objective();
        match self.field {
            Field::Name => format!("Without a name, the vertex goes by its id, {}.", self.entry.id),
            Field::Owner => "Who picks the move here. Space changes it.".to_owned(),
            Field::Number if objective.is_parity() => {
                let deciding = words::deciding_colour_word(game);
                format!("A whole number. The {deciding} one on a cycle decides: even for Max.")
            }
            Field::Number => {
                "Such as -3, 0.25 or 7/2. A move from here earns Max this, plus its edge's own weight.".to_owned()
            }
            Field::Discount => "λ for all edges of the game that have none of their own.".to_owned(),
            Field::Successors => {
                let change = (game.size() <= LARGEST_PREVIEWED).then(|| self.entry().parse(game));
                let news = match change.and_then(|change| change.ok()?.added_names()) {
                    Some(names) => format!("This makes new vertices: {names}."),
                    None => "A new name makes a new vertex.".to_owned(),
                };
                let order = "The first is played at step 0. A comma adds to the list; → edits it.";
                format!("{}\n{order}\n{news}", advice_on_successors(objective))
            }
        }
    }
}

impl Dialog for VertexForm {
    fn docked_rows(&self) -> Option<u16> {
        Some(self.height())
    }

    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        use KeyCode::{BackTab, Down, Enter, Esc, Null, Tab, Up};
        if let Some(question) = &mut self.question {
            match question.press(key, session) {
                Reply::Close => self.question = None,
                reply => return reply,
            }
            return Reply::Stay;
        }
        self.is_touched |= !matches!(key.code, Tab | BackTab | Up | Down | Null);
        self.problem = None;
        match key.code {
            Esc => return Reply::Close,
            Enter => match self.entry().parse(&session.document().game) {
                Ok(_) => return Reply::Answer(Answer::Edit(Edit::Put(self.entry()))),
                Err(problem) => self.problem = Some(problem),
            },
            Tab | Down => self.enter_field(cycled(self.fields(), self.field, 1)),
            BackTab | Up => self.enter_field(cycled(self.fields(), self.field, -1)),
            code if self.field == Field::Owner => self.choose_owner(code),
            _ => _ = self.lines[self.field as usize].handle(&Input::Key(key)),
        }
        Reply::Stay
    }

    fn edit_text(&mut self, input: &Input, _: &Session) {
        self.is_touched = true;
        if self.question.is_none() && self.field != Field::Owner {
            self.lines[self.field as usize].handle(input);
        }
    }

    fn ask_before_quitting(&mut self) -> bool {
        let asks = self.is_touched && self.question.is_none();
        if asks {
            let text = "What you have typed in the form is not applied yet. Quit, and lose it?";
            self.question = Some(question("Quit", text.to_owned(), Answer::Leave(Closing::Quit)));
        }
        asks
    }

    fn pick(&mut self, number: usize, _: &Session) -> Reply {
        self.is_touched = true;
        self.enter_field(self.fields()[number]);
        if self.field == Field::Owner {
            self.choose_owner(KeyCode::Right);
        }
        Reply::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect) {
        if let Some(question) = &mut self.question {
            return question.draw(canvas, session, screen);
        }
        let hints = &[("Tab ↑↓", "next field"), ("Enter", "apply"), ("Esc", "cancel")];
        let bottom = below(screen, (screen.height - self.height()).into());
        let area = frame_at(canvas, bottom, &self.title, hints);
        let room = usize::from(area.width) - TITLE_WIDTH - 1;
        let title_of = |field| match field {
            Field::Name => "name",
            Field::Owner => "owner",
            Field::Number => session.document().number_title(),
            Field::Successors => "successors",
            Field::Discount => "discount",
        };
        for (row, &field) in area.rows().zip(self.fields()) {
            let (pointer, style) =
                if field == self.field { ("▶", theme::KEY) } else { (" ", theme::PLAIN) };
            let title = Span::styled(format!("{pointer} {}", title_of(field)), style);
            let cells = [title.into(), self.value(field, room - 1)];
            canvas.put(row, columns(cells, &[TITLE_WIDTH, room]));
            canvas.click(row, Action::Pick(field as usize));
        }
        let lines = remark(self.problem.as_deref(), &self.advice(session), area.width.into());
        canvas.put_lines(below(area, self.lines.len() + 1), lines);
    }
}
