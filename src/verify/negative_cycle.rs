//! Finds a cycle of negative cost, by Bellman and Ford's queue with Tarjan's subtree disassembly.
//!
//! That takes O(nm) steps at worst. It starts from the costs along the solution's own plays, which
//! leave nothing to lower if strategy improvement has ended on them. Then it takes O(m).

use std::collections::VecDeque;

use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use crate::game::{Edge, Game, PerVertex, Rational, Solution, Vertex};

/// A cycle of negative cost among the edges that have a cost, with its first vertex again at the end.
/// The solution's moves bear only on how soon it is found.
pub fn negative_cycle(
    game: &Game,
    solution: &Solution,
    cost: impl Fn(Edge) -> Option<Rational>,
) -> Option<Vec<Vertex>> {
    let component = components(game, |edge| cost(edge).is_some());
    let mut least = costs_of_plays(game, solution, &cost);
    let mut ways = Ways::new(game);
    let mut queue: VecDeque<Vertex> = game.vertices().collect();
    while let Some(to) = queue.pop_front() {
        if !ways.is_due[to] {
            continue;
        }
        ways.is_due[to] = false;
        for &from in game.predecessors(to).iter().filter(|&&from| component[from] == component[to])
        {
            let edge = Edge { from, to };
            let total = cost(edge).map(|cost| cost + &least[to]);
            let Some(lower) = total.filter(|total| *total < least[from]) else {
                continue;
            };
            if let Some(cycle) = ways.redirect(edge) {
                return Some(cycle);
            }
            least[from] = lower;
            if !ways.is_due[from] {
                ways.is_due[from] = true;
                queue.push_back(from);
            }
        }
    }
    None
}

/// The forest of the edges that give the vertices their least costs so far.
struct Ways {
    next: PerVertex<Option<Vertex>>,
    /// The vertices whose `next` is this one, among some whose `next` has changed since.
    before: PerVertex<Vec<Vertex>>,
    /// Whether the vertex has a cost that its predecessors have yet to see.
    is_due: PerVertex<bool>,
}

impl Ways {
    fn new(game: &Game) -> Self {
        let count = game.vertex_count();
        Self {
            next: PerVertex::filled(None, count),
            before: PerVertex::filled(Vec::new(), count),
            is_due: PerVertex::filled(true, count),
        }
    }

    /// Lets a vertex take a cheaper edge, and gives the cycle if that closes one.
    /// The vertices whose ways lead through it will get cheaper too, so they leave the forest.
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

/// The number of each vertex's strongly connected component, under the edges that are kept.
fn components(game: &Game, is_kept: impl Fn(Edge) -> bool) -> PerVertex<usize> {
    let mut graph = DiGraph::<(), ()>::new();
    for _ in game.vertices() {
        graph.add_node(());
    }
    let edges = game.edges().filter(|&edge| is_kept(edge));
    graph.extend_with_edges(edges.map(|edge| (edge.from.index() as u32, edge.to.index() as u32)));
    let mut component = PerVertex::filled(0, game.vertex_count());
    for (number, members) in kosaraju_scc(&graph).iter().enumerate() {
        members.iter().for_each(|member| component[Vertex::at(member.index())] = number);
    }
    component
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
