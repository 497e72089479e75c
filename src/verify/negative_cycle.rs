//! Finds a cycle of negative cost, by Bellman and Ford's queue with Tarjan's subtree disassembly.
//!
//! That takes O(nm) steps at worst. But the search starts from the costs along the solution's own plays.
//! If strategy improvement has found those plays, then no cost can be lowered, and it takes O(m) steps.

use std::collections::VecDeque;

use super::vertex_components;
use crate::game::{Edge, Game, PerVertex, Rational, Solution, Vertex};

/// A cycle of negative cost among the edges that have a cost, with its first vertex again at the end.
/// The solution's moves only affect how soon it is found.
pub fn negative_cycle(
    game: &Game,
    solution: &Solution,
    cost: impl Fn(Edge) -> Option<Rational>,
) -> Option<Vec<Vertex>> {
    let component = vertex_components(game, game.edges().filter(|&edge| cost(edge).is_some()));
    let mut least = costs_of_plays(game, solution, &cost);
    let mut ways = Ways {
        next: PerVertex::filled(None, game.vertex_count()),
        before: PerVertex::filled(Vec::new(), game.vertex_count()),
        is_due: PerVertex::filled(true, game.vertex_count()),
    };
    let mut queue: VecDeque<Vertex> = game.vertices().collect();
    while let Some(to) = queue.pop_front() {
        if !std::mem::take(&mut ways.is_due[to]) {
            continue;
        }
        let predecessors = game.predecessors(to).iter();
        for &from in predecessors.filter(|&&from| component[from] == component[to]) {
            let edge = Edge { from, to };
            let total = cost(edge).map(|cost| cost + &least[to]);
            let Some(lower) = total.filter(|total| *total < least[from]) else { continue };
            if let Some(cycle) = ways.redirect(edge) {
                return Some(cycle);
            }
            least[from] = lower;
            if !std::mem::replace(&mut ways.is_due[from], true) {
                queue.push_back(from);
            }
        }
    }
    None
}

/// The forest of the edges that give the vertices their least costs so far.
struct Ways {
    next: PerVertex<Option<Vertex>>,
    /// The vertices whose `next` is this one. Those whose `next` has changed since are still listed.
    before: PerVertex<Vec<Vertex>>,
    /// Whether the vertex has a cost that its predecessors have yet to see.
    is_due: PerVertex<bool>,
}

impl Ways {
    /// Lets a vertex take a cheaper edge, and returns the cycle if that closes one. The vertices whose
    /// ways lead through that vertex will get cheaper too, so they leave the forest until then.
    fn redirect(&mut self, Edge { from, to }: Edge) -> Option<Vec<Vertex>> {
        let mut outdated = vec![from];
        let mut done = 0;
        while let Some(&vertex) = outdated.get(done) {
            if vertex == to {
                let way = std::iter::successors(Some(to), |&own| self.next[own]);
                let way = way.take_while(|&own| own != from);
                return Some([from].into_iter().chain(way).chain([from]).collect());
            }
            let before = std::mem::take(&mut self.before[vertex]);
            outdated.extend(before.into_iter().filter(|&own| self.next[own] == Some(vertex)));
            done += 1;
        }
        for &vertex in &outdated[1..] {
            self.next[vertex] = None;
            self.is_due[vertex] = false;
        }
        self.next[from] = Some(to);
        self.before[to].push(from);
        None
    }
}

/// What the solution's play from each vertex costs, up to one fixed vertex of its cycle.
fn costs_of_plays(
    game: &Game,
    solution: &Solution,
    cost: impl Fn(Edge) -> Option<Rational>,
) -> PerVertex<Rational> {
    let mut costs = PerVertex::filled(Rational::ZERO, game.vertex_count());
    let mut is_met = PerVertex::filled(false, game.vertex_count());
    for mut from in game.vertices() {
        let mut way = Vec::new();
        while !is_met[from]
            && let Some(to) = solution.successor(from)
        {
            is_met[from] = true;
            way.push(Edge { from, to });
            from = to;
        }
        for edge in way.into_iter().rev() {
            costs[edge.from] = cost(edge).unwrap_or_default() + &costs[edge.to];
        }
    }
    costs
}
