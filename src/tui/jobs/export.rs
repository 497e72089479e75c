//! Writes a picture or a trace of the shown run, or all runs as a web page.

use std::{
    io::{self, Write},
    path::PathBuf,
    sync::Arc,
};

use itertools::Itertools;

use super::{Job, JobOutput};
use crate::{
    export::{self, PictureFormat, Steps, web::WebPage},
    format::{replace_file, trace},
    present::words,
    solver::Solver,
    text::shown_path,
    tui::{background::JobKind, session::Session},
};

/// What an export writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ExportFormat {
    Picture(PictureFormat),
    Trace,
    WebPage,
}

/// A request to export the shown step or run: the files and their format.
#[derive(Clone)]
pub struct Export {
    /// One, or one for each of the steps.
    pub files: Vec<PathBuf>,
    pub format: ExportFormat,
    pub is_whole_run: bool,
    pub has_valuations: bool,
}

/// Starts the job that writes an export, once a step is on screen.
pub fn export(session: &Session, wanted: Export) -> Option<Job> {
    let frame = Arc::clone(session.frame()?);
    let document = &session.document;
    let run = session.run();
    let game = Arc::clone(&document.game);
    let plan = run.repeatable_plan();
    let last = run.history().last_step()?;
    let steps = if run.is_solved() { Steps::From(0) } else { Steps::Between(0, last) };
    let picture = match wanted.format {
        ExportFormat::Picture(picture) => Some(picture),
        ExportFormat::Trace | ExportFormat::WebPage => None,
    };
    let web_page = (wanted.format == ExportFormat::WebPage).then(|| WebPage {
        notation: Arc::clone(&document.notation),
        title: document.source().short_name(),
        runs: session.runs.to_vec(),
        steps: Steps::From(0),
        has_valuations: wanted.has_valuations,
        centre: Some(session.selected()),
    });
    let export = picture.map(|picture| export::Export {
        notation: Arc::clone(&document.notation),
        title: format!("{} · {}", document.source().short_name(), words::plan_name(&run.plan)),
        picture,
        has_valuations: wanted.has_valuations,
        centre: Some(session.selected()),
    });
    let ends = wanted.files.first().into_iter().chain(wanted.files[1..].last());
    let name = ends.map(|file| shown_path(file)).join(" to ");
    let job = Job::start(format!("writing {name}"), &session.wake, move |context| {
        let goes_on = || context.cancellation.check().is_ok();
        let write = |out: &mut dyn Write| {
            match &export {
                Some(export) if wanted.is_whole_run => {
                    export.write(out, steps.of(&game, &plan, &goes_on)?)
                }
                Some(export) => export.write(out, [Ok(frame.snapshot.clone())].into_iter()),
                None if let Some(web_page) = &web_page => {
                    out.write_all(web_page.html(&goes_on)?.as_bytes())
                }
                None => {
                    let mut solver = Solver::new(&game, plan.clone()).map_err(io::Error::other)?;
                    trace::write(out, &mut solver, false, |now| now.step() < last && goes_on())
                }
            }?;
            if goes_on() { Ok(()) } else { Err(io::ErrorKind::Interrupted.into()) }
        };
        let written = match (&export, &wanted.files[..]) {
            (Some(export), files @ [_, _, ..]) => {
                steps.of(&game, &plan, &goes_on).and_then(|steps| export.write_files(files, steps))
            }
            (_, files) => replace_file(&files[0], write),
        };
        written.map_err(|error| format!("{name}: {error}"))?;
        Ok(JobOutput::Notice(format!("Wrote {name}.")))
    });
    Some(job.of_kind(JobKind::Writing))
}
