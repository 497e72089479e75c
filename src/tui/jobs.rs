//! Opening, reloading and exporting, each of which can take a while.

use std::{io, path::PathBuf, sync::Arc};

use super::{
    background,
    session::{Opened, Session},
    subject::Subject,
    words,
};
use crate::{
    format::{ReadOptions, Source, replace_file, trace},
    picture::Picture,
    solver::{Plan, Solver},
    text::printable,
};

pub type Job = background::Job<Result<Product, String>>;

pub enum Product {
    Game(Box<Opened>),
    /// The name of what was written.
    Export(String),
}

#[derive(Clone)]
pub struct Export {
    pub path: PathBuf,
    /// `None` for the run as a trace.
    pub picture: Option<Picture>,
}

pub fn open(session: &Session, source: Source) -> Job {
    let flags = session.subject.options.clone();
    // A built-in game teaches its lesson only under its own objective.
    let own = ReadOptions { seed: flags.seed, ..ReadOptions::default() };
    let options = if matches!(source, Source::BuiltIn(_)) { own } else { flags };
    Job::start(format!("opening {}", source.short_name()), &session.wake, move |_| {
        let subject = Subject::load(source, options).map_err(|error| error.to_string())?;
        Ok(Product::Game(Opened::New(subject).into()))
    })
}

pub fn reload(session: &Session, options: ReadOptions, plans: Vec<Plan>) -> Job {
    let source = session.subject.source.clone();
    Job::start(format!("reloading {}", source.short_name()), &session.wake, move |_| {
        let subject = Subject::load(source, options).map_err(|error| error.to_string())?;
        Ok(Product::Game(Opened::Again(subject, plans).into()))
    })
}

pub fn export(session: &Session, Export { path, picture }: Export) -> Option<Job> {
    let frame = Arc::clone(session.frame()?);
    let (game, plan) = (Arc::clone(&session.subject.game), session.run().plan.clone());
    let (title, last) = (words::plan_name(&plan), session.run().history().last_step());
    let source = session.subject.source.short_name();
    let name = printable(&path.to_string_lossy()).into_owned();
    Some(Job::start(format!("writing {name}"), &session.wake, move |is_cancelled| {
        let written = replace_file(&path, |out| {
            if let Some(picture) = picture {
                picture.write(out, &frame.snapshot, &source, &title)?;
            } else {
                let mut solver = Solver::new(&game, plan).map_err(io::Error::other)?;
                trace::write(out, &mut solver, false, |now| {
                    Some(now.step()) < last && !is_cancelled()
                })?;
            }
            if is_cancelled() { Err(io::ErrorKind::Interrupted.into()) } else { Ok(()) }
        });
        written.map_err(|error| format!("{name}: {error}"))?;
        Ok(Product::Export(name))
    }))
}
