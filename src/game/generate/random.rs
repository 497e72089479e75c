//! Games with random owners, labels and successors.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng, seq::index};
use rand_chacha::ChaCha8Rng;

use super::{Parameters, SpecError, ensure_memory};
use crate::game::{Game, GameError, Label, Objective, Player, UncheckedGame, limits};

/// Generates a game of `size` vertices with random owners, labels and successors.
pub fn generate(
    size: usize,
    mut parameters: Parameters<'_>,
    objective: Objective,
    seed: u64,
) -> Result<Game, SpecError> {
    let degrees = parameters.take("degree")?.unwrap_or(size.min(2)..=size.min(5));
    let labels = LabelSource::take(&mut parameters, objective, LabelSource::Colours(0..=10))?;
    parameters.finish()?;
    if *degrees.start() == 0 || *degrees.end() > size {
        return Err(SpecError(format!(
            "a degree must be from 1 to {size}, the number of vertices"
        )));
    } else if size.saturating_mul(*degrees.end()) > limits::EDGES {
        return Err(GameError::TooManyEdges.into());
    }
    ensure_memory(size, size * degrees.end())?;
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut unchecked = UncheckedGame::default();
    for id in 0..size as u64 {
        let degree = random.random_range(degrees.clone());
        index::sample(&mut random, size, degree)
            .iter()
            .for_each(|to| unchecked.successor(to as u64));
        labels.add_vertex(&mut unchecked, id, &mut random)?;
    }
    Ok(unchecked.finish(objective)?)
}

/// How a random game's vertices get their colours or weights.
pub enum LabelSource {
    Ids,
    Colours(RangeInclusive<u64>),
    Weights(RangeInclusive<i64>),
}

impl LabelSource {
    /// Reads the range of colours or weights from the parameters. `colours` is the default.
    /// `weights=LOW..HIGH` for a payoff game; else `colours=LOW..HIGH`, or `colours=COUNT` from 0.
    pub fn take(
        parameters: &mut Parameters<'_>,
        objective: Objective,
        colours: Self,
    ) -> Result<Self, SpecError> {
        let weights = parameters.take("weights")?;
        if !objective.is_parity() {
            return Ok(Self::Weights(weights.unwrap_or(-100..=100)));
        } else if weights.is_some() {
            return Err(SpecError(
                "weights need the objective mean-payoff or discounted".to_owned(),
            ));
        }
        match parameters.take::<u64>("colours")?.map(RangeInclusive::into_inner) {
            None => Ok(colours),
            Some((_, 0)) => Err(SpecError("a game needs at least one colour".to_owned())),
            Some((low, high)) if low < high => Ok(Self::Colours(low..=high)),
            Some((count, _)) => Ok(Self::Colours(0..=count - 1)),
        }
    }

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
