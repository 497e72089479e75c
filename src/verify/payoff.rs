//! Checks the solution of a mean-payoff or discounted game.

use std::cmp::Ordering;

use super::{Rejection, name, negative_cycle::negative_cycle, path, reject};
use crate::game::{Edge, Game, Objective, Player, Rational, Solution};

/// Checks that each player's strategy secures the claimed values whatever the opponent does.
pub fn check(game: &Game, solution: &Solution) -> Result<(), Rejection> {
    check_moves(game, solution)?;
    // Discounted values are the only solution of their equations. Means need their cycles checked.
    if game.objective() == Objective::MeanPayoff {
        Player::BOTH.into_iter().try_for_each(|player| check_cycles(game, solution, player))?;
    }
    Ok(())
}

/// Checks that the chosen move gives each vertex its value, and no other move more.
fn check_moves(game: &Game, solution: &Solution) -> Result<(), Rejection> {
    for edge @ Edge { from, to } in game.edges() {
        let (value, owner, rest) = (&solution.values[from], game.owner(from), &solution.values[to]);
        let worth = match game.discount(edge) {
            Some(discount) => game.payoffs().weight(edge) + discount * rest,
            None => rest.clone(),
        };
        let fault = match owner.view(worth.cmp(value)) {
            Ordering::Equal => continue,
            _ if solution.successor(from) == Some(to) => "its move".to_owned(),
            Ordering::Greater => format!("{owner}'s edge"),
            Ordering::Less => continue,
        };
        let (vertex, edge) = (name(game, from), path(game, &[from, to]));
        reject!("vertex {vertex} is given the value {value}, but {fault} {edge} is worth {worth}");
    }
    Ok(())
}

/// Checks that no cycle against `player`'s strategy has a worse mean than its vertices' value.
fn check_cycles(game: &Game, solution: &Solution, player: Player) -> Result<(), Rejection> {
    match negative_cycle(game, solution, |edge| surplus(game, solution, player, edge)) {
        None => Ok(()),
        Some(cycle) => reject!(
            "vertex {} is given the value {}, but against {player}'s strategy {} can force the cycle {}, whose mean is {}",
            name(game, cycle[0]),
            solution.values[cycle[0]],
            player.opponent(),
            path(game, &cycle),
            player.pick("lower", "higher"),
        ),
    }
}

/// What `player` earns on `edge` beyond its value, if the edge can be on a cycle under their strategy.
fn surplus(game: &Game, solution: &Solution, player: Player, edge: Edge) -> Option<Rational> {
    let Edge { from, to } = edge;
    // Values never get worse for the player along a play, so they are constant round a cycle.
    let is_playable = solution.values[from] == solution.values[to]
        && (game.owner(from) != player || solution.successor(from) == Some(to));
    is_playable.then(|| {
        let for_max = game.payoffs().weight(edge) - &solution.values[from];
        if player == Player::Max { for_max } else { -for_max }
    })
}

#[cfg(test)]
mod tests {
    use std::{cell::Cell, sync::Arc};

    use itertools::Itertools;
    use rand::{RngExt, SeedableRng, seq::SliceRandom};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::solver::testing::{options, read, start};

    fn solved(text: &str) -> (Arc<Game>, Solution) {
        let game = read(text, &options(Objective::MeanPayoff, "", 0));
        let solution = start(&game, "symmetric").finish().unwrap().solution().unwrap();
        (game, solution)
    }

    /// A ring whose vertices have these ids, and edges to the next two.
    fn ring(ids: &[usize]) -> String {
        let id = |place: usize| ids[place % ids.len()];
        let line = |v| format!("{} {} {} {},{};", id(v), 2 * (v % 7), v % 2, id(v + 1), id(v + 2));
        (0..ids.len()).map(line).join("\n")
    }

    /// How often an edge is examined on average, in the costlier of the two players' checks.
    fn looks_an_edge(game: &Game, solution: &Solution) -> usize {
        let looks = |player| {
            let looks = Cell::new(0);
            negative_cycle(game, solution, |edge| {
                looks.update(|looks| looks + 1);
                surplus(game, solution, player, edge)
            });
            looks.get() / game.edge_count()
        };
        looks(Player::Max).max(looks(Player::Min))
    }

    #[test]
    fn a_ring_is_checked_in_a_few_passes_in_any_order() {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        for size in [284, 2804] {
            let rising = (0..size).collect_vec();
            let falling = (0..size).rev().collect_vec();
            let mut shuffled = rising.clone();
            shuffled.shuffle(&mut random);
            for ids in [rising, falling, shuffled] {
                let (game, mut solution) = solved(&ring(&ids));
                assert_eq!(check(&game, &solution), Ok(()));
                assert!(looks_an_edge(&game, &solution) <= 2);

                // Other moves are a worse guide, whether they are right or wrong.
                for period in [1, 10, 100] {
                    let mut solution = solution.clone();
                    for vertex in game.vertices().step_by(period) {
                        let to = game.successors(vertex)[random.random_range(0..2)];
                        solution.moves[vertex] = Some(to);
                    }
                    let looks = looks_an_edge(&game, &solution);
                    assert!(looks <= 12, "{size} vertices, period {period}: {looks}");
                }
                solution.values = game.vertices().map(|_| Rational::from(6)).collect();
                let looks = looks_an_edge(&game, &solution);
                assert!(looks <= 12, "{size} vertices of the value 6: {looks}");
            }
        }
    }

    #[test]
    fn a_negative_cycle_is_found_just_where_floyd_and_warshall_find_one() {
        let mut random = ChaCha8Rng::seed_from_u64(0);
        let mut found = 0;
        for _ in 0..1000 {
            let size = random.random_range(1..12);
            let line = |id| {
                let [a, b, c] = [(); 3].map(|()| random.random_range(0..size));
                format!("{id} {} {} {a},{b},{c};", random.random_range(-4..9), id % 2)
            };
            let (game, solution) = solved(&(0..size).map(line).join("\n"));
            let cost = |edge: Edge| (edge.from != edge.to).then(|| game.payoffs().weight(edge));

            let mut least = vec![vec![f64::INFINITY; size]; size];
            for edge in game.edges() {
                let cost = cost(edge).map_or(f64::INFINITY, |cost| cost.to_f64().value());
                least[edge.from.index()][edge.to.index()] = cost;
            }
            for (via, from, to) in itertools::iproduct!(0..size, 0..size, 0..size) {
                least[from][to] = least[from][to].min(least[from][via] + least[via][to]);
            }
            let cycle = negative_cycle(&game, &solution, cost);
            assert_eq!(cycle.is_some(), (0..size).any(|own| least[own][own] < 0.0));
            if let Some(cycle) = cycle {
                assert_eq!(cycle.first(), cycle.last());
                let edges = cycle.into_iter().tuple_windows().map(|(from, to)| Edge { from, to });
                let edges = edges.inspect(|&edge| assert!(game.has_edge(edge)));
                let sum = edges.fold(Rational::ZERO, |sum, edge| sum + cost(edge).unwrap());
                assert!(sum < Rational::ZERO);
                found += 1;
            }
        }
        assert!((100..900).contains(&found), "{found}");
    }
}
