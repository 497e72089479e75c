//! What a history can tell of its steps.

use std::ops::{Range, RangeInclusive};

use itertools::Itertools;

use super::{History, StepCounts, rebuild::latest_before};
use crate::game::{Edge, Player, Vertex};

impl History {
    /// The counts of each recorded step, from step 0.
    pub fn counts_by_step(&self) -> &[StepCounts] {
        &self.counts_by_step
    }

    /// The number of switches in all steps.
    pub fn switch_total(&self) -> usize {
        self.switch_total
    }

    /// At how many steps each vertex waits.
    pub fn wait_counts(&self) -> &[u32] {
        &self.wait_counts
    }

    /// How often each vertex switches; empty until step 0 is recorded.
    pub fn switch_counts(&self) -> &[u32] {
        &self.switch_counts
    }

    /// The step from which `vertex` stays decided.
    pub fn decided_since(&self, vertex: Vertex) -> Option<usize> {
        self.decided_since[vertex].map(|step| step as usize)
    }

    /// Step 0 and the steps at which `vertex` has a new value in the player's valuation, or a new
    /// move if that is its `owner`. Of those before `step`, and of the others, the nearest `count` come.
    pub fn changes_near(
        &self,
        player: Player,
        vertex: Vertex,
        owner: Player,
        step: usize,
        count: usize,
    ) -> Vec<usize> {
        let values = self.revalued[player.number()].steps_near(&(vertex..=vertex), step, count);
        let mut moves = Vec::new();
        if owner == player {
            let switches =
                self.switches.steps_near(&edges_from(vertex), step.saturating_sub(1), count + 1);
            moves.extend(
                switches
                    .into_iter()
                    .map(|step| step + 1)
                    .filter(|&step| Some(step) <= self.last_step()),
            );
        }
        let all = [0].into_iter().chain(values.into_iter().merge(moves)).dedup().collect_vec();
        let place = all.partition_point(|&other| other < step);
        all[place.saturating_sub(count)..all.len().min(place + count)].to_vec()
    }

    /// At how many of `steps` the edge is switched to.
    pub fn entries(&self, edge: Edge, steps: &Range<usize>) -> usize {
        self.switches
            .steps(edge..=edge)
            .take_while(|&step| step < steps.end)
            .filter(|step| steps.contains(step))
            .count()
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
}

/// The range of keys that covers every edge from `from`.
fn edges_from(from: Vertex) -> RangeInclusive<Edge> {
    Edge { from, to: Vertex::default() }..=Edge { from, to: Vertex::LAST }
}
