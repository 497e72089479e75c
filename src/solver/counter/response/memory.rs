//! What the search for a counter strategy notes about the vertices, and keeps from one step to the next.

use prefetch_index::prefetch_index;

use crate::{
    game::{Game, PerVertex, Player, Strategies, Vertex},
    solver::counter::{
        BATCH,
        choice::{CACHED_VERTICES, FEW_MOVES},
        vertex_set::VertexSet,
    },
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ValueState {
    Stale,
    /// The value is stale, and the play is known to lead to a vertex that has a value or will get one.
    Traced,
    Valued,
}

#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(super) struct Mark {
    pub(super) state: ValueState,
    /// Whether the vertex is the responder's, and has several moves.
    pub(super) responds: bool,
    /// Whether it responds, and has so many moves that a repair should compare them only once.
    pub(super) has_many_moves: bool,
    pub(super) is_queued: bool,
}

/// The vertices that the search has yet to visit. They are first in, first out, except that in a repair
/// the responder's vertices with many moves come last.
#[derive(Default)]
pub(super) struct Queue {
    pub(super) next: Vec<Vertex>,
    pub(super) postponed: Vec<Vertex>,
    pub(super) is_for_repair: bool,
}

impl Queue {
    /// Adds `vertex`, unless its mark says that it is queued already.
    #[inline]
    pub(super) fn push(&mut self, vertex: Vertex, mark: &mut Mark) {
        if std::mem::replace(&mut mark.is_queued, true) {
            return;
        }
        if self.postpones(*mark) {
            self.postponed.push(vertex);
        } else {
            self.next.push(vertex);
        }
    }

    /// A fresh search postpones nothing, since it would only spread values that cannot last.
    #[inline]
    pub(super) fn postpones(&self, mark: Mark) -> bool {
        self.is_for_repair && mark.has_many_moves
    }
}

/// Once more than one in this many vertices has a new value, a list of them saves a reader no time.
const VERTICES_PER_LISTED: usize = 8;

/// The vertices that may have a new value since a reader last took this list.
#[derive(Clone, Debug, Default)]
pub enum Revalued {
    #[default]
    All,
    /// In any order, and perhaps more than once.
    Only(Vec<Vertex>),
}

/// What the search keeps between steps, so that a step costs only as much as it changes.
#[derive(Debug, Default)]
pub struct ResponseMemory {
    pub(super) marks: PerVertex<Mark>,
    /// The vertices whose profitable edges must be counted again, since a move or a value there is new.
    pub(super) affected: VertexSet,
    /// The other player's vertices with several successors. Only they can have profitable edges.
    pub(super) choosing: VertexSet,
    pub revalued: Revalued,
    /// How many edges the latest search has examined.
    pub work: usize,
    /// The same for the latest search that was no repair.
    pub fresh_work: usize,
    /// Whether one round of a sweep did nearly all the work, in the latest search that had a sweep.
    pub is_round_enough: bool,
    pub(super) scratch: Vec<Vertex>,
}

impl ResponseMemory {
    pub(super) fn new(game: &Game, responder: Player) -> Self {
        let mark = |vertex| {
            let responds = game.owner(vertex) == responder && game.successors(vertex).len() > 1;
            let has_many_moves = responds && game.successors(vertex).len() > FEW_MOVES;
            Mark { state: ValueState::Valued, responds, has_many_moves, is_queued: false }
        };
        let mut choosing = VertexSet::empty(game.vertex_count());
        let others = game.vertices_of(responder.opponent());
        others.filter(|&own| game.successors(own).len() > 1).for_each(|own| choosing.insert(own));
        Self {
            marks: game.vertices().map(mark).collect(),
            affected: VertexSet::empty(game.vertex_count()),
            choosing,
            ..Self::default()
        }
    }

    /// Marks as stale the values of `sources`, and of all vertices whose plays pass them. Gives up and
    /// returns `false` once more than `most` vertices are stale.
    pub(super) fn make_stale(
        &mut self,
        game: &Game,
        moves: &Strategies,
        sources: impl IntoIterator<Item = Vertex>,
        most: usize,
    ) -> bool {
        self.scratch.clear();
        self.scratch.extend(sources);
        for &source in &self.scratch {
            self.marks[source].state = ValueState::Stale;
        }
        let mut done = 0;
        while let Some(&vertex) = self.scratch.get(done).filter(|_| self.scratch.len() <= most) {
            if self.marks.len() > CACHED_VERTICES {
                self.prefetch_ahead(game, moves, done);
            }
            let predecessors = game.predecessors(vertex);
            for &from in predecessors {
                if moves[from] == vertex && self.marks[from].state == ValueState::Valued {
                    self.marks[from].state = ValueState::Stale;
                    self.scratch.push(from);
                }
            }
            self.work += predecessors.len();
            done += 1;
        }
        if let Revalued::Only(listed) = &mut self.revalued {
            if listed.len() + self.scratch.len() <= self.marks.len() / VERTICES_PER_LISTED {
                listed.extend(&self.scratch);
            } else {
                self.revalued = Revalued::All;
            }
        }
        self.scratch.len() <= most
    }

    /// Prefetches for [`Self::make_stale`]: first a list of predecessors, and later those vertices' data.
    fn prefetch_ahead(&self, game: &Game, moves: &Strategies, done: usize) {
        if let Some(&later) = self.scratch.get(done + BATCH) {
            prefetch_index(game.predecessors(later), 0);
        }
        if let Some(&soon) = self.scratch.get(done + BATCH / 2) {
            for &from in game.predecessors(soon) {
                moves.prefetch(from);
                self.marks.prefetch(from);
            }
        }
    }
}
