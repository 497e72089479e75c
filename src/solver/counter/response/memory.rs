//! What the search for a counter strategy keeps from one step to the next.

use prefetch_index::prefetch_index;

use crate::{
    game::{Game, PerVertex, Player, Strategies, Vertex},
    solver::counter::{
        BATCH,
        choice::{CACHED_VERTICES, FEW_MOVES},
        vertex_set::VertexSet,
    },
};

/// Whether a vertex's value is up to date in the search for a counter strategy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ValueState {
    Stale,
    /// Stale, and known to lead to a vertex that has a value or will get one.
    Traced,
    Valued,
}

/// What the search for a counter strategy notes of one vertex.
#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(super) struct Mark {
    pub(super) state: ValueState,
    /// It is the responder's, and has several moves.
    pub(super) responds: bool,
    /// It responds, and has so many moves that it should choose among them only once.
    pub(super) has_many_moves: bool,
    pub(super) is_queued: bool,
}

/// Once one in this many vertices has been valued anew, listing them saves a reader nothing.
const VERTICES_PER_LISTED: usize = 8;

/// The vertices that may have a new value since a reader last took this list.
#[derive(Clone, Debug, Default)]
pub enum Revalued {
    #[default]
    All,
    /// In any order, and perhaps more than once.
    Only(Vec<Vertex>),
}

/// What the search for a counter strategy keeps between steps, so that a step costs only its changes.
#[derive(Debug, Default)]
pub struct ResponseMemory {
    pub(super) marks: PerVertex<Mark>,
    /// A successor has a new value, or the vertex a new move.
    pub(super) affected: VertexSet,
    /// The other player's vertices with several successors: only they can have profitable edges.
    pub(super) choosing: VertexSet,
    pub revalued: Revalued,
    /// How many edges the last search has looked at.
    pub work: usize,
    /// The same for the latest search that was no repair.
    pub fresh_work: usize,
    /// Whether a sweep's round has all but ended the latest search that asked for one.
    pub is_round_enough: bool,
    pub(super) scratch: Vec<Vertex>,
}

impl ResponseMemory {
    pub fn new(game: &Game, responder: Player) -> Self {
        let mark = |vertex| {
            let responds = game.owner(vertex) == responder && game.successors(vertex).len() > 1;
            let has_many_moves = responds && game.successors(vertex).len() > FEW_MOVES;
            Mark { state: ValueState::Valued, responds, has_many_moves, is_queued: false }
        };
        let mut choosing = VertexSet::empty(game.vertex_count());
        for vertex in game.vertices() {
            if game.successors(vertex).len() > 1 && game.owner(vertex) != responder {
                choosing.insert(vertex);
            }
        }
        Self {
            marks: game.vertices().map(mark).collect(),
            affected: VertexSet::empty(game.vertex_count()),
            choosing,
            ..Self::default()
        }
    }

    /// Whether no search has used this memory yet.
    pub fn is_empty(&self) -> bool {
        self.marks.is_empty()
    }

    /// Marks as stale the values of `sources`, and of all plays through them.
    ///
    /// Gives up and returns `false` once those are more than `most`.
    pub fn make_stale(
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

    /// Fetches what [`Self::make_stale`] will soon need, in two stages, as the second needs the first.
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
