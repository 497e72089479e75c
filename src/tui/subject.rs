//! The open game: where it came from, and what its vertices are called.

use std::{borrow::Cow, sync::Arc};

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::{
    format::{Loaded, ReadError, ReadOptions, Source},
    game::{Game, PerVertex, Vertex},
    solver::Policy,
    text::{self, decimal},
};

/// Column widths come from this many vertices, spread over the game.
const SAMPLE: usize = 500;
const LONGEST_NAME: usize = 32;
const LONGEST_QUALIFIER: usize = 10;

pub struct Subject {
    pub source: Source,
    pub options: ReadOptions,
    pub game: Arc<Game>,
    pub warnings: Vec<String>,
    pub name_width: usize,
    pub number_width: usize,
    pub member_width: usize,
    /// Empty in a payoff game.
    shares_colour: PerVertex<bool>,
}

impl Subject {
    pub fn load(source: Source, options: ReadOptions) -> Result<Self, ReadError> {
        let Loaded { game, warnings } = source.load(&options)?;
        let counts = game.colours().iter().counts();
        let shares_colour = game.colours().iter().map(|colour| counts[colour] > 1).collect();
        let game = Arc::new(game);
        let mut subject = Self {
            source,
            options,
            game,
            warnings,
            name_width: 0,
            number_width: 0,
            member_width: 0,
            shares_colour,
        };
        for vertex in
            subject.game.vertices().rev().step_by(subject.game.vertex_count().div_ceil(SAMPLE))
        {
            subject.name_width = subject.name_width.max(subject.name(vertex).width());
            subject.number_width = subject.number_width.max(subject.number(vertex).width());
            subject.member_width = subject.member_width.max(subject.member(vertex).width());
        }
        Ok(subject)
    }

    /// The policy that a built-in game is about, if the usual two do not show its lesson.
    pub fn lesson(&self) -> Option<Policy> {
        let Source::BuiltIn(game) = self.source else {
            return None;
        };
        game.policy?.parse().ok()
    }

    /// Short enough to stand in a sentence or a column.
    pub fn name(&self, vertex: Vertex) -> String {
        self.name_within(vertex, LONGEST_NAME)
    }

    pub fn name_within(&self, vertex: Vertex, width: usize) -> String {
        text::elided(&self.whole_name(vertex), width.min(LONGEST_NAME)).into_owned()
    }

    pub fn whole_name(&self, vertex: Vertex) -> Cow<'_, str> {
        text::label(&self.game, vertex)
    }

    /// The vertex's colour or weight.
    pub fn number(&self, vertex: Vertex) -> String {
        let weight = || decimal(&self.game.payoffs().vertex_weights[vertex]);
        self.game.colour(vertex).map_or_else(weight, |colour| colour.to_string())
    }

    pub fn number_title(&self) -> &'static str {
        if self.game.objective().is_parity() { "colour" } else { "weight" }
    }

    /// A vertex as c or a member of C: its colour, and where that is shared, which vertex is meant.
    pub fn member(&self, vertex: Vertex) -> String {
        let colour = self.number(vertex);
        match self.whole_name(vertex) {
            _ if self.shares_colour.get(vertex.index()) != Some(&true) => colour,
            name if name.width() <= LONGEST_QUALIFIER => format!("{colour}@{name}"),
            _ => format!("{colour}@#{}", self.game.id(vertex)),
        }
    }

    /// The vertices with this name, then the one with this id, which may be written `#17`.
    pub fn exactly(&self, text: &str) -> impl Iterator<Item = Vertex> {
        let by_name =
            self.game.vertices().filter(move |&vertex| self.game.name(vertex) == Some(text));
        let id = text.strip_prefix('#').unwrap_or(text).parse().ok();
        by_name.chain(id.and_then(|id| self.game.vertex(id)))
    }

    /// Exact matches, then names that contain `text` in any case.
    pub fn search(&self, text: &str) -> impl Iterator<Item = Vertex> {
        let contains = move |name: &str| {
            let mut parts = name.as_bytes().windows(text.len().max(1));
            text.is_empty() || parts.any(|part| part.eq_ignore_ascii_case(text.as_bytes()))
        };
        let partly = self
            .game
            .vertices()
            .filter(move |&vertex| contains(self.game.name(vertex).unwrap_or_default()));
        self.exactly(text).chain(partly).unique()
    }
}
