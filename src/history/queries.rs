//! What a history can tell about its steps, which it rebuilds from the last checkpoint and the switches.

use std::ops::{Range, RangeInclusive};

use itertools::Itertools;

use super::{
    EnforcedSnares, History, StepCounts,
    log::{BLOCK_STEPS, mask_before},
};
use crate::{
    game::{Edge, Player, Strategies, Vertex},
    solver::Snapshot,
};

impl History {
    /// The latest step recorded, once there is one. The other methods must not be given a later step.
    pub fn last_step(&self) -> Option<usize> {
        self.counts_by_step.len().checked_sub(1)
    }

    pub fn counts_by_step(&self) -> &[StepCounts] {
        &self.counts_by_step
    }

    pub fn switch_total(&self) -> usize {
        self.switch_total
    }

    /// At how many steps each vertex waits.
    pub fn wait_counts(&self) -> &[u32] {
        &self.wait_counts
    }

    /// How often each vertex switches. This is empty until step 0 is recorded.
    pub fn switch_counts(&self) -> &[u32] {
        &self.switch_counts
    }

    /// The step from which `vertex` stays decided.
    pub fn decided_since(&self, vertex: Vertex) -> Option<usize> {
        self.decided_since[vertex].map(|step| step as usize)
    }

    /// The steps at which `vertex` changes: step 0, those with a new value in the player's valuation, and
    /// those with a new move if the player is its `owner`. Returns the last `count` of them before `step`,
    /// and the first `count` from `step` on.
    pub fn changes_near(
        &self,
        player: Player,
        vertex: Vertex,
        owner: Player,
        step: usize,
        count: usize,
    ) -> Vec<usize> {
        let values = self.revalued[player.number()].steps_near(&(vertex..=vertex), step, count);
        let (edges, earlier) = (edges_from(vertex), step.saturating_sub(1));
        let switches =
            (owner == player).then(|| self.switches.steps_near(&edges, earlier, count + 1));
        let moves = switches.into_iter().flatten().map(|step| step + 1);
        let moves = moves.filter(|&step| Some(step) <= self.last_step());
        let all = [0].into_iter().chain(values.into_iter().merge(moves)).dedup().collect_vec();
        let place = all.partition_point(|&other| other < step);
        all[place.saturating_sub(count)..all.len().min(place + count)].to_vec()
    }

    /// At how many of `steps` the edge is switched to.
    pub fn entries(&self, edge: Edge, steps: &Range<usize>) -> usize {
        let before_end = self.switches.steps(edge..=edge).take_while(|&step| step < steps.end);
        before_end.filter(|&step| step >= steps.start).count()
    }

    /// Whether the value of `vertex` under the player's strategy is new at `step`.
    pub fn is_revalued(&self, player: Player, vertex: Vertex, step: usize) -> bool {
        self.revalued[player.number()].find_at(step, &(vertex..=vertex)).is_some()
    }

    /// The move of `vertex` at each of `steps`.
    pub fn moves(&self, vertex: Vertex, steps: Range<usize>) -> impl Iterator<Item = Vertex> {
        let (checkpoint, blocks) = self.since_checkpoint(steps.start);
        let edges = edges_from(vertex);
        let latest = |place: usize| {
            latest_before(self.switches.blocks[place].within(&edges), place, steps.start).next()
        };
        let mut current = blocks.rev().find_map(latest).map_or(checkpoint[vertex], |edge| edge.to);
        steps.map(move |step| {
            let next = self.switches.find_at(step, &edges).map_or(current, |edge| edge.to);
            std::mem::replace(&mut current, next)
        })
    }

    /// Completes a snapshot that has the strategies of `step`, with that step's switches and outcome.
    pub(super) fn describe(&self, step: usize, snapshot: &mut Snapshot) {
        snapshot.step = step;
        snapshot.switches = self.switches_at(step).collect();
        snapshot.outcome = self.outcome.filter(|_| self.last_step() == Some(step));
        snapshot.enforced = self.enforced_at(step);
        let admitting = self.admitting.find_at(step, &(()..=()));
        snapshot.refused = admitting.map(|()| self.refused.keys_at(step).collect());
    }

    /// Whether the rule's program has listed the candidates that it admits, at any step.
    pub fn has_admissions(&self) -> bool {
        self.admitting.entry_count > 0
    }

    pub(super) fn enforced_at(&self, step: usize) -> EnforcedSnares {
        let count = self.enforced.partition_point(|&(start, _)| start <= step);
        self.enforced[..count].last().map(|(_, snares)| snares.clone()).unwrap_or_default()
    }

    pub fn switches_at(&self, step: usize) -> impl Iterator<Item = Edge> {
        self.switches.keys_at(step)
    }

    /// The switches that lead from a recorded step to `step`. For a neighbouring step they come straight
    /// from a log, without a pass over the game.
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
            let latest = latest_before(self.switches.blocks[place].entries(), place, step);
            latest.for_each(|edge| strategies.switch(edge));
        }
        strategies
    }

    /// The last checkpoint up to `step`, and the blocks that lead from it to `step`.
    fn since_checkpoint(&self, step: usize) -> (&Strategies, RangeInclusive<usize>) {
        let block = step / BLOCK_STEPS;
        let count = self.checkpoints.partition_point(|&(start, _)| start <= block);
        let (start, checkpoint) = &self.checkpoints[count - 1];
        (checkpoint, *start..=block)
    }
}

/// Of these entries of the block at `place`, each vertex's last switch before `step`.
fn latest_before(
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

fn edges_from(from: Vertex) -> RangeInclusive<Edge> {
    Edge { from, to: Vertex::default() }..=Edge { from, to: Vertex::LAST }
}
