//! The definitions, straight from the paper: walk each play, and try every strategy.

use itertools::Itertools;
use symstrat::{Objective, Rational};

use crate::support::Arena;

/// The stem and the cycle of the play from `start`.
fn play(moves: &[usize], start: usize) -> (Vec<usize>, Vec<usize>) {
    let mut seen = vec![start];
    loop {
        let next = moves[seen[seen.len() - 1]];
        if let Some(place) = seen.iter().position(|&vertex| vertex == next) {
            let cycle = seen.split_off(place);
            return (seen, cycle);
        }
        seen.push(next);
    }
}

/// Every way to fill in the moves of Max, or of Min, beside the other's in `moves`.
pub fn answers(arena: &Arena, moves: &[usize], of_max: bool) -> Vec<Vec<usize>> {
    let options = |v: usize| {
        if arena.is_max[v] == of_max { arena.successors[v].clone() } else { vec![moves[v]] }
    };
    (0..moves.len()).map(options).multi_cartesian_product().collect()
}

/// Whether the highest colour on the play's cycle is even.
pub fn max_wins(arena: &Arena, moves: &[usize], start: usize) -> bool {
    let (_, cycle) = play(moves, start);
    cycle.iter().map(|&vertex| arena.labels[vertex]).max().unwrap() % 2 == 0
}

/// The mean of the cycle, or the sum discounted by 2/3.
pub fn payoff(arena: &Arena, objective: Objective, moves: &[usize], start: usize) -> Rational {
    let (stem, cycle) = play(moves, start);
    let weight = |&vertex: &usize| Rational::from(arena.labels[vertex]);
    if objective == Objective::MeanPayoff {
        return cycle.iter().map(weight).fold(Rational::ZERO, |sum, weight| sum + weight)
            / Rational::from(cycle.len());
    }
    let discount: Rational = "2/3".parse().unwrap();
    let before = |part: &[usize], rest| {
        part.iter().rev().fold(rest, |rest, vertex| weight(vertex) + &discount * rest)
    };
    let shrinkage = cycle.iter().fold(Rational::ONE, |product, _| product * &discount);
    before(&stem, before(&cycle, Rational::ZERO) / (Rational::ONE - shrinkage))
}

/// What each vertex is worth when Max, or Min, answers `moves` as well as possible.
pub fn best_answer<T: Ord>(
    arena: &Arena,
    moves: &[usize],
    of_max: bool,
    worth: impl Fn(&[usize], usize) -> T,
) -> Vec<T> {
    let answers = answers(arena, moves, of_max);
    let best = |vertex| {
        let worths = answers.iter().map(|moves| worth(moves, vertex));
        if of_max { worths.max() } else { worths.min() }
    };
    (0..moves.len()).filter_map(best).collect()
}
