//! Carries out what a dialog answers.

use super::state::App;
use crate::{
    format::{ReadOptions, Source},
    solver::Plan,
    tui::{
        dialog::{self, Answer, Reply},
        edit::Edit,
        jobs, memory,
    },
};

const NO_ROOM_FOR_RUNS: &str = "Further runs on this game do not fit in memory.";

impl App {
    /// Closes the dialog or keeps it, and carries out its answer if it has one.
    pub(super) fn handle_reply(&mut self, reply: Reply) {
        match reply {
            Reply::Stay => {}
            Reply::Close => {
                self.dialog = None;
                self.closing = None;
            }
            Reply::Apply(answer) => self.carry_out(answer),
            Reply::Answer(answer) => {
                self.dialog = None;
                self.carry_out(answer);
            }
        }
    }

    /// Does what the user has chosen in a dialog.
    fn carry_out(&mut self, answer: Answer) {
        let session = &mut self.session;
        match answer {
            Answer::Act(action) if self.activity.is_some() => self.act_beside_activity(action),
            Answer::Act(action) => self.act(action),
            Answer::Step(step) => session.go_to(step),
            Answer::Vertex(vertex) => session.visit(vertex),
            Answer::Plans(plans) => self.replan(plans),
            Answer::WhatIf(_) if !memory::runs_fit(&session.document.game, 1) => {
                session.say(NO_ROOM_FOR_RUNS);
            }
            Answer::WhatIf(what_if) => session.what_if(what_if),
            Answer::Export(export) if export.files.iter().any(|file| file.exists()) => {
                self.dialog = Some(dialog::overwrite(export));
            }
            Answer::Export(export) | Answer::Overwrite(export) => {
                self.job = jobs::export(session, export);
            }
            Answer::Edit(edit) => self.edit(edit),
            Answer::Save(save) => self.run_job(jobs::save(&self.session, save)),
            Answer::Leave(closing) => self.ask_to_leave(closing),
            Answer::SaveBefore(closing) => {
                self.dialog = Some(dialog::save(session));
                self.closing = Some(closing);
            }
            Answer::SaveForCommand => {
                self.dialog = Some(dialog::save(session));
                self.is_saving_for_command = true;
            }
            Answer::Discard(closing) => self.leave(closing),
            Answer::Forget(recovery_copy) => recovery_copy.discard(),
        }
    }

    /// Starts a job that makes the edit, unless another job is running.
    pub(super) fn edit(&mut self, edit: Edit) {
        if self.job.is_none() {
            self.run_job(jobs::edit(&self.session, edit));
        }
    }

    /// Replaces the runs with those of `plans`, if they fit in memory.
    ///
    /// The seed also draws a random game, as on the command line, but not over the user's edits.
    fn replan(&mut self, plans: Vec<Plan>) {
        let document = &self.session.document;
        let old = self.session.runs.plans();
        if !memory::runs_fit(
            &document.game,
            plans.iter().filter(|plan| !old.contains(plan)).count(),
        ) {
            return self.session.say(NO_ROOM_FOR_RUNS);
        }
        let options = ReadOptions { seed: plans[0].seed, ..document.options.clone() };
        let is_generated =
            matches!(document.source(), Source::Generated(_)) && !document.is_edited();
        if options.seed != document.options.seed && is_generated && self.job.is_none() {
            self.job = Some(jobs::reload(&self.session, options, plans));
        } else {
            self.session.replan(options, plans);
        }
    }
}
