//! Starts and ends activities, and hands them their events.

use crossterm::event::KeyEvent;

use super::state::App;
use crate::tui::{
    action::Action,
    activity::{self, Activity, Reaction},
    keymap,
    session::Session,
};

impl App {
    /// Starts an activity. When it ends, the vertex that is selected now is selected again.
    pub(super) fn start_activity(&mut self, start: impl FnOnce(&mut Session) -> Box<dyn Activity>) {
        self.session.playhead.next_step_at = None;
        self.vertex_before_activity = Some(self.session.selected())
            .filter(|_| self.session.scene().is_some() || self.session.selection.is_chosen);
        self.activity = Some(start(&mut self.session));
    }

    pub(super) fn end_activity(&mut self) {
        if self.activity.take().is_some() {
            self.session.overlay = None;
            self.session.purpose = None;
            if let Some(vertex) = self.vertex_before_activity {
                self.session.select(vertex);
            }
        }
    }

    pub(super) fn press_in_activity(&mut self, key: KeyEvent) {
        self.session.notice = None;
        let is_taken = keymap::plain(key).is_some()
            && self.offer_to_activity(|activity, session| activity.press(key, session));
        if !is_taken && let Some(action) = keymap::action(key) {
            self.act_beside_activity(action);
        }
    }

    pub(super) fn point_in_activity(&mut self, action: Action) {
        self.session.notice = None;
        if !self.offer_to_activity(|activity, session| activity.point(action, session)) {
            self.act_beside_activity(action);
        }
    }

    /// Gives whether the activity has taken the event.
    pub(super) fn offer_to_activity(
        &mut self,
        event: impl FnOnce(&mut dyn Activity, &mut Session) -> Reaction,
    ) -> bool {
        match self.activity.as_mut().map(|activity| event(&mut **activity, &mut self.session)) {
            None | Some(Reaction::Ignored) => return false,
            Some(Reaction::Handled) => {}
            Some(Reaction::Replace(next)) => self.activity = Some(next),
            Some(Reaction::ShowProof) => self.activity = Some(activity::proof(&mut self.session)),
            Some(Reaction::Leave(notice)) => {
                self.end_activity();
                self.session.say(notice);
            }
        }
        true
    }

    /// Of the explorer's own actions, only those that change neither the game nor the step still work.
    pub(super) fn act_beside_activity(&mut self, action: Action) {
        match action {
            Action::Cancel => self.end_activity(),
            Action::Pan(..)
            | Action::Drag(..)
            | Action::ResizeVertices
            | Action::NextLayers
            | Action::NamesOrIds
            | Action::Help
            | Action::Signs
            | Action::Quit => self.act(action),
            Action::Focus(_) | Action::Select(_) | Action::Rows(_) => {}
            _ => self.session.say("That key does nothing here. Esc goes back to the explorer."),
        }
    }
}
