//! Turns keys, pastes and the mouse into actions, unless a dialog takes them.

use crossterm::event::{
    Event as Input, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::state::App;
use crate::tui::{action::Action, keymap};

const ROWS_A_NOTCH: isize = 3;

impl App {
    /// Handles a key, a paste or a mouse event.
    pub fn handle(&mut self, input: &Input) {
        match *input {
            Input::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Input::Paste(ref text) => {
                if let Some(dialog) = &mut self.dialog {
                    dialog.paste(text, &self.session);
                }
            }
            Input::Mouse(mouse) => self.handle_mouse(mouse),
            _ => {}
        }
    }

    /// Hands a key to the open dialog, or else carries out its action.
    fn press(&mut self, key: KeyEvent) {
        // These two work in a dialog too, and leave it as it is.
        let action = keymap::action(key);
        if action == Some(Action::Interrupt) {
            self.interrupt();
        } else if action == Some(Action::Suspend) {
            self.should_suspend = true;
        } else if let Some(dialog) = &mut self.dialog {
            if keymap::plain(key).is_none() {
                return dialog.press_modified(key, &self.session);
            }
            let reply = dialog.press(key, &self.session);
            self.handle_reply(reply);
        } else if self.activity.is_some() {
            self.press_in_activity(key);
        } else if self.lessons.shown().is_some() {
            action.into_iter().for_each(|action| self.act_in_lesson(action));
        } else if let Some(action) = action {
            self.act(action);
        }
    }

    /// Handles a click, a drag or the wheel.
    fn handle_mouse(&mut self, mouse: MouseEvent) {
        let place = Position::new(mouse.column, mouse.row);
        let previous = std::mem::replace(&mut self.last_mouse_position, place);
        let actions = match mouse.kind {
            MouseEventKind::ScrollUp => vec![Action::Rows(-ROWS_A_NOTCH)],
            MouseEventKind::ScrollDown => vec![Action::Rows(ROWS_A_NOTCH)],
            MouseEventKind::Down(MouseButton::Left) => self.screen.actions_at(place),
            MouseEventKind::Drag(MouseButton::Left) => {
                let moved = |to: u16, from: u16| isize::from(to.cast_signed() - from.cast_signed());
                vec![Action::Drag(moved(place.x, previous.x), moved(place.y, previous.y))]
            }
            _ => Vec::new(),
        };
        match (&mut self.dialog, actions.last()) {
            (None, Some(&action)) if self.activity.is_some() => self.point_in_activity(action),
            (None, Some(&action)) if self.lessons.shown().is_some() => self.act_in_lesson(action),
            (None, _) => {
                for action in actions {
                    self.act(action);
                }
            }
            (Some(dialog), Some(&Action::Rows(by))) => dialog.scroll(by),
            (Some(_), Some(&Action::Press(code))) => self.press(code.into()),
            (Some(dialog), Some(&Action::Pick(number))) => {
                let reply = dialog.pick(number, &self.session);
                self.handle_reply(reply);
            }
            _ => {}
        }
    }
}
