//! Checks the evidence that a player wins a vertex. It is a set of edges that the loser cannot leave. All
//! of them must be reachable from the vertex, and the winner must win every cycle among them.

use itertools::Itertools;

use super::{Rejection, name, parity::top_of_a_cycle, path, reject, vertex_components};
use crate::game::{Edge, Game, PerVertex, Player, Vertex};

/// Checks that the sorted `edges` prove that `winner` wins `start` in a parity game.
pub fn verify_evidence(
    game: &Game,
    start: Vertex,
    winner: Player,
    edges: &[Edge],
) -> Result<(), Rejection> {
    if !edges.is_sorted_by(|a, b| a < b) {
        reject!("the edges are not sorted");
    }
    let mut unvisited = PerVertex::filled(&edges[..0], game.vertex_count());
    for own in edges.chunk_by(|a, b| a.from == b.from) {
        let from = own[0].from;
        unvisited[from] = own;
        let (is_right, wanted) = if game.owner(from) == winner {
            (own.len() == 1 && game.has_edge(own[0]), "one of")
        } else {
            (game.edges_from(from).sorted_unstable().eq(own.iter().copied()), "all")
        };
        if !is_right {
            reject!("vertex {} must have just {wanted} its edges", name(game, from));
        }
    }
    if unvisited[start].is_empty() {
        reject!("vertex {} is missing", name(game, start));
    } else if let Some(edge) = edges.iter().find(|edge| unvisited[edge.to].is_empty()) {
        reject!("the edge {} leaves the evidence", path(game, &[edge.from, edge.to]));
    }
    let mut stack = vec![start];
    while let Some(from) = stack.pop() {
        stack.extend(std::mem::take(&mut unvisited[from]).iter().map(|edge| edge.to));
    }
    if let Some(edge) = unvisited.iter().find_map(|own| own.first()) {
        reject!("vertex {} cannot be reached", name(game, edge.from));
    }
    let is_bad = |vertex| game.favoured(vertex) != winner;
    let suspects = suspects(game, edges.to_vec(), is_bad);
    if let Some(top) = top_of_a_cycle(game, suspects.into_iter(), is_bad) {
        reject!("the colour of vertex {} decides a cycle against {winner}", name(game, top));
    }
    Ok(())
}

/// Drops edges that lie on no cycle whose highest colour is bad, and repeats while that drops many. This
/// takes only a few passes, and usually leaves little for the full check, which takes many passes.
fn suspects(game: &Game, mut edges: Vec<Edge>, is_bad: impl Fn(Vertex) -> bool) -> Vec<Edge> {
    let mut component = PerVertex::filled(0, game.vertex_count());
    loop {
        let before = edges.len();
        let mut highest_bad = vec![None; game.vertex_count()];
        for from in edges.iter().map(|edge| edge.from).filter(|&from| is_bad(from)) {
            let highest = &mut highest_bad[component[from] as usize];
            *highest = Some(game.significance(from)).max(*highest);
        }
        let ceiling = |from| highest_bad[component[from] as usize];
        edges.retain(|edge| Some(game.significance(edge.from)) <= ceiling(edge.from));
        component = vertex_components(game, edges.iter().copied());
        edges.retain(|edge| component[edge.from] == component[edge.to]);
        if edges.is_empty() || edges.len() >= before - before / 8 {
            return edges;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::testing::parity_game;

    #[test]
    fn each_kind_of_wrong_evidence_is_rejected() {
        let game = parity_game("figure1", 0);
        let verdict = |start, winner, edges: &[(u64, u64)]| {
            let edges = edges.iter().map(|&ids| game.ends(ids).unwrap()).collect_vec();
            let verdict = verify_evidence(&game, Vertex::at(start), winner, &edges);
            verdict.err().map(|rejection| rejection.to_string()).unwrap_or_default()
        };
        assert_eq!(verdict(1, Player::Min, &[(0, 0), (1, 0)]), "");
        assert!(verdict(1, Player::Min, &[(0, 0)]).contains("is missing"));
        assert!(verdict(1, Player::Min, &[(1, 0)]).contains("leaves"));
        assert!(verdict(1, Player::Min, &[(1, 1)]).contains("one of its edges"));
        assert!(verdict(2, Player::Min, &[(2, 2)]).contains("all its edges"));
        assert!(verdict(0, Player::Min, &[(0, 0), (1, 0)]).contains("cannot be reached"));
        assert!(verdict(2, Player::Max, &[(2, 2)]).contains("decides a cycle"));
    }
}
