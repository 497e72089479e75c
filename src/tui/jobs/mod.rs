//! What can take a while: opening, editing, saving, exporting and searching.

mod export;
mod save;
mod search;

pub use export::{Export, export};
pub use save::{Save, save};
pub use search::{Search, search};

use super::{
    background,
    edit::{Edit, Edited, Leftover},
    session::{Opened, Session},
    subject::{Origin, Subject},
};
use crate::{
    format::{ReadOptions, Source},
    solver::Plan,
};

pub type Job = background::Job<Result<Product, String>>;

pub enum Product {
    Game(Box<Opened>),
    Recovered(Box<Subject>, Leftover),
    Edited(Box<Edited>),
    /// With the notice that says so.
    Saved(Origin, String),
    /// Nothing is written until the user has said yes to this question.
    Doubt(Save, String),
    Notice(String),
}

pub fn open(session: &Session, source: Source) -> Job {
    let flags = session.flags.clone();
    // A built-in game teaches its lesson only under its own objective.
    let own = ReadOptions { seed: flags.seed, ..ReadOptions::default() };
    let options = if matches!(source, Source::BuiltIn(_)) { own } else { flags };
    open_under(session, source, options)
}

pub fn open_under(session: &Session, source: Source, options: ReadOptions) -> Job {
    Job::start(format!("opening {}", source.short_name()), &session.wake, move |_| {
        let subject = Subject::load(source, options).map_err(|error| error.to_string())?;
        Ok(Product::Game(Opened::New(subject).into()))
    })
}

pub fn reload(session: &Session, options: ReadOptions, plans: Vec<Plan>) -> Job {
    let source = session.subject.source().clone();
    Job::start(format!("reloading {}", source.short_name()), &session.wake, move |_| {
        let subject = Subject::load(source, options).map_err(|error| error.to_string())?;
        Ok(Product::Game(Opened::Again(subject, plans).into()))
    })
}

pub fn recover(session: &Session, leftover: Leftover) -> Job {
    Job::start("recovering the changes".to_owned(), &session.wake, move |_| {
        Ok(Product::Recovered(leftover.open()?.into(), leftover))
    })
}

pub fn edit(session: &Session, edit: Edit) -> Job {
    let subject = session.subject.clone();
    Job::start("changing the game".to_owned(), &session.wake, move |_| {
        let unchanged = || Product::Notice("Nothing has changed.".to_owned());
        Ok(edit.apply(&subject)?.map_or_else(unchanged, |edited| Product::Edited(edited.into())))
    })
}
