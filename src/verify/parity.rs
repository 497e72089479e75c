//! Checks the solution of a parity game.

use itertools::Itertools;
use pathfinding::directed::bfs::bfs_loop;

use super::{Rejection, components, name, path, reject};
use crate::game::{Edge, Game, Solution, Vertex};

/// Checks that no play leaves a winning region, and that the region has no cycle that its loser wins.
pub fn check(game: &Game, solution: &Solution) -> Result<(), Rejection> {
    // The winner keeps to the strategy; the loser may do anything.
    let is_playable = |edge: &Edge| {
        solution.winners[edge.from] != game.owner(edge.from)
            || solution.successor(edge.from) == Some(edge.to)
    };
    let playable = || game.edges().filter(is_playable);
    let escapes = |edge: &Edge| solution.winners[edge.from] != solution.winners[edge.to];
    if let Some(Edge { from, to }) = playable().find(escapes) {
        let (winner, mover) = (solution.winners[from], game.owner(from));
        let how =
            if mover == winner { "the strategy leaves" } else { &format!("{mover} can leave") };
        reject!(
            "vertex {} is given to {winner}, but {how} that region by the edge {}",
            name(game, from),
            path(game, &[from, to])
        );
    }
    let is_bad = |vertex| game.favoured(vertex) != solution.winners[vertex];
    let Some(top) = top_of_a_cycle(game, playable(), is_bad) else { return Ok(()) };
    let onwards = |&from: &Vertex| {
        let targets = game.edges_from(from).filter(is_playable).map(|edge| edge.to);
        targets.filter(|&to| game.significance(to) <= game.significance(top))
    };
    reject!(
        "vertex {} is given to {}, but its colour {} decides the cycle {}, which {} can force",
        name(game, top),
        solution.winners[top],
        game.colours()[top],
        path(game, &bfs_loop(&top, onwards).unwrap_or_default()),
        game.favoured(top),
    )
}

/// An edge whose ends are groups of vertices, each of which is known to be strongly connected.
#[derive(Clone, Copy)]
struct Link {
    ends: [u32; 2],
    /// The end of the game's edge that has the higher colour.
    top: Vertex,
    /// The place of that colour among all colours.
    level: usize,
}

/// Finds a bad vertex that has the highest colour of some cycle.
///
/// Add the edges by rising colour. An edge has the highest colour of a cycle exactly if its ends are
/// strongly connected as soon as it is added. Halving the range of colours finds that moment for all edges
/// in O(m log n), whereas removing one colour at a time takes O(mn) (Tarjan, 1983).
pub fn top_of_a_cycle(
    game: &Game,
    edges: impl Iterator<Item = Edge>,
    is_bad: impl Fn(Vertex) -> bool,
) -> Option<Vertex> {
    let levels: Vec<u64> =
        game.vertices().map(|v| game.significance(v)).sorted_unstable().dedup().collect();
    let link = |Edge { from, to }| {
        let top = std::cmp::max_by_key(from, to, |&vertex| game.significance(vertex));
        let level = levels.partition_point(|&level| level < game.significance(top));
        Link { ends: [from, to].map(|end| end.index() as u32), top, level }
    };
    // A task has the links whose ends become strongly connected at a level from `low` to `high`. The
    // level `levels.len()` stands for never.
    let mut tasks = vec![(0, levels.len(), edges.map(link).collect_vec())];
    while let Some((low, high, mut links)) = tasks.pop() {
        let mut suspects = links.iter().filter(|link| link.level >= low && is_bad(link.top));
        match suspects.next() {
            None => continue,
            Some(link) if low == high => return Some(link.top),
            Some(_) => {}
        }
        let middle = low.midpoint(high);
        let count = renumber(&mut links);
        let present = links.iter().filter(|link| link.level <= middle);
        let component = components(count, present.map(|link| link.ends.into()));
        let merged = |link: &Link| link.ends.map(|end| component[end as usize]);
        let is_early = |link: &Link| link.level <= middle && merged(link)[0] == merged(link)[1];
        let (early, mut late): (Vec<_>, Vec<_>) = links.into_iter().partition(is_early);
        late.iter_mut().for_each(|link| link.ends = merged(link));
        tasks.extend([(low, middle, early), (middle + 1, high, late)]);
    }
    None
}

/// Renumbers the links' ends from 0, and returns how many different ends there are.
fn renumber(links: &mut [Link]) -> usize {
    let ends = links.iter().flat_map(|link| link.ends).sorted_unstable().dedup().collect_vec();
    for link in links {
        link.ends = link.ends.map(|end| ends.partition_point(|&other| other < end) as u32);
    }
    ends.len()
}
