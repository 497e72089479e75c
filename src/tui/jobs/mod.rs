//! What can take a while: opening, editing, saving, exporting and searching.

mod backup;
mod export;
mod renumber;
mod save;
mod search;

pub use export::{Export, export};
pub use renumber::Renumbered;
pub use save::{Gaps, Save, Saved, save};
pub use search::{Search, search};

use super::{
    background,
    document::Document,
    edit::{Edit, Edited, RecoveryCopy},
    memory,
    session::{Opened, Session},
};
use crate::{
    format::{ReadOptions, Source},
    solver::Plan,
};

/// A background job of the explorer, which ends in an output or an error message.
pub type Job = background::Job<Result<JobOutput, String>>;

/// What a finished job hands to the app.
pub enum JobOutput {
    Game(Box<Opened>),
    Recovered(Box<Document>, RecoveryCopy),
    Edited(Box<Edited>),
    Saved(Box<Saved>),
    /// Nothing is written until the user has said what becomes of this missing id.
    Gap(Save, u64),
    /// Nothing is written until the user has said yes to this question.
    NeedsConfirmation(Save, String),
    Notice(String),
}

/// Starts the job that opens a game, with the command line's options.
pub fn open(session: &Session, source: Source) -> Job {
    let flags = session.flags.clone();
    // A built-in game teaches its lesson only under its own objective.
    let own = ReadOptions { seed: flags.seed, ..ReadOptions::default() };
    let options = if matches!(source, Source::BuiltIn(_)) { own } else { flags };
    open_under(session, source, options)
}

/// Starts the job that opens a game with the given options.
pub fn open_under(session: &Session, source: Source, options: ReadOptions) -> Job {
    Job::start(format!("opening {}", source.short_name()), &session.wake, move |_| {
        let document = Document::load(source, options).map_err(|error| error.to_string())?;
        Ok(JobOutput::Game(Opened::New(document).into()))
    })
}

/// Starts the job that loads the open game's source again, to run `plans` on it.
pub fn reload(session: &Session, options: ReadOptions, plans: Vec<Plan>) -> Job {
    let source = session.document.source().clone();
    Job::start(format!("reloading {}", source.short_name()), &session.wake, move |_| {
        let document = Document::load(source, options).map_err(|error| error.to_string())?;
        Ok(JobOutput::Game(Opened::Again(document, plans).into()))
    })
}

/// Starts the job that reads a recovery copy.
pub fn recover(session: &Session, recovery_copy: RecoveryCopy) -> Job {
    Job::start("recovering the changes".to_owned(), &session.wake, move |_| {
        Ok(JobOutput::Recovered(recovery_copy.open()?.into(), recovery_copy))
    })
}

/// Starts the job that makes an edit, if the result fits in memory.
pub fn edit(session: &Session, edit: Edit) -> Job {
    let document = session.document.clone();
    let run_count = session.runs.len();
    Job::start("changing the game".to_owned(), &session.wake, move |_| {
        if !memory::edit_fits(&document.game, run_count) {
            return Err("The changed game and its runs do not fit in memory.".to_owned());
        }
        let unchanged = || JobOutput::Notice("Nothing has changed.".to_owned());
        Ok(edit.apply(&document)?.map_or_else(unchanged, |edited| JobOutput::Edited(edited.into())))
    })
}
