//! Starts and ends activities, and hands them their actions.

use crossterm::event::KeyEvent;

use super::App;
use crate::tui::{
    action::Action,
    activity::{self, Activity, Reaction},
    background::Workers,
    keymap,
    mode::Foreground,
    pane::Pane,
    session::{Change, FirstActivity, Session},
};

impl App {
    pub(super) fn start_activity(&mut self, activity: Box<dyn Activity>) {
        if self.session.next_step_at().is_some() {
            self.session.update(Change::PlayOrPause);
        }
        if let Some(front) = self.mode.foreground() {
            *front = Foreground::Activity(activity);
        }
    }

    /// Starts what the command line or a lesson's screen has asked for.
    pub(super) fn start_first_activity(&mut self, first: Option<FirstActivity>) {
        let start = self.session.selected();
        let activity = match first {
            Some(FirstActivity::MatchAgainstAnswer) => activity::against_answer(start),
            Some(FirstActivity::MatchAgainstStep) => activity::against_step(start),
            Some(FirstActivity::Quiz) => return self.start_quiz(),
            None => return,
        };
        self.start_activity(activity);
    }

    /// Starts a quiz at the step on screen, or from the answer at step 0.
    pub(super) fn start_quiz(&mut self) {
        if self.session.is_at_answer() {
            self.session.update(Change::GoTo(0));
            self.session.update(Change::CatchUp);
        }
        self.start_activity(activity::quiz());
    }

    pub(super) fn end_activity(&mut self) {
        if let Some(front @ Foreground::Activity(_)) = self.mode.foreground() {
            *front = Foreground::Views;
        }
    }

    /// Gives whether there is an activity that has a use of its own for the key.
    pub(super) fn press_in_activity(&mut self, key: KeyEvent) -> bool {
        let Some(code) = keymap::plain(key) else { return false };
        self.offer_to_activity(|activity, session, _| activity.press(code, session))
    }

    /// Of the explorer's own actions, only those that change neither the game nor the step still work.
    pub(super) fn act_in_activity(&mut self, action: Action) {
        if self.offer_to_activity(|activity, session, _| activity.act(&action, session)) {
            return;
        }
        match action {
            Action::Cancel => self.end_activity(),
            Action::Pan(..) | Action::Drag(..) | Action::ResizeVertices => {
                self.screen.arena().act(action, &self.session);
            }
            Action::Change(Change::NextLayers) => self.session.update(Change::ToggleOtherEdges),
            Action::Change(Change::NamesOrIds) | Action::Help | Action::Signs | Action::Quit => {
                self.act(action);
            }
            Action::Focus(_) | Action::Change(Change::Select(_)) | Action::Rows(_) => {}
            _ => self.say("That key does nothing here. Esc goes back to the explorer."),
        }
    }

    pub(super) fn let_activity_ask(&mut self) {
        while self.offer_to_activity(|activity, session, workers| activity.ask(workers, session)) {}
    }

    /// Carries out the activity's reaction, and gives whether it has one.
    fn offer_to_activity(
        &mut self,
        event: impl FnOnce(&mut dyn Activity, &Session, &Workers) -> Reaction,
    ) -> bool {
        let Some(Foreground::Activity(activity)) = self.mode.foreground() else { return false };
        match event(&mut **activity, &self.session, &self.workers) {
            Reaction::Ignored => return false,
            Reaction::Handled => {}
            Reaction::Change(change) => self.session.update(change),
            Reaction::Replace(next) => *activity = next,
            Reaction::Leave(notice) => {
                self.end_activity();
                self.say(notice);
            }
        }
        true
    }
}
