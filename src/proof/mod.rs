//! Why a vertex is won, or worth its value: a small part of the game that shows it, and the
//! argument in words. Nothing here knows the terminal.

mod argument;
mod cycles;
mod evidence;
mod machine;
pub mod matches;
mod payoff;
mod signals;
mod smaller;
mod subgame;

pub use argument::argument;
pub use evidence::Evidence;
use itertools::Itertools;
pub use machine::{Machine, machine_text};
pub use payoff::{OptimalPlay, payoff_argument};
pub use subgame::Subgame;

use crate::{game::Vertex, present::Notation, text::grouped};

/// The columns that the arguments are written for.
const WIDTH: usize = 78;
/// What a line is indented by if it belongs to the one above.
const INDENT: &str = "  ";
/// The most items of a list, a path or a sum that are written out.
const MOST_ITEMS: usize = 12;

/// A path such as `a → b → a`, with the middle of a long one left out.
fn path(notation: &Notation, vertices: &[Vertex]) -> String {
    let names = |part: &[Vertex]| part.iter().map(|&vertex| notation.name(vertex)).join(" → ");
    if vertices.len() <= MOST_ITEMS + 2 {
        return names(vertices);
    }
    let (start, end) = (&vertices[..MOST_ITEMS], &vertices[vertices.len() - 1..]);
    let left_out = grouped(vertices.len() - MOST_ITEMS - 1);
    format!("{} → ({left_out} more) → {}", names(start), names(end))
}

/// A line of an argument as rows that fit a terminal. An indented line's later rows hang.
pub fn wrapped(line: &str) -> Vec<String> {
    let indent = &line[..line.len() - line.trim_start_matches(' ').len()];
    let hanging = if indent.is_empty() { String::new() } else { format!("{indent}{INDENT}") };
    let options = textwrap::Options::new(WIDTH)
        .subsequent_indent(&hanging)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(line, options).into_iter().map(String::from).collect()
}
