//! The ways in which a game can lose vertices or edges.

use std::ops::Range;

use itertools::Itertools;

use crate::{
    cancellation::Cancellation,
    game::{EditableGame, Game, PerVertex, Vertex, VertexDefinition},
};

/// A single vertex's predecessors are joined to each of this many of its successors in turn.
const MOST_JOINS: usize = 4;

/// One way to make a game smaller, by taking out a range of vertices or edges.
pub enum Removal {
    /// These vertices, with the edges into them.
    Vertices(Range<usize>),
    /// These vertices. An edge into one goes on to its successor at this place, or else to its last.
    Joined(Range<usize>, usize),
    /// These vertices. A vertex that leads only into them gets a loop.
    Looped(Range<usize>),
    /// These edges, counted through the game. A vertex that would lose all keeps its first.
    Edges(Range<usize>),
}

impl Removal {
    pub fn of_vertices(gone: Range<usize>) -> Vec<Self> {
        let joins = if gone.len() == 1 { MOST_JOINS } else { 1 };
        let mut ways = (0..joins).map(|place| Self::Joined(gone.clone(), place)).collect_vec();
        ways.push(Self::Vertices(gone.clone()));
        ways.extend((gone.len() == 1).then_some(Self::Looped(gone)));
        ways
    }

    /// The game after this removal, and without the vertices that are left with no successor.
    ///
    /// Gives `None` if nothing goes, if all goes, if another removal gives the same game, or on
    /// cancellation.
    pub fn apply(&self, game: &Game, cancellation: &Cancellation) -> Option<EditableGame> {
        let successors = match self {
            Self::Vertices(gone) => without_vertices(game, gone),
            Self::Looped(gone) => with_loops(game, gone)?,
            Self::Joined(gone, place) => {
                // A place beyond every successor would give the game of the last one again.
                gone.clone().find(|&own| *place < game.successors(Vertex::at(own)).len())?;
                let ends = ends_of_ways(game, gone, *place);
                redirected(game, |to| ends[to])
            }
            Self::Edges(gone) => without_edges(game, gone)?,
        };
        cancellation.check().ok()?;
        let successors = without_dead_ends(successors);
        cancellation.check().ok()?;
        let row = |vertex| VertexDefinition {
            successors: successors[vertex].iter().map(|&to| game.id(to)).collect(),
            ..VertexDefinition::of(game, vertex)
        };
        let kept = game.vertices().filter(|&vertex| !successors[vertex].is_empty());
        Some(EditableGame::of_rows(game, kept.map(row).collect()))
            .filter(|rest| !rest.rows.is_empty())
    }
}

fn without_vertices(game: &Game, gone: &Range<usize>) -> PerVertex<Vec<Vertex>> {
    redirected(game, |to| (!gone.contains(&to.index())).then_some(to))
}

/// The successors without the `gone` vertices, and a loop at each new dead end; `None` if there is none.
fn with_loops(game: &Game, gone: &Range<usize>) -> Option<PerVertex<Vec<Vertex>>> {
    let mut successors = without_vertices(game, gone);
    let is_stranded = |own: &Vertex| !gone.contains(&own.index()) && successors[*own].is_empty();
    let stranded = game.vertices().filter(is_stranded).collect_vec();
    for &own in &stranded {
        successors[own].push(own);
    }
    (!stranded.is_empty()).then_some(successors)
}

/// Each vertex's successors, with every target replaced by its `stand_in` or else dropped.
///
/// Only the vertices that stand for themselves keep any successors.
fn redirected(game: &Game, stand_in: impl Fn(Vertex) -> Option<Vertex>) -> PerVertex<Vec<Vertex>> {
    let successors = |from| {
        let own = if stand_in(from) == Some(from) { game.successors(from) } else { &[] };
        own.iter().copied().filter_map(&stand_in).collect()
    };
    game.vertices().map(successors).collect()
}

/// For each vertex, the first vertex that stays on the way through the `gone` ones, where each leads
/// to its successor at `place`. A way that goes round in a cycle has no end.
fn ends_of_ways(game: &Game, gone: &Range<usize>, place: usize) -> PerVertex<Option<Vertex>> {
    let is_gone = |vertex: Vertex| gone.contains(&vertex.index());
    let mut is_open: PerVertex<_> = game.vertices().map(is_gone).collect();
    let mut ends: PerVertex<_> =
        game.vertices().map(|own| (!is_gone(own)).then_some(own)).collect();
    for mut vertex in game.vertices() {
        let mut way = Vec::new();
        while std::mem::take(&mut is_open[vertex]) {
            way.push(vertex);
            let successors = game.successors(vertex);
            vertex = successors[place.min(successors.len() - 1)];
        }
        for passed in way {
            ends[passed] = ends[vertex];
        }
    }
    ends
}

/// Each vertex's successors without the `gone` edges, or `None` if no edge can go.
fn without_edges(game: &Game, gone: &Range<usize>) -> Option<PerVertex<Vec<Vertex>>> {
    let mut successors = PerVertex::filled(Vec::new(), game.vertex_count());
    for (_, edge) in game.edges().enumerate().filter(|(place, _)| !gone.contains(place)) {
        successors[edge.from].push(edge.to);
    }
    for vertex in game.vertices() {
        if successors[vertex].is_empty() {
            successors[vertex].push(game.successors(vertex)[0]);
        }
    }
    (successors.iter().map(Vec::len).sum::<usize>() < game.edge_count()).then_some(successors)
}

/// Removes the edges into vertices that have no successor, until there are no more.
fn without_dead_ends(mut successors: PerVertex<Vec<Vertex>>) -> PerVertex<Vec<Vertex>> {
    let vertices = (0..successors.len()).map(Vertex::at);
    let mut predecessors = PerVertex::filled(Vec::new(), successors.len());
    for from in vertices.clone() {
        successors[from].iter().for_each(|&to| predecessors[to].push(from));
    }
    let mut living: PerVertex<usize> = successors.iter().map(Vec::len).collect();
    let mut dead = vertices.filter(|&vertex| living[vertex] == 0).collect_vec();
    while let Some(vertex) = dead.pop() {
        for &from in &predecessors[vertex] {
            living[from] -= 1;
            dead.extend((living[from] == 0).then_some(from));
        }
    }
    for own in successors.iter_mut() {
        own.retain(|&to| living[to] > 0);
    }
    successors
}
