//! Takes up what a job has made.

use std::time::Duration;

use super::state::App;
use crate::tui::{
    dialog::{self, Answer},
    jobs::{Job, JobOutput, Save, Saved},
    session::Opened,
};

/// The most vertices and edges at which an edit or a save is awaited, so that keys typed ahead
/// meet its result.
const LARGEST_AWAITED: usize = 20_000;
const JOB_WAIT: Duration = Duration::from_secs(2);

impl App {
    /// Waits briefly for the job if the game is small, and else leaves it in the background.
    pub(super) fn run_job(&mut self, job: Job) {
        let is_small = self.session.document.game.size() <= LARGEST_AWAITED;
        match job.result(if is_small { JOB_WAIT } else { Duration::ZERO }) {
            Some(result) => self.apply_job_result(result, &job.doing),
            None => self.job = Some(job),
        }
    }

    /// Applies the result of the background job, if that has finished.
    pub(super) fn collect_job(&mut self) {
        let result = self.job.as_ref().and_then(|job| job.result(Duration::ZERO));
        if let Some(result) = result
            && let Some(job) = self.job.take()
        {
            // A dialog could still name vertices of the old game.
            if matches!(
                result,
                Ok(JobOutput::Game(_) | JobOutput::Recovered(..) | JobOutput::Edited(_))
            ) {
                self.dialog = None;
                self.closing = None;
            }
            self.apply_job_result(result, &job.doing);
        }
    }

    /// Applies a job's output to the session, or shows its error.
    fn apply_job_result(&mut self, result: Result<JobOutput, String>, doing: &str) {
        match result {
            Ok(JobOutput::Game(opened)) => {
                let is_new = matches!(*opened, Opened::New(_));
                self.end_activity();
                self.screen.forget_panes();
                self.session.open_game(*opened);
                if is_new {
                    self.offer_recovery();
                }
            }
            Ok(JobOutput::Recovered(document, recovery_copy)) => {
                self.recovery.adopt(&recovery_copy);
                self.end_activity();
                self.screen.forget_panes();
                self.session.open_game(Opened::New(*document));
                self.session.say("The changes are back. w saves them.");
            }
            Ok(JobOutput::Edited(edited)) => {
                self.end_activity();
                self.screen.keep_after_edit();
                self.session.take_edit(*edited);
            }
            Ok(JobOutput::Saved(saved)) => {
                let Saved { origin, renumbered, notice } = *saved;
                if let Some(renumbered) = renumbered {
                    self.screen.keep_after_edit();
                    self.session.take_renumbering(renumbered);
                }
                self.session.document.take_origin(origin);
                self.session.say(notice);
                if let Some(closing) = self.closing.take() {
                    self.leave(closing);
                } else if std::mem::take(&mut self.is_saving_for_command) {
                    self.show_command();
                }
            }
            Ok(JobOutput::Gap(save, id)) => self.dialog = Some(dialog::gap(&save, id)),
            Ok(JobOutput::NeedsConfirmation(save, question)) => {
                let yes = Answer::Save(Save { is_confirmed: true, ..save });
                self.dialog = Some(dialog::question("Save the game", question, yes));
            }
            Ok(JobOutput::Notice(notice)) => self.session.say(notice),
            Err(cause) => {
                let text = format!("{cause}\n\nThe game on screen stays as it was.");
                self.dialog = Some(dialog::message(format!("Failed {doing}"), text));
            }
        }
    }
}
