//! The solution of a game, and what a file claims it to be.

use super::{PerVertex, Player, Rational, Vertex};

/// What every vertex is worth, and the moves that achieve it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    /// Empty in a payoff game.
    pub(crate) winners: PerVertex<Player>,
    /// Empty in a parity game.
    pub(crate) values: PerVertex<Rational>,
    pub(crate) moves: PerVertex<Option<Vertex>>,
}

impl Solution {
    /// A solution of a parity game, for [`verify`](crate::verify()) to check. It takes the winner and
    /// the owner's move for each vertex, by rising id. An owner who loses needs no move.
    pub fn of_winners(vertices: impl IntoIterator<Item = (Player, Option<Vertex>)>) -> Self {
        let (winners, moves): (Vec<_>, Vec<_>) = vertices.into_iter().unzip();
        Self { winners: winners.into(), values: PerVertex::default(), moves: moves.into() }
    }

    /// A solution of a payoff game, for [`verify`](crate::verify()) to check. It takes the value and
    /// the owner's move for each vertex, by rising id.
    pub fn of_values(vertices: impl IntoIterator<Item = (Rational, Vertex)>) -> Self {
        let (values, moves): (Vec<_>, Vec<_>) =
            vertices.into_iter().map(|(value, to)| (value, Some(to))).unzip();
        Self { winners: PerVertex::default(), values: values.into(), moves: moves.into() }
    }

    /// Who wins from `vertex`, or `None` in a payoff game.
    pub fn winner(&self, vertex: Vertex) -> Option<Player> {
        self.winners.get(vertex.index()).copied()
    }

    /// The value of `vertex`, or `None` in a parity game.
    pub fn value(&self, vertex: Vertex) -> Option<&Rational> {
        self.values.get(vertex.index())
    }

    /// Where the owner of `vertex` moves. An owner who loses there may have no move.
    pub fn successor(&self, vertex: Vertex) -> Option<Vertex> {
        self.moves[vertex]
    }
}

/// What a solution file says of one vertex, not yet checked against any game.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub id: u64,
    pub worth: Option<ClaimedResult>,
    pub successor: Option<u64>,
}

/// The winner or the value that a solution file gives a vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ClaimedResult {
    Winner(Player),
    Value(Rational),
}
