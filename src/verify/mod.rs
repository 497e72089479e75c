//! Checks a solution. This shares no logic with the solvers, so that it cannot share their mistakes.

#[cfg(feature = "cli")]
mod claims;
#[cfg(feature = "cli")]
mod evidence;
mod negative_cycle;
mod parity;
mod payoff;

use itertools::Itertools;
use petgraph::{algo::kosaraju_scc, graph::DiGraph};

#[cfg(feature = "cli")]
pub use self::{
    claims::{assemble, claimed_move},
    evidence::verify_evidence,
};
use crate::{
    game::{Edge, Game, PerVertex, Solution, Vertex},
    text::VertexLookup,
};

/// Why a solution is wrong. It names a vertex, and the escaping edge or losing cycle, as the game
/// does.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Rejection(String);

macro_rules! reject {
    ($($message:tt)*) => {
        return Err(Rejection(format!($($message)*)))
    };
}
use reject;

/// Checks that the winners or values are right, and that the moves achieve them.
///
/// ```
/// use symstrat::{GameBuilder, Objective, Player::{Max, Min}, Solution, verify};
///
/// let mut builder = GameBuilder::new(Objective::Parity);
/// let (a, b) = (builder.vertex(Max, 1, "a"), builder.vertex(Min, 2, "b"));
/// let game = builder.edge(a, a).edge(a, b).edge(b, a).build()?;
/// verify(&game, &Solution::of_winners([(Max, Some(b)), (Max, None)]))?;
///
/// // Staying at a loses, each vertex needs a winner, and a move must stay in the game.
/// let stranger = builder.vertex(Max, 0, "stranger");
/// assert!(verify(&game, &Solution::of_winners([(Max, Some(a)), (Max, None)])).is_err());
/// assert!(verify(&game, &Solution::of_winners([(Max, Some(b))])).is_err());
/// assert!(verify(&game, &Solution::of_winners([(Max, Some(stranger)), (Max, None)])).is_err());
///
/// let mut builder = GameBuilder::new(Objective::MeanPayoff);
/// let (a, b) = (builder.vertex(Max, 1, "a"), builder.vertex(Min, 3, "b"));
/// let game = builder.edge(a, a).edge(a, b).edge(b, a).build()?;
/// verify(&game, &Solution::of_values([(2.into(), b), (2.into(), a)]))?;
/// assert!(verify(&game, &Solution::of_values([(1.into(), a), (1.into(), a)])).is_err());
/// assert!(verify(&game, &Solution::of_winners([(Max, Some(b)), (Max, Some(a))])).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// With the first fault found.
pub fn verify(game: &Game, solution: &Solution) -> Result<(), Rejection> {
    let is_parity = game.objective().is_parity();
    let count = if is_parity { solution.winners.len() } else { solution.values.len() };
    if count != game.vertex_count() {
        reject!("the solution is of another game");
    }
    for from in game.vertices() {
        let needs_move = solution.winner(from).is_none_or(|winner| winner == game.owner(from));
        match solution.successor(from) {
            None if needs_move => reject!("vertex {} has no move", name(game, from)),
            Some(to) if to.index() >= count => {
                reject!("vertex {} moves to a vertex of another game", name(game, from))
            }
            Some(to) => check_edge(game, Edge { from, to })?,
            None => {}
        }
    }
    if is_parity { parity::check(game, solution) } else { payoff::check(game, solution) }
}

fn check_edge(game: &Game, edge: Edge) -> Result<(), Rejection> {
    if !game.has_edge(edge) {
        reject!("the move {} is not an edge of the game", path(game, &[edge.from, edge.to]));
    }
    Ok(())
}

fn name(game: &Game, vertex: Vertex) -> String {
    VertexLookup::new(game).spelling(vertex)
}

/// A path as text, such as `3 → 5 → 3`, with the middle of a long one left out.
fn path(game: &Game, vertices: &[Vertex]) -> String {
    const SHOWN: usize = 12;
    let lookup = VertexLookup::new(game);
    let names = |part: &[Vertex]| part.iter().map(|&vertex| lookup.spelling(vertex)).join(" → ");
    if vertices.len() <= 2 * SHOWN {
        return names(vertices);
    }
    let (start, end) = (&vertices[..SHOWN], &vertices[vertices.len() - 1..]);
    format!("{} → ({} more) → {}", names(start), vertices.len() - SHOWN - 1, names(end))
}

/// Labels the nodes `0..count` of a graph, so that two have one label if they are strongly connected.
fn components(count: usize, edges: impl Iterator<Item = (u32, u32)>) -> Vec<u32> {
    let graph = DiGraph::<(), ()>::from_edges(edges);
    let mut labels = (0..count as u32).collect_vec();
    for members in kosaraju_scc(&graph) {
        members.iter().for_each(|member| labels[member.index()] = members[0].index() as u32);
    }
    labels
}

/// As [`components`], for the game's vertices with only these edges.
fn vertex_components(game: &Game, edges: impl Iterator<Item = Edge>) -> PerVertex<u32> {
    let ends = edges.map(|edge| (edge.from.index() as u32, edge.to.index() as u32));
    components(game.vertex_count(), ends).into()
}
