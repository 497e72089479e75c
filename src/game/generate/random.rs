//! Games with random owners, labels and successors.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng, seq::index};
use rand_chacha::ChaCha8Rng;

use super::{Invalid, RandomSpec, SpecError};
use crate::game::{Game, GameError, Label, Player, UncheckedGame};

pub fn generate(mut spec: RandomSpec) -> Result<Game, SpecError> {
    let size = spec.size;
    let degrees = spec.take("degree")?.unwrap_or(size.min(2)..=size.min(5));
    let labels = spec.finish(LabelSource::Colours(0..=10))?;
    if *degrees.start() == 0 || *degrees.end() > size {
        return Err(Invalid(format!("a degree must be from 1 to {size}, the number of vertices")));
    }
    spec.ensure_room(*degrees.end())?;
    let mut random = ChaCha8Rng::seed_from_u64(spec.seed);
    let mut unchecked = UncheckedGame::default();
    for id in 0..size as u64 {
        let degree = random.random_range(degrees.clone());
        let successors = index::sample(&mut random, size, degree);
        successors.iter().for_each(|to| unchecked.successor(to as u64));
        labels.add_vertex(&mut unchecked, id, &mut random)?;
    }
    Ok(unchecked.finish(spec.objective)?)
}

pub enum LabelSource {
    Ids,
    Colours(RangeInclusive<u64>),
    Weights(RangeInclusive<i64>),
}

impl LabelSource {
    /// Adds a vertex with a random owner, and a colour or weight from this source.
    pub fn add_vertex(
        &self,
        unchecked: &mut UncheckedGame,
        id: u64,
        random: &mut ChaCha8Rng,
    ) -> Result<(), GameError> {
        let owner = if random.random() { Player::Max } else { Player::Min };
        let label = match self {
            Self::Ids => Label::Colour(id),
            Self::Colours(range) => Label::Colour(random.random_range(range.clone())),
            Self::Weights(range) => Label::Weight(random.random_range(range.clone()).into()),
        };
        unchecked.vertex(id, owner, label, "")
    }
}
