//! What can take a while: opening, editing, saving, exporting and searching.

mod backup;
mod export;
mod job;
mod renumber;
mod save;
mod search;

pub use export::{Export, export};
pub use job::{Job, JobContext, JobKind, JobOutput, RunningJob};
pub use save::{Gaps, Save, save};
pub use search::{Search, search};

use super::{
    document::Document,
    edit::{Edit, RecoveryCopy},
    lesson::OpenLesson,
    memory,
    session::{Change, Opened, Session},
};
use crate::{
    format::{ReadOptions, Source},
    solver::Plan,
};

/// The job that opens a game, with the command line's options.
pub fn open(session: &Session, source: Source) -> Job {
    let flags = session.flags().clone();
    // A built-in game teaches its lesson only under its own objective.
    let own = ReadOptions { seed: flags.seed, ..ReadOptions::default() };
    let options = if matches!(source, Source::BuiltIn(_)) { own } else { flags };
    open_under(source, options)
}

/// The job that opens a game with the given options.
pub fn open_under(source: Source, options: ReadOptions) -> Job {
    Job::new(format!("opening {}", source.short_name()), move |_| {
        let document = Document::load(source, options).map_err(|error| error.to_string())?;
        Ok(JobOutput::Change(Change::Open(Opened::New(document).into())))
    })
}

/// The job that loads the open game's source again, to run `plans` on it.
pub fn reload(session: &Session, options: ReadOptions, plans: Vec<Plan>) -> Job {
    let source = session.document().source().clone();
    Job::new(format!("reloading {}", source.short_name()), move |_| {
        let document = Document::load(source, options).map_err(|error| error.to_string())?;
        Ok(JobOutput::Change(Change::Open(Opened::Again(document, plans).into())))
    })
}

/// The job that reads a recovery copy.
pub fn recover(recovery_copy: RecoveryCopy) -> Job {
    Job::new("recovering the changes".to_owned(), move |_| {
        Ok(JobOutput::Recovered(recovery_copy.open()?.into(), recovery_copy))
    })
}

/// The job that makes an edit, if the result fits in memory.
pub fn edit(session: &Session, edit: Edit) -> Job {
    let document = session.document().clone();
    let run_count = session.runs().len();
    Job::new("changing the game".to_owned(), move |_| {
        if !memory::edit_fits(&document.game, run_count) {
            return Err("The changed game and its runs do not fit in memory.".to_owned());
        }
        Ok(JobOutput::Change(match edit.apply(&document)? {
            Some(edited) => Change::TakeEdit(edited.into()),
            None => Change::Say("Nothing has changed.".to_owned()),
        }))
    })
}

/// The job that opens a lesson's screen. Its game is read anew, unless `loaded` has it.
pub fn lesson_screen(lesson: OpenLesson, loaded: Option<Document>) -> Job {
    Job::new("opening the lesson's screen".to_owned(), move |_| {
        let start = lesson.start(loaded.as_ref()).map_err(|error| format!("{error:#}"))?;
        Ok(JobOutput::LessonScreen(lesson, start.into()))
    })
}

/// The job that reads a lesson's file again, and opens the same screen.
pub fn lesson_again(lesson: OpenLesson) -> Job {
    Job::new("reading the lesson".to_owned(), move |_| {
        let opened = lesson.read_again().and_then(|lesson| Ok((lesson.start(None)?, lesson)));
        let (start, lesson) = opened.map_err(|error| format!("{error:#}"))?;
        Ok(JobOutput::LessonScreen(lesson, start.into()))
    })
}
