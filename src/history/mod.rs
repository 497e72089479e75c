//! Any step of a run. Switches and a few checkpoints are kept, since all else follows from σ and τ.

#[cfg(feature = "cli")]
mod background;
mod cause;
#[cfg(all(test, feature = "cli"))]
mod cause_tests;
#[cfg(feature = "cli")]
mod chain;
mod cursor;
mod diff;
#[cfg(feature = "cli")]
mod differences;
#[cfg(feature = "cli")]
mod frame;
mod log;
#[cfg(all(test, feature = "cli"))]
mod long_play_tests;
#[cfg(feature = "cli")]
mod long_plays;
mod observer;
#[cfg(feature = "cli")]
mod queries;
mod rebuild;
mod recorder;
mod run;
mod shared;
#[cfg(all(test, feature = "cli"))]
pub mod tests;

use std::sync::Arc;

pub use cause::{Cause, Switch, WaitedFor};
pub use cursor::{Cursor, first_switch_on_play};
use log::{BLOCK_STEPS, Log};
use observer::Observation;
pub use observer::StepCounts;
pub use run::Run;
pub use shared::Status;
#[cfg(feature = "cli")]
pub use {chain::Chain, cursor::ValueChange, frame::Frame, shared::lock};

use crate::{
    game::{Edge, PerVertex, Strategies, Vertex},
    solver::{Outcome, Snapshot},
};

/// For each player, the moves of the snare that the rule is enforcing, if any.
type EnforcedSnares = [Option<Arc<[Edge]>>; 2];

/// A checkpoint follows this many entries a vertex, so it costs little memory and spares much replay.
const ENTRIES_PER_CHECKPOINT: usize = 4;

/// The record of a run: each step's switches and counts, and checkpoints to rebuild any step from.
#[derive(Debug, Default)]
pub struct History {
    /// The switches, each at the step that it leads away from.
    switches: Log<Edge>,
    /// The moves that those switches give up, by which a step is undone.
    given_up: Log<Edge>,
    /// For each player's valuation, the vertices whose value is not that of the step before.
    revalued: [Log<Vertex>; 2],
    waiting: Log<Vertex>,
    /// The steps at which a rule's program says what it admits.
    admitting: Log<()>,
    /// The candidates that it does not admit.
    refused: Log<Edge>,
    /// The snares that are enforced from each of these steps on.
    enforced: Vec<(usize, EnforcedSnares)>,
    enforced_bytes: usize,
    /// The strategies at the start of some blocks, by rising block.
    checkpoints: Vec<(usize, Strategies)>,
    entries_at_checkpoint: usize,
    counts_by_step: Vec<StepCounts>,
    outcome: Option<Outcome>,
    /// A switch that is not profitable, with its step: the first of a replay, or the latest of `naive`,
    /// which lies on the loop if the run cycles.
    pub fault: Option<(usize, Edge)>,
    switch_total: usize,
    wait_counts: PerVertex<u32>,
    switch_counts: PerVertex<u32>,
    decided_since: PerVertex<Option<u32>>,
}

impl History {
    /// Records the next step.
    fn push(&mut self, snapshot: &Snapshot, observation: &Observation) {
        let step = snapshot.step();
        let vertex_count = snapshot.game().vertex_count();
        if step == 0 {
            self.switch_counts = PerVertex::filled(0, vertex_count);
            self.wait_counts = PerVertex::filled(0, vertex_count);
            self.decided_since = PerVertex::filled(None, vertex_count);
        }
        let entries = self.switches.entry_count - self.entries_at_checkpoint;
        if step == 0
            || (step.is_multiple_of(BLOCK_STEPS)
                && entries >= ENTRIES_PER_CHECKPOINT * vertex_count)
        {
            self.checkpoints.push((step / BLOCK_STEPS, snapshot.strategies().clone()));
            self.entries_at_checkpoint = self.switches.entry_count;
        }
        self.switches.push(step, snapshot.switches());
        let given_up = snapshot.switches().iter().map(|edge| snapshot.strategies().edge(edge.from));
        self.given_up.push(step, &given_up.collect::<Vec<_>>());
        for (log, vertices) in self.revalued.iter_mut().zip(&observation.revalued) {
            log.push(step, vertices);
        }
        snapshot.switches().iter().for_each(|edge| self.switch_counts[edge.from] += 1);
        for &(vertex, is_decided) in &observation.decisions {
            self.decided_since[vertex] = is_decided.then_some(step as u32);
        }
        if snapshot.enforced != self.enforced_at(step) {
            self.enforce(step, &snapshot.enforced);
        }
        if let Some(edge) = observation.unprofitable
            && (self.fault.is_none() || observation.may_cycle)
        {
            self.fault = Some((step, edge));
        }
        if let Some(refused) = &snapshot.refused {
            self.admitting.push(step, &[()]);
            self.refused.push(step, refused);
        }
        self.waiting.push(step, &observation.waiting);
        observation.waiting.iter().for_each(|&vertex| self.wait_counts[vertex] += 1);
        self.switch_total += snapshot.switches().len();
        self.counts_by_step.push(observation.step_counts);
        self.outcome = snapshot.outcome();
    }

    /// The history before `step`, and the strategies at it, for a what-if to branch from.
    ///
    /// It has the changed values of `step` too. Gives `None` for step 0, or one that is not recorded.
    fn before(&self, step: usize) -> Option<(Self, Strategies)> {
        if step == 0 || self.last_step() < Some(step) {
            return None;
        }
        let mut past = Self {
            switches: self.switches.before(step),
            given_up: self.given_up.before(step),
            revalued: self.revalued.each_ref().map(|log| log.before(step + 1)),
            waiting: self.waiting.before(step),
            admitting: self.admitting.before(step),
            refused: self.refused.before(step),
            fault: self.fault.filter(|&(at, _)| at < step),
            checkpoints: self
                .checkpoints
                .iter()
                .filter(|(block, _)| block * BLOCK_STEPS < step)
                .cloned()
                .collect(),
            counts_by_step: self.counts_by_step[..step].to_vec(),
            decided_since: self
                .decided_since
                .iter()
                .map(|since| since.filter(|&since| since as usize <= step))
                .collect(),
            switch_counts: PerVertex::filled(0, self.switch_counts.len()),
            wait_counts: PerVertex::filled(0, self.switch_counts.len()),
            ..Self::default()
        };
        past.switches.counts().for_each(|(edge, count)| past.switch_counts[edge.from] += count);
        past.waiting.counts().for_each(|(vertex, count)| past.wait_counts[vertex] += count);
        for (start, snares) in self.enforced.iter().take_while(|(start, _)| *start < step) {
            past.enforce(*start, snares);
        }
        past.entries_at_checkpoint = past.switches.entry_count;
        past.switch_total = past.switch_counts.iter().map(|&count| count as usize).sum();
        Some((past, self.strategies_at(step)))
    }

    /// Records the first step of a what-if, in a history that [`Self::before`] has cut there.
    fn branch(&mut self, snapshot: &Snapshot, observation: &Observation) {
        let known = self.decided_since.clone();
        self.push(snapshot, observation);
        self.decided_since
            .iter_mut()
            .zip(known.iter())
            .for_each(|(since, &known)| *since = known.or(*since));
    }

    /// Records that these snares are enforced from `step` on.
    fn enforce(&mut self, step: usize, snares: &EnforcedSnares) {
        let sizes = snares.iter().flatten().map(|moves| size_of_val(&**moves));
        self.enforced_bytes += sizes.sum::<usize>();
        self.enforced.push((step, snares.clone()));
    }

    /// About how much memory the history takes.
    fn bytes(&self) -> usize {
        let checkpoints = self.checkpoints.len() * self.switch_counts.len() * size_of::<Vertex>();
        let logs = self.switches.bytes()
            + self.given_up.bytes()
            + self.waiting.bytes()
            + self.admitting.bytes()
            + self.refused.bytes()
            + self.revalued.iter().map(Log::bytes).sum::<usize>();
        checkpoints
            + logs
            + self.enforced_bytes
            + size_of_val(&*self.enforced)
            + size_of_val(&*self.counts_by_step)
    }
}
