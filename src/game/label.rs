//! What the objective reads on a vertex.

use std::fmt;

use super::{Objective, Rational};

/// The number on a vertex: its colour or its weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    Colour(u64),
    Weight(Rational),
}

impl Label {
    pub const COLOUR_RANGE: &str = "a colour is a whole number from 0 on";

    /// Reads `number` as a colour or a weight, as the objective needs.
    pub fn of(number: Rational, objective: Objective) -> Result<Self, String> {
        match u64::try_from(number.numerator()) {
            _ if !objective.is_parity() => Ok(Self::Weight(number)),
            Ok(colour) if number.is_int() => Ok(Self::Colour(colour)),
            _ if number > u64::MAX.into() => Err("a colour must fit in 64 bits".to_owned()),
            _ => Err(Self::COLOUR_RANGE.to_owned()),
        }
    }

    /// A whole number as a colour or a weight, as the objective needs.
    pub fn whole(number: u64, objective: Objective) -> Self {
        if objective.is_parity() { Self::Colour(number) } else { Self::Weight(number.into()) }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Colour(colour) => colour.fmt(out),
            Self::Weight(weight) => weight.fmt(out),
        }
    }
}
