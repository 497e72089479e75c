//! Rebuilds any step from the last checkpoint and the switches since.

use std::ops::RangeInclusive;

use itertools::Itertools;

use super::{
    EnforcedSnares, History,
    log::{BLOCK_STEPS, mask_before},
};
use crate::{
    game::{Edge, Strategies},
    solver::Snapshot,
};

impl History {
    /// The latest step recorded, once there is one. Other methods take no later step.
    pub fn last_step(&self) -> Option<usize> {
        self.counts_by_step.len().checked_sub(1)
    }

    /// Gives a snapshot of the strategies of `step` all else that belongs to that step.
    pub(super) fn describe(&self, step: usize, snapshot: &mut Snapshot) {
        snapshot.step = step;
        snapshot.switches = self.switches_at(step).collect();
        snapshot.outcome = self.outcome.filter(|_| self.last_step() == Some(step));
        snapshot.enforced = self.enforced_at(step);
        let admitting = self.admitting.find_at(step, &(()..=()));
        snapshot.refused = admitting.map(|()| self.refused.keys_at(step).collect());
    }

    /// Whether the rule's program has said at any step what it admits.
    pub fn has_admissions(&self) -> bool {
        self.admitting.entry_count > 0
    }

    /// The snares that are enforced at `step`.
    pub(super) fn enforced_at(&self, step: usize) -> EnforcedSnares {
        let count = self.enforced.partition_point(|&(start, _)| start <= step);
        self.enforced[..count].last().map(|(_, snares)| snares.clone()).unwrap_or_default()
    }

    pub fn switches_at(&self, step: usize) -> impl Iterator<Item = Edge> {
        self.switches.keys_at(step)
    }

    /// The switches that lead from a recorded step to `step`. To a neighbouring step, finding them
    /// does not take the size of the game.
    pub(super) fn switches_between(&self, from: &Snapshot, step: usize) -> Vec<Edge> {
        if step == from.step() + 1 {
            self.switches_at(from.step()).collect()
        } else if step + 1 == from.step() {
            self.given_up.keys_at(step).collect()
        } else {
            from.strategies().switches_to(&self.strategies_at(step)).collect()
        }
    }

    /// Rebuilds the σ and τ of `step` from the last checkpoint.
    pub(super) fn strategies_at(&self, step: usize) -> Strategies {
        let (checkpoint, blocks) = self.since_checkpoint(step);
        let mut strategies = checkpoint.clone();
        for place in blocks {
            for edge in latest_before(self.switches.blocks[place].entries(), place, step) {
                strategies.switch(edge);
            }
        }
        strategies
    }

    /// The last checkpoint up to `step`, and the blocks that lead from it to `step`.
    pub(super) fn since_checkpoint(&self, step: usize) -> (&Strategies, RangeInclusive<usize>) {
        let block = step / BLOCK_STEPS;
        let count = self.checkpoints.partition_point(|&(start, _)| start <= block);
        let (start, checkpoint) = &self.checkpoints[count - 1];
        (checkpoint, *start..=block)
    }
}

/// Of these entries of the block at `place`, each vertex's last switch before `step`.
pub(super) fn latest_before(
    entries: impl Iterator<Item = (Edge, u64)>,
    place: usize,
    step: usize,
) -> impl Iterator<Item = Edge> {
    let earlier = entries.map(move |(edge, mask)| (mask & mask_before(place, step), edge));
    // The entries come by vertex, and of one vertex's masks the greatest has the latest switch.
    earlier
        .filter(|&(mask, _)| mask != 0)
        .coalesce(|a, b| if a.1.from == b.1.from { Ok(a.max(b)) } else { Err((a, b)) })
        .map(|(_, edge)| edge)
}
