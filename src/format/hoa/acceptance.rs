//! The acceptance condition as colours, and the conditions that `acc-name` can name.

use std::{cmp::Reverse, collections::HashMap};

use itertools::Itertools;

use super::{
    formula::{Formula, Negation},
    parity::{AcceptanceAtom, AcceptanceSet, Parity},
    tokens::{after_gap, after_sign, expected, identifier, number, required, required_sign},
};
use crate::{
    format::tokens::{Parsed, fail},
    game::Player::{self, Max, Min},
};

pub struct Acceptance<'a> {
    pub set_count: usize,
    pub formula: Formula<AcceptanceAtom>,
    /// Where the formula starts.
    pub place: &'a [u8],
}

/// Parses what follows `Acceptance:`.
pub fn acceptance(input: &[u8]) -> Parsed<'_, Acceptance<'_>> {
    let (start, set_count) = required(number, input, "the number of sets")?;
    let (rest, formula) = Formula::read(start, Negation::Forbidden, |at| atom(at, set_count))?;
    Ok((rest, Acceptance { set_count, formula, place: after_gap(start) }))
}

/// Parses `Inf(set)` or `Fin(set)`, where the set may be negated.
fn atom(input: &[u8], set_count: usize) -> Parsed<'_, AcceptanceAtom> {
    let (rest, player) = match identifier(input) {
        Ok((rest, "Inf")) => (rest, Max),
        Ok((rest, "Fin")) => (rest, Min),
        _ => return expected(input, "Inf, Fin, t or f"),
    };
    let (inside, ()) = required_sign(rest, b'(')?;
    let negated = after_sign(inside, b'!');
    let (rest, number) =
        required(|at| set_number(at, set_count), negated.unwrap_or(inside), "a set's number")?;
    let (rest, ()) = required_sign(rest, b')')?;
    Ok((rest, (player, AcceptanceSet { number, is_complemented: negated.is_some() })))
}

/// Parses the number of an acceptance set, which must be below `set_count`.
pub fn set_number(input: &[u8], set_count: usize) -> Parsed<'_, usize> {
    let (rest, set) = number(input)?;
    if set >= set_count {
        let cause = format!("set {set} is not among the {set_count} of the Acceptance");
        return fail(after_gap(input), cause);
    }
    Ok((rest, set))
}

/// A parity condition as colours, of which the highest decides and even wins for Max.
#[derive(PartialEq, Eq)]
pub struct Colours {
    /// The colour of a transition that no set raises higher.
    least: u64,
    of_sets: HashMap<usize, u64>,
    /// Sets with the colour of being outside them, from the highest colour down.
    of_complements: Vec<(usize, u64)>,
}

impl Colours {
    pub fn new(parity: &Parity) -> Self {
        let least = parity.winner_without_sets.number() as u64;
        let mut colours = Self { least, of_sets: HashMap::new(), of_complements: Vec::new() };
        let mut colour = least;
        for &(player, set) in &parity.sets {
            colour += u64::from(Player::of_parity(colour) != player);
            if colour > least && set.is_complemented {
                colours.of_complements.push((set.number, colour));
            } else if colour > least {
                colours.of_sets.insert(set.number, colour);
            }
        }
        colours.of_complements.sort_by_key(|&(_, colour)| Reverse(colour));
        colours
    }

    /// The colour of a transition that is in exactly these sets.
    pub fn of(&self, sets: &[usize]) -> u64 {
        let inside = sets.iter().filter_map(|set| self.of_sets.get(set).copied());
        let outside = self.of_complements.iter().find(|(set, _)| !sets.contains(set));
        inside.chain(outside.map(|&(_, colour)| colour)).fold(self.least, u64::max)
    }

    /// Whether the words of `acc-name` name another condition than this one.
    /// Only names that HOA defines count. Owl writes the number of sets after every name.
    pub fn contradict(&self, name: &[&str]) -> bool {
        // The named condition's sets from the lowest to the highest, each with its player.
        let (sets, winner_without_sets): (&[(Player, usize)], _) = match name {
            ["all"] | ["all" | "generalized-Buchi" | "Streett", "0"] => (&[], Max),
            ["none"] | ["none" | "generalized-co-Buchi" | "Rabin" | "generalized-Rabin", "0"] => {
                (&[], Min)
            }
            ["Buchi"] | ["Buchi" | "generalized-Buchi", "1"] => (&[(Max, 0)], Min),
            ["co-Buchi"]
            | ["co-Buchi" | "generalized-co-Buchi", "1"]
            | ["generalized-Rabin", "1", "0"] => (&[(Min, 0)], Max),
            ["Rabin", "1"] | ["generalized-Rabin", "1", "1"] => (&[(Max, 1), (Min, 0)], Min),
            ["Streett", "1"] => (&[(Min, 0), (Max, 1)], Max),
            ["parity", order @ ("min" | "max"), wins @ ("even" | "odd"), count] => {
                // The comparison keeps a huge count from being spelt out.
                let count = count.parse().ok().filter(|&count| count <= self.of_sets.len() + 1);
                let Some(count) = count else { return true };
                let even = if *wins == "even" { Max } else { Min };
                let owner = |set: usize| if set.is_multiple_of(2) { even } else { even.opponent() };
                let sets = (0..count).map(|set| (owner(set), set));
                // HOA takes the maximum of no sets to be -1, and their minimum to be their count.
                if *order == "max" {
                    (&sets.collect_vec(), even.opponent())
                } else {
                    (&sets.rev().collect_vec(), owner(count))
                }
            }
            // With other parameters, none of the names that HOA defines is a parity condition.
            [first, ..] => {
                let general = ["generalized-Buchi", "generalized-co-Buchi", "generalized-Rabin"];
                let plain = ["all", "none", "Buchi", "co-Buchi", "Rabin", "Streett", "parity"];
                return general.contains(first) || plain.contains(first);
            }
            [] => return false,
        };
        let plain = |&(player, number)| (player, AcceptanceSet { number, is_complemented: false });
        *self != Self::new(&Parity { sets: sets.iter().map(plain).collect(), winner_without_sets })
    }
}
