//! The state of Zielonka's algorithm: the nested subgames, the attractors in them, and each vertex's
//! *holder*, who is the player that wins it so far.

use crate::game::{Game, PerVertex, Player, Solution, Vertex};

/// For a vertex with at most this many successors, examining all again is cheaper than a [`Blocked`].
const FEW_SUCCESSORS: usize = 12;

/// A depth in Zielonka's recursion. The subgame at a depth has the vertices of that depth and deeper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth(u32);

impl Depth {
    const NOT_REACHED: Self = Self(0);
    pub const SETTLED: Self = Self(1);
    const FREE: Self = Self(u32::MAX);

    /// The depth of a call that is nested in `open_calls` others.
    pub fn of_call(open_calls: usize) -> Self {
        Self(Self::SETTLED.0 + 1 + open_calls as u32)
    }
}

#[derive(Clone, Copy)]
struct VertexState {
    depth: Depth,
    holder: Option<Player>,
}

/// How many of a vertex's first successors are known not to escape the attractor with this number.
#[derive(Clone, Copy, Default)]
struct Blocked {
    attractor: u64,
    successors: usize,
}

/// A growing set of vertices from which `player` can force the play into its first members.
pub struct Attractor {
    pub player: Player,
    pub members: Vec<Vertex>,
    depth: Depth,
    /// The predecessors of this many members have been examined.
    spread: usize,
    number: u64,
}

pub struct Regions<'a> {
    pub game: &'a Game,
    states: PerVertex<VertexState>,
    moves: PerVertex<Option<Vertex>>,
    /// Without this a vertex of high degree would take quadratic time.
    blocked: PerVertex<Blocked>,
    attractor_count: u64,
}

impl<'a> Regions<'a> {
    pub fn new(game: &'a Game) -> Self {
        let unreached = VertexState { depth: Depth::NOT_REACHED, holder: None };
        Self {
            game,
            states: PerVertex::filled(unreached, game.vertex_count()),
            moves: PerVertex::filled(None, game.vertex_count()),
            blocked: PerVertex::filled(Blocked::default(), game.vertex_count()),
            attractor_count: 0,
        }
    }

    /// Adds a component whose successors outside it are settled, and returns what those leave undecided.
    pub fn admit(&mut self, component: &[Vertex]) -> Vec<Vertex> {
        self.free(component);
        for player in Player::BOTH {
            self.attract_from(component, player, Depth::SETTLED);
        }
        component.iter().copied().filter(|&vertex| self.holder(vertex).is_none()).collect()
    }

    /// Keeps `vertices` out of all subgames deeper than `depth`.
    pub fn set_aside(&mut self, vertices: &[Vertex], depth: Depth) {
        for &vertex in vertices {
            self.states[vertex].depth = depth;
        }
    }

    /// Makes `vertices` undecided again, and part of every subgame.
    pub fn free(&mut self, vertices: &[Vertex]) {
        let free = VertexState { depth: Depth::FREE, holder: None };
        for &vertex in vertices {
            self.states[vertex] = free;
        }
    }

    pub fn holder(&self, vertex: Vertex) -> Option<Player> {
        self.states[vertex].holder
    }

    pub fn attractor(&mut self, player: Player, depth: Depth) -> Attractor {
        self.attractor_count += 1;
        Attractor { player, members: Vec::new(), depth, spread: 0, number: self.attractor_count }
    }

    /// Adds `vertex` to the attractor, with all that it attracts.
    pub fn attract_to(&mut self, attractor: &mut Attractor, vertex: Vertex) {
        self.add(attractor, vertex, None);
        self.spread(attractor);
    }

    /// Attracts to all that `player` holds. Every edge into that region must start in `border`.
    pub fn attract_from(&mut self, border: &[Vertex], player: Player, depth: Depth) -> Vec<Vertex> {
        let mut attractor = self.attractor(player, depth);
        for &vertex in border {
            if self.holder(vertex) == Some(player) {
                continue;
            }
            if self.game.owner(vertex) != player {
                self.add_if_trapped(&mut attractor, vertex);
            } else if let Some(to) = self.held_successor(vertex, player, depth) {
                self.add(&mut attractor, vertex, Some(to));
            }
        }
        self.spread(&mut attractor);
        attractor.members
    }

    /// The attractor's first members have no move yet. This gives each a move to a vertex of its holder.
    pub fn complete_moves(&mut self, attractor: &Attractor) {
        for &vertex in &attractor.members {
            if self.moves[vertex].is_none() && self.game.owner(vertex) == attractor.player {
                self.moves[vertex] = self.held_successor(vertex, attractor.player, attractor.depth);
            }
        }
    }

    pub fn into_solution(self) -> Solution {
        Solution {
            winners: self.states.iter().filter_map(|state| state.holder).collect(),
            values: PerVertex::default(),
            moves: self.moves,
        }
    }

    fn held_successor(&self, vertex: Vertex, player: Player, depth: Depth) -> Option<Vertex> {
        let is_held =
            |to: &Vertex| self.states[*to].depth >= depth && self.holder(*to) == Some(player);
        self.game.successors(vertex).iter().copied().find(is_held)
    }

    /// Whether `vertex` is in the attractor's subgame, and not yet held by its player.
    fn is_outside(&self, attractor: &Attractor, vertex: Vertex) -> bool {
        let state = self.states[vertex];
        state.depth >= attractor.depth && state.holder != Some(attractor.player)
    }

    fn add(&mut self, attractor: &mut Attractor, vertex: Vertex, successor: Option<Vertex>) {
        self.states[vertex] =
            VertexState { depth: attractor.depth, holder: Some(attractor.player) };
        self.moves[vertex] = successor;
        attractor.members.push(vertex);
    }

    /// Adds an opponent's vertex if none of its moves escapes the attractor.
    fn add_if_trapped(&mut self, attractor: &mut Attractor, vertex: Vertex) {
        let successors = self.game.successors(vertex);
        let is_remembered = successors.len() > FEW_SUCCESSORS;
        let is_known = is_remembered && self.blocked[vertex].attractor == attractor.number;
        let blocked = if is_known { self.blocked[vertex].successors } else { 0 };
        match successors[blocked..].iter().position(|&to| self.is_outside(attractor, to)) {
            Some(way_out) if is_remembered => {
                self.blocked[vertex] =
                    Blocked { attractor: attractor.number, successors: blocked + way_out };
            }
            Some(_) => {}
            None => self.add(attractor, vertex, None),
        }
    }

    /// Grows the attractor backwards until it attracts nothing more.
    fn spread(&mut self, attractor: &mut Attractor) {
        while let Some(&to) = attractor.members.get(attractor.spread) {
            attractor.spread += 1;
            for &from in self.game.predecessors(to) {
                if !self.is_outside(attractor, from) {
                    continue;
                }
                if self.game.owner(from) == attractor.player {
                    self.add(attractor, from, Some(to));
                } else {
                    self.add_if_trapped(attractor, from);
                }
            }
        }
    }
}
