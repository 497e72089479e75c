//! Choosing where to save the game, and in which format.

use std::path::{Path, is_separator};

use itertools::Itertools;

use super::{
    Answer, Dialog,
    line::TextLine,
    open::expanded,
    prompt::{Menu, MenuItem, Query},
};
use crate::{
    format::{GameFormat, Source},
    game::Game,
    tui::{document::Document, jobs::Save, session::Session},
};

/// Files that we read, but do not write.
const FOREIGN_ENDINGS: [&str; 5] = ["hoa", "ehoa", "json", "cypg_json", "pgtrace_json"];

/// The game's own file, if saving can go back into it.
pub fn own_file(document: &Document) -> Option<Save> {
    own_format(document).filter(|own| own.format.unsupported_feature(&document.game).is_none())
}

/// The game's own file, if we write its format, which may still have no room for the game.
fn own_format(document: &Document) -> Option<Save> {
    let (Source::File(path), Some(text)) = (document.source(), &document.origin.text) else {
        return None;
    };
    let name = document.source().short_name();
    let is_foreign = document.origin.game.is_specification()
        || text.trim_start().starts_with('{')
        || name.split('.').skip(1).any(|ending| FOREIGN_ENDINGS.contains(&ending));
    (!is_foreign && path.is_file()).then(|| Save::new(path.clone(), GameFormat::of_text(text)))
}

/// The dialog for saving the game under a name and in a format.
pub fn save(session: &Session) -> Box<dyn Dialog> {
    let document = session.document();
    let (game, stem) = (&document.game, document.source().stem());
    let best = GameFormat::choose_for(game, game.places().map(|_| GameFormat::Dot));
    let formats = GameFormat::ALL.into_iter().sorted_by_key(|&format| format != best);
    let formats = formats.map(|format| (format, description(format, game))).collect_vec();
    let mut hint = "Name the file, and pick its format.".to_owned();
    let mut own = own_format(document);
    let mut name = own.as_ref().map_or_else(|| stem.clone().into(), |own| own.path.clone());
    if let Some(obstacle) = own.as_ref().and_then(|own| own.format.unsupported_feature(game)) {
        hint = format!("Only DOT is written with {obstacle}, so this needs another file.");
        name.set_file_name(stem);
        name.add_extension(GameFormat::Dot.ending());
        own = None;
    }
    let items = move |query: Query| files(query.text, own.as_ref(), &formats);
    let as_typed = |_: &str| Err("That is a folder: add a file's name.".to_owned());
    let input = TextLine::selected(&name.to_string_lossy());
    Menu { input, as_typed, ..Menu::new("Save the game", &hint, items) }.open(session)
}

fn description(format: GameFormat, game: &Game) -> String {
    if format == GameFormat::Dot {
        "DOT, which keeps the places on the map".to_owned()
    } else if let Some(obstacle) = format.unsupported_feature(game) {
        format!("PGSolver's format has no room for {obstacle}")
    } else if let Some(flag) = format.flag_to_read(game) {
        format!("PGSolver's format, to be opened with {flag}")
    } else if game.places().is_some() {
        "PGSolver's format, without the places on the map".to_owned()
    } else {
        "PGSolver's format".to_owned()
    }
}

/// A file name for each of the described formats. The format that the typed name implies comes first.
fn files(text: &str, own: Option<&Save>, formats: &[(GameFormat, String)]) -> Vec<MenuItem> {
    let own = own.filter(|own| own.path.to_string_lossy() == text);
    let typed = Path::new(text);
    let named = own.map(|own| own.format).or(GameFormat::of_path(typed));
    let item = |(format, description): &(GameFormat, String)| {
        let shown = match named {
            Some(named) if named == *format => typed.to_owned(),
            Some(_) => typed.with_extension(format.ending()),
            None => typed.with_added_extension(format.ending()),
        };
        let label = shown.to_string_lossy();
        let own = own.filter(|_| shown == typed);
        let path = own.map_or_else(|| expanded(&label), |own| own.path.clone());
        MenuItem::new(label, description, Answer::Save(Save::new(path, *format)))
    };
    let formats = formats.iter().sorted_by_key(|(format, _)| Some(*format) != named);
    formats.filter(|_| !text.ends_with(is_separator) && !text.is_empty()).map(item).collect()
}
