//! Writes a picture or a trace of the shown run, or all runs as a web page.

use std::{path::PathBuf, sync::Arc};

use itertools::Itertools;

use super::{Job, JobKind, JobOutput};
use crate::{
    export::{self, ExportFormat, Extent, Steps, Subject},
    format::replace_file,
    present::{Layers, words},
    text::shown_path,
    tui::{background::Workers, session::Session},
};

#[derive(Clone)]
pub struct Export {
    /// One, or one for each of the steps.
    pub files: Vec<PathBuf>,
    pub format: ExportFormat,
    pub extent: Extent,
    pub has_valuations: bool,
}

/// Starts writing the export, if a step is on screen.
pub fn export(workers: &Workers, session: &Session, wanted: Export) -> Option<Job> {
    let Export { files, format, extent, has_valuations } = wanted;
    let frame = session.frame()?;
    let run = session.run();
    let last = run.history().last_step()?;
    let steps = if run.is_solved() { Steps::From(0) } else { Steps::Between(0, last) };
    let game_name = session.document().source().short_name();
    let run_name = format!("{game_name} · {}", words::plan_name(&run.plan));
    let (subject, title) = match extent {
        Extent::ShownStep => (Subject::Step(Box::new(frame.snapshot.clone())), run_name),
        Extent::WholeRun if format.holds_many_runs() => {
            (Subject::Runs(session.runs().to_vec(), Steps::From(0)), game_name)
        }
        Extent::WholeRun => (Subject::Plan(Box::new(run.repeatable_plan()), steps), run_name),
    };
    let export = export::Export {
        format,
        subject,
        notation: Arc::clone(&session.document().notation),
        title,
        has_valuations,
        layers: session.chosen_layers().unwrap_or(Layers::all()),
        centre: Some(session.selected()),
        on_step: Box::new(|| {}),
    };
    let ends = files.first().into_iter().chain(files[1..].last());
    let name = ends.map(|file| shown_path(file)).join(" to ");
    let job = Job::start(workers, format!("writing {name}"), move |context| {
        let written = match &files[..] {
            [file] => replace_file(file, |out| export.write(out, &context.cancellation)),
            files => export.write_files(files, &context.cancellation),
        };
        written.map_err(|error| format!("{name}: {error}"))?;
        Ok(JobOutput::Say(format!("Wrote {name}.")))
    });
    Some(Job { kind: JobKind::Writing, ..job })
}
