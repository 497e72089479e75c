//! Finds the parity condition that an acceptance formula equals, if there is one.

use itertools::Itertools;

use super::formula::{Formula, FormulaNode};
use crate::game::{
    Player,
    signals::{TooLarge, Valuations, Variables},
};

/// The most acceptance sets in a formula that is not nested in the usual way.
const MOST_SETS: usize = 10_000;

/// An acceptance set of transitions, or its complement.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct AcceptanceSet {
    pub number: usize,
    pub is_complemented: bool,
}

/// An atom of an acceptance formula: `Inf(set)` is Max with the set, and `Fin(set)` Min with it.
pub type AcceptanceAtom = (Player, AcceptanceSet);

/// A parity condition: the highest set that is seen again and again wins for its player.
pub struct Parity {
    /// From the lowest to the highest.
    pub sets: Vec<AcceptanceAtom>,
    pub winner_without_sets: Player,
}

#[derive(Debug, thiserror::Error)]
pub enum NoParity {
    #[error(
        "this acceptance condition is no parity condition; generalized Büchi, and Rabin or Streett with several pairs, are not supported"
    )]
    Other,
    #[error("a condition on more than 10,000 sets must be nested as Inf(0) | (Fin(1) & …)")]
    TooManySets,
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

impl Parity {
    pub fn of(formula: &Formula<AcceptanceAtom>) -> Result<Self, NoParity> {
        Self::by_shape(formula).or_else(|_| Self::by_meaning(formula))
    }

    /// Finds the parity condition of a formula with the usual nesting, in linear time.
    /// `Inf(n) | rest` and `Fin(n) & rest` each put one set above the rest.
    fn by_shape(formula: &Formula<AcceptanceAtom>) -> Result<Self, NoParity> {
        let leaf = |sets, winner_without_sets| Ok(Self { sets, winner_without_sets });
        formula.evaluate(|node| match node {
            FormulaNode::Constant(true) => leaf(Vec::new(), Player::Max),
            FormulaNode::Constant(false) => leaf(Vec::new(), Player::Min),
            FormulaNode::Atom(atom @ (player, _)) => leaf(vec![atom], player.opponent()),
            FormulaNode::Or(a, b) => Self::either_for(Player::Max, a, b),
            FormulaNode::And(a, b) => Self::either_for(Player::Min, a, b),
            FormulaNode::Not(_) => Err(NoParity::Other),
        })
    }

    /// The condition that `player` wins by winning either, if one of them has only sets to reach.
    fn either_for(player: Player, a: Self, b: Self) -> Result<Self, NoParity> {
        let is_buchi = |part: &Self| {
            part.winner_without_sets != player && part.sets.iter().all(|atom| atom.0 == player)
        };
        let (short, long) = if a.sets.len() < b.sets.len() { (a, b) } else { (b, a) };
        let (above, mut below) = if is_buchi(&short) { (short, long) } else { (long, short) };
        if !is_buchi(&above) {
            return Err(NoParity::Other);
        }
        below.sets.extend(above.sets);
        Ok(below)
    }

    /// Finds the parity condition of a formula of any shape, by decision diagrams.
    /// It takes the formula as a function of the sets that a play sees again and again.
    ///
    /// Whoever wins on seeing all sets owns the highest. The other player's wins then have a
    /// greatest member, and the highest sets are those that it lacks. The same holds for the
    /// plays that avoid these sets, with the players exchanged.
    fn by_meaning(formula: &Formula<AcceptanceAtom>) -> Result<Self, NoParity> {
        let sets = formula.atoms().map(|(_, set)| set).sorted().dedup().collect_vec();
        if sets.len() > MOST_SETS {
            return Err(NoParity::TooManySets);
        }
        let variables = Variables::new(sets.len());
        let accepted = formula.valuations(&variables, |(player, set)| {
            let seen = variables.holding(sets.partition_point(|&other| other < set))?;
            if player == Player::Max { Ok(seen) } else { seen.complement() }
        })?;
        let plays = possible_plays(&variables, &sets)?;
        let mut player = Player::Max;
        let mut won = plays.and(&accepted)?;
        let mut lost = plays.without(&accepted)?;
        let mut falling = Vec::new();
        let mut remaining = (0..sets.len()).collect_vec();
        // If Min owns the highest sets, the first round finds none and only exchanges the players.
        while let Some(greatest) = lost.last() {
            let highest = remaining.extract_if(.., |&mut index| !greatest[index]).collect_vec();
            let avoiding = variables.cube(highest.iter().map(|&index| (index, false)))?;
            if !lost.without(&avoiding)?.is_empty() {
                return Err(NoParity::Other);
            }
            falling.extend(highest.into_iter().map(|index| (player, sets[index])));
            won = won.and(&avoiding)?;
            std::mem::swap(&mut won, &mut lost);
            player = player.opponent();
        }
        falling.reverse();
        Ok(Self { sets: falling, winner_without_sets: player })
    }
}

/// The combinations of the sorted `sets` that a play can see again and again.
/// Every play sees a set or its complement.
fn possible_plays(variables: &Variables, sets: &[AcceptanceSet]) -> Result<Valuations, TooLarge> {
    let mut pairs = (1..sets.len()).filter(|&index| sets[index - 1].number == sets[index].number);
    pairs.try_fold(variables.constant(true)?, |plays, index| {
        plays.without(&variables.cube([(index - 1, false), (index, false)])?)
    })
}
