//! Moving vertices on the map. It takes only the footer, so that the map stays in sight.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::{
    layout::Rect,
    text::Span,
    widgets::{Clear, Widget},
};

use super::{Answer, Dialog, Reply};
use crate::{
    game::Vertex,
    tui::{
        action::Action,
        draw::{Canvas, row_of, text, theme},
        edit::Edit,
        keymap::Hint,
        session::{Change, Session},
    },
};

const HINTS: &[Hint] =
    &[("←↑↓→", "move"), ("Tab", "next vertex"), ("t", "tidy all"), ("Enter", "done")];

struct MoveMode;

/// Starts the mode for moving vertices, unless the game is too large for a map.
pub fn moving(session: &Session) -> Result<Box<dyn Dialog>, String> {
    let refusal = "This game is too large for a map of the whole, so it has no places.";
    session.document().layout.as_ref().ok_or(refusal)?;
    Ok(Box::new(MoveMode))
}

fn visit(index: usize) -> Reply {
    Reply::Apply(Answer::Act(Change::Visit(Vertex::at(index)).into()))
}

impl Dialog for MoveMode {
    fn press(&mut self, key: KeyEvent, session: &Session) -> Reply {
        let vertex = session.selected();
        let count = session.document().game.vertex_count();
        let by = |right, down| Reply::Apply(Answer::Edit(Edit::Move(vertex, right, down)));
        let later = |by| visit((vertex.index() + by) % count);
        match key.code {
            KeyCode::Left | KeyCode::Char('h') => by(-1, 0),
            KeyCode::Right | KeyCode::Char('l') => by(1, 0),
            KeyCode::Up | KeyCode::Char('k') => by(0, -1),
            KeyCode::Down | KeyCode::Char('j') => by(0, 1),
            KeyCode::Tab => later(1),
            KeyCode::BackTab => later(count - 1),
            KeyCode::Char('t') => Reply::Apply(Answer::Edit(Edit::Tidy)),
            KeyCode::Enter | KeyCode::Esc | KeyCode::Char('M' | 'q') => Reply::Close,
            _ => Reply::Stay,
        }
    }

    fn outlives_edits(&self) -> bool {
        true
    }

    fn pick(&mut self, number: usize, _: &Session) -> Reply {
        visit(number)
    }

    fn draw(&mut self, canvas: &mut Canvas, session: &Session, screen: Rect) {
        for (_, action) in canvas.targets.iter_mut() {
            if let Action::Change(Change::Select(vertex)) = *action {
                *action = Action::Pick(vertex.index());
            }
        }
        let footer = row_of(screen, usize::from(screen.height) - 1);
        let name = session.document().name_within(session.selected(), 12);
        let mut line = text::hints(HINTS);
        line.spans.insert(0, Span::styled(format!(" Moving {name}: "), theme::STRONG));
        Clear.render(footer, canvas.buffer);
        canvas.put(footer, line);
    }
}
