//! Records a run so that any step can be shown again. Only the switches and a few checkpoints of σ and τ
//! are kept, since the values follow from those.

#[cfg(feature = "cli")]
mod background;
mod cause;
#[cfg(all(test, feature = "cli"))]
mod cause_tests;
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
mod queries;
mod recorder;
mod run;
#[cfg(all(test, feature = "cli"))]
pub mod tests;

use std::sync::Arc;

pub use cause::{Cause, Chain, Switch, WaitedFor};
pub use cursor::{Cursor, ValueChange};
#[cfg(feature = "cli")]
pub use frame::Frame;
use log::{BLOCK_STEPS, Log};
use observer::Observation;
pub use observer::StepCounts;
pub use run::{Run, Status, lock};

use crate::{
    game::{Edge, PerVertex, Strategies, Vertex},
    solver::{Outcome, Snapshot},
};

/// For each player, the moves of the snare that the rule is enforcing, if any.
type EnforcedSnares = [Option<Arc<[Edge]>>; 2];

/// A checkpoint is made once the log of switches has grown by this many entries for each vertex. So the
/// checkpoints take little memory beside the log, and no step is far from one.
const ENTRIES_PER_CHECKPOINT: usize = 4;

/// The record of a run: each step's switches and counts, and checkpoints to rebuild any step from.
#[derive(Debug, Default)]
pub struct History {
    /// The switches, each at the step that it leads away from.
    switches: Log<Edge>,
    /// The moves that those switches replace. They undo a step.
    given_up: Log<Edge>,
    /// For each player's valuation, the vertices whose value is not that of the step before.
    revalued: [Log<Vertex>; 2],
    waiting: Log<Vertex>,
    /// The steps at which a rule's program lists the candidates that it admits.
    admitting: Log<()>,
    /// The candidates that the program refuses at those steps.
    refused: Log<Edge>,
    /// The snares that are enforced from each of these steps on.
    enforced: Vec<(usize, EnforcedSnares)>,
    enforced_bytes: usize,
    /// The strategies at the start of some of the logs' blocks, each with the block's number.
    checkpoints: Vec<(usize, Strategies)>,
    entries_at_checkpoint: usize,
    counts_by_step: Vec<StepCounts>,
    outcome: Option<Outcome>,
    /// A switch that is not profitable, with its step. In a replay it is the first such switch. Under
    /// `naive` it is the latest, which lies on the loop if the run cycles.
    pub fault: Option<(usize, Edge)>,
    switch_total: usize,
    wait_counts: PerVertex<u32>,
    switch_counts: PerVertex<u32>,
    decided_since: PerVertex<Option<u32>>,
}

impl History {
    fn new(vertex_count: usize) -> Self {
        Self {
            switch_counts: PerVertex::filled(0, vertex_count),
            wait_counts: PerVertex::filled(0, vertex_count),
            decided_since: PerVertex::filled(None, vertex_count),
            ..Self::default()
        }
    }

    fn push(&mut self, snapshot: &Snapshot, observation: &Observation) {
        let step = snapshot.step();
        let entries = self.switches.entry_count - self.entries_at_checkpoint;
        let is_due = entries >= ENTRIES_PER_CHECKPOINT * snapshot.game().vertex_count();
        if step == 0 || (is_due && step.is_multiple_of(BLOCK_STEPS)) {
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

    /// The history before `step`, and the strategies at `step`, for a what-if to branch from. The changed
    /// values of `step` are kept too. Returns `None` for step 0, and for a step that is not recorded.
    fn before(&self, step: usize) -> Option<(Self, Strategies)> {
        if step == 0 || self.last_step() < Some(step) {
            return None;
        }
        let checkpoints = self.checkpoints.iter().filter(|(block, _)| block * BLOCK_STEPS < step);
        let up_to_step = |since: &Option<u32>| since.filter(|&since| since as usize <= step);
        let mut past = Self {
            switches: self.switches.before(step),
            given_up: self.given_up.before(step),
            revalued: self.revalued.each_ref().map(|log| log.before(step + 1)),
            waiting: self.waiting.before(step),
            admitting: self.admitting.before(step),
            refused: self.refused.before(step),
            fault: self.fault.filter(|&(at, _)| at < step),
            checkpoints: checkpoints.cloned().collect(),
            counts_by_step: self.counts_by_step[..step].to_vec(),
            decided_since: self.decided_since.iter().map(up_to_step).collect(),
            ..Self::new(self.switch_counts.len())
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

    fn enforce(&mut self, step: usize, snares: &EnforcedSnares) {
        let sizes = snares.iter().flatten().map(|moves| size_of_val(&**moves));
        self.enforced_bytes += sizes.sum::<usize>();
        self.enforced.push((step, snares.clone()));
    }

    /// About how much memory the history takes.
    fn bytes(&self) -> usize {
        let checkpoints = self.checkpoints.len() * self.switch_counts.len() * size_of::<Vertex>();
        let edges = [&self.switches, &self.given_up, &self.refused].map(Log::bytes);
        let vertices = [&self.waiting, &self.revalued[0], &self.revalued[1]].map(Log::bytes);
        let logs = edges.iter().chain(&vertices).sum::<usize>() + self.admitting.bytes();
        let snares = self.enforced_bytes + size_of_val(&*self.enforced);
        checkpoints + logs + snares + size_of_val(&*self.counts_by_step)
    }
}
