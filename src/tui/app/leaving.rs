//! Quitting and changing games, so that no unsaved change is lost unasked.

use super::App;
use crate::{
    format::{ReadOptions, Source},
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
        match self.job.as_ref().filter(|job| job.kind == JobKind::Writing) {
            // The terminal is too small to show a question, so keep the changes in a copy.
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
        let document = self.session.document();
        if !document.is_unsaved() {
            return self.leave(closing);
        }
        let name = document.source().short_name();
        let state = if document.origin.text.is_some() && !document.origin.is_search_result {
            format!("{name} has changes that are not saved.")
        } else {
            format!("This game, {name}, is not saved.")
        };
        let deed = match closing {
            Closing::Quit => "you quit",
            Closing::Reload => "the file is read again",
            Closing::Search(..) => "the search's result takes its place",
            _ => "another game opens",
        };
        let text = format!("{state} Save before {deed}?");
        let keys = &[("s", "save first"), ("d", "don't save"), ("Esc", "go back")];
        let sequel = Sequel::Leave(closing.clone());
        let answers = vec![Answer::SaveThen(sequel.clone()), Answer::Discard(closing)];
        self.mode.open(dialog::choice("Unsaved changes", text, keys, answers), Some(sequel));
    }

    /// Closes the game without asking, and quits or starts the job that opens the next.
    pub(super) fn leave(&mut self, closing: Closing) {
        let (workers, session) = (&self.workers, &self.session);
        self.job = Some(match closing {
            Closing::Quit => return self.mode = Mode::Ended(UnsavedChanges::GivenUp),
            Closing::Reload => {
                let (document, plans) = (session.document(), session.runs().plans());
                jobs::reload(workers, document.source().clone(), document.options.clone(), plans)
            }
            Closing::Lesson => return self.return_to_lesson(),
            // A built-in game teaches its lesson only under its own objective.
            Closing::Open(source @ Source::BuiltIn(_)) => {
                let options = ReadOptions { seed: session.flags().seed, ..ReadOptions::default() };
                jobs::open(workers, source, options)
            }
            Closing::Open(source) => jobs::open(workers, source, session.flags().clone()),
            Closing::New(options) => jobs::open(workers, Source::new_game(), options),
            Closing::Recover(copy) => jobs::recover(workers, copy),
            Closing::Search(search, scorer) => jobs::search(workers, session, search, *scorer),
        });
    }

    /// Asks if an explorer has left changes to the open game behind, and tells of any others.
    pub(super) fn offer_recovery(&mut self) {
        let copies = self.recovery.recovery_copies();
        match copies.iter().find(|copy| copy.belongs_to(self.session.document())) {
            Some(own) => {
                let changes = own.description();
                let text =
                    format!("An explorer ended without saving its {changes}. Have them back?");
                let keys = &[("y", "yes"), ("d", "discard them"), ("Esc", "later, under o")];
                let yes = Answer::Leave(Closing::Recover(own.clone()));
                let answers = vec![yes, Answer::Forget(own.clone())];
                self.open(dialog::choice("Recover changes", text, keys, answers));
            }
            None if copies.is_empty() || self.session.notice().is_some() => {}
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
