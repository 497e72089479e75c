//! Matches what a solution file claims with the game.

use super::{Rejection, check_edge, name, reject};
use crate::game::{Claim, ClaimedResult, Edge, Game, PerVertex, Solution, Vertex};

/// Makes a solution of a file's claims, which must have every vertex of the game once, and no other.
pub fn assemble(game: &Game, claims: Vec<Claim>) -> Result<Solution, Rejection> {
    let mut results = PerVertex::filled(None, game.vertex_count());
    let mut moves = PerVertex::filled(None, game.vertex_count());
    for claim in claims {
        let vertex = vertex(game, claim.id)?;
        moves[vertex] = claimed_move(game, &claim)?.map(|edge| edge.to);
        if results[vertex].is_some() {
            reject!("vertex {} is listed twice", name(game, vertex));
        }
        results[vertex] = claim.worth;
    }
    let (mut winners, mut values) = (Vec::new(), Vec::new());
    for vertex in game.vertices() {
        match (results[vertex].take(), game.objective().is_parity()) {
            (Some(ClaimedResult::Winner(winner)), true) => winners.push(winner),
            (Some(ClaimedResult::Value(value)), false) => values.push(value),
            (_, true) => reject!("vertex {} has no winner", name(game, vertex)),
            (_, false) => reject!("vertex {} has no value", name(game, vertex)),
        }
    }
    Ok(Solution { winners: winners.into(), values: values.into(), moves })
}

/// The move that a claim gives, if any. It must be an edge of the game.
pub fn claimed_move(game: &Game, claim: &Claim) -> Result<Option<Edge>, Rejection> {
    let from = vertex(game, claim.id)?;
    let Some(id) = claim.successor else { return Ok(None) };
    let Some(to) = game.vertex(id) else {
        reject!("{} moves to id {id}, which the game does not have", name(game, from));
    };
    check_edge(game, Edge { from, to })?;
    Ok(Some(Edge { from, to }))
}

fn vertex(game: &Game, id: u64) -> Result<Vertex, Rejection> {
    game.vertex(id).ok_or_else(|| Rejection(format!("the game has no vertex {id}")))
}
