//! Choosing what to export, and where.

use std::path::Path;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;

use super::{
    Answer, Dialog,
    line::TextLine,
    open::expanded,
    prompt::{Menu, MenuItem, Query},
    question,
};
use crate::{
    export::{ExportFormat, Extent, MOST_PAGES, numbered_paths},
    text::shown_path,
    tui::{jobs::Export, session::Session},
};

/// The dialog for exporting the shown step or run, once a step is on screen.
pub fn export(session: &Session) -> Option<Box<dyn Dialog>> {
    session.frame()?;
    let hint = "Name the file, and pick what it holds. Ctrl-V adds or drops the valuations.";
    let input = TextLine::new(&session.document().source().stem());
    let toggle_key = Some(KeyEvent::new(KeyCode::Char('v'), KeyModifiers::CONTROL));
    Some(Menu { input, cursor, toggle_key, ..Menu::new("Export", hint, items) }.open(session))
}

fn items(query: Query) -> Vec<MenuItem> {
    let objective = query.session.document().game.objective();
    let formats = ExportFormat::ALL.into_iter().filter(|format| format.suits(objective));
    let offered = [Extent::ShownStep, Extent::WholeRun].into_iter().cartesian_product(formats);
    offered.filter_map(|(extent, format)| item(query, format, extent)).collect()
}

/// The cursor goes to the file whose whole name is typed, and otherwise stays.
fn cursor(text: &str, items: &[MenuItem], old: usize) -> usize {
    let is_typed = |item: &MenuItem| item.label == text && Path::new(text).extension().is_some();
    let stays = items.get(old).is_some_and(is_typed);
    items.iter().position(is_typed).filter(|_| !stays).unwrap_or(old)
}

/// The menu item for one kind of export, if the format offers it for a run this long.
///
/// The typed name gets the format's ending, unless it has an ending of its own.
fn item(query: Query, format: ExportFormat, extent: Extent) -> Option<MenuItem> {
    let detail = format.description(extent).filter(|_| !query.text.is_empty())?;
    let (frame, run) = (query.session.frame()?, query.session.run());
    let typed = Path::new(query.text);
    let mut path = typed.to_owned();
    let is_ours = |own| ExportFormat::ALL.iter().any(|format| own == format.ending());
    if typed.extension().is_none_or(is_ours) {
        path.set_extension(format.ending());
    }
    let pages = run.history().last_step()? + 1;
    let files = match extent {
        Extent::WholeRun if format.is_picture() && pages >= MOST_PAGES => return None,
        Extent::WholeRun if format.needs_a_file_a_step() => {
            let steps = (0..pages).map(Some).chain(run.is_solved().then_some(None));
            numbered_paths(&path, &steps.collect_vec())
        }
        Extent::ShownStep if typed.extension().is_none() => {
            numbered_paths(&path, &[(!frame.snapshot.is_answer).then(|| frame.step())])
        }
        Extent::ShownStep | Extent::WholeRun => vec![path],
    };
    let label = format!("{}{}", files[0].display(), if files.len() > 1 { " …" } else { "" });
    let has_valuations = query.is_toggled && format.has_optional_valuations();
    let detail = format!("{detail}{}", if has_valuations { ", with valuations" } else { "" });
    let files = files.iter().map(|file| expanded(&file.to_string_lossy())).collect();
    let export = Export { files, format, extent, has_valuations };
    Some(MenuItem::new(label, detail, Answer::Export(export)))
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
