//! Values that are copied out of a valuation, so that those of different steps or runs can be compared.

use std::cmp::Ordering;

use itertools::{EitherOrBoth, Itertools};

use super::Criterion;
use crate::game::{Game, Rational, Vertex};

/// What a play is worth, with every part that can decide a comparison.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FullValue {
    Parity(ParityParts),
    MeanPayoff { mean: Rational, potential: Rational, route: Route },
    Discounted(Rational),
}

/// The paper's (c, C, d).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParityParts {
    pub dominant: Vertex,
    /// The members of C, from the highest down.
    pub passed: Vec<Vertex>,
    /// Whether C is *cut*, which means that it has lower members than those in `passed`.
    pub is_cut: bool,
    pub distance: usize,
}

/// The way of a mean-payoff play to its cycle, which breaks ties.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route {
    /// The cycle's vertex with the highest id.
    pub anchor: Vertex,
    /// How many vertices on the way have a higher id than the anchor.
    pub higher: u32,
    pub distance: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// How Max ranks the first value against the other. It is never `Equal`.
    pub order: Ordering,
    pub criterion: Criterion,
    /// The highest vertex in only one C, if that decides.
    pub member: Option<Vertex>,
    /// The other value's c, if c decides.
    pub other_dominant: Option<Vertex>,
    /// In a payoff game, the first value's deciding number minus the other's.
    pub gap: Option<Rational>,
}

impl FullValue {
    /// How this value differs from another, if it does. Neither C may be cut.
    pub fn difference(&self, other: &Self, game: &Game) -> Option<Difference> {
        self.difference_with_cuts(other, game, || None)
    }

    /// As [`Self::difference`], where a C may be cut. If the members that are listed do not decide,
    /// `below_cut` gives the highest vertex in only one C, and whether that C is this value's.
    pub fn difference_with_cuts(
        &self,
        other: &Self,
        game: &Game,
        below_cut: impl FnOnce() -> Option<(Vertex, bool)>,
    ) -> Option<Difference> {
        match (self, other) {
            (Self::Parity(ours), Self::Parity(theirs)) => ours.difference(theirs, game, below_cut),
            (Self::Discounted(ours), Self::Discounted(theirs)) => {
                by_number(Criterion::Sum, ours, theirs)
            }
            (
                Self::MeanPayoff { mean, potential, route },
                Self::MeanPayoff { mean: other_mean, potential: other_potential, route: other },
            ) => by_number(Criterion::Mean, mean, other_mean)
                .or_else(|| by(Criterion::Cycle, route.anchor.cmp(&other.anchor)))
                .or_else(|| by_number(Criterion::Potential, potential, other_potential))
                .or_else(|| by(Criterion::Route, route.higher.cmp(&other.higher)))
                .or_else(|| by(Criterion::Route, other.distance.cmp(&route.distance))),
            _ => unreachable!("the values of one game are of one kind"),
        }
    }
}

impl ParityParts {
    fn difference(
        &self,
        other: &Self,
        game: &Game,
        below_cut: impl FnOnce() -> Option<(Vertex, bool)>,
    ) -> Option<Difference> {
        let height = |vertex: Vertex| (game.significance(vertex), vertex);
        // The higher of two vertices decides, for the player whom its colour favours.
        let decide = |ours: Option<Vertex>, theirs: Option<Vertex>| {
            let order = ours.map(height).cmp(&theirs.map(height));
            let higher = if order.is_gt() { ours } else { theirs }?;
            order.is_ne().then(|| (higher, game.favoured(higher).view(order)))
        };
        if let Some((_, order)) = decide(Some(self.dominant), Some(other.dominant)) {
            let difference = by(Criterion::Dominant, order)?;
            return Some(Difference { other_dominant: Some(other.dominant), ..difference });
        }
        // Where a C is cut, only the members that both values list can be compared.
        let cut = [self, other].iter().filter(|own| own.is_cut).map(|own| own.passed.len()).min();
        let pairs = self.passed.iter().copied().zip_longest(other.passed.iter().copied());
        let mut pairs = pairs.take(cut.unwrap_or(usize::MAX)).map(EitherOrBoth::left_and_right);
        let listed = pairs.find_map(|(ours, theirs)| decide(ours, theirs));
        let unlisted = || match cut.and_then(|_| below_cut())? {
            (member, true) => decide(Some(member), None),
            (member, false) => decide(None, Some(member)),
        };
        if let Some((member, order)) = listed.or_else(unlisted) {
            return Some(Difference { member: Some(member), ..by(Criterion::Passed, order)? });
        }
        let shorter = other.distance.cmp(&self.distance);
        by(Criterion::Distance, game.favoured(self.dominant).view(shorter))
    }
}

fn by(criterion: Criterion, order: Ordering) -> Option<Difference> {
    let difference = Difference { order, criterion, member: None, other_dominant: None, gap: None };
    order.is_ne().then_some(difference)
}

fn by_number(criterion: Criterion, ours: &Rational, theirs: &Rational) -> Option<Difference> {
    let difference = by(criterion, ours.cmp(theirs))?;
    Some(Difference { gap: Some(ours - theirs), ..difference })
}
