//! Goes through a lesson's screens, out of the lesson and back.

use super::App;
use crate::{
    teach::lesson::{BUILT_IN_LESSONS, BuiltInLesson},
    tui::{
        action::Action,
        jobs,
        lesson::OpenLesson,
        mode::{Foreground, Mode},
        session::{Change, Session, StartOptions},
        setting::View,
    },
};

impl App {
    /// Shows the lesson at the screen where it was left, or else the introduction.
    pub(super) fn return_to_lesson(&mut self) {
        match self.lesson_aside.clone() {
            Some(lesson) => self.run_job(jobs::lesson_screen(&self.workers, lesson, None)),
            None => self.start_built_in(&BUILT_IN_LESSONS[0]),
        }
    }

    /// Carries out an action while a lesson is shown. None changes what its text speaks of.
    pub(super) fn act_in_lesson(&mut self, action: Action) {
        let Some(Foreground::Lesson(lesson)) = self.mode.foreground() else { return };
        let turn = match action {
            Action::Enter | Action::Change(Change::Steps(1..) | Change::PlayOrPause) => 1,
            Action::Change(Change::Steps(..=0) | Change::GoBack) => -1,
            _ => 0,
        };
        match action {
            _ if turn > 0 && lesson.is_at_end() => self.leave_lesson(),
            _ if turn != 0 => {
                if let Some(next) = lesson.turned(turn) {
                    let loaded = Some(self.session.document().clone());
                    self.run_job(jobs::lesson_screen(&self.workers, next, loaded));
                }
            }
            Action::SetView(view) if lesson.is_at_end() => {
                // On a lesson's last screen, the keys 1 to 3 open the built-in lessons.
                if let Some(next) = BUILT_IN_LESSONS.get(view as usize) {
                    self.start_built_in(next);
                }
            }
            _ if lesson.scroll.overflows() && lesson.scroll.act(&action) => {}
            Action::Reload => {
                let job = jobs::lesson_again(&self.workers, lesson.clone());
                self.run_job(job);
            }
            Action::Cancel => self.leave_lesson(),
            Action::Quiz => {
                self.leave_lesson();
                self.route(action);
            }
            Action::Pan(..) | Action::Drag(..) | Action::ResizeVertices => {
                self.act_in_panes(action);
            }
            Action::Fold if matches!(self.session.view(), View::Progress | View::Plays) => {
                self.act_in_panes(action);
            }
            Action::Change(Change::NextLayers | Change::NextRun)
            | Action::Help
            | Action::Signs
            | Action::Quit => self.act(action),
            Action::Focus(_) => {}
            _ => self.say("→ and ← turn the lesson's screens. Esc explores this one."),
        }
    }

    fn start_built_in(&mut self, lesson: &BuiltInLesson) {
        let (lesson, start) = (self.open_built_in)(lesson);
        self.show_lesson_screen(lesson, start);
    }

    /// Replaces the session with the one that the screen's command opens.
    pub(super) fn show_lesson_screen(&mut self, lesson: OpenLesson, start: StartOptions) {
        self.mode.change(|_| Mode::Plain(Foreground::Lesson(lesson)));
        self.session = Session::new(start, &self.workers);
        self.session.update(Change::ClearNotice);
        self.screen.reset_focus();
    }

    fn leave_lesson(&mut self) {
        let front = self.mode.foreground().map(std::mem::take);
        let Some(Foreground::Lesson(lesson)) = front else { return };
        // Any job is that of turning to another screen.
        self.job = None;
        let has_layers = self.session.chosen_layers().is_some();
        let more = if has_layers { "m draws more" } else { "End shows who wins" };
        self.say(format!("→ steps, {more}, ? lists all keys. Shift-I returns to the lesson."));
        self.start_first_activity(lesson.activity());
        self.lesson_aside = Some(lesson);
    }
}
