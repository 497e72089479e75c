//! A move for every vertex.

use std::ops::Index;

use super::{Edge, Game, PerVertex, Player, Vertex};

/// A pair of positional strategies: σ on Max's vertices and τ on Min's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Strategies(PerVertex<Vertex>);

impl Strategies {
    pub fn choosing(game: &Game, choose: impl FnMut(Vertex) -> Vertex) -> Self {
        Self(game.vertices().map(choose).collect())
    }

    pub fn first_successors(game: &Game) -> Self {
        Self::choosing(game, |vertex| game.successors(vertex)[0])
    }

    /// All vertices of the game, by rising id.
    pub fn vertices(&self) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + use<> {
        (0..self.0.len()).map(Vertex::at)
    }

    /// The moves by rising id of their sources. A loop that writes elsewhere is quicker with a slice.
    pub fn as_slice(&self) -> &[Vertex] {
        &self.0
    }

    /// Makes `edge` the move of its source.
    pub fn switch(&mut self, edge: Edge) {
        self.0[edge.from] = edge.to;
    }

    #[inline]
    pub fn prefetch(&self, vertex: Vertex) {
        self.0.prefetch(vertex);
    }

    pub fn edge(&self, from: Vertex) -> Edge {
        Edge { from, to: self[from] }
    }

    /// Where `from` can move if only `responder` is free, and the other player keeps these moves.
    #[inline]
    pub fn options<'a>(&'a self, game: &'a Game, responder: Player, from: Vertex) -> &'a [Vertex] {
        if game.owner(from) == responder {
            game.successors(from)
        } else {
            std::slice::from_ref(&self.0[from])
        }
    }

    /// The endless play from `start`.
    pub fn play(&self, start: Vertex) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(start), |&vertex| Some(self[vertex]))
    }

    /// The cycle through `start`, which must lie on one.
    pub fn cycle(&self, start: Vertex) -> impl Iterator<Item = Vertex> {
        let rest = self.play(self[start]).take_while(move |&v| v != start);
        std::iter::once(start).chain(rest)
    }

    /// The switches that turn these strategies into `other`.
    pub fn switches_to(&self, other: &Self) -> impl Iterator<Item = Edge> {
        self.vertices().map(|from| other.edge(from)).filter(|edge| self[edge.from] != edge.to)
    }
}

impl Index<Vertex> for Strategies {
    type Output = Vertex;

    fn index(&self, vertex: Vertex) -> &Vertex {
        &self.0[vertex]
    }
}
