//! Works out what is new at each step, before the history is locked to note it.

use crate::{
    game::{PerVertex, Vertex},
    objective::Evaluation,
    solver::Snapshot,
};

/// A step in numbers, for both players together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    pub profitable: u32,
    pub switches: u32,
    pub decided: u32,
}

pub struct Observation {
    pub tally: Tally,
    pub revalued: [Vec<Vertex>; 2],
    /// The vertices that have become decided, or ceased to be, as under `naive` they can.
    pub decisions: Vec<(Vertex, bool)>,
}

pub struct Observer {
    fingerprints: [Option<PerVertex<u64>>; 2],
    is_decided: PerVertex<bool>,
}

impl Observer {
    pub fn new(vertex_count: usize) -> Self {
        Self { fingerprints: [None, None], is_decided: PerVertex::filled(false, vertex_count) }
    }

    pub fn observe(&mut self, snapshot: &Snapshot) -> Observation {
        let vertices = || snapshot.game().vertices();
        let mut revalued = [Vec::new(), Vec::new()];
        for evaluation in snapshot.evaluations() {
            let (player, now) = (evaluation.player().number(), evaluation.fingerprints());
            if let Some(before) = &self.fingerprints[player] {
                revalued[player].extend(vertices().filter(|&vertex| before[vertex] != now[vertex]));
            }
            self.fingerprints[player] = Some(now);
        }
        let mut decisions: Vec<_> = Vec::new();
        for vertex in vertices() {
            let is_decided = snapshot.decider(vertex).is_some();
            if std::mem::replace(&mut self.is_decided[vertex], is_decided) != is_decided {
                decisions.push((vertex, is_decided));
            }
        }
        let tally = Tally {
            profitable: snapshot
                .evaluations()
                .iter()
                .map(Evaluation::profitable_count)
                .sum::<usize>() as u32,
            switches: snapshot.switches().len() as u32,
            decided: self.is_decided.iter().filter(|&&is_decided| is_decided).count() as u32,
        };
        Observation { tally, revalued, decisions }
    }
}
