//! Each region must be closed, and hold no cycle whose highest colour is the loser's.

use itertools::Itertools;
use pathfinding::directed::bfs::bfs_loop;
use petgraph::{algo::kosaraju_scc, graph::DiGraph};

use super::{Rejection, name, path, reject};
use crate::game::{Edge, Game, Solution, Vertex};

/// Checks that each winning region is closed, and has no cycle that its loser wins.
pub fn check(game: &Game, solution: &Solution) -> Result<(), Rejection> {
    // The winner keeps to the strategy; the loser may do anything.
    let is_playable = |edge: &Edge| {
        solution.winners[edge.from] != game.owner(edge.from)
            || solution.successor(edge.from) == Some(edge.to)
    };
    let playable = || game.edges().filter(is_playable);
    let escapes = |edge: &Edge| solution.winners[edge.from] != solution.winners[edge.to];
    if let Some(Edge { from, to }) = playable().find(escapes) {
        let winner = solution.winners[from];
        let mover = game.owner(from);
        let how = if mover == winner {
            "the strategy leaves".to_owned()
        } else {
            format!("{mover} can leave")
        };
        reject!(
            "vertex {} is given to {winner}, but {how} that region by the edge {}",
            name(game, from),
            path(game, &[from, to])
        );
    }
    let is_bad = |vertex| game.favoured(vertex) != solution.winners[vertex];
    let Some(top) = top_of_a_cycle(game, playable(), is_bad) else {
        return Ok(());
    };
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

/// An edge between two merged groups of vertices, which appears with the higher of its ends.
#[derive(Clone, Copy)]
struct MergedEdge {
    ends: [u32; 2],
    top: Vertex,
    level: usize,
}

/// Finds a bad vertex that has the highest colour of some cycle.
///
/// Let the edges appear by rising colour. An edge tops a cycle exactly if its ends are strongly
/// connected as soon as it appears. Halving the range of colours finds that moment for all edges
/// in O(m log n), where peeling off one colour at a time takes O(mn) (Tarjan, 1983).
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
        MergedEdge { ends: [from, to].map(|end| end.index() as u32), top, level }
    };
    // Each task's links become part of a cycle within its range; `levels.len()` stands for never.
    let mut tasks = vec![(0, levels.len(), edges.map(link).collect_vec())];
    while let Some((low, high, mut links)) = tasks.pop() {
        let mut suspects = links.iter().filter(|link| link.level >= low && is_bad(link.top));
        match suspects.next() {
            None => continue,
            Some(link) if low == high => return Some(link.top),
            Some(_) => {}
        }
        let middle = low.midpoint(high);
        let component = components(&mut links, middle);
        let merged = |link: &MergedEdge| link.ends.map(|end| component[end as usize]);
        let (early, mut late): (Vec<MergedEdge>, Vec<MergedEdge>) =
            links.into_iter().partition(|link| {
                let [from, to] = merged(link);
                link.level <= middle && from == to
            });
        late.iter_mut().for_each(|link| link.ends = merged(link));
        tasks.extend([(low, middle, early), (middle + 1, high, late)]);
    }
    None
}

/// Renumbers the links' ends from 0, and gives each end's component among the links up to `level`.
fn components(links: &mut [MergedEdge], level: usize) -> Vec<u32> {
    let ends: Vec<u32> =
        links.iter().flat_map(|link| link.ends).sorted_unstable().dedup().collect();
    for link in links.iter_mut() {
        link.ends = link.ends.map(|end| ends.partition_point(|&other| other < end) as u32);
    }
    let mut graph = DiGraph::<(), ()>::new();
    for _ in &ends {
        graph.add_node(());
    }
    let present = links.iter().filter(|link| link.level <= level);
    graph.extend_with_edges(present.map(|link| (link.ends[0], link.ends[1])));
    let mut component = vec![0; ends.len()];
    for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
        members.into_iter().for_each(|member| component[member.index()] = number as u32);
    }
    component
}
