//! Finds the counter strategy when an unlucky order of successors has slowed the usual search down.
//!
//! **Idea.** This is Howard's policy iteration: each round values all vertices, and then makes all the
//! responder's improving switches at once. A round values a vertex only after all its successors that do
//! not lead back to it, as Goldberg and Radzik do. The strongly connected components are solved one by
//! one, each after those that it can reach.
//!
//! **Invariant.** The components that are solved have their final values. After each round all values in
//! the current component are true, and none is worse for the responder than before.
//!
//! **Cost.** A round is linear in the component's edges. Where cycles nest, a round may settle only one
//! level of them, so in a parity game [`Nested`] takes over after [`ROUNDS_BEFORE_NESTED`] rounds.

use super::{
    choice::{ROUNDS_BEFORE_NESTED, SweepLength},
    nested::Nested,
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, PerVertex, Player, Strategies, Vertex, bottom_up},
    solver::valuation::{EvaluationError, Valuation, ValueTooLarge, value_cycle},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum SweepState {
    Stale,
    /// The vertex's move has no value yet, so the vertex is on the list of those that wait for that value.
    Waiting,
    /// The vertex's move has a value, and its other successors are being valued before it.
    Open,
    Valued,
}

pub struct Sweep<'a, V> {
    game: &'a Game,
    responder: Player,
    valuation: &'a mut V,
    moves: &'a mut Strategies,
    cancellation: &'a Cancellation,
    states: PerVertex<SweepState>,
    /// The open vertices, each with the number of its successors that have been examined.
    stack: Vec<(Vertex, usize)>,
    /// For each vertex, the first of those that wait for its value.
    first_waiting: PerVertex<Option<Vertex>>,
    /// For each vertex that waits, the next that waits for the same value.
    next_waiting: PerVertex<Option<Vertex>>,
    /// The responder's edges whose targets had no value yet when this round valued their sources.
    postponed: Vec<Edge>,
    /// Scratch space for [`Nested`], which is empty until that is first needed.
    places: PerVertex<Vertex>,
    /// How many edges have been examined.
    work: usize,
}

impl<'a, V: Valuation> Sweep<'a, V> {
    pub fn new(
        game: &'a Game,
        responder: Player,
        valuation: &'a mut V,
        moves: &'a mut Strategies,
        cancellation: &'a Cancellation,
    ) -> Self {
        Self {
            game,
            responder,
            valuation,
            moves,
            cancellation,
            states: PerVertex::filled(SweepState::Stale, game.vertex_count()),
            stack: Vec::new(),
            first_waiting: PerVertex::filled(None, game.vertex_count()),
            next_waiting: PerVertex::filled(None, game.vertex_count()),
            postponed: Vec::new(),
            places: PerVertex::default(),
            work: 0,
        }
    }

    /// Values all vertices, and returns the number of edges examined. A single round may leave the
    /// responder better moves, though not if every cycle passes a c.
    pub fn run(mut self, length: SweepLength) -> Result<usize, EvaluationError> {
        let (game, responder) = (self.game, self.responder);
        if length == SweepLength::OneRound {
            game.vertices().try_for_each(|vertex| self.value(vertex))?;
            return Ok(self.work);
        }
        let fixed = self.moves.clone();
        let options = |vertex| fixed.options(game, responder, vertex);
        let mut result = Ok(());
        bottom_up(game.vertex_count(), options, |component| {
            result = self.solve(component);
            result.ok()
        });
        result.map(|()| self.work)
    }

    /// Improves the responder's moves in one component to the end.
    fn solve(&mut self, component: &[Vertex]) -> Result<(), EvaluationError> {
        let mut rounds = 0;
        while !self.round(component)? {
            rounds += 1;
            if rounds == ROUNDS_BEFORE_NESTED
                && let Some(parity) = self.valuation.as_parity()
            {
                if self.places.is_empty() {
                    self.places = PerVertex::filled(Vertex::default(), self.game.vertex_count());
                }
                let places = &mut self.places;
                Nested::solve(self.game, self.responder, parity, self.moves, component, places);
            }
        }
        Ok(())
    }

    /// Values `vertices`, and then makes every improving switch. Returns whether there was none.
    fn round(&mut self, vertices: &[Vertex]) -> Result<bool, EvaluationError> {
        vertices.iter().for_each(|&vertex| self.states[vertex] = SweepState::Stale);
        vertices.iter().try_for_each(|&vertex| self.value(vertex))?;
        let mut is_best = true;
        while let Some(edge) = self.postponed.pop() {
            if self.is_better(edge, self.moves[edge.from]) {
                self.moves.switch(edge);
                is_best = false;
            }
        }
        Ok(is_best)
    }

    /// Follows a stale play until it meets a value, closes a cycle, or meets a vertex that it must wait for.
    fn follow(&mut self, start: Vertex) -> Result<(), ValueTooLarge> {
        let mut last = None;
        let mut vertex = start;
        let mut length = 0;
        while self.states[vertex] == SweepState::Stale {
            self.states[vertex] = SweepState::Waiting;
            last = Some(vertex);
            let next = self.moves[vertex];
            if self.states[next] != SweepState::Valued {
                self.next_waiting[vertex] = self.first_waiting[next].replace(vertex);
            }
            vertex = next;
            length += 1;
        }
        match (last, self.states[vertex]) {
            (Some(last), SweepState::Valued) => self.open(last),
            (Some(_), SweepState::Waiting)
                if self.moves.play(start).take(length).any(|own| own == vertex) =>
            {
                let cycle = value_cycle(self.game, self.valuation, self.moves, vertex)?;
                cycle.iter().for_each(|&member| self.states[member] = SweepState::Valued);
                let own = cycle.iter().filter(|&&from| self.game.owner(from) == self.responder);
                self.postponed.extend(own.flat_map(|&from| self.game.edges_from(from)));
                cycle.into_iter().for_each(|member| self.release(member));
            }
            _ => {}
        }
        Ok(())
    }

    /// Values `start` if it is stale, and all vertices that this opens, each after its stale successors.
    fn value(&mut self, start: Vertex) -> Result<(), EvaluationError> {
        self.follow(start)?;
        while let Some((from, done)) = self.stack.pop() {
            let responds = self.game.owner(from) == self.responder;
            let others = if responds { &self.game.successors(from)[done..] } else { &[] };
            let stale = others.iter().position(|&to| self.states[to] == SweepState::Stale);
            if let Some(place) = stale {
                self.stack.push((from, done + place + 1));
                self.follow(others[place])?;
            } else {
                self.cancellation.check()?;
                let edge = self.best(from);
                self.moves.switch(edge);
                self.valuation.extend(self.game, edge)?;
                self.states[from] = SweepState::Valued;
                self.release(from);
            }
        }
        Ok(())
    }

    fn open(&mut self, vertex: Vertex) {
        self.states[vertex] = SweepState::Open;
        self.stack.push((vertex, 0));
    }

    /// Opens the vertices that have waited for this one.
    fn release(&mut self, vertex: Vertex) {
        let mut next = self.first_waiting[vertex].take();
        while let Some(from) = next {
            if self.states[from] == SweepState::Waiting {
                self.open(from);
            }
            next = self.next_waiting[from];
        }
    }

    /// The best of the current move and the moves whose targets have a value. The others are postponed.
    fn best(&mut self, from: Vertex) -> Edge {
        let options = self.moves.options(self.game, self.responder, from);
        self.work += options.len();
        let mut best = self.moves.edge(from);
        for edge in options.iter().map(|&to| Edge { from, to }) {
            if self.states[edge.to] != SweepState::Valued {
                self.postponed.push(edge);
            } else if self.is_better(edge, best.to) {
                best = edge;
            }
        }
        best
    }

    /// Whether the responder prefers `edge` to the move from its source to `other`.
    #[inline]
    fn is_better(&self, edge: Edge, other: Vertex) -> bool {
        let for_max = || self.valuation.compare(self.game, edge.from, edge.to, other).0;
        edge.to != other && self.responder.view(for_max()).is_gt()
    }
}
