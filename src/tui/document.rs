//! The open game, and where it came from.

use std::{ops::Deref, sync::Arc};

use super::{memory, setting::Destination};
use crate::{
    format::{Comment, Loaded, ReadError, ReadOptions, Source},
    game::{
        Game,
        generate::{Generator, generator, unmirrored},
    },
    present::{Layout, Notation},
    solver::{Plan, Policy, Start},
};

#[derive(Clone)]
pub struct Document {
    pub origin: Origin,
    pub options: ReadOptions,
    pub notation: Arc<Notation>,
    /// `None` if the game is too large to lay out whole.
    pub layout: Option<Arc<Layout>>,
    pub warnings: Vec<String>,
}

/// The game as it was opened or last saved.
#[derive(Clone)]
pub struct Origin {
    pub source: Source,
    pub game: Arc<Game>,
    /// The source's text, kept for its comments and to tell whether the file has changed since.
    pub text: Option<Arc<str>>,
    /// The comments of the text that was opened, once a save has put another in its place.
    pub comments: Option<Arc<[Comment]>>,
    /// A search has found it, so its source cannot give it again.
    pub is_search_result: bool,
}

impl Origin {
    pub fn new(source: Source, game: Arc<Game>, text: Option<String>) -> Self {
        Self { source, game, text: text.map(Arc::from), comments: None, is_search_result: false }
    }
}

impl Deref for Document {
    type Target = Notation;

    fn deref(&self) -> &Notation {
        &self.notation
    }
}

impl Document {
    /// Reads and lays out a game, unless it is too large to explore.
    pub fn load(source: Source, options: ReadOptions) -> Result<Self, ReadError> {
        let (Loaded { game, warnings }, text) = source.load_with_text(&options)?;
        memory::check_opening(&game).map_err(ReadError::new)?;
        let origin = Origin::new(source, game.into(), text);
        Ok(Self { warnings, ..Self::of(origin, options) })
    }

    /// The document for a game that no source can give again. `text` has its comments.
    pub fn without_source(title: String, game: Arc<Game>, text: Option<String>, seed: u64) -> Self {
        let options = ReadOptions::for_rereading(&game, seed);
        let source = Source::Unsaved(title);
        Self::of(Origin { is_search_result: true, ..Origin::new(source, game, text) }, options)
    }

    /// The unedited document for `origin`, newly laid out.
    pub fn of(origin: Origin, options: ReadOptions) -> Self {
        let layout = Layout::whole(&origin.game);
        let notation = Notation::for_screen(&origin.game).into();
        Self { origin, options, layout: layout.map(Arc::new), notation, warnings: Vec::new() }
    }

    /// This document with an edited game. The map stays much as it is.
    pub fn with_game(&self, game: Game) -> Self {
        let layout = match &self.layout {
            Some(old) => old.after(&self.game, &game),
            None => Layout::whole(&game),
        };
        let notation = Notation::for_screen(&game.into()).into();
        Self { notation, layout: layout.map(Arc::new), ..self.clone() }
    }

    pub fn show_ids(&mut self, shows_ids: bool) {
        if self.shows_ids != shows_ids {
            self.notation = self.showing_ids(shows_ids).into();
        }
    }

    pub fn source(&self) -> &Source {
        &self.origin.source
    }

    /// Whether a command can name the game's source.
    pub fn has_address(&self) -> bool {
        !matches!(self.source(), Source::StandardInput | Source::Unsaved(_))
    }

    pub fn is_edited(&self) -> bool {
        !Arc::ptr_eq(&self.game, &self.origin.game)
    }

    /// Whether closing the game would lose anything.
    pub fn is_unsaved(&self) -> bool {
        self.is_edited() || self.origin.is_search_result
    }

    /// Whether this is a new game to which nothing has been done.
    pub fn is_untouched(&self) -> bool {
        matches!(self.source(), Source::Unsaved(_)) && !self.is_unsaved()
    }

    /// The step to open on. A specification opens on its verdict.
    pub fn first_step(&self) -> Destination {
        if self.game.specification().is_some() { Destination::Answer } else { Destination::Step(0) }
    }

    /// What a built-in game is there to show.
    pub fn purpose(&self) -> Option<&'static str> {
        match self.source() {
            Source::BuiltIn(game) if !self.is_edited() => Some(game.lesson),
            _ => None,
        }
    }

    /// The policy that a built-in game is about, if the usual two do not show its lesson.
    pub fn own_policy(&self) -> Option<Policy> {
        let Source::BuiltIn(game) = self.source() else { return None };
        game.policy?.parse().ok()
    }

    /// The generator that made the game, if one did and it is not mirrored.
    fn family(&self) -> Option<&'static Generator> {
        match self.source() {
            Source::Generated(spec) if unmirrored(spec).is_none() => generator(spec),
            _ => None,
        }
    }

    /// The policy that a trap was built against, if that is not one of the usual two.
    pub fn trapped_policy(&self) -> Option<Policy> {
        self.family()?.trapped_policy?.parse().ok()
    }

    /// The start that a trap was built against, if that is not the usual one.
    pub fn own_start(&self) -> Option<Start> {
        self.family()?.starts_best.then_some(Start::Best)
    }

    /// The policies to run: those given or else the trap's or lesson's, filled up to two.
    pub fn policies(&self, given: &[Policy]) -> Vec<Policy> {
        if let Some(trapped_policy) = self.trapped_policy().filter(|_| given.is_empty()) {
            return vec![Policy::SYMMETRIC, trapped_policy];
        }
        let mut policies = given.to_vec();
        policies.extend(self.own_policy().filter(|_| given.is_empty()));
        for rival in [Policy::SYMMETRIC, Policy::CLASSIC] {
            if policies.len() < 2 && !policies.contains(&rival) {
                policies.push(rival);
            }
        }
        policies
    }

    /// A plan like `base` for each of [`Self::policies`].
    pub fn plans(&self, given: &[Policy], base: &Plan) -> Vec<Plan> {
        self.policies(given).into_iter().map(|policy| base.with_policy(policy)).collect()
    }
}
