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
        if !objective.is_parity() {
            return Ok(Self::Weight(number));
        }
        let colour = u64::try_from(number.numerator()).ok().filter(|_| number.is_int());
        match colour {
            Some(colour) => Ok(Self::Colour(colour)),
            None if number > Rational::from(u64::MAX) => {
                Err("a colour must fit in 64 bits".to_owned())
            }
            None => Err(Self::COLOUR_RANGE.to_owned()),
        }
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
