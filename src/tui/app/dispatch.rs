//! What each action and each answer of a dialog does. The matches are exhaustive, so a new one
//! cannot be forgotten.

use super::{App, TerminalRequest};
use crate::{
    format::{ReadOptions, Source},
    solver::Plan,
    text::capitalised,
    tui::{
        action::Action,
        activity,
        dialog::{self, Answer, Closing, Dialog, Reply, Sequel},
        edit::Edit,
        jobs::{self, JobKind},
        memory,
        mode::Mode,
        session::Change,
        setting::{Filter, View},
    },
};

/// The rows of a page, where the focused pane has no list.
const PAGE: isize = 10;
const NO_ROOM_FOR_RUNS: &str = "Further runs on this game do not fit in memory.";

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
            Action::EditVertex => self.open(dialog::edit_vertex(session)),
            Action::NewVertex => self.open(dialog::new_vertex(session)),
            Action::DeleteVertex => match Edit::delete(session.document(), session.selected()) {
                Ok(edit) => self.edit(edit),
                Err(reason) => self.open(dialog::message("Not deleted", reason)),
            },
            Action::MoveVertex => {
                self.act(Action::SetView(View::Arena));
                self.try_to_open(dialog::moving(&self.session));
            }
            Action::SaveAtOnce if let Some(save) = dialog::own_file(session.document()) => {
                self.run_job(jobs::save(&self.workers, session, save));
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

    /// Closes the dialog or keeps it, and carries out its answer if it has one.
    pub(super) fn handle_reply(&mut self, reply: Reply) {
        match reply {
            Reply::Stay => {}
            Reply::Close => _ = self.mode.close(),
            Reply::Apply(Answer::Act(action)) => self.act(action),
            Reply::Apply(answer) => self.carry_out(answer, None),
            Reply::Answer(answer) => {
                let sequel = self.mode.close();
                self.carry_out(answer, sequel);
            }
        }
    }

    /// Does what the user has chosen in a dialog. If that is to save, the `sequel` comes after it.
    fn carry_out(&mut self, answer: Answer, sequel: Option<Sequel>) {
        let (workers, session) = (&self.workers, &self.session);
        match answer {
            Answer::Act(action) => self.route(action),
            Answer::Plans(plans) => self.replan(plans),
            Answer::WhatIf(_) if !memory::runs_fit(&session.document().game, 1) => {
                self.say(NO_ROOM_FOR_RUNS);
            }
            Answer::WhatIf(what_if) => self.session.update(Change::Branch(what_if)),
            Answer::Export(export) if export.files.iter().any(|file| file.exists()) => {
                self.open(dialog::overwrite(export));
            }
            Answer::Export(export) | Answer::Overwrite(export) => {
                self.job = jobs::export(workers, session, export).or(self.job.take());
            }
            Answer::Edit(edit) => self.edit(edit),
            Answer::Save(save) => {
                if let Some(sequel) = sequel {
                    self.mode.change(|front| Mode::Saving { front, sequel });
                }
                self.run_job(jobs::save(workers, session, save));
            }
            Answer::SaveThen(sequel) => self.mode.open(dialog::save(session), Some(sequel)),
            Answer::Leave(closing) => self.ask_to_leave(closing),
            Answer::Discard(closing) => self.leave(closing),
            Answer::Forget(recovery_copy) => recovery_copy.discard(),
        }
    }

    fn edit(&mut self, edit: Edit) {
        if self.job.is_none() {
            self.run_job(jobs::edit(&self.workers, &self.session, edit));
        }
    }

    /// Replaces the runs with those of `plans`, if they fit in memory.
    ///
    /// The seed also draws a random game, as on the command line, but not over the user's edits.
    fn replan(&mut self, plans: Vec<Plan>) {
        let document = self.session.document();
        let old = self.session.runs().plans();
        let new_count = plans.iter().filter(|plan| !old.contains(plan)).count();
        if !memory::runs_fit(&document.game, new_count) {
            return self.say(NO_ROOM_FOR_RUNS);
        }
        let options = ReadOptions { seed: plans[0].seed, ..document.options.clone() };
        let source = document.source().clone();
        let is_generated = matches!(source, Source::Generated(_)) && !document.is_edited();
        if options.seed != document.options.seed && is_generated && self.job.is_none() {
            self.job = Some(jobs::reload(&self.workers, source, options, plans));
        } else {
            self.session.update(Change::Replan(options.into(), plans));
        }
    }

    pub(super) fn open(&mut self, dialog: Box<dyn Dialog>) {
        self.mode.open(dialog, None);
    }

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
            self.open(dialog::message("The rule fails", capitalised(message)));
        }
    }

    /// Shows and copies the command for this screen, once the game has a file.
    pub(super) fn show_command(&mut self) {
        let document = self.session.document();
        if document.is_unsaved() || !document.has_address() {
            let text = "A command can only open a game that is saved. Save it first?".to_owned();
            let yes = Answer::SaveThen(Sequel::ShowCommand);
            return self.open(dialog::question("This screen as a command", text, yes));
        }
        // `--vertex` counts as the user's choice. Choose the vertex here too, so that both screens are the same.
        if let Some(vertex) = self.session.command_vertex() {
            self.session.update(Change::Select(vertex));
        }
        let command = match self.session.command() {
            Ok(command) => command,
            Err(cause) => return self.say(cause),
        };
        let text = format!(
            "{command}\n\nIt is printed when you quit. Some terminals also put it on the clipboard; tmux does so only with set-clipboard on.\n\nFor a lesson, begin a Markdown file with \"# Title\". For each screen add a line \"## Heading\", then this command indented by four spaces, and then your text, with empty lines between. symstrat --lesson FILE opens it."
        );
        self.open(dialog::message("This screen as a command", text));
        self.requests.push(TerminalRequest::Copy(command.clone()));
        self.shown_commands.push(command);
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
