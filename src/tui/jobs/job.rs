//! A job: slow work that the user has asked for, of which one runs at a time.

use std::time::Duration;

use super::Save;
use crate::{
    text::capitalised,
    tui::{
        background::{Context, Task, Workers},
        document::Document,
        edit::RecoveryCopy,
        lesson::OpenLesson,
        session::{Change, Saved, StartOptions},
    },
};

pub type JobResult = Result<JobOutput, String>;
pub type JobContext = Context<JobResult>;

/// What a job hands to the app.
pub enum JobOutput {
    Change(Change),
    Saved(Box<Saved>),
    Recovered(Box<Document>, RecoveryCopy),
    LessonScreen(OpenLesson, Box<StartOptions>),
    /// Nothing is written until the user has said what becomes of this missing id.
    Gap(Save, u64),
    /// Nothing is written until the user has said yes to this question.
    NeedsConfirmation(Save, String),
    /// The job goes on, and has got this far.
    Progress(String),
}

/// The kind of a job, by what happens if it is stopped.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum JobKind {
    Harmless,
    /// Something that the user has asked to be written is lost.
    Writing,
    /// It gives the best result that it has.
    Search,
}

/// A job that has not started.
pub struct Job {
    /// What it does, as in "saving a.pg".
    doing: String,
    kind: JobKind,
    work: Box<dyn FnOnce(&JobContext) -> JobResult + Send>,
}

/// A job under way. Dropping this cancels it.
pub struct RunningJob {
    pub doing: String,
    pub kind: JobKind,
    pub task: Task<JobResult>,
    progress: String,
}

impl Job {
    pub fn new(
        doing: String,
        work: impl FnOnce(&JobContext) -> JobResult + Send + 'static,
    ) -> Self {
        Self { doing, kind: JobKind::Harmless, work: Box::new(work) }
    }

    pub fn of_kind(self, kind: JobKind) -> Self {
        Self { kind, ..self }
    }

    pub fn start(self, workers: &Workers) -> RunningJob {
        let Self { doing, kind, work } = self;
        RunningJob { doing, kind, task: workers.start(work), progress: String::new() }
    }
}

impl RunningJob {
    /// The job's result, if it ends within `patience`.
    pub fn result(&mut self, patience: Duration) -> Option<JobResult> {
        match self.task.take(patience)? {
            Ok(JobOutput::Progress(progress)) => self.progress = progress,
            result => return Some(result),
        }
        None
    }

    /// The footer's text while the job runs.
    pub fn status(&self) -> String {
        match self.kind {
            JobKind::Search => {
                format!("{}… Esc opens the best so far{}", capitalised(&self.doing), self.progress)
            }
            JobKind::Harmless | JobKind::Writing => format!("Still {}… Esc stops.", self.doing),
        }
    }
}
