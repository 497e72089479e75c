//! What each action does. The match is exhaustive, so a new action cannot be forgotten.

use super::state::App;
use crate::format::Source;
use crate::text::capitalised;
use crate::tui::{
    action::{Action, Filter, Towards, View},
    activity,
    background::JobKind,
    dialog::{self, Answer, Closing, Dialog},
    edit::Edit,
    jobs,
    session::Session,
};

/// The rows of a page, where the focused pane has no list.
const PAGE: isize = 10;

impl App {
    /// Carries out an action while no dialog is open.
    pub(super) fn act(&mut self, action: Action) {
        let session = &mut self.session;
        let screen = &mut self.screen;
        session.notice = None;
        session.purpose = None;
        self.closing = None;
        self.is_saving_for_command = false;
        if let Some(job) = self.job.as_ref().filter(|_| action.waits_for_job()) {
            return session
                .say(format!("Still {}. Wait for that, or stop it with Esc.", job.doing));
        }
        match action {
            Action::Steps(by) => session.step_by(by),
            Action::GoTo(step) => session.go_to(step),
            Action::GoToAnswer => session.go_to_answer(),
            Action::NextPhase => session.move_phase(1),
            Action::PreviousPhase => session.move_phase(-1),
            Action::SetPhase(phase) => session.set_phase(phase),
            Action::PlayOrPause => session.play_or_pause(),
            Action::Faster => session.play_faster(),
            Action::Slower => session.play_slower(),
            Action::NextChange => session.go_to_change(Towards::Later),
            Action::PreviousChange => session.go_to_change(Towards::Earlier),
            Action::NextDifference => session.go_to_difference(session.step() + 1),
            Action::FirstDifference => session.go_to_difference(0),
            Action::FirstFault if let Some((run, message)) = session.runs.rule_failure() => {
                session.show_run(run);
                let last = session.run().history().last_step();
                session.go_to(last.unwrap_or_default());
                self.dialog =
                    Some(dialog::message("The rule fails".to_owned(), capitalised(message)));
            }
            Action::FirstFault => session.go_to_fault(),
            Action::NextRun => session.show_run((session.runs.shown + 1) % session.runs.len()),
            Action::ShowRun(run) => session.show_run(run.min(session.runs.len() - 1)),

            Action::Rows(by) => self.act_in_focus(action, |session| session.move_selection(by)),
            Action::Pages(by) => {
                self.act_in_focus(action, |session| session.move_selection(by * PAGE));
            }
            Action::Select(vertex) => session.select(vertex),
            Action::FollowMove => self.act_in_focus(action, Session::follow_move),
            Action::GoToCause => session.go_to_cause(),
            Action::GoBack => session.go_back(),
            Action::NextFilter => session.next_filter(),
            Action::OtherPlays => session.show_other_plays(),
            Action::NamesOrIds => {
                session.show_names_or_ids();
                screen.keep_after_edit();
            }

            Action::SetView(view) => screen.set_view(view, session),
            Action::Focus(place) => screen.set_focus(place, session),
            Action::MoveFocus(by) => screen.move_focus(by, session),
            Action::Zoom => screen.toggle_zoom(),
            Action::Drag(..) | Action::ChoosePart(_) => {
                screen.offer_to_panes(action, session);
            }
            Action::NextLayers => session.next_layers(),
            Action::Pan(..) | Action::ResizeVertices => {
                self.act_in(View::Arena, action);
            }
            Action::Fold => self.act_in(View::Plays, action),

            Action::Why => self.start_activity(activity::proof),
            Action::Play => self.start_activity(activity::against_shown),
            Action::Quiz => self.start_activity(activity::quiz),
            Action::Lesson => self.ask_to_leave(Closing::Lesson),
            Action::ShowCommand => self.show_command(),

            Action::AskStep => self.dialog = Some(dialog::step(session)),
            Action::Find => self.dialog = Some(dialog::find(session)),
            Action::ChoosePolicies => self.dialog = Some(dialog::usual_policies(session)),
            Action::PolicyTable => self.dialog = Some(dialog::policies(session)),
            Action::WhatIf => self.show(dialog::what_if(&self.session)),
            Action::Open => {
                self.dialog = Some(dialog::open(session, self.recovery.recovery_copies()));
            }
            Action::Export => self.dialog = dialog::export(session),
            Action::Signs => self.dialog = Some(dialog::signs()),
            Action::Help => self.dialog = Some(dialog::help()),
            Action::Hunt => self.dialog = Some(dialog::hunt(session)),
            Action::Shrink => self.dialog = Some(dialog::shrink(session)),

            Action::EditVertex => self.dialog = Some(dialog::guarded(dialog::edit_vertex(session))),
            Action::NewVertex => self.dialog = Some(dialog::guarded(dialog::new_vertex(session))),
            Action::DeleteVertex => self.delete_vertex(),
            Action::MoveVertex => {
                screen.set_view(View::Arena, session);
                self.show(dialog::moving(&self.session));
            }
            Action::Undo => self.change_version(Session::undo),
            Action::Redo => self.change_version(Session::redo),
            Action::SaveAtOnce if let Some(save) = dialog::own_file(&session.document) => {
                self.run_job(jobs::save(&self.session, save));
            }
            Action::Save | Action::SaveAtOnce => self.dialog = Some(dialog::save(session)),
            Action::Reload => self.reload(),

            Action::Cancel => self.cancel(),
            Action::Suspend => self.should_suspend = true,
            Action::Interrupt => self.interrupt(),
            Action::Quit => self.quit(),
            // Only an open dialog has these targets, and it takes its clicks itself.
            Action::Press(_) | Action::Pick(_) => {}
        }
    }

    /// Hands the action to the focused pane, and does `otherwise` if that has no use for it.
    fn act_in_focus(&mut self, action: Action, otherwise: impl FnOnce(&mut Session)) {
        if !self.screen.offer_to_focus(action, &mut self.session) {
            otherwise(&mut self.session);
        }
    }

    /// Undoes or redoes an edit by `change`, which gives whether there was one.
    fn change_version(&mut self, change: fn(&mut Session) -> bool) {
        if change(&mut self.session) {
            self.screen.keep_after_edit();
        }
    }

    /// Hands the action to the pane that takes it, or else says which view has that pane.
    fn act_in(&mut self, view: View, action: Action) {
        if !self.screen.offer_to_panes(action, &mut self.session) {
            self.session.say(format!(
                "That key is for view {}, {}.",
                view as usize + 1,
                view.name()
            ));
        }
    }

    /// Shows and copies the command for this screen, once the game has a file.
    pub(super) fn show_command(&mut self) {
        let session = &mut self.session;
        let has_no_file =
            matches!(session.document.source(), Source::StandardInput | Source::Unsaved(_));
        if session.document.is_unsaved() || has_no_file {
            let text = "A command can only open a game that is saved. Save it first?".to_owned();
            self.dialog =
                Some(dialog::question("This screen as a command", text, Answer::SaveForCommand));
            return;
        }
        match session.command() {
            Ok(command) => {
                let text = format!(
                    "{command}\n\nIt is printed when you quit. Some terminals also put it on the clipboard; tmux does so only with set-clipboard on.\n\nFor a lesson, begin a Markdown file with \"# Title\". For each screen add a line \"## Heading\", then this command indented by four spaces, and then your text, with empty lines between. symstrat --lesson FILE opens it."
                );
                self.dialog = Some(dialog::message("This screen as a command".to_owned(), text));
                self.for_clipboard = Some(command.clone());
                self.shown_commands.push(command);
            }
            Err(cause) => session.say(cause),
        }
    }

    fn delete_vertex(&mut self) {
        match Edit::delete(&self.session.document, self.session.selected()) {
            Ok(edit) => self.edit(edit),
            Err(reason) => self.dialog = Some(dialog::message("Not deleted".to_owned(), reason)),
        }
    }

    /// Opens the dialog, or says why it cannot be opened.
    fn show(&mut self, dialog: Result<Box<dyn Dialog>, String>) {
        match dialog {
            Ok(dialog) => self.dialog = Some(dialog),
            Err(reason) => self.session.say(reason),
        }
    }

    /// Does what Esc does: stops a job, else playing or solving, else the zoom, else the filter.
    fn cancel(&mut self) {
        if let Some(search) = self.job.as_ref().filter(|job| job.kind == JobKind::Search) {
            search.stop();
        } else if let Some(job) = self.job.take() {
            self.session.say(format!("Stopped {}.", job.doing));
        } else if !self.session.stop() && !self.screen.unzoom() {
            self.session.set_filter(Filter::All);
        }
    }
}
