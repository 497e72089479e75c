//! Quitting and changing games, so that no unsaved change is lost unasked.

use super::state::App;
use crate::{
    format::Source,
    tui::{
        background::JobKind,
        dialog::{self, Answer, Closing},
        edit::LastCopy,
        jobs,
    },
};

impl App {
    /// Quits, but asks first if changes or a file being written would be lost.
    pub(super) fn quit(&mut self) {
        let job = self.job.as_ref().filter(|job| job.kind == JobKind::Writing);
        match job {
            // No question could be read.
            _ if !self.screen.is_large_enough() => self.should_quit = true,
            Some(job) if !self.session.document.is_unsaved() => {
                let text = format!("Still {}. Quit, and give that up?", job.doing);
                self.dialog = Some(dialog::question("Quit", text, Answer::Discard(Closing::Quit)));
                self.closing = Some(Closing::Quit);
            }
            _ => self.ask_to_leave(Closing::Quit),
        }
    }

    /// Handles Ctrl-C, which asks as `q` does. A second one quits, and keeps the recovery copy.
    pub(super) fn interrupt(&mut self) {
        let can_ask = self.screen.is_large_enough();
        if matches!(self.closing, Some(Closing::Quit)) {
            self.should_quit = true;
        } else if !(can_ask && self.dialog.as_mut().is_some_and(|open| open.ask_before_quitting()))
        {
            self.quit();
        }
    }

    /// Reads the game's file or runs its family's program again, or says why there is none.
    pub(super) fn reload(&mut self) {
        let reason = match self.session.document.source() {
            Source::File(_) => return self.ask_to_leave(Closing::Reload),
            source if source.family().is_some() => return self.ask_to_leave(Closing::Reload),
            Source::StandardInput => "A game from standard input cannot be read again.",
            _ => "This game has no file to reload. w saves it in one.",
        };
        self.session.say(reason);
    }

    /// Closes the game, but asks first if it has unsaved changes.
    pub(super) fn ask_to_leave(&mut self, closing: Closing) {
        if self.session.document.is_unsaved() {
            self.dialog = Some(dialog::unsaved(&self.session.document, closing.clone()));
            self.closing = Some(closing);
        } else {
            self.leave(closing);
        }
    }

    /// Closes the game without asking, and quits or starts the job that opens the next.
    pub(super) fn leave(&mut self, closing: Closing) {
        let session = &self.session;
        self.closing = None;
        self.job = Some(match closing {
            Closing::Quit => {
                self.should_quit = true;
                self.is_given_up = true;
                return;
            }
            Closing::Reload => {
                jobs::reload(session, session.document.options.clone(), session.runs.plans())
            }
            Closing::Lesson => return self.return_to_lesson(),
            Closing::Open(source) => jobs::open(session, source),
            Closing::New(options) => jobs::open_under(session, Source::new_game(), options),
            Closing::Recover(recovery_copy) => jobs::recover(session, recovery_copy),
            Closing::Search(search) => jobs::search(session, search),
        });
    }

    /// Asks if an explorer has left changes to the open game behind, and tells of any others.
    pub(super) fn offer_recovery(&mut self) {
        let recovery_copies = self.recovery.recovery_copies();
        match recovery_copies
            .iter()
            .find(|recovery_copy| recovery_copy.belongs_to(&self.session.document))
        {
            Some(own) => self.dialog = Some(dialog::recover(own.clone())),
            None if recovery_copies.is_empty() || self.session.notice.is_some() => {}
            None => self.session.say("An explorer has left unsaved changes behind: o lists them."),
        }
    }

    /// Finishes the recovery copy at exit, and tells where it is if there are changes to keep.
    pub fn close(&mut self) -> Option<LastCopy> {
        if self.is_given_up {
            self.recovery.close_without_copy();
            return None;
        }
        self.recovery.close(&self.session.document)
    }
}
