//! A snapshot with what it takes to show any of its vertices in constant time.

use std::{borrow::Cow, collections::HashMap};

use itertools::Itertools;

use super::long_plays::Comparisons;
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

/// One step made ready for display: a snapshot, with tables to show any vertex in constant time.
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
    /// The ranked edges of the vertices that have too many to rank at a key's press.
    hubs: HashMap<Vertex, Vec<Edge>>,
    /// σ and τ after this step's switches.
    next: Strategies,
    pub(super) comparisons: Comparisons,
}

impl Frame {
    pub(super) fn new(snapshot: ShownStep, scheme: Scheme) -> Self {
        let mut next = snapshot.strategies().clone();
        let mut switch_counts = [0, 0];
        for &edge in snapshot.switches() {
            next.switch(edge);
            switch_counts[snapshot.game().owner(edge.from).number()] += 1;
        }
        let value_summaries = |player| {
            snapshot.evaluation(player).map(Evaluation::value_summaries).unwrap_or_default()
        };
        let value_summaries = Player::BOTH.map(value_summaries);
        let forest = |own: &Evaluation| {
            // A tree hangs from its c, and in a payoff game from its cycle's highest id.
            let summaries = &value_summaries[own.player().number()];
            let root_of = |vertex: Vertex| {
                summaries.get(vertex.index()).map_or(vertex, |value| value.dominant)
            };
            Forest::sorted(own.moves(), root_of, |a, b| own.order_of_cycles(b, a))
        };
        let mut frame = Self {
            hubs: HashMap::new(),
            comparisons: Comparisons::new(),
            waiting: scheme.waiting(&snapshot),
            attracted_count: snapshot.attracted().count(),
            forests: Player::BOTH
                .map(|player| snapshot.evaluation(player).map(forest).unwrap_or_default()),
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

    /// Whether this is the answer of a run with attractors, whose moves come from both evaluations.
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

    /// The value of `vertex` under the player's strategy or the only one, perhaps with a long C cut.
    pub fn value(&self, player: Player, vertex: Vertex) -> FullValue {
        let evaluation = self.evaluation_for(player);
        evaluation.quick_value(vertex, self.value_summary(evaluation.player(), vertex))
    }

    /// The plays under the player's strategy, or under the only one.
    pub fn forest(&self, player: Player) -> &Forest {
        &self.forests[self.evaluation_for(player).player().number()]
    }

    /// The evaluation of the player's strategy if the scheme improves it, and else the only one.
    pub fn evaluation_for(&self, player: Player) -> &Evaluation {
        self.snapshot.evaluation_for(player)
    }

    /// The edges from a vertex, its owner's best first; among equals, the last listed.
    pub fn ranked(&self, from: Vertex) -> Cow<'_, [Edge]> {
        if let Some(ranked) = self.hubs.get(&from) {
            return ranked.into();
        }

        let game = self.snapshot.game();
        let evaluation = self.evaluation_for(self.snapshot.game().owner(from));
        game.edges_from(from)
            .sorted_by(|a, b| evaluation.preference(from, a.to, b.to))
            .rev()
            .collect()
    }

    /// The edges from a vertex worth showing: its best, and any other that is a move, counter move or
    /// switch.
    pub fn shown_edges(&self, from: Vertex) -> Vec<Edge> {
        let moves = self.snapshot.evaluations().iter().map(|own| own.successor(from));
        let moves = moves.chain([self.next[from]]).collect_vec();
        let ranked = self.ranked(from);
        let (first, others) = ranked.split_at(ranked.len().min(BEST_EDGES_SHOWN));
        first.iter().chain(others.iter().filter(|edge| moves.contains(&edge.to))).copied().collect()
    }

    /// The top vertex of a losing cycle that the edge would close, though its owner wins its target.
    ///
    /// A value is that of taking an edge once. Only short cycles are looked for.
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

    /// Whether `vertex` changes its move between this step and the next.
    pub fn is_switching(&self, vertex: Vertex) -> bool {
        self.snapshot.strategies()[vertex] != self.next[vertex]
    }

    /// Whether both runs improve the owner of `vertex`, and it moves or switches differently.
    pub fn differs_from(&self, other: &Self, vertex: Vertex) -> bool {
        let moves = |frame: &Self| (frame.snapshot.strategies()[vertex], frame.next[vertex]);
        let is_improved = |frame: &Self| frame.scheme.improves(frame.snapshot.game().owner(vertex));
        moves(self) != moves(other) && is_improved(self) && is_improved(other)
    }
}
