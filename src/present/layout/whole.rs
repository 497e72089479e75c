//! A whole game's places: from its file, from its family, or else found here.

use itertools::Itertools;

use super::{
    anneal::{Link, anneal},
    grid::{FEW_VERTICES, Layout},
    snap::snap,
};
use crate::game::{Game, Places, Vertex, generate::family_places};

/// The most vertices that are laid out whole without given places. A larger map is of no help.
const MOST_UNPLACED: usize = 300;
/// The most vertices that are laid out whole even with given places.
const MOST_PLACED: usize = 2000;
/// So many edges of a vertex count in the annealing, as more cannot all be short.
const EDGES_A_VERTEX: usize = 4;
const TRIES_A_VERTEX: usize = 500;
const FEWEST_TRIES: usize = 20_000;

impl Layout {
    /// Lays out all of a game, always alike, or gives `None` if it is too large.
    pub fn whole(game: &Game) -> Option<Self> {
        Self::placed(game, || None)
    }

    /// Lays out only `vertices`, as the surroundings of the first.
    pub fn part(game: &Game, vertices: &[Vertex]) -> Self {
        automatic(game, vertices, vertices.first().copied())
    }

    /// Lays out `game`, an edit of `old`. Unless the game is small, the old vertices stay put.
    pub fn after(&self, old: &Game, game: &Game) -> Option<Self> {
        let point = |vertex| Some(self.slots.get(&old.vertex(game.id(vertex))?)?.point());
        let points =
            || Places { points: game.vertices().map(point).collect(), part_labels: Vec::new() };
        let places = || (game.vertex_count() > FEW_VERTICES).then(points);
        Self::placed(game, || places().filter(|own| own.points.iter().any(Option::is_some)))
    }

    /// Lays out a game by its own places, its family's, those of `last_resort`, or else by annealing.
    fn placed(game: &Game, last_resort: impl FnOnce() -> Option<Places>) -> Option<Self> {
        if game.vertex_count() > MOST_PLACED {
            return None;
        }
        let places = game.places().cloned().or_else(|| family_places(game)).or_else(last_resort);
        let given = places.and_then(|places| snap(game, &places));
        let annealed = || automatic(game, &game.vertices().collect_vec(), None);
        given.or_else(|| (game.vertex_count() <= MOST_UNPLACED).then(annealed))
    }
}

/// Lays out `vertices` by annealing, on a grid of a screen's shape with some slots to spare.
fn automatic(game: &Game, vertices: &[Vertex], centre: Option<Vertex>) -> Layout {
    let count = vertices.len();
    let columns = ((3 * count / 2).isqrt() + 1).max(count.min(4));
    let rows = (count + count / 8).div_ceil(columns);
    let place = |vertex| vertices.iter().position(|&own| own == vertex);
    let edges = vertices.iter().flat_map(|&from| game.edges_from(from).take(EDGES_A_VERTEX));
    let links = edges.filter_map(|edge| {
        // A vertex with few edges plays each of them more of the time.
        let weight = if game.successors(edge.from).len() <= 2 { 2 } else { 1 };
        Some(Link { from: place(edge.from)?, to: place(edge.to)?, weight })
    });
    let tries = FEWEST_TRIES.max(TRIES_A_VERTEX * count);
    let slots = anneal(count, &links.collect_vec(), (columns, rows), tries);
    Layout::new(game, vertices.iter().copied().zip(slots).collect(), Vec::new(), centre)
}
