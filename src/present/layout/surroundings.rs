//! The part of a large game that lies around one vertex.

use indexmap::IndexSet;
use itertools::Itertools;

use super::{
    anneal::{Link, anneal},
    grid::Layout,
};
use crate::{game::Vertex, solver::Snapshot};

/// So many vertices of the centre's play are always laid out.
const PLAY_LENGTH: usize = 6;
/// Neighbours on each side that a vertex brings along, so that the part is several moves deep.
const BRANCHES: usize = 2;
/// No more of a vertex's neighbours are looked at.
const MOST_NEIGHBOURS: usize = 300;
const TRIES_A_VERTEX: usize = 250;

impl Layout {
    /// Lays out as many vertices around `centre` as fill a grid of this size.
    /// The moves of `snapshot` come before other edges.
    pub fn around(snapshot: &Snapshot, centre: Vertex, (columns, rows): (usize, usize)) -> Self {
        let game = snapshot.game();
        let vertices = nearest(snapshot, centre, columns * rows);
        let links = vertices.iter().enumerate().flat_map(|(place, &from)| {
            let others = game.successors(from).iter().copied().take(MOST_NEIGHBOURS);
            let link = |to: Vertex| {
                let weight = if moves(snapshot, from).contains(&to) { 3 } else { 1 };
                Some(Link { from: place, to: vertices.get_index_of(&to)?, weight })
            };
            let links = moves(snapshot, from).chain(others).filter_map(link);
            links.unique_by(|link| link.to).take(2 * BRANCHES).collect_vec()
        });
        let tries = TRIES_A_VERTEX * vertices.len();
        let slots = anneal(vertices.len(), &links.collect_vec(), (columns, rows), tries);
        Self::new(game, vertices.iter().copied().zip(slots).collect(), Vec::new(), Some(centre))
    }
}

/// Where the vertex's owner moves, and where it switches to.
fn moves(snapshot: &Snapshot, from: Vertex) -> impl Iterator<Item = Vertex> {
    let own = snapshot.evaluation_for(snapshot.game().owner(from));
    [own.successor(from)].into_iter().chain(snapshot.switch_at(from))
}

/// Up to `count` vertices near `centre`, found along moves first and then along other edges.
fn nearest(snapshot: &Snapshot, centre: Vertex, count: usize) -> IndexSet<Vertex> {
    let game = snapshot.game();
    let counters = snapshot.evaluations().iter().map(|own| own.successor(centre));
    let mut found: IndexSet<Vertex> =
        [centre].into_iter().chain(moves(snapshot, centre)).chain(counters).collect();
    found.extend(snapshot.evaluations()[0].moves().play(centre).take(PLAY_LENGTH));
    found.extend(game.successors(centre).iter().take(count / 8));
    // Moves come first, as they are always drawn. The last round is for a star, which has nothing deeper.
    for others in [0, BRANCHES, MOST_NEIGHBOURS] {
        let mut done = 0;
        while let Some(&vertex) = found.get_index(done).filter(|_| found.len() < count) {
            let before = || game.predecessors(vertex).iter().copied().take(MOST_NEIGHBOURS);
            let entering = before().filter(|&from| moves(snapshot, from).contains(&vertex));
            found.extend(moves(snapshot, vertex).chain(entering.take(BRANCHES.max(others))));
            found.extend(game.successors(vertex).iter().take(others));
            found.extend(before().take(others));
            done += 1;
        }
    }
    found.truncate(count);
    found
}
