//! Works out what is new at each step, before the history is locked to note it.

use itertools::{Either, Itertools};

use crate::{
    game::{Edge, PerVertex, Player, Vertex},
    solver::{
        Plan, Revalued, Scheme, Snapshot,
        evaluation::{Evaluation, Fingerprints},
        threads,
        valuation::Criterion,
    },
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

/// Compares each step with the one before, to make its [`Observation`]. That costs only the vertices
/// that the solver has valued anew, so that a long run on a large game is not recorded in quadratic time.
#[derive(Debug)]
pub struct Observer {
    scheme: Scheme,
    /// The switches are another solver's, or those of `naive`.
    may_be_unprofitable: bool,
    /// For each player who improves, from the first step on.
    fingerprints: [Option<Fingerprints>; 2],
    is_decided: PerVertex<bool>,
    decided_count: u32,
}

impl Observer {
    pub fn new(vertex_count: usize, plan: &Plan) -> Self {
        Self {
            scheme: plan.policy.scheme,
            may_be_unprofitable: plan.is_replay() || plan.policy.scheme == Scheme::Naive,
            fingerprints: [None, None],
            is_decided: PerVertex::filled(false, vertex_count),
            decided_count: 0,
        }
    }

    /// Works out what is new at `snapshot`, since the last one observed.
    pub fn observe(&mut self, snapshot: &Snapshot, revalued: [Revalued; 2]) -> Observation {
        let is_first = self.fingerprints.iter().all(Option::is_none);
        let revalued = self.changed_values(snapshot, revalued);
        // The last step can decide a vertex without changing its value.
        let to_check = if is_first || snapshot.outcome().is_some() {
            Either::Left(snapshot.game().vertices())
        } else {
            Either::Right(revalued[0].iter().merge(&revalued[1]).copied())
        };
        let mut decisions: Vec<_> = Vec::new();
        for vertex in to_check {
            let is_decided = snapshot.deciding_evaluation(vertex).is_some();
            if std::mem::replace(&mut self.is_decided[vertex], is_decided) != is_decided {
                decisions.push((vertex, is_decided));
                if is_decided {
                    self.decided_count += 1;
                } else {
                    self.decided_count -= 1;
                }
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
            decided: self.decided_count,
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

    /// For each player, the vertices whose value is not that of the step before.
    fn changed_values(&mut self, snapshot: &Snapshot, revalued: [Revalued; 2]) -> [Vec<Vertex>; 2] {
        let changed = |player, known: &mut Option<Fingerprints>, revalued| {
            let Some(evaluation) = snapshot.evaluation(player) else { return Vec::new() };
            if let Some(fingerprints) = known {
                return fingerprints.update(evaluation, revalued);
            }
            *known = Some(Fingerprints::of(evaluation));
            Vec::new()
        };
        let is_much_work = matches!(revalued, [Revalued::All, Revalued::All]);
        let ([known_of_max, known_of_min], [of_max, of_min]) = (&mut self.fingerprints, revalued);
        let for_max = || changed(Player::Max, known_of_max, of_max);
        let for_min = || changed(Player::Min, known_of_min, of_min);
        if is_much_work {
            threads::join(snapshot.game(), for_max, for_min).into()
        } else {
            [for_max(), for_min()]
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
