//! One step made ready for display, with the tables that it takes to show any vertex in constant time.

use std::{
    borrow::Cow,
    collections::HashMap,
    sync::{
        Arc, Mutex,
        atomic::{AtomicU64, Ordering},
    },
};

use itertools::Itertools;

use super::differences::HighestDifferences;
use crate::{
    game::{Edge, Forest, PerVertex, Player, Strategies, Vertex},
    solver::{
        AnswerSummary, Scheme, ShownStep,
        evaluation::{Evaluation, ValueSummary},
        valuation::FullValue,
    },
};

/// A vertex with more successors than this has its edges ranked in advance.
const HUB_DEGREE: usize = 400;
/// How many of a vertex's best edges [`Frame::shown_edges`] always gives.
const BEST_EDGES_SHOWN: usize = 100;
/// The longest cycle that [`Frame::losing_cycle`] looks for.
const LONGEST_CYCLE: usize = 2000;

#[derive(Debug)]
pub struct Frame {
    pub snapshot: ShownStep,
    pub scheme: Scheme,
    candidate_counts: [usize; 2],
    switch_counts: [usize; 2],
    /// How many of the switches an attractor asks for.
    pub attracted_count: usize,
    /// The vertices that have a profitable edge, and yet no candidate.
    pub waiting: Vec<Vertex>,
    value_summaries: [PerVertex<ValueSummary>; 2],
    forests: [Forest; 2],
    /// The solution in brief, if this frame shows the solution rather than a step.
    pub answer_summary: Option<AnswerSummary>,
    /// The ranked edges of the vertices that have too many edges to rank while the user waits.
    hubs: HashMap<Vertex, Vec<Edge>>,
    /// σ and τ after this step's switches.
    next: Strategies,
    /// A newer frame has a higher number.
    pub(super) number: u64,
    /// The tables that compare this frame with older ones, under their number and the player. The newer
    /// frame of a pair keeps the table, so that a long-lived frame does not pile them up.
    pub(super) comparisons: Mutex<HashMap<(u64, Player), Arc<HighestDifferences>>>,
}

impl Frame {
    pub(super) fn new(snapshot: ShownStep, scheme: Scheme) -> Self {
        static FRAME_COUNT: AtomicU64 = AtomicU64::new(0);
        let mut next = snapshot.strategies().clone();
        let mut switch_counts = [0, 0];
        for &edge in snapshot.switches() {
            next.switch(edge);
            switch_counts[snapshot.game().owner(edge.from).number()] += 1;
        }
        let evaluations = Player::BOTH.map(|player| snapshot.evaluation(player));
        let value_summaries =
            evaluations.map(|own| own.map(Evaluation::value_summaries).unwrap_or_default());
        let forest = |own: &Evaluation| {
            // The root of a tree is its c. In a payoff game it is the highest id on its cycle.
            let summaries = &value_summaries[own.player().number()];
            let root_of = |top: Vertex| summaries.get(top.index()).map_or(top, |own| own.dominant);
            Forest::sorted(own.moves(), root_of, |a, b| own.order_of_cycles(b, a))
        };
        let mut frame = Self {
            hubs: HashMap::new(),
            number: FRAME_COUNT.fetch_add(1, Ordering::Relaxed),
            comparisons: Mutex::default(),
            waiting: scheme.waiting(&snapshot),
            attracted_count: snapshot.attracted().count(),
            forests: evaluations.map(|own| own.map(forest).unwrap_or_default()),
            answer_summary: snapshot.is_answer.then(|| snapshot.answer_summary()),
            candidate_counts: Player::BOTH.map(|player| scheme.candidates(&snapshot, player).len()),
            value_summaries,
            snapshot,
            scheme,
            switch_counts,
            next,
        };
        let game = frame.snapshot.game();
        let hubs = game.vertices().filter(|&vertex| game.successors(vertex).len() > HUB_DEGREE);
        frame.hubs = hubs.map(|hub| (hub, frame.ranked(hub).into_owned())).collect();
        frame
    }

    pub fn step(&self) -> usize {
        self.snapshot.step()
    }

    /// Whether this is the solution of a run with `+attract`, whose moves come from both evaluations.
    pub fn is_mixed_answer(&self) -> bool {
        self.snapshot.is_answer && self.snapshot.attractors().is_some()
    }

    pub fn candidate_count(&self, player: Player) -> usize {
        self.candidate_counts[player.number()]
    }

    pub fn switch_count(&self, player: Player) -> usize {
        self.switch_counts[player.number()]
    }

    /// (c, C, d) under the player's strategy, in a parity game.
    pub fn value_summary(&self, player: Player, vertex: Vertex) -> Option<&ValueSummary> {
        self.value_summaries[player.number()].get(vertex.index())
    }

    /// As [`Self::value_summary`], but under the only strategy if the scheme does not improve the player.
    pub(super) fn summary_for(&self, player: Player, vertex: Vertex) -> Option<&ValueSummary> {
        self.value_summary(self.evaluation_for(player).player(), vertex)
    }

    /// The value of `vertex` under the player's strategy or the only one, perhaps with a long C cut.
    pub fn value(&self, player: Player, vertex: Vertex) -> FullValue {
        self.evaluation_for(player).quick_value(vertex, self.summary_for(player, vertex))
    }

    /// The plays under the player's strategy, or under the only one.
    pub fn forest(&self, player: Player) -> &Forest {
        &self.forests[self.evaluation_for(player).player().number()]
    }

    pub fn evaluation_for(&self, player: Player) -> &Evaluation {
        self.snapshot.evaluation_for(player)
    }

    /// The edges from a vertex, with its owner's best first. Of equal ones the last listed comes first.
    pub fn ranked(&self, from: Vertex) -> Cow<'_, [Edge]> {
        if let Some(ranked) = self.hubs.get(&from) {
            return ranked.into();
        }
        let game = self.snapshot.game();
        let own = self.evaluation_for(game.owner(from));
        game.edges_from(from).sorted_by(|a, b| own.preference(from, a.to, b.to)).rev().collect()
    }

    /// The best edges from a vertex, and any other that is a move, a counter move or a switch.
    pub fn shown_edges(&self, from: Vertex) -> Vec<Edge> {
        let moves = self.snapshot.evaluations().iter().map(|own| own.successor(from));
        let moves = moves.chain([self.next[from]]).collect_vec();
        let ranked = self.ranked(from);
        let (first, others) = ranked.split_at(ranked.len().min(BEST_EDGES_SHOWN));
        first.iter().chain(others.iter().filter(|edge| moves.contains(&edge.to))).copied().collect()
    }

    /// A value is that of taking an edge once. So the owner may win the target of an edge, and yet lose
    /// the cycle that the edge would close. This returns the highest vertex of such a cycle, if it is short.
    pub fn losing_cycle(&self, edge: Edge) -> Option<Vertex> {
        let game = self.snapshot.game();
        let owner = game.owner(edge.from);
        let evaluation = self.evaluation_for(owner);
        if evaluation.winner(edge.to) != Some(owner) {
            return None;
        }
        let play = || evaluation.moves().play(edge.to).take(LONGEST_CYCLE.min(game.vertex_count()));
        let length = play().position(|vertex| vertex == edge.from)? + 1;
        let top = play().take(length).max_by_key(|&vertex| game.significance(vertex))?;
        (game.favoured(top) != owner).then_some(top)
    }

    /// The vertex's move at this step and the next, if the scheme improves its owner.
    pub fn move_and_next(&self, vertex: Vertex) -> Option<(Vertex, Vertex)> {
        let is_improved = self.scheme.improves(self.snapshot.game().owner(vertex));
        is_improved.then(|| (self.snapshot.strategies()[vertex], self.next[vertex]))
    }

    pub fn is_switching(&self, vertex: Vertex) -> bool {
        self.snapshot.strategies()[vertex] != self.next[vertex]
    }

    /// Whether both runs improve the owner of `vertex`, and it moves or switches differently.
    pub fn differs_from(&self, other: &Self, vertex: Vertex) -> bool {
        let both = self.move_and_next(vertex).zip(other.move_and_next(vertex));
        both.is_some_and(|(ours, theirs)| ours != theirs)
    }
}
