//! The definitions, straight from the paper: walk each play, and try every strategy.

use std::{cmp::Ordering, collections::BTreeSet};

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

/// A vertex by colour and then id, which is the order of relevance.
pub type Coloured = (i64, usize);

/// (c, C, d), ordered as Max prefers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Triple(pub Coloured, pub BTreeSet<Coloured>, pub usize);

pub fn triple(arena: &Arena, moves: &[usize], start: usize) -> Triple {
    let (stem, cycle) = play(moves, start);
    let coloured = |&vertex: &usize| (arena.labels[vertex], vertex);
    let dominant = cycle.iter().map(coloured).max().unwrap();
    let way = stem
        .iter()
        .chain(&cycle)
        .map(coloured)
        .take_while(|&vertex| vertex != dominant)
        .collect_vec();
    Triple(dominant, way.iter().copied().filter(|&vertex| vertex > dominant).collect(), way.len())
}

impl Ord for Triple {
    fn cmp(&self, other: &Self) -> Ordering {
        // The highest vertex that only one side has counts for that side if it is even.
        let by = |highest: &Coloured, is_ours: bool| {
            if (highest.0 % 2 == 0) == is_ours { Ordering::Greater } else { Ordering::Less }
        };
        if self.0 != other.0 {
            return by(&self.0.max(other.0), self.0 > other.0);
        }
        match self.1.symmetric_difference(&other.1).max() {
            Some(highest) => by(highest, self.1.contains(highest)),
            None if self.0.0 % 2 == 0 => other.2.cmp(&self.2),
            None => self.2.cmp(&other.2),
        }
    }
}

impl PartialOrd for Triple {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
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
