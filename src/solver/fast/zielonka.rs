//! Zielonka's recursive algorithm, with its calls on a stack of its own.

use super::regions::{Attractor, Depth, Regions};
use crate::game::{Player, Vertex};

/// A call that waits for the rest of its subgame to be solved.
enum Call {
    /// The attractor of the highest colours is set aside, in the hope that the player they favour wins it.
    Tentative(Attractor),
    /// These vertices are won for good within the call.
    Won(Player, Vec<Vertex>),
}

/// Is told the number of edges of each subgame that has to be solved again. `None` means to give up.
pub type Spend<'a> = &'a mut dyn FnMut(usize) -> Option<()>;

/// Finds the winner of each vertex of `subgame`. They must all be free in `regions`.
pub fn solve(regions: &mut Regions, mut subgame: Vec<Vertex>, spend: Spend) -> Option<()> {
    let game = regions.game;
    let mut calls = Vec::new();
    // What each player wins in the calls that have returned.
    let mut won = [Vec::new(), Vec::new()];
    loop {
        subgame.sort_unstable_by_key(|&vertex| game.significance(vertex));
        while let Some(top) = attract_top(regions, &mut subgame, Depth::of_call(calls.len())) {
            calls.push(Call::Tentative(top));
        }
        match calls.pop() {
            None => return Some(()),
            Some(Call::Won(player, region)) => merge(&mut won[player.number()], region),
            Some(Call::Tentative(mut top)) => {
                let (player, opponent) = (top.player, top.player.opponent());
                let depth = Depth::of_call(calls.len());
                let taken = regions.attract_from(&top.members, opponent, depth);
                if taken.is_empty() {
                    regions.complete_moves(&top);
                    merge(&mut won[player.number()], top.members);
                    continue;
                }
                merge(&mut won[opponent.number()], taken);
                top.members.append(&mut won[player.number()]);
                subgame = top.members;
                subgame.retain(|&vertex| regions.holder(vertex) == Some(player));
                let degree = |&v: &Vertex| game.successors(v).len() + game.predecessors(v).len();
                spend(subgame.iter().map(degree).sum::<usize>() / 2)?;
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

/// Takes the highest vertices off `rising` for as long as they favour one player, and attracts to them.
fn attract_top(regions: &mut Regions, rising: &mut Vec<Vertex>, depth: Depth) -> Option<Attractor> {
    let game = regions.game;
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
