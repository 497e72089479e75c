//! A first guess at the counter strategy of a parity game, which spares the search most of its work.
//!
//! **Idea.** Improvement alone finds ever better cycles one after another, and values most of the game
//! anew for each. This looks for the cycles that are good for the responder directly, from the highest
//! colour down, and leads to each all vertices that can reach it.
//!
//! **Invariant.** Each vertex taken so far has a move and that move's true value, and no other vertex
//! can reach it. The moves need not be the best: improvement still has the last word.
//!
//! **Cost.** O(m + n log n) for the cycles found. The search gives up once those that it has tried in
//! vain have cost about one pass over the game.

use std::{cmp::Reverse, collections::BinaryHeap};

use itertools::Itertools;
use prefetch_index::prefetch_index;

use super::{BATCH, response::Guess};
use crate::{
    game::{Edge, Game, PerVertex, Player, Strategies, Vertex},
    solver::valuation::{Valuation, parity::Parity, records::Rank},
};

/// A vertex that reaches this many is likely to reach the bulk of the game.
const FORWARD_SEARCH_LIMIT: usize = 32;
/// One vertex in this many is the bulk of the game.
const BULK_SHARE: usize = 8;

/// A vertex's state in the search: the responder's to choose, bound to its move, or taken.
#[derive(Clone, Copy, PartialEq, Eq)]
enum SearchState {
    Responds,
    Follows,
    Taken,
}

/// What the values from before the switches still tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum OldValues {
    None,
    /// They rule out the cycles that the responder could not have before.
    Bounds,
    /// Besides, nothing has switched where the responder lost, and the responder cannot leave there.
    TrueWhereResponderLoses,
}

/// The search for a first guess at the counter strategy of a parity game.
pub struct HeadStart<'a> {
    game: &'a Game,
    responder: Player,
    parity: &'a mut Parity,
    moves: &'a mut Strategies,
    states: PerVertex<SearchState>,
    /// No cycle that is still to be tried has vertices of two parts. This is empty until a search
    /// backwards has covered the bulk of the game in vain, as the next ones might do so too.
    parts: PerVertex<Rank>,
    /// The present search backwards from a cycle, in the order of finding.
    tree: Vec<Edge>,
    expanded: usize,
    /// Vertices above c, which wait because passing them counts.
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

    /// Makes the guess, and marks the vertices that now have a move and its true value.
    ///
    /// No other vertex can reach them.
    pub fn run(mut self, old_values: OldValues) -> PerVertex<Guess> {
        if old_values == OldValues::TrueWhereResponderLoses {
            let lost = self.game.vertices().filter(|&v| self.parity.winner(v) != self.responder);
            lost.for_each(|vertex| self.states[vertex] = SearchState::Taken);
        }
        let count = self.game.vertex_count();
        let mut budget = count;
        let ranking = std::sync::Arc::clone(&self.parity.ranking);
        let responder = self.responder;
        for (top, rank) in ranking.falling().filter(|(_, rank)| rank.favours() == responder) {
            let is_ruled_out = || {
                let old = self.parity.dominant_rank(top);
                old.favours() != responder || old < rank
            };
            if self.states[top] == SearchState::Taken
                || (old_values != OldValues::None && is_ruled_out())
            {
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

    /// Takes all that can reach `top`, if it is the highest on some cycle. If not, gives the effort.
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
        let options = self.options(top).sorted_unstable().collect_vec();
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

    /// Whether `top` may lie on a cycle with no vertex above `ceiling`.
    ///
    /// This short search forwards rules out most vertices more cheaply than one backwards.
    fn may_return(&self, top: Vertex, ceiling: Rank) -> bool {
        let mut ahead = vec![top];
        let mut done = 0;
        while let Some(&from) = ahead.get(done) {
            for to in self.options(from).filter(|&to| self.parity.ranking.rank(to) <= ceiling) {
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
    /// If there is none, what it has reached becomes a part of its own, and this gives the effort.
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

    /// Where `from` can move while the other player's strategy is fixed.
    fn options(&self, from: Vertex) -> impl Iterator<Item = Vertex> {
        self.moves.options(self.game, self.responder, from).iter().copied()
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
                self.incoming
                    .extend(self.game.predecessors(to).iter().map(|&from| Edge { from, to }));
            }
            for edge in &self.incoming {
                self.moves.prefetch(edge.from);
                self.states.prefetch(edge.from);
            }
            // Without a branch, as no processor could predict it.
            let mut kept = 0;
            for place in 0..self.incoming.len() {
                let edge = self.incoming[place];
                let state = self.states[self.incoming[place].from];
                self.incoming[kept] = edge;
                let is_move = usize::from(self.moves[edge.from] == edge.to);
                kept += usize::from(state == SearchState::Responds)
                    + usize::from(state == SearchState::Follows) * is_move;
            }
            self.incoming[..kept].iter().for_each(|edge| self.parity.ranking.prefetch(edge.from));
            for &edge in &self.incoming[..kept] {
                if std::mem::replace(&mut self.states[edge.from], SearchState::Taken)
                    != SearchState::Taken
                {
                    match self.parity.ranking.rank(edge.from) {
                        rank if rank > ceiling => self.waiting.push(Reverse((rank, edge))),
                        _ => self.tree.push(edge),
                    }
                }
            }
        }
    }
}

/// The state of a vertex that is not taken yet.
fn initial_state(game: &Game, responder: Player, vertex: Vertex) -> SearchState {
    if game.owner(vertex) == responder { SearchState::Responds } else { SearchState::Follows }
}
