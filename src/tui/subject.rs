//! The open game, and where it came from.

use std::{ops::Deref, sync::Arc};

use itertools::Itertools;

use crate::{
    format::{Loaded, ReadError, ReadOptions, Source},
    game::{Vertex, limits},
    generate::{Generator, generator},
    picture::{Layout, Notation},
    solver::{Policy, Start},
    text::named,
};

/// About what two runs and their frames take.
const BYTES_A_VERTEX: usize = 700;
const BYTES_AN_EDGE: usize = 16;

pub struct Subject {
    pub source: Source,
    pub options: ReadOptions,
    pub notation: Arc<Notation>,
    /// `None` if the game is too large to lay out whole.
    pub layout: Option<Arc<Layout>>,
    pub warnings: Vec<String>,
}

impl Deref for Subject {
    type Target = Notation;

    fn deref(&self) -> &Notation {
        &self.notation
    }
}

impl Subject {
    pub fn load(source: Source, options: ReadOptions) -> Result<Self, ReadError> {
        let Loaded { game, warnings } = source.load(&options)?;
        if !limits::fit_in_memory(
            BYTES_A_VERTEX * game.vertex_count() + BYTES_AN_EDGE * game.edge_count(),
        ) {
            return Err(ReadError::new(
                "this game does not fit in memory in the explorer; `symstrat solve` needs less",
            ));
        }
        let layout = Layout::whole(&game).map(Arc::new);
        Ok(Self { source, options, layout, notation: Notation::new(&game.into()).into(), warnings })
    }

    /// What a built-in game is there to show.
    pub fn lesson(&self) -> Option<&'static str> {
        match self.source {
            Source::BuiltIn(game) => Some(game.lesson),
            _ => None,
        }
    }

    /// The policy that a built-in game is about, if the usual two do not show its lesson.
    pub fn lesson_policy(&self) -> Option<Policy> {
        let Source::BuiltIn(game) = self.source else {
            return None;
        };
        game.policy?.parse().ok()
    }

    fn family(&self) -> Option<&'static Generator> {
        match &self.source {
            Source::Generated(spec) => generator(spec),
            _ => None,
        }
    }

    /// The policy that a trap was built against, if that is not one of the usual two.
    pub fn victim(&self) -> Option<Policy> {
        self.family()?.victim?.parse().ok()
    }

    /// The start that a trap was built against, if that is not the usual one.
    pub fn own_start(&self) -> Option<Start> {
        self.family()?.starts_best.then_some(Start::Best)
    }

    /// Those given or else the trap's or the lesson's, and a rival if that makes fewer than two.
    pub fn policies(&self, given: &[Policy]) -> Vec<Policy> {
        if let Some(victim) = self.victim().filter(|_| given.is_empty()) {
            return vec![Policy::SYMMETRIC, victim];
        }
        let mut policies = given.to_vec();
        policies.extend(self.lesson_policy().filter(|_| given.is_empty()));
        for rival in [Policy::SYMMETRIC, Policy::CLASSIC] {
            if policies.len() < 2 && !policies.contains(&rival) {
                policies.push(rival);
            }
        }
        policies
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
        named(&self.game, text).chain(partly).unique()
    }
}
