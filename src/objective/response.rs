//! Finds the counter strategy by one-player improvement, revaluing only what a switch affects.
//!
//! A switch makes every play through its vertex *stale*. Values then spread backwards from the
//! valued vertices, and the responder takes each better move as soon as it has a value. A value
//! that is not stale is always the true one of the current moves, so every such switch is an
//! improvement, and the search ends with none left.

use std::collections::VecDeque;

use super::{Valuation, ValueTooLarge};
use crate::game::{Edge, Game, PerVertex, Player, Strategies, Vertex};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Stale,
    /// Stale, and known to lead to a vertex that has a value or will get one.
    Traced,
    Valued,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    state: State,
    responds: bool,
    is_queued: bool,
    /// A successor has a new value, or the vertex a new move.
    is_affected: bool,
}

pub struct Response<'a, V> {
    game: &'a Game,
    responder: Player,
    valuation: &'a mut V,
    moves: &'a mut Strategies,
    marks: PerVertex<Mark>,
    queue: VecDeque<Vertex>,
    scratch: Vec<Vertex>,
}

impl<'a, V: Valuation> Response<'a, V> {
    pub fn new(
        game: &'a Game,
        responder: Player,
        valuation: &'a mut V,
        moves: &'a mut Strategies,
    ) -> Self {
        let mark = |vertex| Mark {
            state: State::Valued,
            responds: game.owner(vertex) == responder,
            is_queued: false,
            is_affected: false,
        };
        Self {
            game,
            responder,
            valuation,
            moves,
            marks: game.vertices().map(mark).collect(),
            queue: VecDeque::new(),
            scratch: Vec::new(),
        }
    }

    /// Answers the other player's `switches`, or with `None` a strategy that has no values yet.
    /// Returns the other player's vertices whose profitable edges may have changed.
    pub fn answer(mut self, switches: Option<&[Edge]>) -> Result<Vec<Vertex>, ValueTooLarge> {
        if let Some(switches) = switches {
            for &edge in switches {
                self.moves.switch(edge);
            }
            self.make_stale(switches.iter().map(|edge| edge.from));
            switches.iter().try_for_each(|edge| self.trace(edge.from))?;
        } else {
            self.marks.iter_mut().for_each(|mark| mark.state = State::Stale);
            self.game.vertices().try_for_each(|vertex| self.trace(vertex))?;
        }
        while let Some(vertex) = self.queue.pop_front() {
            self.marks[vertex].is_queued = false;
            self.visit(vertex)?;
        }
        let mut affected = Vec::new();
        for vertex in self.game.vertices() {
            match self.marks[vertex] {
                Mark { is_affected: false, .. } => {}
                Mark { responds: false, .. } => affected.push(vertex),
                Mark { responds: true, .. } => self.break_ties(vertex),
            }
        }
        Ok(affected)
    }

    fn visit(&mut self, from: Vertex) -> Result<(), ValueTooLarge> {
        let current = self.moves[from];
        if !self.is_valued(current) {
            return Ok(());
        }
        let edge = Edge { from, to: self.best_valued_move(from, current) };
        if self.is_valued(from) {
            if edge.to == current {
                return Ok(());
            }
            self.make_stale([from]);
        }
        self.moves.switch(edge);
        if self.is_valued(edge.to) {
            self.valuation.extend(self.game, edge)?;
            self.marks[from].state = State::Valued;
            self.announce(from);
            Ok(())
        } else {
            self.value_cycle(from)
        }
    }

    fn best_valued_move(&self, from: Vertex, current: Vertex) -> Vertex {
        if !self.marks[from].responds {
            return current;
        }
        let successors = self.game.successors(from).iter().copied();
        successors
            .filter(|&to| to != current && self.is_valued(to))
            .fold(current, |best, to| if self.is_better(from, to, best) { to } else { best })
    }

    /// Queues the predecessors to which the new value of `vertex` matters.
    fn announce(&mut self, vertex: Vertex) {
        for &from in self.game.predecessors(vertex) {
            self.marks[from].is_affected = true;
            let mark = self.marks[from];
            let matters = match mark.state {
                _ if mark.is_queued => false,
                State::Valued => mark.responds && self.is_better(from, vertex, self.moves[from]),
                _ => self.moves[from] == vertex,
            };
            if matters {
                self.enqueue(from);
            }
        }
    }

    fn make_stale(&mut self, sources: impl IntoIterator<Item = Vertex>) {
        self.scratch.clear();
        self.scratch.extend(sources);
        for &source in &self.scratch {
            self.marks[source].state = State::Stale;
        }
        let mut done = 0;
        while let Some(&vertex) = self.scratch.get(done) {
            for &from in self.game.predecessors(vertex) {
                if self.is_valued(from) && self.moves[from] == vertex {
                    self.marks[from].state = State::Stale;
                    self.scratch.push(from);
                }
            }
            done += 1;
        }
    }

    /// Follows a stale play to where its values will come from: a valued vertex or a new cycle.
    fn trace(&mut self, start: Vertex) -> Result<(), ValueTooLarge> {
        self.scratch.clear();
        let mut vertex = start;
        while self.marks[vertex].state == State::Stale {
            self.marks[vertex].state = State::Traced;
            self.scratch.push(vertex);
            vertex = self.moves[vertex];
        }
        match self.scratch.last() {
            Some(&last) if self.is_valued(vertex) => self.enqueue(last),
            _ if self.scratch.contains(&vertex) => self.value_cycle(vertex)?,
            _ => {}
        }
        Ok(())
    }

    fn value_cycle(&mut self, start: Vertex) -> Result<(), ValueTooLarge> {
        let mut cycle: Vec<Vertex> = self.moves.cycle(start).collect();
        let anchor = self.valuation.anchor(self.game, &cycle)?;
        cycle.rotate_left(anchor);
        for &vertex in cycle[1..].iter().rev() {
            self.valuation.extend(self.game, self.moves.edge(vertex))?;
        }
        for &vertex in &cycle {
            self.marks[vertex].state = State::Valued;
            self.enqueue(vertex);
        }
        cycle.into_iter().for_each(|vertex| self.announce(vertex));
        Ok(())
    }

    /// The last listed among equals, so that the answer does not depend on how it was found.
    fn break_ties(&mut self, from: Vertex) {
        let current = self.moves[from];
        let from_last = self.game.successors(from).iter().copied().rev();
        let mut later = from_last.take_while(|&to| to != current);
        if let Some(to) = later.find(|&to| !self.is_better(from, current, to)) {
            self.moves.switch(Edge { from, to });
        }
    }

    fn enqueue(&mut self, vertex: Vertex) {
        if !std::mem::replace(&mut self.marks[vertex].is_queued, true) {
            self.queue.push_back(vertex);
        }
    }

    fn is_valued(&self, vertex: Vertex) -> bool {
        self.marks[vertex].state == State::Valued
    }

    fn is_better(&self, from: Vertex, a: Vertex, b: Vertex) -> bool {
        self.responder.view(self.valuation.compare(self.game, from, a, b).0).is_gt()
    }
}
