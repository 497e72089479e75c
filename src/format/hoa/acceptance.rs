//! Turns an acceptance condition into colours, if it is a parity condition of any of the four kinds.

use std::collections::HashMap;

use super::formula::{Formula, formula, identifier, required_number};
use crate::{
    format::tokens::{Parsed, after_gap, expected, fail, required_symbol},
    game::Player,
};

/// `Inf(n)` is for Max to reach again and again, and `Fin(n)` for Min.
type Atom = (Player, usize);

#[derive(Default)]
pub struct Colours {
    pub set_count: usize,
    of_sets: HashMap<usize, u64>,
    /// Of a transition that is in no set.
    least: u64,
}

impl Colours {
    pub fn of(&self, sets: &[usize]) -> u64 {
        sets.iter().filter_map(|set| self.of_sets.get(set).copied()).fold(self.least, u64::max)
    }
}

pub fn acceptance(input: &[u8]) -> Parsed<'_, Colours> {
    let (start, set_count) = required_number(input, "the number of sets")?;
    let (rest, condition) = formula(start, &atom, 0)?;
    let mut falling = Vec::new();
    let Some(winner) = peel(condition, &mut falling) else {
        return fail(
            after_gap(start),
            "this acceptance condition is no parity condition; Rabin, Streett and generalized Büchi are not supported",
        );
    };
    let least = winner.number() as u64;
    let (mut colours, mut colour) = (Colours { set_count, of_sets: HashMap::new(), least }, least);
    for (player, set) in falling.into_iter().rev() {
        colour += u64::from(Player::of_parity(colour) != player);
        colours.of_sets.insert(set, colour);
    }
    Ok((rest, colours))
}

fn atom(input: &[u8]) -> Parsed<'_, Atom> {
    let (rest, player) = match identifier(input) {
        Ok((rest, word)) if word == "Inf" => (rest, Player::Max),
        Ok((rest, word)) if word == "Fin" => (rest, Player::Min),
        _ => return expected(input, "Inf, Fin, t or f"),
    };
    let (rest, set) = required_number(
        required_symbol(rest, '(')?.0,
        "a set's number; complemented sets are not supported",
    )?;
    required_symbol(rest, ')').map(|(rest, ())| (rest, (player, set)))
}

/// `Inf(n) | rest` and `Fin(n) & rest` each put one set above the rest. Gives who wins without any set.
fn peel(condition: Formula<Atom>, falling: &mut Vec<Atom>) -> Option<Player> {
    let (player, parts) = match condition {
        Formula::Constant(is_accepted) => {
            return Some(if is_accepted { Player::Max } else { Player::Min });
        }
        Formula::Atom((player, _)) => (player, vec![condition]),
        Formula::Any(parts) => (Player::Max, parts),
        Formula::All(parts) => (Player::Min, parts),
        Formula::Not(_) => return None,
    };
    let mut rest = None;
    for part in parts {
        match part {
            Formula::Atom(atom) if atom.0 == player => falling.push(atom),
            other if rest.is_none() => rest = Some(other),
            _ => return None,
        }
    }
    rest.map_or(Some(player.opponent()), |rest| peel(rest, falling))
}
