//! Cuts a game down while it keeps a property, after Zeller and Hildebrandt's delta debugging.

use std::{
    ops::Range,
    sync::{Arc, OnceLock},
};

use itertools::Itertools;
use rayon::prelude::*;

use super::{SearchError, removal::Removal};
use crate::{
    cancellation::Cancellation,
    game::{ColourPacking, EditableGame, Game},
};

/// The ways to remove a range of vertices or edges, in the order in which they are tried.
type Ways = fn(Range<usize>) -> Vec<Removal>;

pub struct Shrunk {
    pub given: Arc<Game>,
    pub game: Arc<Game>,
    /// No single vertex or edge can go. That is not known after a cancellation.
    pub is_minimal: bool,
    /// The message of a user's program whose failure has ended the search.
    pub failure: Option<String>,
}

/// Tells whether a game has the property that is to be kept.
pub type Property<'a> = &'a (dyn Fn(&Arc<Game>) -> Result<bool, SearchError> + Sync);

/// A shrinking in progress: the smallest game so far, and the property that it must keep.
struct Shrinker<'a> {
    game: Arc<Game>,
    holds: &'a (dyn Fn(&Arc<Game>) -> bool + Sync),
    cancellation: &'a Cancellation,
    on_smaller: &'a (dyn Fn(&Game) + Sync),
    /// Many solvers refuse gaps between ids, so candidates have none unless the property needs them.
    packs_ids: bool,
}

/// Makes `game` as small as it can while the property `holds`, as it must at the start.
///
/// The result does not depend on the number of threads.
pub fn shrink(
    game: &Arc<Game>,
    holds: Property,
    cancellation: &Cancellation,
    on_smaller: &(dyn Fn(&Game) + Sync),
) -> Shrunk {
    let failure = OnceLock::new();
    let holds = &|game: &Arc<Game>| match holds(game) {
        Err(SearchError::Program(message)) => {
            failure.get_or_init(|| message);
            cancellation.set(true);
            false
        }
        result => result.unwrap_or(false),
    };
    let mut shrinker =
        Shrinker { game: Arc::clone(game), holds, cancellation, on_smaller, packs_ids: false };
    shrinker.pack_ids();
    let mut has_changed = true;
    while has_changed {
        has_changed = shrinker.remove_in_halves(Game::vertex_count, Removal::of_vertices);
        has_changed |=
            shrinker.remove_in_halves(Game::edge_count, |part| vec![Removal::Edges(part)]);
        // Other ids or colours may let more go.
        if !has_changed && cancellation.check().is_ok() {
            has_changed = shrinker.pack_ids() | shrinker.pack_colours();
        }
    }
    let (is_minimal, failure) = (cancellation.check().is_ok(), failure.get().cloned());
    Shrunk { given: Arc::clone(game), game: shrinker.game, is_minimal, failure }
}

/// The methods that give a `bool` tell whether they have changed the game.
impl Shrinker<'_> {
    /// Tries parts of half the size, then of a quarter, and so on, from the end of the game.
    fn remove_in_halves(&mut self, size: fn(&Game) -> usize, ways: Ways) -> bool {
        let before = size(&self.game);
        let mut length = size(&self.game);
        while length > 1 {
            length = length.min(size(&self.game)).div_ceil(2);
            let mut end = size(&self.game);
            while let Some(start) = self.remove_one(end, length, ways) {
                end = start.min(size(&self.game));
            }
        }
        size(&self.game) < before
    }

    /// Removes the last part before `end` that can go, and gives its start.
    fn remove_one(&mut self, end: usize, length: usize, ways: Ways) -> Option<usize> {
        let parts = (1..=end).rev().step_by(length).map(|end| end.saturating_sub(length)..end);
        let removals =
            parts.flat_map(|part| ways(part.clone()).into_iter().map(move |way| (part.start, way)));
        let batches = removals
            .take_while(|_| self.cancellation.check().is_ok())
            .chunks(rayon::current_num_threads());
        let (start, smaller) = batches.into_iter().find_map(|batch| {
            let attempt = |(start, removal): (usize, Removal)| {
                let rest = removal.apply(&self.game, self.cancellation)?;
                Some((start, self.accepted(rest, self.packs_ids)?))
            };
            batch.collect_vec().into_par_iter().find_map_first(attempt)
        })?;
        drop(batches);
        self.game = smaller;
        (self.on_smaller)(&self.game);
        Some(start)
    }

    /// Closes the gaps between ids, now and from now on, if the property survives that.
    fn pack_ids(&mut self) -> bool {
        self.packs_ids |= !has_gaps(&self.game);
        if self.packs_ids {
            return false;
        }
        let Some(packed) = self.accepted(EditableGame::of(&self.game), true) else { return false };
        self.game = packed;
        self.packs_ids = true;
        true
    }

    /// Makes the colours smaller, if the property survives that.
    fn pack_colours(&mut self) -> bool {
        let before = EditableGame::of(&self.game);
        for packing in [ColourPacking::Merged, ColourPacking::Distinct] {
            let mut after = before.clone();
            after.pack_colours(packing);
            if after == before || self.cancellation.check().is_err() {
                break;
            } else if let Some(packed) = self.accepted(after, false) {
                self.game = packed;
                return true;
            }
        }
        false
    }

    /// Builds the game, and gives it if the property holds of it.
    fn accepted(&self, mut editable: EditableGame, packs_ids: bool) -> Option<Arc<Game>> {
        // On a large game each of these stages takes a while.
        self.cancellation.check().ok()?;
        if packs_ids {
            editable.pack_ids();
        }
        self.cancellation.check().ok()?;
        let game = Arc::new(editable.build().ok()?);
        self.cancellation.check().ok()?;
        (self.holds)(&game).then_some(game)
    }
}

/// Whether the ids are other than 0, 1, 2 and so on.
pub fn has_gaps(game: &Game) -> bool {
    game.highest_id() >= game.vertex_count() as u64
}
