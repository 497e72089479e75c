//! The one way to export, for the command and the explorer.

use std::{
    io::{self, Write},
    iter::once,
    path::{Path, PathBuf},
    sync::Arc,
};

use itertools::Either;

use super::{ExportFormat, Slides, Steps, dot, page::Page, pgtrace, svg, tikz, web};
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
        match (self.format, &self.subject) {
            (ExportFormat::Pgtrace, _) => {
                pgtrace::write(out, &self.notation, &self.title, self.steps(cancellation)?)
            }
            (ExportFormat::Trace, Subject::Plan(plan, steps)) => {
                self.write_trace(out, plan, steps.last(), cancellation)
            }
            (ExportFormat::Html, Subject::Runs(runs, steps)) => {
                out.write_all(web::html(self, runs, *steps, cancellation)?.as_bytes())
            }
            _ => self.write_pictures(out, cancellation),
        }?;
        Ok(cancellation.check()?)
    }

    /// Writes each step to its own one of `files`.
    pub fn write_files(&self, files: &[PathBuf], cancellation: &Cancellation) -> io::Result<()> {
        let mut slides = None;
        for (file, snapshot) in files.iter().zip(self.steps(cancellation)?) {
            let snapshot = snapshot?;
            let page =
                slides.get_or_insert_with(|| Slides::of_run(self, &snapshot)).page(&snapshot);
            replace_file(file, |out| write_one_page(out, self.format, &page)).map_err(|error| {
                io::Error::new(error.kind(), format!("{}: {error}", shown_path(file)))
            })?;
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

    /// The steps of the subject's one run.
    fn steps<'a>(
        &'a self,
        cancellation: &'a Cancellation,
    ) -> io::Result<impl Iterator<Item = io::Result<ShownStep>> + use<'a>> {
        match &self.subject {
            Subject::Step(snapshot) => Ok(Either::Left(once(Ok(ShownStep::clone(snapshot))))),
            Subject::Plan(plan, steps) => {
                steps.of(&self.notation.game, plan, cancellation, &*self.on_step).map(Either::Right)
            }
            Subject::Runs(..) => Err(cannot_show(self.format)),
        }
    }

    /// Writes a page a step, or the bare game if there are no steps.
    fn write_pictures(&self, out: &mut dyn Write, cancellation: &Cancellation) -> io::Result<()> {
        let mut steps = self.steps(cancellation)?;
        let Some(first) = steps.next().transpose()? else { return self.write_bare_game(out) };
        let slides = Slides::of_run(self, &first);
        let mut steps = once(Ok(first)).chain(steps);
        write_document(out, self.format, |out| {
            steps.try_for_each(|snapshot| write_page(out, self.format, &slides.page(&snapshot?)))
        })
    }

    fn write_bare_game(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.has_valuations {
            let refusal = "the bare game has no valuations: choose a step for them";
            return Err(io::Error::other(refusal));
        }
        let slides = Slides::of_game(Arc::clone(&self.notation), self.centre);
        write_one_page(out, self.format, &slides.game_page())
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

pub fn write_excerpt(
    out: &mut dyn Write,
    excerpt: &Excerpt,
    format: ExportFormat,
) -> io::Result<()> {
    write_one_page(out, format, &Slides::of_excerpt(excerpt).excerpt_page(excerpt))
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

fn write_one_page(out: &mut dyn Write, format: ExportFormat, page: &Page) -> io::Result<()> {
    write_document(out, format, |out| write_page(out, format, page))
}

/// Puts the format's opening and closing, if it has any, around what `write_pages` writes.
fn write_document(
    out: &mut dyn Write,
    format: ExportFormat,
    write_pages: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if format != ExportFormat::Tikz {
        return write_pages(out);
    }
    writeln!(out, "\\documentclass[tikz]{{standalone}}\n{}\n\\begin{{document}}", tikz::PREAMBLE)?;
    write_pages(out)?;
    writeln!(out, "{}", tikz::CLOSING)
}

fn write_page(out: &mut dyn Write, format: ExportFormat, page: &Page) -> io::Result<()> {
    match format {
        ExportFormat::Svg => svg::write(out, page),
        ExportFormat::Dot => dot::write(out, page),
        ExportFormat::Tikz => tikz::write(out, page),
        _ => Err(cannot_show(format)),
    }
}

fn cannot_show(format: ExportFormat) -> io::Error {
    io::Error::other(format!("a .{} file cannot show this", format.ending()))
}
