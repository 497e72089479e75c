//! Waits for jobs, and takes up what they have made.

use std::time::Duration;

use super::App;
use crate::tui::{
    dialog::{self, Sequel},
    jobs::{Job, JobOutput},
    mode::Mode,
    session::{Change, Opened},
};

/// The most vertices and edges at which an edit or a save is awaited, so that keys typed ahead
/// meet its result.
const LARGEST_AWAITED: usize = 20_000;
const PATIENCE: Duration = Duration::from_secs(2);

impl App {
    /// Takes over a job that has just started, and waits briefly for it if the game is small.
    pub(super) fn run_job(&mut self, job: Job) {
        self.job = Some(job);
        if self.session.document().game.size() <= LARGEST_AWAITED {
            self.collect_job(PATIENCE);
        }
    }

    /// Takes up the job's output or shows its error, if it ends within `patience`.
    pub(super) fn collect_job(&mut self, patience: Duration) {
        let Some(mut job) = self.job.take() else { return };
        match job.result(patience) {
            None => self.job = Some(job),
            Some(Ok(output)) => self.take_output(output),
            Some(Err(cause)) => {
                let text = format!("{cause}\n\nThe game on screen stays as it was.");
                self.open(dialog::message(&format!("Failed {}", job.doing), text));
            }
        }
    }

    fn take_output(&mut self, output: JobOutput) {
        match output {
            JobOutput::Say(notice) => self.say(notice),
            JobOutput::Opened(opened) => {
                let is_new = matches!(*opened, Opened::New(_));
                self.change_game(Change::Open(opened));
                if is_new {
                    self.offer_recovery();
                }
            }
            JobOutput::Edited(edited) => self.change_game(Change::TakeEdit(edited)),
            JobOutput::Recovered(document, copy) => {
                self.recovery.adopted = Some(copy);
                self.change_game(Change::Open(Opened::New(*document).into()));
                self.say("The changes are back. w saves them.");
            }
            JobOutput::LessonScreen(lesson, start, warnings) => {
                self.show_lesson_screen(lesson, *start);
                if !warnings.is_empty() {
                    self.open(dialog::message("The lesson is read again", warnings.join("\n")));
                }
            }
            JobOutput::Saved(saved) => {
                self.session.update(Change::TakeSave(saved));
                match self.end_saving() {
                    Some(Sequel::Leave(closing)) => self.leave(closing),
                    Some(Sequel::ShowCommand) => self.show_command(),
                    None => {}
                }
            }
            JobOutput::Question(question) => {
                let sequel = self.end_saving();
                self.mode.open(question, sequel);
            }
            JobOutput::Progress(_) => {}
        }
    }

    /// Gives what is to follow the save that has just ended, unless the user has done something else since.
    fn end_saving(&mut self) -> Option<Sequel> {
        matches!(self.mode, Mode::Saving { .. }).then(|| self.mode.close())?
    }

    /// Changes the game, and ends any activity or dialog that could name vertices of the old one.
    fn change_game(&mut self, change: Change) {
        self.end_activity();
        if self.mode.dialog().is_none_or(|dialog| !dialog.outlives_edits()) {
            self.mode.close();
        }
        self.session.update(change);
    }
}
