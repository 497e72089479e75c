//! Works out what is new at each step, before the history is locked to note it.

use crate::{
    game::{Edge, PerVertex, Vertex},
    solver::{Plan, Scheme, Snapshot, evaluation::Evaluation, valuation::Criterion},
};

/// One step's numbers of profitable edges, switches, and waiting and decided vertices, for both players.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepCounts {
    pub profitable: u32,
    /// Vertices with a profitable edge, and yet no candidate.
    pub waiting: u32,
    /// By the part of the valuation that decides them: c, C or d, or else mean, potential or route.
    pub switches: [u32; 3],
    pub decided: u32,
}

/// What the history records of one step beyond its switches, such as the values that changed.
pub struct Observation {
    pub step_counts: StepCounts,
    pub revalued: [Vec<Vertex>; 2],
    pub waiting: Vec<Vertex>,
    pub unprofitable: Option<Edge>,
    pub may_cycle: bool,
    /// The vertices that have become decided, or ceased to be, as under `naive` they can.
    pub decisions: Vec<(Vertex, bool)>,
}

/// Compares each step with the one before, to make its [`Observation`].
pub struct Observer {
    scheme: Scheme,
    /// The switches are another solver's, or those of `naive`.
    may_be_unprofitable: bool,
    fingerprints: [Option<PerVertex<u64>>; 2],
    is_decided: PerVertex<bool>,
}

impl Observer {
    pub fn new(vertex_count: usize, plan: &Plan) -> Self {
        Self {
            scheme: plan.policy.scheme,
            may_be_unprofitable: plan.is_replay() || plan.policy.scheme == Scheme::Naive,
            fingerprints: [None, None],
            is_decided: PerVertex::filled(false, vertex_count),
        }
    }

    /// Works out what is new at `snapshot`, since the last one observed.
    pub fn observe(&mut self, snapshot: &Snapshot) -> Observation {
        let vertices = || snapshot.game().vertices();
        let mut revalued = [Vec::new(), Vec::new()];
        for evaluation in snapshot.evaluations() {
            let player = evaluation.player().number();
            let now = evaluation.fingerprints();
            if let Some(before) = &self.fingerprints[player] {
                revalued[player].extend(vertices().filter(|&vertex| before[vertex] != now[vertex]));
            }
            self.fingerprints[player] = Some(now);
        }
        let mut decisions: Vec<_> = Vec::new();
        for vertex in vertices() {
            let is_decided = snapshot.deciding_evaluation(vertex).is_some();
            if std::mem::replace(&mut self.is_decided[vertex], is_decided) != is_decided {
                decisions.push((vertex, is_decided));
            }
        }
        let waiting = self.scheme.waiting(snapshot);
        let step_counts = StepCounts {
            waiting: waiting.len() as u32,
            profitable: snapshot
                .evaluations()
                .iter()
                .map(Evaluation::profitable_count)
                .sum::<usize>() as u32,
            switches: switches_by_criterion(snapshot),
            decided: self.is_decided.iter().filter(|&&is_decided| is_decided).count() as u32,
        };
        let unprofitable =
            self.may_be_unprofitable.then(|| snapshot.unprofitable_switch()).flatten();
        Observation {
            step_counts,
            revalued,
            waiting,
            unprofitable,
            may_cycle: self.scheme == Scheme::Naive,
            decisions,
        }
    }
}

/// Counts the step's switches by the part of the valuation that decides them.
fn switches_by_criterion(snapshot: &Snapshot) -> [u32; 3] {
    let mut counts = [0; 3];
    for edge in snapshot.switches() {
        if let Some(own) = snapshot.evaluation(snapshot.game().owner(edge.from)) {
            counts[match own
                .preference_with_criterion(edge.from, edge.to, own.successor(edge.from))
                .1
            {
                Criterion::Dominant | Criterion::Mean | Criterion::Cycle | Criterion::Sum => 0,
                Criterion::Passed | Criterion::Potential => 1,
                Criterion::Distance | Criterion::Route => 2,
            }] += 1;
        }
    }
    counts
}
