//! What each action does. The match is exhaustive, so a new action cannot be forgotten.

use super::state::{App, TerminalRequest};
use crate::{
    format::Source,
    text::capitalised,
    tui::{
        action::Action,
        activity,
        dialog::{self, Answer, Closing, Dialog, Sequel},
        edit::Edit,
        jobs::{self, JobKind},
        session::Change,
        setting::{Filter, View},
    },
};

/// The rows of a page, where the focused pane has no list.
const PAGE: isize = 10;

impl App {
    /// Carries out an action that no pane, lesson or activity has kept for itself.
    pub(super) fn act(&mut self, action: Action) {
        if let Some(job) = self.job.as_ref().filter(|_| action.waits_for_job()) {
            return self.say(format!("Still {}. Wait for that, or stop it with Esc.", job.doing));
        }
        let (session, screen) = (&self.session, &mut self.screen);
        match action {
            Action::Change(change) => self.session.update(change),

            Action::Rows(by) => self.session.update(Change::MoveSelection(by)),
            Action::Pages(by) => self.session.update(Change::MoveSelection(by * PAGE)),
            Action::Enter => self.session.update(Change::FollowMove),
            Action::Pan(..) | Action::ResizeVertices => self.refer_to(View::Arena),
            Action::Fold => self.refer_to(View::Plays),
            // Only a pane or a dialog has these targets, and it takes its clicks itself.
            Action::Drag(..) | Action::ChoosePart(_) | Action::Press(_) | Action::Pick(_) => {}

            Action::SetView(view) => {
                screen.reset_focus();
                self.session.update(Change::SetView(view));
            }
            Action::Focus(place) => screen.set_focus(place, session),
            Action::MoveFocus(by) => screen.move_focus(by, session),
            Action::Zoom => screen.toggle_zoom(),

            Action::Why => self.start_activity(activity::proof(session.selected())),
            Action::Play => self.start_activity(activity::against_shown(session)),
            Action::Quiz => self.start_quiz(),
            Action::ShowStretch(chain, number, start) => {
                self.start_activity(activity::stretch(session, &chain, number, start));
            }
            Action::Lesson => self.ask_to_leave(Closing::Lesson),

            Action::FirstFault => self.go_to_fault(),
            Action::AskStep => self.open(dialog::step(session)),
            Action::Find => self.open(dialog::find(session)),
            Action::ChoosePolicies => self.open(dialog::usual_policies(session)),
            Action::PolicyTable => self.open(dialog::policies(session)),
            Action::WhatIf => self.try_to_open(dialog::what_if(session)),
            Action::ShowCommand => self.show_command(),
            Action::EditVertex => self.open(dialog::guarded(dialog::edit_vertex(session))),
            Action::NewVertex => self.open(dialog::guarded(dialog::new_vertex(session))),
            Action::DeleteVertex => match Edit::delete(session.document(), session.selected()) {
                Ok(edit) => self.edit(edit),
                Err(reason) => self.open(dialog::message("Not deleted".to_owned(), reason)),
            },
            Action::MoveVertex => {
                self.act(Action::SetView(View::Arena));
                self.try_to_open(dialog::moving(&self.session));
            }
            Action::SaveAtOnce if let Some(save) = dialog::own_file(session.document()) => {
                self.run_job(jobs::save(session, save));
            }
            Action::Save | Action::SaveAtOnce => self.open(dialog::save(session)),
            Action::Hunt => self.open(dialog::hunt(session)),
            Action::Shrink => self.open(dialog::shrink(session)),
            Action::Open => self.open(dialog::open(session, self.recovery.recovery_copies())),
            Action::Reload => self.reload(),
            Action::Export => dialog::export(session).into_iter().for_each(|own| self.open(own)),
            Action::Help => self.open(dialog::help()),
            Action::Signs => self.open(dialog::signs()),

            Action::Cancel => self.cancel(),
            Action::Suspend => self.requests.push(TerminalRequest::Suspend),
            Action::Interrupt => self.interrupt(),
            Action::Quit => self.quit(),
        }
    }

    pub(super) fn open(&mut self, dialog: Box<dyn Dialog>) {
        self.mode.open(dialog, None);
    }

    /// Opens the dialog, or says why it cannot be opened.
    fn try_to_open(&mut self, dialog: Result<Box<dyn Dialog>, String>) {
        match dialog {
            Ok(dialog) => self.open(dialog),
            Err(reason) => self.say(reason),
        }
    }

    fn refer_to(&mut self, view: View) {
        self.say(format!("That key is for view {}, {}.", view as usize + 1, view.name()));
    }

    fn go_to_fault(&mut self) {
        self.session.update(Change::GoToFault);
        if let Some((_, message)) = self.session.runs().rule_failure() {
            self.open(dialog::message("The rule fails".to_owned(), capitalised(message)));
        }
    }

    /// Shows and copies the command for this screen, once the game has a file.
    pub(super) fn show_command(&mut self) {
        let document = self.session.document();
        let has_no_file = matches!(document.source(), Source::StandardInput | Source::Unsaved(_));
        if document.is_unsaved() || has_no_file {
            let text = "A command can only open a game that is saved. Save it first?".to_owned();
            let yes = Answer::SaveThen(Sequel::ShowCommand);
            return self.open(dialog::question("This screen as a command", text, yes));
        }
        // The command chooses its vertex, and the screen is to be the one that it opens.
        if let Some(vertex) = self.session.command_vertex() {
            self.session.update(Change::Select(vertex));
        }
        match self.session.command() {
            Ok(command) => {
                let text = format!(
                    "{command}\n\nIt is printed when you quit. Some terminals also put it on the clipboard; tmux does so only with set-clipboard on.\n\nFor a lesson, begin a Markdown file with \"# Title\". For each screen add a line \"## Heading\", then this command indented by four spaces, and then your text, with empty lines between. symstrat --lesson FILE opens it."
                );
                self.open(dialog::message("This screen as a command".to_owned(), text));
                self.requests.push(TerminalRequest::Copy(command.clone()));
                self.shown_commands.push(command);
            }
            Err(cause) => self.say(cause),
        }
    }

    /// Does what Esc does: stops a job, else playing or solving, else the zoom, else the filter.
    fn cancel(&mut self) {
        if let Some(search) = self.job.as_ref().filter(|job| job.kind == JobKind::Search) {
            search.task.cancel();
        } else if let Some(job) = self.job.take() {
            self.say(format!("Stopped {}.", job.doing));
        } else if self.session.can_stop() {
            self.session.update(Change::Stop);
        } else if !self.screen.unzoom() {
            self.session.update(Change::SetFilter(Filter::All));
        }
    }
}
