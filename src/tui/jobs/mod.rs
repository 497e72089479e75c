//! What can take a while: opening, editing, saving, exporting and searching.

mod backup;
mod export;
mod renumber;
mod save;
mod search;

use std::time::Duration;

pub use export::{Export, export};
pub use save::{Save, save};
pub use search::{Search, search};

use super::{
    background::{Context, Task, Workers},
    dialog::Dialog,
    document::Document,
    edit::{Edit, Edited, RecoveryCopy},
    lesson::OpenLesson,
    memory,
    session::{Opened, Saved, Session, StartOptions},
};
use crate::{
    format::{ReadOptions, Source},
    solver::Plan,
    text::capitalised,
};

type JobResult = Result<JobOutput, String>;

/// What a job hands to the app.
pub enum JobOutput {
    Say(String),
    Opened(Box<Opened>),
    Edited(Box<Edited>),
    Saved(Box<Saved>),
    /// Nothing is saved until the user has answered this.
    Question(Box<dyn Dialog>),
    Recovered(Box<Document>, RecoveryCopy),
    /// With a line for each warning from reading the lesson's file, if that was read again.
    LessonScreen(OpenLesson, Box<StartOptions>, Vec<String>),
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

/// Slow work that the user has asked for, of which one runs at a time. Dropping it cancels it.
pub struct Job {
    /// What it does, as in "saving a.pg".
    pub doing: String,
    pub kind: JobKind,
    pub task: Task<JobResult>,
    progress: String,
}

impl Job {
    fn start(
        workers: &Workers,
        doing: impl Into<String>,
        work: impl FnOnce(&Context<JobResult>) -> JobResult + Send + 'static,
    ) -> Self {
        let task = workers.start(work);
        Self { doing: doing.into(), kind: JobKind::Harmless, task, progress: String::new() }
    }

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

pub fn open(workers: &Workers, source: Source, options: ReadOptions) -> Job {
    Job::start(workers, format!("opening {}", source.short_name()), move |_| {
        let document = Document::load(source, options).map_err(|error| error.to_string())?;
        Ok(JobOutput::Opened(Opened::New(document).into()))
    })
}

/// Loads the open game's source again, to run `plans` on it.
pub fn reload(workers: &Workers, source: Source, options: ReadOptions, plans: Vec<Plan>) -> Job {
    Job::start(workers, format!("reloading {}", source.short_name()), move |_| {
        let document = Document::load(source, options).map_err(|error| error.to_string())?;
        Ok(JobOutput::Opened(Opened::Again(document, plans).into()))
    })
}

pub fn recover(workers: &Workers, copy: RecoveryCopy) -> Job {
    Job::start(workers, "recovering the changes", move |_| {
        Ok(JobOutput::Recovered(copy.open()?.into(), copy))
    })
}

pub fn edit(workers: &Workers, session: &Session, edit: Edit) -> Job {
    let (document, run_count) = (session.document().clone(), session.runs().len());
    Job::start(workers, "changing the game", move |_| {
        if !memory::edit_fits(&document.game, run_count) {
            return Err("The changed game and its runs do not fit in memory.".to_owned());
        }
        Ok(match edit.apply(&document)? {
            Some(edited) => JobOutput::Edited(edited.into()),
            None => JobOutput::Say("Nothing has changed.".to_owned()),
        })
    })
}

/// Opens a lesson's screen. Its game is read anew, unless `loaded` has it.
pub fn lesson_screen(workers: &Workers, lesson: OpenLesson, loaded: Option<Document>) -> Job {
    Job::start(workers, "opening the lesson's screen", move |_| {
        let start = lesson.start(loaded.as_ref()).map_err(|error| format!("{error:#}"))?;
        Ok(JobOutput::LessonScreen(lesson, start.into(), Vec::new()))
    })
}

/// Reads a lesson's file again, and opens the same screen.
pub fn lesson_again(workers: &Workers, lesson: OpenLesson) -> Job {
    Job::start(workers, "reading the lesson", move |_| {
        let (lesson, start) = lesson.read_again().map_err(|error| format!("{error:#}"))?;
        let warnings = lesson.warnings();
        Ok(JobOutput::LessonScreen(lesson, start.into(), warnings))
    })
}
