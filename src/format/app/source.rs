//! What the explorer and the commands ask of a game's source, such as a name for its files.

use super::{OutsideFamily, family};
use crate::{
    format::source::{BUILT_IN, Source},
    game::generate,
    text::printable,
};

impl Source {
    /// The built-in game of the paper's Figure 1.
    pub fn figure1() -> Self {
        Self::BuiltIn(&BUILT_IN[0])
    }

    /// The source of a game that is started afresh in the editor.
    pub fn new_game() -> Self {
        Self::Unsaved("new game".to_owned())
    }

    /// The user's own family, if the game is one of its members.
    pub fn family(&self) -> Option<&'static dyn OutsideFamily> {
        let Self::Generated(spec) = self else { return None };
        family::family(spec)
    }

    /// Whether the game depends on the seed.
    pub fn is_random(&self) -> bool {
        let is_random =
            |spec| generate::generator(spec).is_some_and(|own| own.least_size().is_none());
        matches!(self, Self::Generated(spec) if is_random(spec))
    }

    /// A file name without extension, for files that are made from the game.
    pub fn stem(&self) -> String {
        let name = self.short_name();
        let start = name.split('.').next().unwrap_or_default();
        let stem = start.replace(|letter: char| !letter.is_alphanumeric(), "-");
        Some(stem.trim_matches('-')).filter(|stem| !stem.is_empty()).unwrap_or("game").to_owned()
    }

    /// The source's printable name, without a file's folders.
    pub fn short_name(&self) -> String {
        match self {
            Self::File(path) => {
                printable(&path.file_name().unwrap_or_default().to_string_lossy()).into_owned()
            }
            _ => printable(&self.to_string()).into_owned(),
        }
    }
}
