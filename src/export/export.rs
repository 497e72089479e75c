//! Writes steps as one document, or as a numbered file each.

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    dot,
    page::{Page, Slides},
    pgtrace, svg, tikz,
};
use crate::{
    format::replace_file,
    game::Vertex,
    present::{Excerpt, Notation},
    solver::Snapshot,
    text::shown_path,
};

/// The most pictures in one export. More is likely a typing error, and would flood a folder.
pub const MOST_PAGES: usize = 2000;

/// A file format in which steps can be exported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum PictureFormat {
    /// For browsers and slides
    Svg,
    /// For Graphviz; symstrat reads it back as the same game
    Dot,
    /// A LaTeX document for pdflatex, with a page a step
    Tikz,
    /// The whole run for ParityGames.io
    Pgtrace,
}

impl PictureFormat {
    /// The file extension, without its dot.
    pub fn ending(self) -> &'static str {
        ["svg", "dot", "tex", "pgtrace_json"][self as usize]
    }

    /// Whether one file of this format can hold several steps.
    pub fn holds_many_steps(self) -> bool {
        matches!(self, Self::Tikz | Self::Pgtrace)
    }

    /// Writes the page as a whole document.
    fn write_document(self, out: &mut dyn Write, page: &Page) -> io::Result<()> {
        if self != Self::Tikz {
            return self.write_page(out, page);
        }
        tikz::write_opening(out)?;
        tikz::write(out, page)?;
        writeln!(out, "{}", tikz::CLOSING)
    }

    fn write_page(self, out: &mut dyn Write, page: &Page) -> io::Result<()> {
        match self {
            Self::Svg => svg::write(out, page),
            Self::Dot => dot::write(out, page),
            Self::Tikz | Self::Pgtrace => tikz::write(out, page),
        }
    }
}

/// Writes an excerpt as a document of one page, in SVG, DOT or TikZ.
pub fn write_excerpt(
    out: &mut dyn Write,
    excerpt: &Excerpt,
    picture: PictureFormat,
) -> io::Result<()> {
    picture.write_document(out, &Slides::of_excerpt(excerpt).excerpt_page(excerpt))
}

/// The settings of one export of a run's steps as pictures.
pub struct Export {
    pub notation: Arc<Notation>,
    /// Names the game and the run.
    pub title: String,
    pub picture: PictureFormat,
    pub has_valuations: bool,
    /// The vertex whose surroundings are drawn, if the game is too large to draw whole.
    pub centre: Option<Vertex>,
}

/// The file for each step: `path` with a number that sorts, or with `answer`.
/// Goes through the steps once, so that a fault shows before anything is written.
pub fn numbered_files(
    path: &Path,
    steps: impl Iterator<Item = io::Result<Snapshot>>,
) -> io::Result<Vec<PathBuf>> {
    let number = |snapshot: Snapshot| (!snapshot.is_answer).then(|| snapshot.step());
    let numbers: Vec<_> =
        steps.take(MOST_PAGES + 1).map(|step| step.map(number)).collect::<Result<_, _>>()?;
    if numbers.len() > MOST_PAGES {
        return Err(io::Error::other(format!(
            "an export has at most {MOST_PAGES} pictures: choose some steps with --step A..B"
        )));
    }
    Ok(numbered_paths(path, &numbers))
}

/// `path` with each step number added to its name, where `None` stands for the answer.
pub fn numbered_paths(path: &Path, numbers: &[Option<usize>]) -> Vec<PathBuf> {
    let digits = numbers.iter().flatten().max().map_or(1, |last| last.to_string().len());
    let file = |number: &Option<usize>| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(number.map_or("-answer".to_owned(), |number| format!("-{number:0digits$}")));
        path.extension().into_iter().for_each(|ending| name.extend([".".as_ref(), ending]));
        path.with_file_name(name)
    };
    numbers.iter().map(file).collect()
}

impl Export {
    /// Writes the steps as one document, or the bare game if there are none.
    /// Several steps need a format that [holds them](PictureFormat::holds_many_steps).
    pub fn write(
        &self,
        out: &mut dyn Write,
        steps: impl Iterator<Item = io::Result<Snapshot>>,
    ) -> io::Result<()> {
        let mut steps = steps.peekable();
        if steps.peek().is_none() {
            return self.write_game(out);
        } else if self.picture == PictureFormat::Pgtrace {
            return pgtrace::write(out, &self.notation, &self.title, steps);
        }
        let mut slides = None;
        for snapshot in steps {
            let snapshot = snapshot?;
            if slides.is_none() && self.picture == PictureFormat::Tikz {
                tikz::write_opening(out)?;
            }
            self.write_page(out, &mut slides, &snapshot)?;
        }
        if self.picture == PictureFormat::Tikz {
            writeln!(out, "{}", tikz::CLOSING)
        } else {
            Ok(())
        }
    }

    /// Writes the game with no strategy or winner.
    fn write_game(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.picture == PictureFormat::Pgtrace {
            return Err(io::Error::other(
                "a trace needs steps: draw the bare game in svg, dot or tikz",
            ));
        } else if self.has_valuations {
            return Err(io::Error::other(
                "the bare game has no valuations: choose a step for them",
            ));
        }
        let slides = Slides::of_game(Arc::clone(&self.notation), self.centre);
        self.picture.write_document(out, &slides.game_page())
    }

    /// Writes each step to its own one of `files`.
    pub fn write_files(
        &self,
        files: &[PathBuf],
        steps: impl Iterator<Item = io::Result<Snapshot>>,
    ) -> io::Result<()> {
        let mut slides = None;
        files.iter().zip(steps).try_for_each(|(file, snapshot)| {
            let snapshot = snapshot?;
            replace_file(file, |out| self.write_page(out, &mut slides, &snapshot)).map_err(
                |error| io::Error::new(error.kind(), format!("{}: {error}", shown_path(file))),
            )
        })
    }

    /// Writes one step as a page. The first call fills in `slides`, which later pages share.
    fn write_page(
        &self,
        out: &mut dyn Write,
        slides: &mut Option<Slides>,
        snapshot: &Snapshot,
    ) -> io::Result<()> {
        let slides = slides.get_or_insert_with(|| {
            Slides::new(
                Arc::clone(&self.notation),
                self.title.clone(),
                snapshot,
                self.centre,
                self.has_valuations,
            )
        });
        self.picture.write_page(out, &slides.page(snapshot))
    }
}
