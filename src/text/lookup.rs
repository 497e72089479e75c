//! Turns what a user typed into a vertex, for flags, prompts, the editor and replays.

use std::{
    borrow::Cow,
    cell::{Cell, OnceCell},
    collections::HashMap,
};

use itertools::Itertools;

use super::{clipped, enumerated, label, printable, quoted};
use crate::game::{Game, Vertex};

/// Indexing the names costs about as much as this many passes over them.
const PASSES_BEFORE_INDEXING: usize = 16;
const LONGEST_SPELLING: usize = 40;

/// Finds the vertices of one game by name, by id, or by anything that the screen calls them.
pub struct VertexLookup<'a> {
    game: &'a Game,
    passes: Cell<usize>,
    by_name: OnceCell<HashMap<Cow<'a, str>, Vec<Vertex>>>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LookupError {
    #[error("no vertex has the name or id {0}")]
    Unknown(String),
    #[error("several vertices are called {name}: choose among {choices}")]
    SharedName { name: String, choices: String },
}

impl<'a> VertexLookup<'a> {
    pub fn new(game: &'a Game) -> Self {
        Self { game, passes: Cell::new(0), by_name: OnceCell::new() }
    }

    /// The vertex that `text` means: `a`, `17`, `#17`, `a#17`, or one of these with `:` and its colour.
    pub fn find(&self, text: &str) -> Result<Vertex, LookupError> {
        let vertex = |text| Ok(self.id(text)?.and_then(|id| self.game.vertex(id)));
        if let Some(found) = vertex(text)? {
            return Ok(found);
        }
        if let Some((name, number)) = text.rsplit_once(':')
            && let Some(found) = vertex(name)?
            && super::number(self.game, found) == number
        {
            return Ok(found);
        }
        Err(LookupError::Unknown(quoted(text)))
    }

    /// The id that `text` means, which the game may lack, or `None` for an unknown name.
    ///
    /// A name wins over a bare id. The id after `#` wins where the screen would have printed it.
    pub fn id(&self, text: &str) -> Result<Option<u64>, LookupError> {
        let game = self.game;
        let marked = text.rsplit_once('#').and_then(|(name, id)| Some((name, id.parse().ok()?)));
        if let Some((name, id)) = marked
            && game.vertex(id).is_some_and(|own| name.is_empty() || label(game, own) == name)
        {
            return Ok(Some(id));
        }
        let id = marked.map(|(_, id)| id).or_else(|| text.parse().ok());
        match &self.named(text)[..] {
            [] => Ok(id),
            &[only] => Ok(Some(game.id(only))),
            several if several.iter().any(|&own| Some(game.id(own)) == id) => Ok(id),
            several => {
                let choices = several.iter().map(|&own| format!("#{}", game.id(own)));
                let choices = enumerated(&choices.collect_vec());
                Err(LookupError::SharedName { name: quoted(text), choices })
            }
        }
    }

    /// A short text that [`Self::find`] turns into `vertex`: its name, with its id if it needs that.
    pub fn spelling(&self, vertex: Vertex) -> String {
        let name = clipped(&label(self.game, vertex), LONGEST_SPELLING).into_owned();
        match self.game.name(vertex) {
            _ if self.find(&name) == Ok(vertex) => name,
            Some(_) => format!("{name}#{}", self.game.id(vertex)),
            None => format!("#{name}"),
        }
    }

    /// All vertices with this name, as the file or the screen spells it.
    pub fn named(&self, name: &str) -> Vec<Vertex> {
        let game = self.game;
        let names = || game.vertices().filter_map(|own| Some((printable(game.name(own)?), own)));
        let name = printable(name);
        if self.passes.replace(self.passes.get() + 1) < PASSES_BEFORE_INDEXING {
            return names().filter(|(own, _)| *own == name).map(|(_, vertex)| vertex).collect();
        }
        let by_name = self.by_name.get_or_init(|| names().into_group_map());
        by_name.get(&*name).cloned().unwrap_or_default()
    }
}

/// The vertices that `text` may mean: the one that it names, or all that share the name.
pub fn named(game: &Game, text: &str) -> impl Iterator<Item = Vertex> {
    let lookup = VertexLookup::new(game);
    let by_id = text.parse().ok().and_then(|id| game.vertex(id));
    lookup.find(text).into_iter().chain(lookup.named(text)).chain(by_id)
}
