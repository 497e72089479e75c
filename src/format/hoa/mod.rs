//! Specifications in SYNTCOMP's extended HOA, and Spot's games in HOA.
//!
//! The text is first read as an [`Automaton`], which knows nothing of vertices. Only `arena` turns
//! that into a game, and `meaning` keeps what its vertices stand for.

mod acceptance;
mod arena;
mod automaton;
mod body;
mod formula;
mod header;
mod labels;
#[cfg(feature = "cli")]
mod meaning;
mod parity;
mod tokens;

use automaton::Automaton;

use super::{ReadError, ReadOption, Reading, tokens::after_keyword};
use crate::game::{Game, Objective};

pub fn recognises(text: &str) -> bool {
    from_header(text).starts_with(b"HOA:")
}

/// The text from its first header item on. Strix and ltlsynt print their verdict above that.
fn from_header(text: &str) -> &[u8] {
    let input = tokens::after_gap(text.as_bytes());
    let verdict = after_keyword(input, "REALIZABLE").or(after_keyword(input, "UNREALIZABLE"));
    verdict.map_or(input, tokens::after_gap)
}

pub fn parse(reading: &mut Reading) -> Result<Game, ReadError> {
    let first = tokens::after_gap(reading.text.as_bytes());
    if after_keyword(first, "UNREALIZABLE").is_some() {
        let cause = "below this verdict stands a counter-strategy; the result is about that automaton, and not about its specification";
        reading.warn(first, cause);
    }
    let automaton = Automaton::read(from_header(reading.text), reading)?;
    if !matches!(reading.options.requested_objective(), None | Some(Objective::Parity)) {
        let cause = "an HOA game states its own objective, and takes no other and no discount";
        return Err(ReadError::new(cause).with_option(ReadOption::Objective));
    }
    arena::game(&automaton)
}
