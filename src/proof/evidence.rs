//! The part of a parity game that proves who wins a vertex.

use std::sync::Arc;

use itertools::Itertools;

use super::smaller::smaller;
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Player, Vertex},
    solver::fast::solve_fast_within,
    verify::{Rejection, verify_evidence},
};

/// A part of a parity game that proves who wins `vertex`.
///
/// The winner's vertices have one edge each and the loser's all theirs. Everything is reachable
/// from `vertex`, and every cycle is good for the winner.
pub struct Evidence {
    pub vertex: Vertex,
    pub winner: Player,
    /// Sorted.
    pub edges: Vec<Edge>,
}

#[derive(Debug, thiserror::Error)]
pub enum EvidenceError {
    #[error("the search for evidence was cancelled")]
    Cancelled,
    #[error("the evidence is wrong, which is a fault in symstrat: {0}")]
    Rejected(#[from] Rejection),
}

impl Evidence {
    /// Finds small evidence for `vertex` in a parity game, always the same, and has it verified.
    /// It has no more vertices than the strategy of `solve --fast` reaches.
    pub fn find(
        game: &Arc<Game>,
        vertex: Vertex,
        cancellation: &Cancellation,
    ) -> Result<Self, EvidenceError> {
        let solution = solve_fast_within(game, None, cancellation);
        let solution = solution.ok_or(EvidenceError::Cancelled)?;
        let winner = solution.winners[vertex];
        let mut edges = smaller(game, &solution, vertex, cancellation);
        cancellation.check().map_err(|_| EvidenceError::Cancelled)?;
        edges.sort_unstable();
        verify_evidence(game, vertex, winner, &edges)?;
        Ok(Self { vertex, winner, edges })
    }

    /// The vertices of the evidence, by rising id.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.edges.iter().map(|edge| edge.from).dedup()
    }

    pub fn edges_from(&self, from: Vertex) -> &[Edge] {
        edges_from(&self.edges, from)
    }

    /// The vertices of the evidence, from the nearest to `vertex` to the furthest.
    pub fn nearest_first(&self) -> impl Iterator<Item = Vertex> {
        let successors = |&from: &Vertex| self.edges_from(from).iter().map(|edge| edge.to);
        pathfinding::directed::bfs::bfs_reach(self.vertex, successors)
    }
}

/// Those of the `sorted` edges that leave `from`.
pub fn edges_from(sorted: &[Edge], from: Vertex) -> &[Edge] {
    let onwards = &sorted[sorted.partition_point(|edge| edge.from < from)..];
    &onwards[..onwards.iter().take_while(|edge| edge.from == from).count()]
}
