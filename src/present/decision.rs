//! Why a vertex switches, waits or stays at a step, as plain data. The sentences are in `words`.

use crate::{
    game::{Edge, Player, Vertex},
    history::Frame,
    solver::{Attraction, Plan, Scheme, SwitchSource, valuation::Criterion},
};

/// All the reasons for what one vertex does at one step of a run.
#[derive(Clone, Copy, Debug)]
pub struct Decision {
    pub vertex: Vertex,
    pub owner: Player,
    /// Where the vertex moves now.
    pub current: Vertex,
    /// Where the owner's counter strategy moves, if the opponent has a strategy to answer.
    pub counter: Option<Vertex>,
    /// The best move other than the current one, if the vertex has another.
    pub rival: Option<Move>,
    /// The switch if the scheme admits it, and else the best move that the scheme admits.
    pub candidate: Option<Move>,
    /// The rival, if it is profitable and beats the switch, or the candidate where none is made.
    /// Its standing tells whether the scheme or the rule has turned it down.
    pub better: Option<Move>,
    pub agreement: Agreement,
    /// Under `+attract`, the vertex's place in an attractor, as from [`settled`].
    pub settled: Option<Attraction>,
    /// Who chooses the switch at this vertex. It is never the attractor unless there is a switch.
    pub chooser: Chooser,
    /// Whether the run ends at this step, and so makes no switch.
    pub is_last_step: bool,
    pub outcome: Outcome,
}

/// What the vertex does. Where several variants hold, the first one is given.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// The frame shows the solution. A payoff game has no winner.
    Answer {
        winner: Option<Player>,
        /// The top vertex of a cycle that the owner would lose by always moving to the rival.
        losing_cycle: Option<Vertex>,
    },
    OnlyMove,
    /// The scheme improves only the opponent, so the owner plays the best response.
    NoStrategy,
    /// [`Decision::chooser`] makes this switch.
    Switches(Move),
    /// The user has chosen the current move.
    KeptByHand,
    /// The vertex is decided or attracted, as [`Decision::settled`] tells.
    Settled,
    /// The vertex has a candidate, but the run ends or [`Decision::chooser`] does not take it.
    PassedOver,
    /// The rival is profitable, but no move has the [`Agreement`] that the scheme asks for.
    Waits,
    NothingProfitable,
}

/// Who chooses whether a vertex switches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chooser {
    Rule,
    Attractor,
    /// The user, at this vertex.
    Hand,
    /// The user, whose switch at another vertex is the only one of the step.
    HandElsewhere,
    /// Another solver's trace.
    Trace,
}

/// Who must agree before a move is a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Agreement {
    /// Every profitable move is a candidate.
    Nobody,
    /// The owner's counter strategy must play the profitable move too.
    CounterStrategy,
    /// The opponent's valuation must not rank the profitable move below the current one.
    OtherValuation,
    /// The counter strategy's move is the candidate, profitable or not.
    Copying,
    /// The rule's program must admit the profitable move.
    Program,
}

/// One edge, set against the current move of its vertex.
#[derive(Clone, Copy, Debug)]
pub struct Move {
    pub edge: Edge,
    pub standing: Standing,
    pub against_current: Comparison,
}

/// What the scheme makes of an edge. A user, a trace or an attractor may switch to any edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Current,
    NotProfitable,
    /// Profitable, but it lacks agreement or its vertex is settled.
    NotAdmitted,
    /// Profitable and admitted.
    Candidate,
    /// Admitted though not profitable, which happens only under [`Agreement::Copying`].
    Copied,
}

/// Two moves from one vertex, as its owner ranks them in one valuation.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// The player whose strategy's valuation ranks the moves.
    pub evaluated: Player,
    pub from: Vertex,
    pub owner: Player,
    pub better: Vertex,
    pub worse: Vertex,
    /// The part of the values that decides, or `None` if the moves are worth the same.
    pub criterion: Option<Criterion>,
}

impl Decision {
    pub fn of(frame: &Frame, plan: &Plan, vertex: Vertex) -> Self {
        let snapshot = &frame.snapshot;
        let owner = snapshot.game().owner(vertex);
        let own = frame.evaluation_for(owner);
        let current = own.successor(vertex);
        let counter = snapshot.evaluation(owner.opponent()).map(|other| other.successor(vertex));
        let agreement = Agreement::at(frame);
        let settled = settled(frame, vertex);

        let move_to = |to| Move::of(frame, Edge { from: vertex, to });
        let ranked = frame.ranked(vertex);
        let rival = ranked.iter().find(|edge| edge.to != current).map(|edge| move_to(edge.to));
        let switch = snapshot.switch_at(vertex).map(move_to);
        let contender = || match agreement {
            Agreement::Nobody => rival,
            Agreement::CounterStrategy | Agreement::Copying => counter.map(move_to),
            Agreement::OtherValuation | Agreement::Program => {
                let admitted = ranked.iter().find(|&&edge| frame.scheme.admits(snapshot, edge));
                admitted.map(|edge| move_to(edge.to))
            }
        };
        let candidate =
            switch.filter(Move::is_candidate).or_else(|| contender().filter(Move::is_candidate));
        let better = rival.filter(Move::is_profitable).filter(|rival| {
            let beats = |taken: Move| own.preference(vertex, rival.edge.to, taken.edge.to).is_gt();
            switch.or(candidate).is_some_and(beats)
        });

        let chooser = Chooser::of(frame, plan, vertex, switch);
        let outcome = match (rival, switch) {
            _ if frame.snapshot.is_answer => Outcome::Answer {
                winner: snapshot.winner(vertex),
                losing_cycle: rival.and_then(|rival| frame.losing_cycle(rival.edge)),
            },
            (None, _) => Outcome::OnlyMove,
            _ if !frame.scheme.improves(owner) => Outcome::NoStrategy,
            (_, Some(switch)) => Outcome::Switches(switch),
            _ if chooser == Chooser::Hand => Outcome::KeptByHand,
            _ if settled.is_some() => Outcome::Settled,
            _ if candidate.is_some() => Outcome::PassedOver,
            (Some(rival), _) if rival.is_profitable() => Outcome::Waits,
            _ => Outcome::NothingProfitable,
        };
        let is_last_step = snapshot.outcome().is_some();
        Self {
            vertex,
            owner,
            current,
            counter,
            rival,
            candidate,
            better,
            agreement,
            settled,
            chooser,
            is_last_step,
            outcome,
        }
    }

    pub fn switch(&self) -> Option<Move> {
        if let Outcome::Switches(switch) = self.outcome { Some(switch) } else { None }
    }

    /// The move that an explanation compares with the current one.
    pub fn explained(&self) -> Option<Move> {
        self.switch().or(self.candidate).or(self.rival)
    }
}

impl Chooser {
    fn of(frame: &Frame, plan: &Plan, vertex: Vertex, switch: Option<Move>) -> Self {
        match (plan.switch_source(frame.step()), switch) {
            (SwitchSource::Replay(_), _) => Self::Trace,
            (SwitchSource::WhatIf(own), _) if own.edge.from == vertex => Self::Hand,
            (SwitchSource::WhatIf(own), _) if own.others.is_empty() => Self::HandElsewhere,
            (_, Some(switch)) if frame.snapshot.is_attracted(switch.edge) => Self::Attractor,
            // A what-if can keep switches that no rule would make, such as an earlier what-if's.
            (SwitchSource::WhatIf(_), Some(switch)) if !switch.is_candidate() => Self::Hand,
            _ => Self::Rule,
        }
    }
}

impl Agreement {
    pub fn at(frame: &Frame) -> Self {
        if frame.snapshot.refused.is_some() { Self::Program } else { Self::of(frame.scheme) }
    }

    pub fn of(scheme: Scheme) -> Self {
        match scheme {
            Scheme::Classic | Scheme::ClassicMin | Scheme::Parallel => Self::Nobody,
            Scheme::Symmetric | Scheme::SymmetricBoth => Self::CounterStrategy,
            Scheme::Generalized => Self::OtherValuation,
            Scheme::Naive => Self::Copying,
        }
    }
}

/// Where the vertex lies in an attractor, if `+attract` leaves it no candidate. Layer 0 has the
/// decided vertices, which the player's strategy wins already.
pub fn settled(frame: &Frame, vertex: Vertex) -> Option<Attraction> {
    let snapshot = &frame.snapshot;
    if snapshot.is_open(vertex) {
        return None;
    }
    let decided = || snapshot.winner(vertex).map(|player| Attraction { player, layer: 0 });
    snapshot.attraction(vertex).or_else(decided)
}

impl Move {
    pub fn of(frame: &Frame, edge: Edge) -> Self {
        let owner = frame.snapshot.game().owner(edge.from);
        let own = frame.evaluation_for(owner);
        let current = own.successor(edge.from);
        let standing = match (own.is_profitable(edge), frame.scheme.admits(&frame.snapshot, edge)) {
            _ if edge.to == current => Standing::Current,
            _ if frame.snapshot.is_answer => Standing::NotProfitable,
            (false, false) => Standing::NotProfitable,
            (true, false) => Standing::NotAdmitted,
            (true, true) => Standing::Candidate,
            (false, true) => Standing::Copied,
        };
        Self { edge, standing, against_current: Comparison::of(frame, owner, edge, current) }
    }

    pub fn is_profitable(&self) -> bool {
        matches!(self.standing, Standing::NotAdmitted | Standing::Candidate)
    }

    pub fn is_candidate(&self) -> bool {
        matches!(self.standing, Standing::Candidate | Standing::Copied)
    }
}

impl Comparison {
    /// Sets `edge` against the move to `other`, which counts as the better one in a tie.
    /// The valuation is that of the player's strategy, or else the only one.
    pub fn of(frame: &Frame, player: Player, edge: Edge, other: Vertex) -> Self {
        let evaluation = frame.evaluation_for(player);
        let Edge { from, to } = edge;
        let (order, criterion) = evaluation.preference_with_criterion(from, to, other);
        let (better, worse) = if order.is_gt() { (to, other) } else { (other, to) };
        let criterion = order.is_ne().then_some(criterion);
        let owner = frame.snapshot.game().owner(from);
        Self { evaluated: evaluation.player(), from, owner, better, worse, criterion }
    }

    /// Sets `edge` against the move of its owner's counter strategy, in the opponent's valuation.
    pub fn with_counter(frame: &Frame, edge: Edge) -> Self {
        let opponent = frame.snapshot.game().owner(edge.from).opponent();
        Self::of(frame, opponent, edge, frame.evaluation_for(opponent).successor(edge.from))
    }

    /// Whether the move to `to` is strictly the worse of the two.
    pub fn rejects(&self, to: Vertex) -> bool {
        self.criterion.is_some() && self.worse == to
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use itertools::{Itertools, iproduct};

    use super::*;
    use crate::{ReadOptions, history::Run, load_game};

    #[test]
    fn a_decision_agrees_with_the_lists_of_the_solver() {
        let game = Arc::new(load_game("random:60", &ReadOptions::default()).unwrap().game);
        for (scheme, rule) in iproduct!(Scheme::ALL, ["", ":random-edge"]) {
            if scheme == Scheme::Naive && !rule.is_empty() {
                continue;
            }
            let policy = format!("{}{rule}", scheme.name()).parse().unwrap();
            let run = Run::record(&game, Plan::new(policy).max_steps(Some(8))).unwrap();
            for (vertex, step) in iproduct!(game.vertices(), 0..=run.last_step()) {
                let frame = run.frame(step).unwrap();
                let decision = Decision::of(&frame, &run.plan, vertex);
                let candidates = scheme.candidates(&frame.snapshot, decision.owner);
                let own = candidates.into_iter().filter(|edge| edge.from == vertex).collect_vec();
                let switch = frame.snapshot.switch_at(vertex);
                assert_eq!(decision.switch().map(|switch| switch.edge.to), switch);
                assert!(decision.candidate.map_or(own.is_empty(), |best| own.contains(&best.edge)));
                let is_passed_over = !own.is_empty() && switch.is_none();
                assert_eq!(matches!(decision.outcome, Outcome::PassedOver), is_passed_over);
                let waits = frame.waiting.contains(&vertex);
                assert_eq!(matches!(decision.outcome, Outcome::Waits), waits);
            }
        }
    }
}
