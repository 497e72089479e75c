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
    export::{ExportFormat, Extent, MOST_PAGES, numbered_paths},
    text::shown_path,
    tui::{jobs::Export, session::Session},
};

/// The export dialog's menu: a file name for each format.
#[derive(Default)]
struct ExportMenu {
    has_valuations: bool,
}

/// The dialog for exporting the shown step or run, once a step is on screen.
pub fn export(session: &Session) -> Option<Box<dyn Dialog>> {
    session.frame()?;
    let hint = "Name the file, and pick what it holds. Ctrl-V adds or drops the valuations.";
    Some(prompt(
        "Export",
        hint,
        &session.document().source().stem(),
        ExportMenu::default(),
        session,
    ))
}

impl Menu for ExportMenu {
    fn choices(&self, text: &str, session: &Session) -> Vec<MenuItem> {
        if text.is_empty() {
            return Vec::new();
        }
        let objective = session.document().game.objective();
        let formats = ExportFormat::ALL.into_iter().filter(|format| format.suits(objective));
        let offered = [Extent::ShownStep, Extent::WholeRun].into_iter().cartesian_product(formats);
        offered.filter_map(|(extent, format)| self.choice(text, format, extent, session)).collect()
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
        if is_toggle {
            self.has_valuations = !self.has_valuations;
        }
        is_toggle
    }
}

impl ExportMenu {
    /// The menu item for one kind of export, if the format offers it for a run this long.
    ///
    /// The typed name gets the format's ending, unless it has an ending of its own.
    fn choice(
        &self,
        text: &str,
        format: ExportFormat,
        extent: Extent,
        session: &Session,
    ) -> Option<MenuItem> {
        let detail = format.description(extent)?;
        let typed = Path::new(text);
        let frame = session.frame()?;
        let run = session.run();
        let is_ours = |own| ExportFormat::ALL.iter().any(|format| own == format.ending());
        let path = if typed.extension().is_none_or(is_ours) {
            typed.with_extension(format.ending())
        } else {
            typed.to_owned()
        };
        let pages = run.history().last_step()? + 1;
        if extent == Extent::WholeRun && format.is_picture() && pages >= MOST_PAGES {
            return None;
        }
        let files = match extent {
            Extent::WholeRun if format.needs_a_file_a_step() => numbered_paths(
                &path,
                &(0..pages).map(Some).chain(run.is_solved().then_some(None)).collect_vec(),
            ),
            Extent::ShownStep if typed.extension().is_none() => {
                numbered_paths(&path, &[(!frame.snapshot.is_answer).then(|| frame.step())])
            }
            Extent::ShownStep | Extent::WholeRun => vec![path],
        };
        let label =
            format!("{}{}", files[0].to_string_lossy(), if files.len() > 1 { " …" } else { "" });
        let has_valuations = self.has_valuations && format.has_optional_valuations();
        let detail = format!("{detail}{}", if has_valuations { ", with valuations" } else { "" });
        let files = files.iter().map(|file| expanded(&file.to_string_lossy())).collect();
        Some(MenuItem {
            label,
            detail,
            answer: Some(Answer::Export(Export { files, format, extent, has_valuations })),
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
