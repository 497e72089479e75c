//! The search for small evidence. It is a heuristic, which need not find the smallest: it solves
//! parts of the game in which the winner loses by leaving the part.

use std::sync::Arc;

use itertools::Itertools;

use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Label, PerVertex, Player, Solution, UncheckedGame, Vertex},
    solver::fast::{Budget, solve_fast_within},
};

/// How many vertices and edges the search may handle.
const WORK: usize = 12_000_000;
/// A larger game gets only as much work as its size, so that explaining keeps pace with solving.
const MOST_VERTICES_FOR_ALL_WORK: usize = 500_000;
/// What solving a part costs, however small it is.
const WORK_A_PART: usize = 200;

struct Search<'a> {
    game: &'a Game,
    solution: &'a Solution,
    start: Vertex,
    winner: Player,
    cancellation: &'a Cancellation,
    budget: Budget,
    /// Each vertex's number in the part being built, from 1, and otherwise 0.
    numbers: PerVertex<u32>,
    /// The smallest evidence so far, with the nearest vertices first.
    edges: Vec<Edge>,
    vertices: Vec<Vertex>,
}

/// The edges of evidence for `start` that has no more vertices than `solution` reaches from it.
pub fn smaller(
    game: &Game,
    solution: &Solution,
    start: Vertex,
    cancellation: &Cancellation,
) -> Vec<Edge> {
    let edges = reachable_edges(game, solution, start);
    let work = if game.vertex_count() > MOST_VERTICES_FOR_ALL_WORK { game.size() } else { WORK };
    let mut search = Search {
        game,
        solution,
        start,
        winner: solution.winners[start],
        cancellation,
        budget: Budget { left: work },
        numbers: PerVertex::filled(0, game.vertex_count()),
        vertices: sources(&edges),
        edges,
    };
    let has_choice =
        |&from: &Vertex| game.owner(from) == search.winner && game.successors(from).len() > 1;
    // If the winner has no choice, there is no other evidence.
    if search.vertices.iter().any(has_choice) && search.grow_balls().is_some() {
        search.drop_blocks();
    }
    search.edges
}

/// The edges that a play from `start` can take if its winner keeps to `solution`.
/// Those of one vertex stand together, and the nearest vertices come first.
fn reachable_edges(game: &Game, solution: &Solution, start: Vertex) -> Vec<Edge> {
    let winner = solution.winners[start];
    let mut is_reached = fixedbitset::FixedBitSet::with_capacity(game.vertex_count());
    is_reached.insert(start.index());
    let mut queue = std::collections::VecDeque::from([start]);
    let mut edges = Vec::new();
    while let Some(from) = queue.pop_front() {
        let is_winners = game.owner(from) == winner;
        let moves =
            if is_winners { solution.moves[from].as_slice() } else { game.successors(from) };
        for &to in moves {
            edges.push(Edge { from, to });
            if !is_reached.put(to.index()) {
                queue.push_back(to);
            }
        }
    }
    edges
}

/// The vertices that `edges` leave, given that those of one vertex stand together.
fn sources(edges: &[Edge]) -> Vec<Vertex> {
    edges.iter().map(|edge| edge.from).dedup().collect()
}

/// Each method gives `None` once the work is used up or cancelled.
impl Search<'_> {
    /// Solves ever larger balls around the start, until one is won.
    fn grow_balls(&mut self) -> Option<()> {
        let (game, solution, winner) = (self.game, self.solution, self.winner);
        let won_successors = |&from: &Vertex| {
            game.successors(from).iter().copied().filter(move |&to| solution.winners[to] == winner)
        };
        let mut nearest = pathfinding::directed::bfs::bfs_reach(self.start, won_successors);
        let mut ball = Vec::new();
        let work_for_blocks = self.budget.left / 4 * 3;
        while self.budget.left > work_for_blocks {
            let size = ball.len();
            ball.extend(nearest.by_ref().take(size / 2 + 1));
            if ball.len() == size || self.improve_within(&ball)? {
                break;
            }
        }
        Some(())
    }

    /// Tries to do without blocks of the evidence's vertices, from large blocks to single vertices.
    fn drop_blocks(&mut self) -> Option<()> {
        let mut length = self.vertices.len();
        while length > 1 {
            length = length.min(self.vertices.len()).div_ceil(2);
            let mut end = self.vertices.len();
            while end > 1 {
                let begin = end.saturating_sub(length).max(1);
                self.improve_within(&[&self.vertices[..begin], &self.vertices[end..]].concat())?;
                end = begin.min(self.vertices.len());
            }
        }
        Some(())
    }

    /// Solves `part`, whose first vertex is the start, and tells whether it has smaller evidence.
    fn improve_within(&mut self, part: &[Vertex]) -> Option<bool> {
        let size: usize = part.iter().map(|&from| 1 + self.game.successors(from).len()).sum();
        self.budget.spend(WORK_A_PART + size)?;
        self.cancellation.check().ok()?;
        let subgame = Arc::new(self.subgame(part)?);
        let solution = solve_fast_within(&subgame, Some(&mut self.budget), self.cancellation)?;
        let start = Vertex::at(1);
        if solution.winners[start] != self.winner {
            return Some(false);
        }
        let original = |vertex: Vertex| part[vertex.index() - 1];
        let mut edges = reachable_edges(&subgame, &solution, start);
        for edge in &mut edges {
            *edge = Edge { from: original(edge.from), to: original(edge.to) };
        }
        let vertices = sources(&edges);
        let is_smaller = vertices.len() < self.vertices.len();
        if is_smaller {
            self.edges = edges;
            self.vertices = vertices;
        }
        Some(is_smaller)
    }

    /// The game on `part`, numbered from 1. Vertex 0 stands for all others, and the loser wins it.
    fn subgame(&mut self, part: &[Vertex]) -> Option<Game> {
        let game = self.game;
        for (&vertex, number) in part.iter().zip(1..) {
            self.numbers[vertex] = number;
        }
        let mut unchecked = UncheckedGame::default();
        let loser = self.winner.opponent();
        unchecked.successor(0);
        unchecked.vertex(0, loser, Label::Colour(loser.number() as u64), "").ok()?;
        for (&vertex, id) in part.iter().zip(1..) {
            for &to in game.successors(vertex) {
                unchecked.successor(self.numbers[to].into());
            }
            unchecked.vertex(id, game.owner(vertex), game.label(vertex), "").ok()?;
        }
        for &vertex in part {
            self.numbers[vertex] = 0;
        }
        unchecked.finish(game.objective()).ok()
    }
}
