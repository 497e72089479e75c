//! Choosing where to save the game, and in which format.

use std::path::Path;

use itertools::Itertools;

use super::{
    contract::{Answer, Dialog},
    open::expanded,
    prompt::{Menu, MenuItem, prompt},
    question::choice,
};
use crate::{
    format::{GameFormat, Source},
    tui::{
        document::Document,
        jobs::{Gaps, Save},
        session::Session,
    },
};

/// Files that we read, but do not write.
const FOREIGN_ENDINGS: [&str; 5] = ["hoa", "ehoa", "json", "cypg_json", "pgtrace_json"];

/// The save dialog's menu: a file name for each format.
struct SaveMenu {
    own: Option<Save>,
    /// The formats, with the one that suits the game first, and each with what it is good for.
    formats: Vec<(GameFormat, String)>,
}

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

/// Offers to renumber before a game is saved with a gap in its ids.
pub fn gap(save: &Save, missing_id: u64) -> Box<dyn Dialog> {
    let text = format!(
        "The edits have left a gap in the ids: there is no vertex {missing_id}. Oink refuses a file with gaps.\n\n\
         Renumber the vertices from 0? Their order, names and comments stay."
    );
    let answers = [Gaps::Close, Gaps::Keep].map(|gaps| Answer::Save(Save { gaps, ..save.clone() }));
    let keys = &[("r", "renumber and save"), ("k", "keep the ids and save"), ("Esc", "go back")];
    choice("Save the game", text, keys, answers.into())
}

/// The dialog for saving the game under a name and in a format.
pub fn save(session: &Session) -> Box<dyn Dialog> {
    let document = session.document();
    let game = &session.document().game;
    let about = |format: GameFormat| match (
        format,
        format.unsupported_feature(game),
        format.flag_to_read(game),
    ) {
        (GameFormat::Dot, ..) => "DOT, which keeps the places on the map".to_owned(),
        (GameFormat::PgSolver, Some(obstacle), _) => {
            format!("PGSolver's format has no room for {obstacle}")
        }
        (GameFormat::PgSolver, None, Some(flag)) => {
            format!("PGSolver's format, to be opened with {flag}")
        }
        (GameFormat::PgSolver, None, None) if game.places().is_some() => {
            "PGSolver's format, without the places on the map".to_owned()
        }
        (GameFormat::PgSolver, None, None) => "PGSolver's format".to_owned(),
    };
    let best = GameFormat::choose_for(game, game.places().map(|_| GameFormat::Dot));
    let formats = GameFormat::ALL.into_iter().sorted_by_key(|&format| format != best);
    let formats = formats.map(|format| (format, about(format))).collect();
    let mut hint = "Name the file, and pick its format.".to_owned();
    let mut own = own_format(document);
    let mut name =
        own.as_ref().map_or_else(|| document.source().stem().into(), |own| own.path.clone());
    if let Some(obstacle) = own.as_ref().and_then(|own| own.format.unsupported_feature(game)) {
        hint = format!("Only DOT is written with {obstacle}, so this needs another file.");
        name.set_file_name(document.source().stem());
        name.add_extension(GameFormat::Dot.ending());
        own = None;
    }
    prompt("Save the game", &hint, &name.to_string_lossy(), SaveMenu { own, formats }, session)
}

impl Menu for SaveMenu {
    /// A file name for each format. The format that the typed name implies comes first.
    fn choices(&self, text: &str, _: &Session) -> Vec<MenuItem> {
        let own = self.own.as_ref().filter(|own| own.path.to_string_lossy() == text);
        let typed = Path::new(text);
        let named = own.map(|own| own.format).or(GameFormat::of_path(typed));
        let choice = |(format, about): &(GameFormat, String)| {
            let shown = match named {
                Some(named) if named == *format => typed.to_owned(),
                Some(_) => typed.with_extension(format.ending()),
                None => typed.with_added_extension(format.ending()),
            };
            let label = shown.to_string_lossy().into_owned();
            let path = own
                .filter(|_| shown == typed)
                .map_or_else(|| expanded(&label), |own| own.path.clone());
            let save = Save::new(path, *format);
            MenuItem { label, detail: about.clone(), answer: Some(Answer::Save(save)) }
        };
        let formats = self.formats.iter().sorted_by_key(|(format, _)| Some(*format) != named);
        formats
            .filter(|_| !text.ends_with(std::path::is_separator) && !text.is_empty())
            .map(choice)
            .collect()
    }

    fn as_typed(&self, _: &str) -> Result<Answer, String> {
        Err("That is a folder: add a file's name.".to_owned())
    }

    fn starts_selected(&self) -> bool {
        true
    }
}
