//! Goes through a lesson's screens, out of the lesson and back.

use std::sync::Arc;

use super::state::App;
use crate::{
    history::Run,
    teach::lesson::BUILT_IN_LESSONS,
    tui::{action::Action, session::Session},
};

impl App {
    /// Shows the lesson at the screen where it was left, or else the introduction.
    pub(super) fn return_to_lesson(&mut self) {
        if self.lessons.open.is_none() {
            self.lessons.open_built_in(&BUILT_IN_LESSONS[0]);
        }
        self.show_lesson_screen();
    }

    /// Carries out an action while a lesson is shown. None changes what its text speaks of.
    pub(super) fn act_in_lesson(&mut self, action: Action) {
        self.session.notice = None;
        let Some(lesson) = self.lessons.shown() else { return };
        match action {
            Action::Steps(1..) | Action::FollowMove | Action::PlayOrPause if lesson.is_at_end() => {
                self.leave_lesson();
            }
            Action::Steps(1..) | Action::FollowMove | Action::PlayOrPause => self.turn_screen(1),
            Action::Steps(..=0) | Action::GoBack => self.turn_screen(-1),
            Action::SetView(view) if lesson.is_at_end() => {
                // The keys of the first views are those of the built-in lessons here.
                if let Some(next) = BUILT_IN_LESSONS.get(view as usize) {
                    self.lessons.open_built_in(next);
                    self.show_lesson_screen();
                }
            }
            Action::Rows(by) | Action::Pages(by) if lesson.overflows() => lesson.scroll_by(by),
            Action::Cancel => self.leave_lesson(),
            Action::Quiz => {
                self.leave_lesson();
                self.act(action);
            }
            Action::Pan(..)
            | Action::Drag(..)
            | Action::ResizeVertices
            | Action::NextLayers
            | Action::NextRun
            | Action::Help
            | Action::Signs
            | Action::Quit => self.act(action),
            Action::Focus(_) => {}
            _ => self.session.say("→ and ← turn the lesson's screens. Esc explores this one."),
        }
    }

    fn turn_screen(&mut self, by: isize) {
        if self.lessons.shown().is_some_and(|lesson| lesson.turn(by)) {
            self.show_lesson_screen();
        }
    }

    /// Replaces the session with the one that the screen's command opens.
    fn show_lesson_screen(&mut self) {
        let Some(lesson) = &mut self.lessons.open else { return };
        lesson.is_shown = true;
        let wake = Arc::clone(&self.session.wake);
        self.session = Session::new(lesson.start().clone(), wake, Run::HISTORY_BYTES);
        self.session.notice = None;
        self.screen.forget_panes();
        self.screen.set_view(self.session.view, &mut self.session);
    }

    fn leave_lesson(&mut self) {
        if let Some(lesson) = self.lessons.shown() {
            lesson.is_shown = false;
        }
        let more = if self.session.chosen_layers.is_some() {
            "m draws more"
        } else {
            "End shows who wins"
        };
        self.session.purpose = None;
        self.session
            .say(format!("→ steps, {more}, ? lists all keys. Shift-I returns to the lesson."));
    }
}
