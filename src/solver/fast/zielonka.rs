//! Zielonka's recursive algorithm, with its calls on a stack of its own.

use super::regions::{Attractor, Depth, Regions};
use crate::game::{Game, Player, Vertex};

/// A call that waits for the rest of its subgame to be solved.
enum Call {
    /// The attractor of the highest colours is set aside, in the hope that their player wins it.
    Tentative(Attractor),
    /// These vertices are won for good within the call.
    Won(Player, Vec<Vertex>),
}

/// Finds the holder of each of `subgame`'s vertices, which are free. Before it solves some again, it
/// tells `spend` how many edges they have, and gives up if that gives `None`.
pub fn solve(
    game: &Game,
    regions: &mut Regions,
    mut subgame: Vec<Vertex>,
    spend: &mut impl FnMut(usize) -> Option<()>,
) -> Option<()> {
    let mut calls = Vec::new();
    // What each player wins in the calls that have returned.
    let mut won = [Vec::new(), Vec::new()];
    loop {
        subgame.sort_unstable_by_key(|&vertex| game.significance(vertex));
        while let Some(top) =
            attract_highest(game, regions, &mut subgame, Depth::of_call(calls.len()))
        {
            calls.push(Call::Tentative(top));
        }
        match calls.pop() {
            None => return Some(()),
            Some(Call::Won(player, region)) => merge(&mut won[player.number()], region),
            Some(Call::Tentative(mut top)) => {
                let (player, opponent) = (top.player, top.player.opponent());
                let depth = Depth::of_call(calls.len());
                let taken = regions.attract_among(&top.members, opponent, depth);
                if taken.is_empty() {
                    regions.complete_moves(&top);
                    merge(&mut won[player.number()], top.members);
                    continue;
                }
                merge(&mut won[opponent.number()], taken);
                top.members.append(&mut won[player.number()]);
                subgame = top.members;
                subgame.retain(|&vertex| regions.holder(vertex) == Some(player));
                let edges = subgame
                    .iter()
                    .map(|&vertex| game.successors(vertex).len() + game.predecessors(vertex).len());
                spend(edges.sum::<usize>() / 2)?;
                if !subgame.is_empty() {
                    let region = std::mem::take(&mut won[opponent.number()]);
                    regions.set_aside(&region, depth);
                    regions.free(&subgame);
                    calls.push(Call::Won(opponent, region));
                }
            }
        }
    }
}

/// Attracts to the highest free vertices for as long as they favour one player.
fn attract_highest(
    game: &Game,
    regions: &mut Regions,
    rising: &mut Vec<Vertex>,
    depth: Depth,
) -> Option<Attractor> {
    let mut top = regions.attractor(game.favoured(*rising.last()?), depth);
    while let Some(&vertex) = rising.last() {
        if regions.holder(vertex).is_none() {
            if game.favoured(vertex) != top.player {
                break;
            }
            regions.attract_to(&mut top, vertex);
        }
        rising.pop();
    }
    Some(top)
}

/// Joins two lists by copying the smaller, so that a deep recursion is not quadratic.
fn merge(into: &mut Vec<Vertex>, mut more: Vec<Vertex>) {
    if into.len() < more.len() {
        std::mem::swap(into, &mut more);
    }
    into.append(&mut more);
}
