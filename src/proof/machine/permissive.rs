//! Widens a winning strategy to many moves a vertex, among which the winner may pick at will.

use itertools::Itertools;

use crate::game::{Game, PerVertex, Player, Solution, Vertex, bottom_up};

/// The successors that stay open at each vertex that `winner` wins: all of the loser's, and those
/// of the winner's with which every cycle is still won. The solution's own move is among them.
///
/// For each of the loser's colours, no open move within a strongly connected part may raise the
/// number of times that the solution's strategy can still see it before a higher colour.
pub fn allowed_moves(game: &Game, solution: &Solution, winner: Player) -> PerVertex<Vec<Vertex>> {
    let is_won = |vertex: &Vertex| solution.winners[*vertex] == winner;
    let within_region = |vertex| {
        game.successors(vertex).iter().copied().filter(|to| is_won(&vertex) && is_won(to)).collect()
    };
    let mut allowed: PerVertex<Vec<Vertex>> = game.vertices().map(within_region).collect();
    let colours = game.colours();
    let bad_colours = game.vertices().filter(is_won).map(|vertex| colours[vertex]).unique();
    for bad in bad_colours.filter(|&colour| Player::of_parity(colour) != winner).sorted().rev() {
        let part =
            parts(game, |vertex| if colours[vertex] <= bad { &allowed[vertex] } else { &[] });
        let played = |vertex: Vertex| match &solution.moves[vertex] {
            _ if colours[vertex] > bad || !is_won(&vertex) => &[],
            Some(to) if game.owner(vertex) == winner => std::slice::from_ref(to),
            _ => game.successors(vertex),
        };
        let own_visit = |vertex: Vertex| u32::from(colours[vertex] == bad);
        let mut visits = PerVertex::filled(0, game.vertex_count());
        bottom_up(game.vertex_count(), played, |component| {
            let onwards = component.iter().flat_map(|&from| {
                let inside = played(from).iter().filter(|&&to| part[to] == part[component[0]]);
                inside.map(|&to| visits[to])
            });
            // The strategy wins, so a vertex with the bad colour is a component of its own.
            let most = onwards.max().unwrap_or(0) + own_visit(component[0]);
            for &vertex in component {
                visits[vertex] = most;
            }
            Some(())
        });
        for from in game.vertices_of(winner).filter(|&from| colours[from] <= bad) {
            allowed[from].retain(|&to| {
                part[to] != part[from] || visits[to] + own_visit(from) <= visits[from]
            });
        }
    }
    allowed
}

/// For each vertex, one that stands for its strongly connected component.
fn parts<'a>(game: &Game, successors: impl Fn(Vertex) -> &'a [Vertex]) -> PerVertex<Vertex> {
    let mut part = PerVertex::filled(Vertex::default(), game.vertex_count());
    bottom_up(game.vertex_count(), successors, |component| {
        for &vertex in component {
            part[vertex] = component[0];
        }
        Some(())
    });
    part
}
