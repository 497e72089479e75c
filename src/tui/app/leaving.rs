//! Quitting and changing games, so that no unsaved change is lost unasked.

use super::state::App;
use crate::{
    format::Source,
    tui::{
        dialog::{self, Answer, Closing, Dialog, Sequel},
        edit::LastCopy,
        jobs::{self, JobKind},
        mode::{Mode, UnsavedChanges},
        session::Change,
    },
};

impl App {
    /// Quits, but asks first if changes or a file being written would be lost.
    pub(super) fn quit(&mut self) {
        let job = self.job.as_ref().filter(|job| job.kind == JobKind::Writing);
        match job {
            // No question could be read.
            _ if !self.screen.is_large_enough() => {
                self.mode = Mode::Ended(UnsavedChanges::KeptInCopy);
            }
            Some(job) if !self.session.document().is_unsaved() => {
                let text = format!("Still {}. Quit, and give that up?", job.doing);
                let question = dialog::question("Quit", text, Answer::Discard(Closing::Quit));
                self.mode.open(question, Some(Sequel::Leave(Closing::Quit)));
            }
            _ => self.ask_to_leave(Closing::Quit),
        }
    }

    /// Handles Ctrl-C, which asks as `q` does. A second one quits, and keeps the recovery copy.
    pub(super) fn interrupt(&mut self) {
        let can_ask = self.screen.is_large_enough();
        if matches!(self.mode.sequel(), Some(Sequel::Leave(Closing::Quit))) {
            self.mode = Mode::Ended(UnsavedChanges::KeptInCopy);
        } else if !(can_ask && self.mode.dialog().is_some_and(Dialog::ask_before_quitting)) {
            self.quit();
        }
    }

    /// Reads the game's file again, or runs its family's program, and restarts the rules' programs.
    pub(super) fn reload(&mut self) {
        let rules = &self.session.files().rules;
        rules.iter().for_each(|rule| rule.restart());
        let reason = match self.session.document().source() {
            Source::File(_) => return self.ask_to_leave(Closing::Reload),
            source if source.family().is_some() => return self.ask_to_leave(Closing::Reload),
            _ if !rules.is_empty() => return self.session.update(Change::RunAgain),
            Source::StandardInput => "A game from standard input cannot be read again.",
            _ => "This game has no file to reload. w saves it in one.",
        };
        self.say(reason);
    }

    /// Closes the game, but asks first if it has unsaved changes.
    pub(super) fn ask_to_leave(&mut self, closing: Closing) {
        if self.session.document().is_unsaved() {
            let question = dialog::unsaved(self.session.document(), closing.clone());
            self.mode.open(question, Some(Sequel::Leave(closing)));
        } else {
            self.leave(closing);
        }
    }

    /// Closes the game without asking, and quits or starts the job that opens the next.
    pub(super) fn leave(&mut self, closing: Closing) {
        let session = &self.session;
        let job = match closing {
            Closing::Quit => return self.mode = Mode::Ended(UnsavedChanges::GivenUp),
            Closing::Reload => {
                jobs::reload(session, session.document().options.clone(), session.runs().plans())
            }
            Closing::Lesson => return self.return_to_lesson(),
            Closing::Open(source) => jobs::open(session, source),
            Closing::New(options) => jobs::open_under(Source::new_game(), options),
            Closing::Recover(recovery_copy) => jobs::recover(recovery_copy),
            Closing::Search(search) => jobs::search(session, *search),
        };
        self.start_job(job);
    }

    /// Asks if an explorer has left changes to the open game behind, and tells of any others.
    pub(super) fn offer_recovery(&mut self) {
        let recovery_copies = self.recovery.recovery_copies();
        match recovery_copies
            .iter()
            .find(|recovery_copy| recovery_copy.belongs_to(self.session.document()))
        {
            Some(own) => self.open(dialog::recover(own.clone())),
            None if recovery_copies.is_empty() || self.session.notice().is_some() => {}
            None => self.say("An explorer has left unsaved changes behind: o lists them."),
        }
    }

    /// Finishes the recovery copy at exit, and tells where it is if there are changes to keep.
    pub fn close(&mut self) -> Option<LastCopy> {
        if matches!(self.mode, Mode::Ended(UnsavedChanges::GivenUp)) {
            self.recovery.close_without_copy();
            return None;
        }
        self.recovery.close(self.session.document())
    }
}
