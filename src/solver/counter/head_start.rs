//! Guesses the counter strategy of a parity game, which spares the exact search most of its work.
//!
//! **Idea.** Improvement alone finds ever better cycles one after another, and values most of the game
//! anew for each. This search goes through the colours that favour the responder, from the highest down.
//! If one is the highest on some cycle, then the search *takes* all vertices that can reach the cycle.
//!
//! **Invariant.** A taken vertex has a move and the true value of that move, and no other vertex can
//! reach a taken one. The moves need not be the best, since improvement corrects them afterwards.
//!
//! **Cost.** The cycles that are found take O(m + n log n) time. The search gives up once the colours
//! that were on no cycle have cost about one pass over the game.

use std::{cmp::Reverse, collections::BinaryHeap};

use itertools::Itertools;
use prefetch_index::prefetch_index;

use super::BATCH;
use crate::{
    game::{Edge, Game, PerVertex, Player, Strategies, Vertex},
    solver::valuation::{Valuation, parity::Parity, records::Rank},
};

/// A vertex that reaches this many others is likely to reach the bulk of the game.
const FORWARD_SEARCH_LIMIT: usize = 32;
/// A search has covered the bulk of the game once it has met one in this many vertices.
const BULK_SHARE: usize = 8;

/// Until it is taken, a vertex is the responder's, or else follows the other player's strategy.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SearchState {
    Responds,
    Follows,
    Taken,
}

/// What a guess at the counter strategy has found for a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guess {
    None,
    /// The vertex has a true value, and no vertex without one can reach it.
    Valued,
    /// Nothing that the responder can reach from the vertex has changed.
    Unchanged,
}

pub struct HeadStart<'a> {
    game: &'a Game,
    responder: Player,
    parity: &'a mut Parity,
    moves: &'a mut Strategies,
    states: PerVertex<SearchState>,
    /// Divides the vertices into parts, so that each cycle that is still to be tried lies in one part. It
    /// is empty until a backward search has covered the bulk of the game and found no cycle.
    parts: PerVertex<Rank>,
    /// The edges by which the current backward search has met its vertices, in the order of meeting.
    tree: Vec<Edge>,
    /// The predecessors of this many vertices in `tree` have been examined.
    expanded: usize,
    /// The vertices above c that the search has met. They come last, since passing one adds it to C.
    waiting: BinaryHeap<Reverse<(Rank, Edge)>>,
    incoming: Vec<Edge>,
}

impl<'a> HeadStart<'a> {
    pub fn new(
        game: &'a Game,
        responder: Player,
        parity: &'a mut Parity,
        moves: &'a mut Strategies,
    ) -> Self {
        let states = game.vertices().map(|vertex| initial_state(game, responder, vertex)).collect();
        Self {
            game,
            responder,
            parity,
            moves,
            states,
            parts: PerVertex::default(),
            tree: Vec::new(),
            expanded: 0,
            waiting: BinaryHeap::new(),
            incoming: Vec::new(),
        }
    }

    /// Makes the guess. The other player has made `switches` since the old values, if there are any.
    pub fn run(mut self, switches: Option<&[Edge]>) -> PerVertex<Guess> {
        let (game, responder) = (self.game, self.responder);
        // The responder cannot leave the region where it lost. With no switch there, its values stand.
        let is_won = |vertex| self.parity.winner(vertex) == responder;
        if switches.is_some_and(|all| all.iter().all(|edge| is_won(edge.from))) {
            let lost = game.vertices().filter(|&vertex| !is_won(vertex));
            lost.for_each(|vertex| self.states[vertex] = SearchState::Taken);
        }
        let count = self.game.vertex_count();
        let mut budget = count;
        let ranking = std::sync::Arc::clone(&self.parity.ranking);
        for (top, rank) in ranking.falling().filter(|(_, rank)| rank.favours() == responder) {
            // The old values rule out each cycle that is better than the one that the responder had.
            let is_ruled_out = || {
                let old = self.parity.dominant_rank(top);
                old.favours() != responder || old < rank
            };
            if self.states[top] == SearchState::Taken || (switches.is_some() && is_ruled_out()) {
                continue;
            }
            let Err(wasted) = self.try_cycle(top, rank) else { continue };
            if self.parts.is_empty() && wasted > FORWARD_SEARCH_LIMIT + count / BULK_SHARE {
                self.parts = PerVertex::filled(Rank::default(), count);
                budget = self.game.size();
            } else if let Some(left) = budget.checked_sub(wasted) {
                budget = left;
            } else {
                break;
            }
        }
        let guess = |vertex| match self.states[vertex] {
            SearchState::Taken if self.parity.winner(vertex) == responder => Guess::Valued,
            SearchState::Taken => Guess::Unchanged,
            _ => Guess::None,
        };
        self.game.vertices().map(guess).collect()
    }

    /// Takes all that can reach `top`, if it is the highest on some cycle. If not, returns the wasted work.
    fn try_cycle(&mut self, top: Vertex, rank: Rank) -> Result<(), usize> {
        if !self.parts.is_empty() {
            self.return_or_split(top, rank)?;
        } else if !self.may_return(top, rank) {
            return Err(FORWARD_SEARCH_LIMIT);
        }
        self.tree = vec![Edge { from: top, to: top }];
        self.expanded = 0;
        self.states[top] = SearchState::Taken;
        self.spread(rank);
        let options = self.moves.options(self.game, self.responder, top);
        let options = options.iter().copied().sorted_unstable().collect_vec();
        let closing =
            self.tree.iter().map(|edge| edge.from).find(|to| options.binary_search(to).is_ok());
        let Some(closing) = closing else {
            let waiting = self.waiting.drain().map(|Reverse((_, edge))| edge);
            for edge in self.tree.iter().copied().chain(waiting) {
                self.states[edge.from] = initial_state(self.game, self.responder, edge.from);
            }
            return Err(FORWARD_SEARCH_LIMIT + self.tree.len());
        };
        self.moves.switch(Edge { from: top, to: closing });
        self.parity.set_dominant(top);
        while let Some(Reverse((_, edge))) = self.waiting.pop() {
            self.tree.push(edge);
            self.spread(rank);
        }
        for batch in self.tree[1..].chunks(BATCH) {
            for edge in batch {
                self.parity.prepare(edge.from);
                self.parity.prefetch(edge.to);
                self.moves.prefetch(edge.from);
            }
            for &edge in batch {
                self.moves.switch(edge);
                self.parity.prepend(edge);
            }
        }
        Ok(())
    }

    /// Whether `top` may lie on a cycle with no vertex above `ceiling`. This short forward search rules
    /// out most vertices more cheaply than a backward search would.
    fn may_return(&self, top: Vertex, ceiling: Rank) -> bool {
        let mut ahead = vec![top];
        let mut done = 0;
        while let Some(&from) = ahead.get(done) {
            let options = self.moves.options(self.game, self.responder, from).iter();
            for &to in options.filter(|&&to| self.parity.ranking.rank(to) <= ceiling) {
                if to == top || ahead.len() == FORWARD_SEARCH_LIMIT {
                    return true;
                }
                if !ahead.contains(&to) {
                    ahead.push(to);
                }
            }
            done += 1;
        }
        false
    }

    /// Searches forwards for a cycle through `top`, within its part and below `ceiling`.
    ///
    /// If there is none, the vertices that it has met become a new part, and it returns the wasted work.
    /// Most games need only [`Self::may_return`], which spares them a table of all vertices.
    fn return_or_split(&mut self, top: Vertex, ceiling: Rank) -> Result<(), usize> {
        let part = self.parts[top];
        let mut ahead = vec![top];
        let mut done = 0;
        let mut effort = FORWARD_SEARCH_LIMIT;
        while let Some(&from) = ahead.get(done) {
            for &to in self.moves.options(self.game, self.responder, from) {
                effort += 1;
                if to == top {
                    ahead.into_iter().for_each(|vertex| self.parts[vertex] = part);
                    return Ok(());
                } else if self.parts[to] == part && self.parity.ranking.rank(to) <= ceiling {
                    // No other search has this ceiling, so it names the new part.
                    self.parts[to] = ceiling;
                    ahead.push(to);
                }
            }
            done += 1;
        }
        Err(effort)
    }

    /// Searches backwards, breadth first, as far as it can below `ceiling`.
    fn spread(&mut self, ceiling: Rank) {
        while self.expanded < self.tree.len() {
            let batch = self.expanded..self.tree.len().min(self.expanded + BATCH);
            self.expanded = batch.end;
            self.incoming.clear();
            for edge in &self.tree[batch.clone()] {
                prefetch_index(self.game.predecessors(edge.from), 0);
            }
            for &Edge { from: to, .. } in &self.tree[batch] {
                let sources = self.game.predecessors(to).iter();
                self.incoming.extend(sources.map(|&from| Edge { from, to }));
            }
            for edge in &self.incoming {
                self.moves.prefetch(edge.from);
                self.states.prefetch(edge.from);
            }
            // This keeps the edges that can be played. It has no branch, since none could be predicted.
            let mut kept = 0;
            for place in 0..self.incoming.len() {
                let edge = self.incoming[place];
                let state = self.states[edge.from];
                self.incoming[kept] = edge;
                let is_move = usize::from(self.moves[edge.from] == edge.to);
                kept += usize::from(state == SearchState::Responds)
                    + usize::from(state == SearchState::Follows) * is_move;
            }
            self.incoming[..kept].iter().for_each(|edge| self.parity.ranking.prefetch(edge.from));
            for &edge in &self.incoming[..kept] {
                let state = std::mem::replace(&mut self.states[edge.from], SearchState::Taken);
                if state != SearchState::Taken {
                    match self.parity.ranking.rank(edge.from) {
                        rank if rank > ceiling => self.waiting.push(Reverse((rank, edge))),
                        _ => self.tree.push(edge),
                    }
                }
            }
        }
    }
}

fn initial_state(game: &Game, responder: Player, vertex: Vertex) -> SearchState {
    if game.owner(vertex) == responder { SearchState::Responds } else { SearchState::Follows }
}
