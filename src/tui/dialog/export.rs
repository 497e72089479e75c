//! Choosing what to export, and where.

use std::path::Path;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;

use super::{
    contract::{Answer, Dialog},
    open::expanded,
    prompt::{Menu, MenuItem, prompt},
    question::question,
};
use crate::{
    export::{MOST_PAGES, PictureFormat, numbered_paths, web},
    text::shown_path,
    tui::{
        jobs::{
            Export,
            ExportFormat::{self, Picture, Trace, WebPage},
        },
        session::Session,
    },
};

/// A format, whether it is of the whole run, and a description.
const EXPORTS: [(ExportFormat, bool, &str); 9] = [
    (Picture(PictureFormat::Svg), false, "this step as SVG"),
    (Picture(PictureFormat::Dot), false, "this step for Graphviz"),
    (Picture(PictureFormat::Tikz), false, "this step in TikZ, for pdflatex"),
    (Picture(PictureFormat::Svg), true, "slides in SVG, a file a step"),
    (Picture(PictureFormat::Dot), true, "slides for Graphviz, a file a step"),
    (Picture(PictureFormat::Tikz), true, "slides in TikZ, a page a step"),
    (Picture(PictureFormat::Pgtrace), true, "the run for ParityGames.io"),
    (Trace, true, "the run as a trace"),
    (WebPage, true, "all runs as a web page"),
];

/// The export dialog's menu: a file name for each format.
#[derive(Default)]
struct ExportMenu {
    has_valuations: bool,
}

/// The dialog for exporting the shown step or run, once a step is on screen.
pub fn export(session: &Session) -> Option<Box<dyn Dialog>> {
    session.frame()?;
    let hint = "Name the file, and pick what it holds. Ctrl-V adds or drops the valuations.";
    Some(prompt("Export", hint, &session.document.source().stem(), ExportMenu::default(), session))
}

/// The file extension of a format.
fn ending(format: ExportFormat) -> &'static str {
    match format {
        Picture(picture) => picture.ending(),
        Trace => "jsonl",
        WebPage => web::ENDING,
    }
}

impl Menu for ExportMenu {
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        let is_parity = session.document.game.objective().is_parity();
        let offered = EXPORTS.iter().filter(|(format, ..)| {
            !text.is_empty() && (is_parity || *format != Picture(PictureFormat::Pgtrace))
        });
        offered.filter_map(|&export| self.choice(text, export, session)).collect()
    }

    fn cursor(&self, text: &str, choices: &[MenuItem], old: usize) -> usize {
        let is_typed =
            |choice: &MenuItem| choice.label == text && Path::new(text).extension().is_some();
        if choices.get(old).is_some_and(is_typed) {
            old
        } else {
            choices.iter().position(is_typed).unwrap_or(old)
        }
    }

    fn press(&mut self, key: KeyEvent) -> bool {
        let is_toggle = key.code == KeyCode::Char('v') && key.modifiers == KeyModifiers::CONTROL;
        self.has_valuations ^= is_toggle;
        is_toggle
    }
}

impl ExportMenu {
    /// The menu item for one kind of export, unless the run has too many steps for it.
    ///
    /// The typed name gets the format's ending, unless it has an ending of its own.
    fn choice(
        &self,
        text: &str,
        (format, is_whole_run, detail): (ExportFormat, bool, &str),
        session: &Session,
    ) -> Option<MenuItem> {
        let typed = Path::new(text);
        let frame = session.frame()?;
        let run = session.run();
        let is_ours = |own| EXPORTS.iter().any(|&(format, ..)| own == ending(format));
        let path = if typed.extension().is_none_or(is_ours) {
            typed.with_extension(ending(format))
        } else {
            typed.to_owned()
        };
        let pages = run.history().last_step()? + 1;
        let is_slides =
            is_whole_run && matches!(format, Picture(picture) if picture != PictureFormat::Pgtrace);
        if is_slides && pages >= MOST_PAGES {
            return None;
        }
        let files = match format {
            Picture(picture) if is_whole_run && !picture.holds_many_steps() => numbered_paths(
                &path,
                &(0..pages).map(Some).chain(run.is_solved().then_some(None)).collect_vec(),
            ),
            _ if !is_whole_run && typed.extension().is_none() => {
                numbered_paths(&path, &[(!frame.snapshot.is_answer).then(|| frame.step())])
            }
            _ => vec![path],
        };
        let label =
            format!("{}{}", files[0].to_string_lossy(), if files.len() > 1 { " …" } else { "" });
        let has_valuations =
            self.has_valuations && (is_slides || !is_whole_run || format == WebPage);
        let detail = format!("{detail}{}", if has_valuations { ", with valuations" } else { "" });
        let files = files.iter().map(|file| expanded(&file.to_string_lossy())).collect();
        Some(MenuItem {
            label,
            detail,
            answer: Some(Answer::Export(Export { files, format, is_whole_run, has_valuations })),
        })
    }
}

/// The question whether an export may replace existing files.
pub fn overwrite(export: Export) -> Box<dyn Dialog> {
    let existing = export.files.iter().filter(|file| file.exists()).collect_vec();
    let first = existing.first().map(|file| shown_path(file)).unwrap_or_default();
    let text = match existing.len() {
        0 | 1 => format!("{first} exists. Replace it?"),
        count => format!("{first} and {} more exist. Replace them?", count - 1),
    };
    question("Export", text, Answer::Overwrite(export))
}
