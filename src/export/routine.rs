//! The one way to export, for the command and the explorer.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    sync::Arc,
};

use itertools::Either;

use super::{ExportFormat, Slides, Steps, format::Writer, pgtrace, picture::PictureWriter, web};
use crate::{
    cancellation::Cancellation,
    format::{replace_file, trace},
    game::Vertex,
    history::Run,
    present::{Excerpt, Layers, Notation},
    solver::{Plan, ShownStep, Solver},
    text::shown_path,
};

/// The most pictures in one export. More is likely a typing error, and would flood a folder.
pub const MOST_PAGES: usize = 2000;

/// What an export shows.
pub enum Subject {
    /// One step that is at hand.
    Step(Box<ShownStep>),
    /// Steps of a plan, which is run as they are written.
    Plan(Box<Plan>, Steps),
    /// Steps of at least one recorded run, for a format that holds many. The export goes only as
    /// far as an unfinished one has got.
    Runs(Vec<Arc<Run>>, Steps),
}

/// One export: what it shows, and how.
pub struct Export {
    pub format: ExportFormat,
    pub subject: Subject,
    pub notation: Arc<Notation>,
    /// Names the game, and the run if there is only one.
    pub title: String,
    pub has_valuations: bool,
    pub layers: Layers,
    /// The vertex whose surroundings are drawn, if the game is too large to draw whole.
    /// A web page selects it at first.
    pub centre: Option<Vertex>,
    /// Is told of each step that is worked on.
    pub on_step: Box<dyn Fn() + Send>,
}

impl Export {
    /// Writes the subject as one document. Several steps need a format that holds them.
    pub fn write(&self, out: &mut dyn Write, cancellation: &Cancellation) -> io::Result<()> {
        match (self.format.writer(), &self.subject) {
            (Writer::Pictures(writer), _) => self.write_pictures(out, writer, cancellation),
            (Writer::Pgtrace, _) => {
                pgtrace::write(out, &self.notation, &self.title, self.steps(cancellation)?)
            }
            (Writer::Trace, Subject::Plan(plan, steps)) => {
                self.write_trace(out, plan, steps.last(), cancellation)
            }
            (Writer::WebPage, Subject::Runs(runs, steps)) => {
                let lay_out = |first: &ShownStep| self.slides(first);
                let html =
                    web::html(runs, *steps, self.centre, lay_out, cancellation, &*self.on_step)?;
                out.write_all(html.as_bytes())
            }
            (Writer::Trace | Writer::WebPage, _) => Err(cannot_show(self.format)),
        }?;
        Ok(cancellation.check()?)
    }

    /// Writes each step to its own one of `files`.
    pub fn write_files(&self, files: &[PathBuf], cancellation: &Cancellation) -> io::Result<()> {
        let writer = picture_writer(self.format)?;
        let mut slides = None;
        for (file, snapshot) in files.iter().zip(self.steps(cancellation)?) {
            let snapshot = snapshot?;
            let slides = slides.get_or_insert_with(|| self.slides(&snapshot));
            replace_file(file, |out| writer.write_alone(out, &slides.page(&snapshot))).map_err(
                |error| io::Error::new(error.kind(), format!("{}: {error}", shown_path(file))),
            )?;
        }
        Ok(())
    }

    /// The file for each step: `path` with a number that sorts, or with `answer`.
    /// Goes through the steps once, so that a fault shows before anything is written.
    pub fn numbered_files(
        &self,
        path: &Path,
        cancellation: &Cancellation,
    ) -> io::Result<Vec<PathBuf>> {
        let number = |snapshot: ShownStep| (!snapshot.is_answer).then(|| snapshot.step());
        let steps = self.steps(cancellation)?.take(MOST_PAGES + 1);
        let numbers: Vec<_> = steps.map(|step| step.map(number)).collect::<Result<_, _>>()?;
        if numbers.len() > MOST_PAGES {
            return Err(io::Error::other(format!(
                "an export has at most {MOST_PAGES} pictures: choose some steps with --step A..B"
            )));
        }
        Ok(numbered_paths(path, &numbers))
    }

    /// The layout that all pages share, which is made from the first step.
    fn slides(&self, first: &ShownStep) -> Slides {
        let notation = Arc::clone(&self.notation);
        let mut slides =
            Slides::new(notation, self.title.clone(), first, self.centre, self.has_valuations);
        slides.layers = self.layers;
        slides
    }

    /// The steps of the subject's one run.
    fn steps<'a>(
        &'a self,
        cancellation: &'a Cancellation,
    ) -> io::Result<impl Iterator<Item = io::Result<ShownStep>> + use<'a>> {
        match &self.subject {
            Subject::Step(snapshot) => {
                Ok(Either::Left([Ok(ShownStep::clone(snapshot))].into_iter()))
            }
            Subject::Plan(plan, steps) => {
                steps.of(&self.notation.game, plan, cancellation, &*self.on_step).map(Either::Right)
            }
            Subject::Runs(..) => Err(cannot_show(self.format)),
        }
    }

    /// Writes a page a step, or the bare game if there are no steps.
    fn write_pictures(
        &self,
        out: &mut dyn Write,
        writer: PictureWriter,
        cancellation: &Cancellation,
    ) -> io::Result<()> {
        let mut steps = self.steps(cancellation)?;
        let Some(first) = steps.next().transpose()? else { return self.write_game(out, writer) };
        let slides = self.slides(&first);
        writer.write_document(out, |out| {
            for snapshot in [Ok(first)].into_iter().chain(steps) {
                (writer.page)(out, &slides.page(&snapshot?))?;
            }
            Ok(())
        })
    }

    /// Writes the game with no strategy or winner.
    fn write_game(&self, out: &mut dyn Write, writer: PictureWriter) -> io::Result<()> {
        if self.has_valuations {
            return Err(io::Error::other(
                "the bare game has no valuations: choose a step for them",
            ));
        }
        let slides = Slides::of_game(Arc::clone(&self.notation), self.centre);
        writer.write_alone(out, &slides.game_page())
    }

    /// Writes a trace up to step `last` or the run's end. It starts at step 0, as a replay must.
    fn write_trace(
        &self,
        out: &mut dyn Write,
        plan: &Plan,
        last: Option<usize>,
        cancellation: &Cancellation,
    ) -> io::Result<()> {
        let mut solver =
            Solver::new(&self.notation.game, plan.clone()).map_err(io::Error::other)?;
        loop {
            trace::write_step(out, solver.snapshot(), self.has_valuations)?;
            cancellation.check()?;
            let is_last = Some(solver.snapshot().step()) == last;
            if is_last || !solver.advance().map_err(io::Error::other)? {
                return Ok(());
            }
            (self.on_step)();
        }
    }
}

/// Writes an excerpt as a document of one picture.
pub fn write_excerpt(
    out: &mut dyn Write,
    excerpt: &Excerpt,
    format: ExportFormat,
) -> io::Result<()> {
    picture_writer(format)?.write_alone(out, &Slides::of_excerpt(excerpt).excerpt_page(excerpt))
}

/// `path` with each step number added to its name, where `None` stands for the answer.
pub fn numbered_paths(path: &Path, numbers: &[Option<usize>]) -> Vec<PathBuf> {
    let digits = numbers.iter().flatten().max().map_or(1, |last| last.to_string().len());
    let file = |number: &Option<usize>| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(number.map_or("-answer".to_owned(), |number| format!("-{number:0digits$}")));
        if let Some(ending) = path.extension() {
            name.extend([".".as_ref(), ending]);
        }
        path.with_file_name(name)
    };
    numbers.iter().map(file).collect()
}

fn picture_writer(format: ExportFormat) -> io::Result<PictureWriter> {
    let Writer::Pictures(writer) = format.writer() else { return Err(cannot_show(format)) };
    Ok(writer)
}

fn cannot_show(format: ExportFormat) -> io::Error {
    io::Error::other(format!("a .{} file cannot show this", format.ending()))
}
