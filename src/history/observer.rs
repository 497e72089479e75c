//! Finds what is new at each step. This is done before the history is locked, so readers wait less.

use itertools::{Either, Itertools};

use crate::{
    game::{Edge, PerVertex, Player, Vertex},
    solver::{
        Plan, Revalued, Scheme, Snapshot, Solver, evaluation::Fingerprints, threads,
        valuation::Criterion,
    },
};

/// One step's numbers of profitable edges, switches, and waiting and decided vertices, for both players.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepCounts {
    pub profitable: u32,
    /// Vertices with a profitable edge, and yet no candidate.
    pub waiting: u32,
    /// Counted by the part of the values that decides them: c, C and d, or mean, potential and route.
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
    /// The vertices that have become decided (`true`) or, as they can under `naive`, undecided again.
    pub decisions: Vec<(Vertex, bool)>,
}

/// Compares each step with the one before. It looks only at the vertices that the solver has valued anew,
/// so that recording a long run on a large game does not take quadratic time.
#[derive(Debug)]
pub struct Observer {
    scheme: Scheme,
    /// Whether the switches come from a replay or from `naive`.
    may_be_unprofitable: bool,
    /// `None` before the first step, and for a player who does not improve.
    fingerprints: [Option<Fingerprints>; 2],
    is_decided: PerVertex<bool>,
    decided_count: i32,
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

    /// Finds what is new at the solver's step, since the last step that was observed.
    pub fn observe(&mut self, solver: &mut Solver) -> Observation {
        let is_first = self.fingerprints.iter().all(Option::is_none);
        let (revalued, snapshot) = (solver.take_revalued(), solver.snapshot());
        let revalued = self.changed_values(snapshot, revalued);
        // The last step can decide a vertex without changing its value.
        let to_check = if is_first || snapshot.outcome().is_some() {
            Either::Left(snapshot.game().vertices())
        } else {
            Either::Right(revalued[0].iter().merge(&revalued[1]).copied())
        };
        let mut decisions = Vec::new();
        for vertex in to_check {
            let is_decided = snapshot.deciding_evaluation(vertex).is_some();
            if std::mem::replace(&mut self.is_decided[vertex], is_decided) != is_decided {
                decisions.push((vertex, is_decided));
                self.decided_count += if is_decided { 1 } else { -1 };
            }
        }
        let waiting = self.scheme.waiting(snapshot);
        let profitable = snapshot.evaluations().iter().map(|own| own.profitable_count() as u32);
        let step_counts = StepCounts {
            waiting: waiting.len() as u32,
            profitable: profitable.sum(),
            switches: switches_by_criterion(snapshot),
            decided: self.decided_count.cast_unsigned(),
        };
        let unprofitable =
            self.may_be_unprofitable.then(|| snapshot.unprofitable_switch()).flatten();
        let may_cycle = self.scheme == Scheme::Naive;
        Observation { step_counts, revalued, waiting, unprofitable, may_cycle, decisions }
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
        let work = if is_much_work { snapshot.game().vertex_count() } else { 0 };
        threads::join(work, for_max, for_min).into()
    }
}

fn switches_by_criterion(snapshot: &Snapshot) -> [u32; 3] {
    let mut counts = [0; 3];
    for &Edge { from, to } in snapshot.switches() {
        let Some(own) = snapshot.evaluation(snapshot.game().owner(from)) else { continue };
        let part = match own.preference_with_criterion(from, to, own.successor(from)).1 {
            Criterion::Dominant | Criterion::Mean | Criterion::Cycle | Criterion::Sum => 0,
            Criterion::Passed | Criterion::Potential => 1,
            Criterion::Distance | Criterion::Route => 2,
        };
        counts[part] += 1;
    }
    counts
}
