//! Carries out what a dialog answers.

use super::state::App;
use crate::{
    format::{ReadOptions, Source},
    solver::Plan,
    tui::{
        dialog::{self, Answer, Reply, Sequel},
        edit::Edit,
        jobs, memory,
        mode::Mode,
        session::Change,
    },
};

const NO_ROOM_FOR_RUNS: &str = "Further runs on this game do not fit in memory.";

impl App {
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
        let session = &self.session;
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
                jobs::export(session, export).into_iter().for_each(|job| self.start_job(job));
            }
            Answer::Edit(edit) => self.edit(edit),
            Answer::Save(save) => {
                if let Some(sequel) = sequel {
                    self.mode.change(|front| Mode::Saving { front, sequel });
                }
                self.run_job(jobs::save(session, save));
            }
            Answer::SaveThen(sequel) => self.mode.open(dialog::save(session), Some(sequel)),
            Answer::Leave(closing) => self.ask_to_leave(closing),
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
        let document = self.session.document();
        let old = self.session.runs().plans();
        if !memory::runs_fit(
            &document.game,
            plans.iter().filter(|plan| !old.contains(plan)).count(),
        ) {
            return self.say(NO_ROOM_FOR_RUNS);
        }
        let options = ReadOptions { seed: plans[0].seed, ..document.options.clone() };
        let is_generated =
            matches!(document.source(), Source::Generated(_)) && !document.is_edited();
        if options.seed != document.options.seed && is_generated && self.job.is_none() {
            self.start_job(jobs::reload(&self.session, options, plans));
        } else {
            self.session.update(Change::Replan(options.into(), plans));
        }
    }
}
