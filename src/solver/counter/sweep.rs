//! Finds the counter strategy when the usual search has met an unlucky order of successors.
//!
//! **Idea.** Howard's policy iteration makes all improving switches at once. Each of its rounds values
//! a vertex only after all its successors that do not lead back to it, as in Goldberg and Radzik's
//! scanning. The strongly connected components are solved one by one, from the bottom up.
//!
//! **Invariant.** The components below the current one have their final values. After each round all
//! values in the component are true, and none is worse for the responder than before.
//!
//! **Cost.** A round is linear in the component's edges. Where cycles nest, a round may settle only one
//! level of them, so in a parity game [`Nested`] takes over after [`ROUNDS_BEFORE_NESTED`] rounds.

use super::{choice::ROUNDS_BEFORE_NESTED, nested::Nested};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, PerVertex, Player, Strategies, Vertex, bottom_up},
    solver::valuation::{EvaluationError, Valuation, ValueTooLarge, value_cycle},
};

/// How far a round of the sweep has got with valuing a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SweepState {
    Stale,
    /// Its play is being followed, or leads through a vertex that is still open.
    Waiting,
    /// Its other successors are being valued first.
    Open,
    Valued,
}

/// The fallback search for the counter strategy, one strongly connected component at a time.
pub struct Sweep<'a, V> {
    game: &'a Game,
    responder: Player,
    valuation: &'a mut V,
    moves: &'a mut Strategies,
    states: PerVertex<SweepState>,
    /// Vertices whose move has a value, with the number of their successors that are dealt with.
    stack: Vec<(Vertex, usize)>,
    /// For each vertex, the first of those that wait for its value.
    first_waiting: PerVertex<Option<Vertex>>,
    /// For each vertex that waits, the next that waits for the same value.
    next_waiting: PerVertex<Option<Vertex>>,
    /// The responder's edges that this round could not yet compare when it valued their source.
    postponed: Vec<Edge>,
    /// Scratch space for [`Nested`], which is empty until that is first needed.
    places: PerVertex<Vertex>,
    /// How many edges have been looked at.
    work: usize,
}

impl<'a, V: Valuation> Sweep<'a, V> {
    pub fn new(
        game: &'a Game,
        responder: Player,
        valuation: &'a mut V,
        moves: &'a mut Strategies,
    ) -> Self {
        Self {
            game,
            responder,
            valuation,
            moves,
            states: PerVertex::filled(SweepState::Stale, game.vertex_count()),
            stack: Vec::new(),
            first_waiting: PerVertex::filled(None, game.vertex_count()),
            next_waiting: PerVertex::filled(None, game.vertex_count()),
            postponed: Vec::new(),
            places: PerVertex::default(),
            work: 0,
        }
    }

    /// Values all vertices in one round, which may leave better moves. Gives the edges looked at.
    ///
    /// That is all it takes if every cycle passes a c.
    pub fn run_once(mut self, cancellation: &Cancellation) -> Result<usize, EvaluationError> {
        self.value(self.game.vertices(), cancellation)?;
        Ok(self.work)
    }

    /// Values all vertices, and leaves the responder no better move. Gives the edges looked at.
    pub fn run(mut self, cancellation: &Cancellation) -> Result<usize, EvaluationError> {
        let game = self.game;
        let responder = self.responder;
        let fixed = self.moves.clone();
        let mut result = Ok(());
        bottom_up(
            game.vertex_count(),
            |vertex| fixed.options(game, responder, vertex),
            |component| {
                result = self.solve(component, cancellation);
                result.ok()
            },
        );
        result.map(|()| self.work)
    }

    /// Improves the responder's moves in one component to the end.
    fn solve(
        &mut self,
        component: &[Vertex],
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        let mut rounds = 0;
        while !self.round(component, cancellation)? {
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

    /// Values `vertices`, and then makes every improving switch. Says whether there was none.
    fn round(
        &mut self,
        vertices: &[Vertex],
        cancellation: &Cancellation,
    ) -> Result<bool, EvaluationError> {
        vertices.iter().for_each(|&vertex| self.states[vertex] = SweepState::Stale);
        self.value(vertices.iter().copied(), cancellation)?;
        let mut is_best = true;
        while let Some(edge) = self.postponed.pop() {
            if self.is_better(edge, self.moves[edge.from]) {
                self.moves.switch(edge);
                is_best = false;
            }
        }
        Ok(is_best)
    }

    /// Values these stale vertices, each by the best move that has a value in time.
    fn value(
        &mut self,
        vertices: impl Iterator<Item = Vertex>,
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        for vertex in vertices {
            self.follow(vertex)?;
            self.empty_stack(cancellation)?;
        }
        Ok(())
    }

    /// Follows a stale play until it has a value, closes a cycle, or must wait.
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

    /// Values the open vertices, each after its stale successors.
    fn empty_stack(&mut self, cancellation: &Cancellation) -> Result<(), EvaluationError> {
        while let Some((from, done)) = self.stack.pop() {
            let others = if self.game.owner(from) == self.responder {
                &self.game.successors(from)[done..]
            } else {
                &[]
            };
            if let Some(place) = others.iter().position(|&to| self.states[to] == SweepState::Stale)
            {
                self.stack.push((from, done + place + 1));
                self.follow(others[place])?;
            } else {
                cancellation.check()?;
                let edge = self.best(from);
                self.moves.switch(edge);
                self.valuation.extend(self.game, edge)?;
                self.states[from] = SweepState::Valued;
                self.release(from);
            }
        }
        Ok(())
    }

    /// Puts a vertex whose move has a value on the stack, to be valued itself.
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

    /// The present move, unless the responder has a better one that has a value.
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
