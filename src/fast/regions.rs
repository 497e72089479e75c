//! Nested subgames, who holds each vertex so far, and attractors within a subgame.

use crate::game::{Game, PerVertex, Player, Solution, Vertex};

/// The subgame at a depth holds the vertices of that depth and deeper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth(u32);

impl Depth {
    const NOT_REACHED: Self = Self(0);
    const SETTLED: Self = Self(1);
    const FREE: Self = Self(u32::MAX);

    pub fn of_call(open_calls: usize) -> Self {
        Self(Self::SETTLED.0 + 1 + open_calls as u32)
    }
}

#[derive(Clone, Copy)]
struct Standing {
    depth: Depth,
    holder: Option<Player>,
    successor: Option<Vertex>,
}

/// A growing set of vertices from which `player` can force the play into its first members.
pub struct Attractor {
    pub player: Player,
    pub members: Vec<Vertex>,
    depth: Depth,
    /// How many members have had their predecessors tried.
    spread: usize,
    number: u64,
}

pub struct Regions<'a> {
    game: &'a Game,
    standings: PerVertex<Standing>,
    /// For an attractor's number, how many first successors are known to be no way out of it.
    /// Without this a vertex of high degree would take quadratic time.
    blocked: PerVertex<(u64, usize)>,
    attractor_count: u64,
}

impl<'a> Regions<'a> {
    pub fn new(game: &'a Game) -> Self {
        let unreached = Standing { depth: Depth::NOT_REACHED, holder: None, successor: None };
        Self {
            game,
            standings: PerVertex::filled(unreached, game.vertex_count()),
            blocked: PerVertex::filled((0, 0), game.vertex_count()),
            attractor_count: 0,
        }
    }

    /// Takes in a component whose successors are settled, and gives what they leave undecided.
    pub fn admit(&mut self, component: &[Vertex]) -> Vec<Vertex> {
        if let &[vertex] = component
            && self.decide_alone(vertex)
        {
            return Vec::new();
        }
        self.free(component);
        for player in Player::BOTH {
            self.attract_among(component, player, Depth::SETTLED);
        }
        component.iter().copied().filter(|&vertex| self.holder(vertex).is_none()).collect()
    }

    /// Most components are one vertex, which its successors decide unless it loops.
    fn decide_alone(&mut self, vertex: Vertex) -> bool {
        let owner = self.game.owner(vertex);
        let successor = self.held_successor(vertex, owner, Depth::SETTLED);
        let is_decided = successor.is_some() || !self.game.successors(vertex).contains(&vertex);
        let holder = Some(if successor.is_some() { owner } else { owner.opponent() });
        self.standings[vertex] = Standing { depth: Depth::SETTLED, holder, successor };
        is_decided
    }

    pub fn settle(&mut self, component: &[Vertex]) {
        self.set_aside(component, Depth::SETTLED);
    }

    /// Keeps `vertices` out of all subgames deeper than `depth`.
    pub fn set_aside(&mut self, vertices: &[Vertex], depth: Depth) {
        vertices.iter().for_each(|&vertex| self.standings[vertex].depth = depth);
    }

    pub fn free(&mut self, vertices: &[Vertex]) {
        let free = Standing { depth: Depth::FREE, holder: None, successor: None };
        vertices.iter().for_each(|&vertex| self.standings[vertex] = free);
    }

    pub fn holder(&self, vertex: Vertex) -> Option<Player> {
        self.standings[vertex].holder
    }

    pub fn attractor(&mut self, player: Player, depth: Depth) -> Attractor {
        self.attractor_count += 1;
        Attractor { player, members: Vec::new(), depth, spread: 0, number: self.attractor_count }
    }

    /// Adds `vertex`, and all that it attracts.
    pub fn attract_to(&mut self, attractor: &mut Attractor, vertex: Vertex) {
        self.add(attractor, vertex, None);
        self.spread(attractor);
    }

    /// Attracts to all that `player` holds, given that it can only be entered from `border`.
    pub fn attract_among(
        &mut self,
        border: &[Vertex],
        player: Player,
        depth: Depth,
    ) -> Vec<Vertex> {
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

    /// The first members had no reason to move anywhere; now they stay in what their player holds.
    pub fn complete_moves(&mut self, attractor: &Attractor) {
        for &vertex in &attractor.members {
            if self.standings[vertex].successor.is_none()
                && self.game.owner(vertex) == attractor.player
            {
                self.standings[vertex].successor =
                    self.held_successor(vertex, attractor.player, attractor.depth);
            }
        }
    }

    pub fn into_solution(self) -> Solution {
        Solution {
            winners: self.standings.iter().filter_map(|standing| standing.holder).collect(),
            values: PerVertex::default(),
            moves: self.standings.iter().map(|standing| standing.successor).collect(),
        }
    }

    fn held_successor(&self, vertex: Vertex, player: Player, depth: Depth) -> Option<Vertex> {
        let is_held =
            |to: &Vertex| self.standings[*to].depth >= depth && self.holder(*to) == Some(player);
        self.game.successors(vertex).iter().copied().find(is_held)
    }

    fn is_beyond(&self, attractor: &Attractor, vertex: Vertex) -> bool {
        let standing = self.standings[vertex];
        standing.depth >= attractor.depth && standing.holder != Some(attractor.player)
    }

    fn add(&mut self, attractor: &mut Attractor, vertex: Vertex, successor: Option<Vertex>) {
        self.standings[vertex] =
            Standing { depth: attractor.depth, holder: Some(attractor.player), successor };
        attractor.members.push(vertex);
    }

    fn add_if_trapped(&mut self, attractor: &mut Attractor, vertex: Vertex) {
        let (number, blocked) = self.blocked[vertex];
        let blocked = if number == attractor.number { blocked } else { 0 };
        let untried = &self.game.successors(vertex)[blocked..];
        match untried.iter().position(|&to| self.is_beyond(attractor, to)) {
            Some(way_out) => self.blocked[vertex] = (attractor.number, blocked + way_out),
            None => self.add(attractor, vertex, None),
        }
    }

    fn spread(&mut self, attractor: &mut Attractor) {
        while let Some(&to) = attractor.members.get(attractor.spread) {
            attractor.spread += 1;
            for &from in self.game.predecessors(to) {
                if !self.is_beyond(attractor, from) {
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
