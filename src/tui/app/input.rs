//! Turns keys, pastes and the mouse into actions, for whatever has the keys.

use crossterm::event::{
    Event as Input, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::{buffer::Buffer, layout::Position};

use super::App;
use crate::tui::{action::Action, keymap, mode::Foreground, session::Change};

const ROWS_A_NOTCH: isize = 3;

impl App {
    /// Handles a key, a paste or a mouse event.
    pub fn handle(&mut self, input: &Input) {
        // Drawing can change what a key does. So a screen that fast typing skipped is drawn unseen.
        if !self.is_drawn {
            self.show(&mut Buffer::empty(self.screen.area()));
        }
        self.is_drawn = false;
        self.screen.count_key();
        match *input {
            Input::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Input::Paste(_) if let Some(dialog) = self.mode.dialog() => {
                dialog.edit_text(input, &self.session);
            }
            Input::Mouse(mouse) => self.handle_mouse(mouse),
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        match (keymap::action(key), self.mode.dialog()) {
            // These two work in a dialog too, and leave it as it is.
            (Some(action @ (Action::Interrupt | Action::Suspend)), _) => self.act(action),
            (_, Some(dialog)) if keymap::plain(key).is_none() => {
                dialog.edit_text(&Input::Key(key), &self.session);
            }
            (_, Some(dialog)) => {
                let reply = dialog.press(key, &self.session);
                self.handle_reply(reply);
            }
            (action, None) => {
                if !self.press_in_activity(key) {
                    action.into_iter().for_each(|action| self.route(action));
                }
            }
        }
    }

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
        let Some(dialog) = self.mode.dialog() else {
            return actions.into_iter().for_each(|action| self.route(action));
        };
        match actions.last() {
            Some(&Action::Rows(by)) => dialog.scroll(by),
            Some(&Action::Press(code)) => self.press(code.into()),
            Some(&Action::Pick(number)) => {
                let reply = dialog.pick(number, &self.session);
                self.handle_reply(reply);
            }
            _ => {}
        }
    }

    /// Hands an action to what fills the screen.
    pub(super) fn route(&mut self, action: Action) {
        self.session.update(Change::ClearNotice);
        self.mode.close();
        match self.mode.foreground() {
            Some(Foreground::Views) => self.act_in_panes(action),
            Some(Foreground::Lesson(_)) => self.act_in_lesson(action),
            Some(Foreground::Activity(_)) => self.act_in_activity(action),
            None => {}
        }
    }

    /// Offers an action to the panes, and carries out what they leave of it.
    pub(super) fn act_in_panes(&mut self, action: Action) {
        if let Some(action) = self.screen.offer(action, &self.session) {
            self.act(action);
        }
    }
}
