//! Finds the counter strategy by strategy improvement for one player, the responder.
//!
//! **Idea.** A switch makes the value of every play through its vertex *stale*. New values then spread
//! backwards from the vertices that still have one, and the responder takes each better move as soon as
//! its target has a value. A search that starts from the last step's values like this is a *repair*. If
//! too many plays are stale, the search starts *afresh* from a guess.
//!
//! In a repair, a responder's vertex with many moves waits for all other vertices. Otherwise it would
//! switch again and again, and each time the plays through it would need new values.
//!
//! **Invariant.** A value that is not stale is the true value of the current moves. So each switch of
//! the responder is an improvement, and the search ends when there is none left.
//!
//! **Cost.** The time is usually linear in the edges at the vertices whose plays change. An unlucky order
//! of successors would make it cubic, so a search that takes too long hands over to a [`Sweep`].

mod memory;

use std::{cmp::Ordering, hint::select_unpredictable};

use prefetch_index::prefetch_index;

use self::memory::{Queue, ValueState};
pub use self::memory::{ResponseMemory, Revalued};
use super::{
    BATCH,
    choice::{self, CACHED_VERTICES, SweepLength, UNPREFETCHED_VERTICES},
    head_start::{Guess, HeadStart},
    lookahead,
    profitable::ProfitableCounts,
    sweep::Sweep,
};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Player, Strategies, Vertex},
    solver::valuation::{EvaluationError, Valuation, ValueTooLarge, value_cycle},
};

/// When profitable edges are counted in a large game, values are prefetched this many vertices ahead.
const VERTICES_AHEAD: usize = 8;

pub struct Response<'a, V> {
    game: &'a Game,
    responder: Player,
    valuation: &'a mut V,
    moves: &'a mut Strategies,
    memory: &'a mut ResponseMemory,
    cancellation: &'a Cancellation,
    queue: Queue,
    /// The work that had been done when the first sweep ended, if there has been one.
    round_end: Option<usize>,
}

impl<'a, V: Valuation> Response<'a, V> {
    pub fn new(
        game: &'a Game,
        responder: Player,
        valuation: &'a mut V,
        moves: &'a mut Strategies,
        memory: &'a mut ResponseMemory,
        cancellation: &'a Cancellation,
    ) -> Self {
        let queue = Queue::default();
        Self { game, responder, valuation, moves, memory, cancellation, queue, round_end: None }
    }

    /// Finds the counter strategy, and brings the values and the profitable edges up to date.
    ///
    /// The other player has made `switches` since the values were last true. `None` means no values yet.
    pub fn run(
        mut self,
        switches: Option<&[Edge]>,
        profitable: &mut ProfitableCounts,
    ) -> Result<(), EvaluationError> {
        if switches.is_none() || self.memory.marks.is_empty() {
            *self.memory = ResponseMemory::new(self.game, self.responder);
        }
        self.memory.work = 0;
        let is_repair = switches.map_or(Ok(false), |switches| self.begin_repair(switches))?;
        if !is_repair {
            self.begin_afresh(switches)?;
        }
        self.improve(is_repair)?;
        self.count_profitable(profitable);
        if !is_repair {
            self.memory.fresh_work = self.memory.work;
        }
        if let Some(work) = self.round_end {
            let little = choice::LOOKS_AFTER_GOOD_ROUND * self.game.size();
            self.memory.is_round_enough = self.memory.work - work < little;
        }
        Ok(())
    }

    /// Marks the plays that `switches` change as stale, or returns `false` if a fresh search is quicker.
    fn begin_repair(&mut self, switches: &[Edge]) -> Result<bool, ValueTooLarge> {
        let most = choice::most_plays_to_repair(self.game, switches.len(), self.memory.fresh_work);
        let Some(most) = most else { return Ok(false) };
        let sources = || switches.iter().map(|edge| edge.from);
        if !self.memory.make_stale(self.game, self.moves, sources(), most) {
            return Ok(false);
        }
        self.queue.is_for_repair = true;
        sources().for_each(|source| self.memory.affected.insert(source));
        sources().try_for_each(|source| self.trace(source))?;
        Ok(true)
    }

    /// Guesses the counter strategy, and queues the vertices from which values will spread.
    fn begin_afresh(&mut self, switches: Option<&[Edge]>) -> Result<(), EvaluationError> {
        if let Some(parity) = self.valuation.as_parity() {
            if self.memory.is_round_enough {
                return self.sweep(SweepLength::OneRound);
            }
            let guesses =
                HeadStart::new(self.game, self.responder, parity, self.moves).run(switches);
            self.start_from(guesses.iter().copied());
        } else {
            lookahead::guess(self.game, self.responder, self.moves, self.cancellation)?;
            self.start_from(std::iter::repeat(Guess::None));
        }
        Ok(self.game.vertices().try_for_each(|vertex| self.trace(vertex))?)
    }

    /// Marks each vertex as stale unless it has a value, and queues the guessed moves to be checked.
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

    /// Values all vertices by a sweep, and queues the responder's moves to be checked.
    fn sweep(&mut self, length: SweepLength) -> Result<(), EvaluationError> {
        let sweep =
            Sweep::new(self.game, self.responder, self.valuation, self.moves, self.cancellation);
        self.memory.work += sweep.run(length)?;
        self.round_end.get_or_insert(self.memory.work);
        self.queue = Queue::default();
        self.start_from(std::iter::repeat(Guess::Valued));
        Ok(())
    }

    /// Improves the responder's moves to the end, with a [`Sweep`] whenever that takes too long.
    fn improve(&mut self, is_repair: bool) -> Result<(), EvaluationError> {
        loop {
            let (looks, length) =
                choice::next_sweep(self.game, is_repair, self.round_end.is_some());
            if self.visit_queued(looks * self.game.size())? {
                return Ok(());
            }
            self.sweep(length)?;
            if length == SweepLength::ToTheEnd {
                // All that is left is to take the last listed of equally good moves.
                return self.visit_queued(usize::MAX).map(|_| ());
            }
        }
    }

    /// Visits vertices until none is queued, or returns `false` once the work exceeds `budget`.
    fn visit_queued(&mut self, budget: usize) -> Result<bool, EvaluationError> {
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
                self.cancellation.check()?;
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

    /// Counts the other player's profitable edges again, wherever a move or a successor's value is new.
    fn count_profitable(&mut self, profitable: &mut ProfitableCounts) {
        self.memory.affected.intersect_with(&self.memory.choosing);
        self.expect_comparisons(self.edges_from(self.memory.affected.iter()));
        let gain = self.responder.opponent().view(Ordering::Greater);
        let memory = &mut *self.memory;
        let mut ahead = memory.affected.iter().skip(VERTICES_AHEAD);
        for from in memory.affected.iter() {
            if memory.marks.len() > CACHED_VERTICES
                && let Some(later) = ahead.next()
            {
                self.game.successors(later).iter().for_each(|&to| self.valuation.prefetch(to));
            }
            let successors = self.game.successors(from);
            let against_current = self.valuation.against(self.game, from, self.moves[from]);
            let mut count = 0;
            // No branch here depends on a value, which lets the processor fetch many at once.
            for &to in successors {
                count += u32::from(against_current(to) == gain);
            }
            profitable.set(from, count);
            memory.work += successors.len();
        }
        drop(ahead);
        memory.affected.clear();
    }

    fn edges_from(&self, vertices: impl Iterator<Item = Vertex>) -> usize {
        vertices.map(|vertex| self.game.successors(vertex).len()).sum()
    }

    /// Numbers the sets C of a parity game, if `count` comparisons to come make that worth its time.
    fn expect_comparisons(&mut self, count: usize) {
        if count > choice::COMPARISONS_BEFORE_NUMBERING * self.game.vertex_count()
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

    /// Of equally good moves this takes the last listed, so that every search gives the same result.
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

    /// Queues the predecessors that move to `vertex` and are stale, or that may now want to move there.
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
            // Most predecessors fail this test, so its three parts are combined without branches.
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

    /// Follows a stale play until it meets a vertex with a value or closes a cycle, and starts from there.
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

    /// Values the new cycle through `start`, and queues its vertices and their predecessors.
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
