//! Finds the counter strategy by one-player improvement, and values anew only what a switch affects.
//!
//! **Idea.** A switch makes every play through its vertex *stale*. Values then spread backwards from
//! the vertices that still have one, and the responder takes each better move as soon as its target
//! has a value. In a repair, a responder with many moves waits for all other vertices, since it would
//! otherwise switch again and again, and have the plays through it valued anew each time.
//!
//! **Invariant.** A value that is not stale is the true value of the current moves. So each switch of
//! the responder is an improvement, and the search ends with none left.
//!
//! **Cost.** Usually linear in the edges at the vertices whose plays change. An unlucky order of
//! successors would make it cubic, so after a few looks at each edge a [`Sweep`] lends one round, and
//! after a few more it takes over.

mod counting;
mod memory;
mod queue;

use std::{cmp::Ordering, hint::select_unpredictable};

use prefetch_index::prefetch_index;

pub use self::memory::{ResponseMemory, Revalued};
use self::{memory::ValueState, queue::Queue};
use super::{
    BATCH,
    choice::{self, Beginning, CACHED_VERTICES, SweepLength, UNPREFETCHED_VERTICES},
    profitable::ProfitableCounts,
    sweep::Sweep,
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, PerVertex, Player, Strategies, Vertex},
    solver::valuation::{EvaluationError, Valuation, ValueTooLarge, value_cycle},
};

/// What is new since the values were last true.
pub enum Change<'a> {
    /// The other player has made these switches, and their plays are marked as stale.
    Switches(&'a [Edge]),
    /// Everything, except as each vertex's entry says.
    Guess(PerVertex<Guess>),
    /// Everything, and a sweep's round is to give the first values.
    Everything,
}

/// What a guess at the counter strategy has made of a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guess {
    None,
    /// It has a true value, and no vertex without one can reach it.
    Valued,
    /// Nothing that the responder can reach from it has changed.
    Unchanged,
}

/// One search for the counter strategy, by one-player improvement.
pub struct Response<'a, V> {
    game: &'a Game,
    responder: Player,
    valuation: &'a mut V,
    moves: &'a mut Strategies,
    memory: &'a mut ResponseMemory,
    queue: Queue,
    /// The work at which a sweep's round ended, if there has been one.
    round_end: Option<usize>,
}

impl<'a, V: Valuation> Response<'a, V> {
    pub fn new(
        game: &'a Game,
        responder: Player,
        valuation: &'a mut V,
        moves: &'a mut Strategies,
        memory: &'a mut ResponseMemory,
    ) -> Self {
        Self { game, responder, valuation, moves, memory, queue: Queue::default(), round_end: None }
    }

    /// Finds the counter strategy after `change`, and brings values and profitable edges up to date.
    pub fn answer(
        mut self,
        change: Change,
        profitable: &mut ProfitableCounts,
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        let beginning = match change {
            Change::Switches(_) => Beginning::Repair,
            Change::Guess(_) | Change::Everything => Beginning::Afresh,
        };
        match change {
            Change::Switches(switches) => {
                self.queue = Queue::for_repair();
                switches.iter().for_each(|edge| self.memory.affected.insert(edge.from));
                switches.iter().try_for_each(|edge| self.trace(edge.from))?;
            }
            Change::Guess(guesses) => {
                self.start_from(guesses.iter().copied());
                self.game.vertices().try_for_each(|vertex| self.trace(vertex))?;
            }
            Change::Everything => self.sweep(SweepLength::OneRound, cancellation)?,
        }
        self.improve(beginning, cancellation)?;
        self.count_profitable(profitable);
        if beginning == Beginning::Afresh {
            self.memory.fresh_work = self.memory.work;
        }
        if let Some(work) = self.round_end {
            self.memory.is_round_enough =
                choice::is_round_enough(self.game, self.memory.work - work);
        }
        Ok(())
    }

    /// Marks each vertex as stale unless it has a value. The responder is to check each guessed move.
    fn start_from(&mut self, guesses: impl Iterator<Item = Guess>) {
        self.memory.affected.clone_from(&self.memory.choosing);
        self.memory.revalued = Revalued::All;
        for (vertex, guess) in self.game.vertices().zip(guesses) {
            let mark = &mut self.memory.marks[vertex];
            mark.state = if guess == Guess::None { ValueState::Stale } else { ValueState::Valued };
            mark.is_queued = false;
            match guess {
                Guess::Valued if mark.responds => self.enqueue(vertex),
                Guess::Unchanged => self.memory.affected.remove(vertex),
                Guess::Valued | Guess::None => {}
            }
        }
    }

    /// Has a sweep value all vertices, in one round or to the end.
    fn sweep(
        &mut self,
        length: SweepLength,
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        let sweep = Sweep::new(self.game, self.responder, self.valuation, self.moves);
        self.memory.work += match length {
            SweepLength::OneRound => sweep.run_once(cancellation)?,
            SweepLength::ToTheEnd => sweep.run(cancellation)?,
        };
        self.round_end.get_or_insert(self.memory.work);
        self.queue = Queue::default();
        self.start_from(std::iter::repeat(Guess::Valued));
        Ok(())
    }

    /// Improves the responder's moves to the end, with a [`Sweep`] whenever that takes too long.
    fn improve(
        &mut self,
        beginning: Beginning,
        cancellation: &Cancellation,
    ) -> Result<(), EvaluationError> {
        loop {
            let has_had_round = self.round_end.is_some();
            let (budget, length) = choice::next_sweep(self.game, beginning, has_had_round);
            if self.visit_queued(budget, cancellation)? {
                return Ok(());
            }
            self.sweep(length, cancellation)?;
            if length == SweepLength::ToTheEnd {
                // Only ties are left to settle.
                self.visit_queued(usize::MAX, cancellation)?;
                return Ok(());
            }
        }
    }

    /// Visits vertices until none is queued, and says whether the work has stayed within `budget`.
    fn visit_queued(
        &mut self,
        budget: usize,
        cancellation: &Cancellation,
    ) -> Result<bool, EvaluationError> {
        let mut vertices = Vec::new();
        loop {
            vertices.clear();
            std::mem::swap(&mut vertices, &mut self.queue.next);
            if vertices.is_empty() {
                std::mem::swap(&mut vertices, &mut self.queue.postponed);
                self.expect_comparisons(self.edges_from(vertices.iter().copied()));
            }
            if vertices.is_empty() {
                return Ok(true);
            }
            for batch in vertices.chunks(BATCH) {
                cancellation.check()?;
                if self.memory.marks.len() > UNPREFETCHED_VERTICES {
                    self.prefetch_surroundings(batch);
                }
                for &vertex in batch {
                    if self.memory.work > budget {
                        return Ok(false);
                    }
                    self.memory.marks[vertex].is_queued = false;
                    self.visit(vertex)?;
                }
            }
        }
    }

    fn edges_from(&self, vertices: impl Iterator<Item = Vertex>) -> usize {
        vertices.map(|vertex| self.game.successors(vertex).len()).sum()
    }

    /// Makes the present values quicker to compare, if so many comparisons are worth that.
    fn expect_comparisons(&mut self, count: usize) {
        if choice::is_numbering_worthwhile(self.game, count)
            && let Some(parity) = self.valuation.as_parity()
        {
            parity.number_sets();
        }
    }

    fn prefetch_surroundings(&self, batch: &[Vertex]) {
        for &vertex in batch {
            prefetch_index(self.game.predecessors(vertex), 0);
            prefetch_index(self.game.successors(vertex), 0);
            self.valuation.prepare(vertex);
            self.valuation.prefetch(self.moves[vertex]);
        }
        if self.memory.marks.len() > CACHED_VERTICES {
            for &vertex in batch {
                for &from in self.game.predecessors(vertex) {
                    self.memory.marks.prefetch(from);
                    self.moves.prefetch(from);
                }
                if self.memory.marks[vertex].responds {
                    for &to in self.game.successors(vertex) {
                        self.memory.marks.prefetch(to);
                        self.valuation.prefetch(to);
                    }
                }
            }
        }
    }

    /// Values `from` if its move has a value, after the responder has taken any better move.
    fn visit(&mut self, from: Vertex) -> Result<(), ValueTooLarge> {
        let current = self.moves[from];
        if !self.is_valued(current) {
            return Ok(());
        }
        let mut edge = Edge { from, to: current };
        if self.memory.marks[from].responds {
            self.memory.work += self.game.successors(from).len();
            edge.to = self.best_valued_move(from, current);
        }
        if self.is_valued(from) {
            if edge.to == current {
                return Ok(());
            }
            if self.valuation.compare(self.game, from, edge.to, current).0.is_eq() {
                self.valuation.redirect(self.game, from);
                self.moves.switch(edge);
                return Ok(());
            }
            self.memory.make_stale(self.game, self.moves, [from], self.game.vertex_count());
        }
        self.moves.switch(edge);
        if self.is_valued(edge.to) {
            self.valuation.extend(self.game, edge)?;
            self.memory.marks[from].state = ValueState::Valued;
            self.queue_predecessors(from);
            Ok(())
        } else {
            self.value_cycle(from)
        }
    }

    /// Among equals this is the last listed, so that the answer does not depend on how it was found.
    #[inline]
    fn best_valued_move(&self, from: Vertex, current: Vertex) -> Vertex {
        let marks = &*self.memory.marks;
        let loss = self.responder.view(Ordering::Less);
        let mut best = current;
        let mut against_best = self.valuation.against(self.game, from, best);
        for &to in self.game.successors(from) {
            if to != best
                && marks[to.index()].state == ValueState::Valued
                && against_best(to) != loss
            {
                best = to;
                against_best = self.valuation.against(self.game, from, best);
            }
        }
        best
    }

    /// Queues the predecessors to which the new value of `vertex` matters.
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "this is the search's innermost loop")]
    #[expect(clippy::needless_bitwise_bool, reason = "`&&` would be a second branch")]
    fn queue_predecessors(&mut self, vertex: Vertex) {
        let predecessors = self.game.predecessors(vertex);
        self.memory.work += predecessors.len();
        let (marks, moves) = (&mut *self.memory.marks, self.moves.as_slice());
        for &from in predecessors {
            self.memory.affected.insert(from);
            let mark = &mut marks[from.index()];
            let current = moves[from.index()];
            // Most predecessors fail this test, and it needs no branch of its own.
            let may_matter = select_unpredictable(
                mark.state == ValueState::Valued,
                mark.responds & (current != vertex),
                current == vertex,
            );
            if may_matter & !mark.is_queued {
                let order = || self.valuation.compare(self.game, from, vertex, current).0;
                if mark.state != ValueState::Valued
                    || self.queue.postpones(*mark)
                    || self.responder.view(order()).is_ge()
                {
                    self.queue.push(from, mark);
                }
            }
        }
    }

    /// Follows a stale play to where its values will come from: a valued vertex or a new cycle.
    fn trace(&mut self, start: Vertex) -> Result<(), ValueTooLarge> {
        self.memory.scratch.clear();
        let mut vertex = start;
        while self.memory.marks[vertex].state == ValueState::Stale {
            self.memory.marks[vertex].state = ValueState::Traced;
            self.memory.scratch.push(vertex);
            vertex = self.moves[vertex];
        }
        match self.memory.scratch.last() {
            Some(&last) if self.is_valued(vertex) => self.enqueue(last),
            _ if self.memory.scratch.contains(&vertex) => self.value_cycle(vertex)?,
            _ => {}
        }
        Ok(())
    }

    /// Values the new cycle through `start`, and queues the vertices to which that matters.
    fn value_cycle(&mut self, start: Vertex) -> Result<(), ValueTooLarge> {
        let cycle = value_cycle(self.game, self.valuation, self.moves, start)?;
        for &vertex in &cycle {
            self.memory.marks[vertex].state = ValueState::Valued;
            self.enqueue(vertex);
        }
        cycle.into_iter().for_each(|vertex| self.queue_predecessors(vertex));
        Ok(())
    }

    #[inline]
    fn enqueue(&mut self, vertex: Vertex) {
        self.queue.push(vertex, &mut self.memory.marks[vertex]);
    }

    fn is_valued(&self, vertex: Vertex) -> bool {
        self.memory.marks[vertex].state == ValueState::Valued
    }
}
