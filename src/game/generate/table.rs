//! A game written as a table of vertex, owner, colour and successors.
//!
//! Numbering and successor order decide iteration counts, so they are part of a definition.
//! Vertices are numbered as they are first mentioned, and successors are listed by number,
//! unless the definition asks for its own order.

use std::fmt;

use indexmap::IndexSet;
use itertools::Itertools;

use super::{Define, SpecError};
use crate::game::{Game, Label, Objective, Player, UncheckedGame};

/// The name of a trap's vertex: a letter with up to three indices. Without a letter it prints as nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    letter: &'static str,
    indices: [usize; 3],
    index_count: usize,
    is_twin: bool,
}

impl Name {
    pub fn new(letter: &'static str, given: &[usize]) -> Self {
        let mut indices = [0; 3];
        indices[..given.len()].copy_from_slice(given);
        Self { letter, indices, index_count: given.len(), is_twin: false }
    }

    /// The name of a second, distinct vertex that prints the same.
    pub fn twin(self) -> Self {
        Self { is_twin: true, ..self }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.letter, &self.indices[..self.index_count]) {
            (letter @ "", _) | (letter, []) => out.write_str(letter),
            (letter, [index]) => write!(out, "{letter}{index}"),
            (letter, indices) => write!(out, "{letter}({})", indices.iter().format(",")),
        }
    }
}

/// Binds letters to names: `names!(s, r)` plain ones, `names!(a(i), d(i, j))` functions of indices.
macro_rules! names {
    ($($letter:ident $(($($index:ident),+))? $(= $printed:literal)?),+) => {
        $(names!(@one $letter [$($printed,)? stringify!($letter)] $($($index)+)?);)+
    };
    (@one $letter:ident [$printed:expr $(, $unused:expr)?]) => {
        let $letter = Name::new($printed, &[]);
    };
    (@one $letter:ident [$printed:expr $(, $unused:expr)?] $($index:ident)+) => {
        let $letter = |$($index: usize),+| Name::new($printed, &[$($index),+]);
    };
}
pub(super) use names;

/// Rows `vertex, owner, colour => successors;`. A successor is a name, or `..` and any number.
macro_rules! rows {
    ($table:ident; $($vertex:expr, $owner:ident, $colour:expr => $($successors:expr),+;)+) => {{
        $(
            $table.row($vertex, crate::game::Player::$owner, $colour);
            $($table.lead_to($successors);)+
        )+
    }};
}
pub(super) use rows;

/// One successor, or as `..iterator` any number of them.
pub trait Successors {
    fn names(self) -> impl Iterator<Item = Name>;
}

impl Successors for Name {
    fn names(self) -> impl Iterator<Item = Name> {
        std::iter::once(self)
    }
}

impl<I: IntoIterator<Item = Name>> Successors for std::ops::RangeTo<I> {
    fn names(self) -> impl Iterator<Item = Name> {
        self.end.into_iter()
    }
}

/// One vertex of a table. It and its successors are numbered by first mention.
struct VertexRow {
    mention: usize,
    owner: Player,
    colour: usize,
    successors: Vec<u32>,
}

/// A trap's definition, with a row of owner, colour and successors for each named vertex.
#[derive(Default)]
pub struct Table {
    mentioned: IndexSet<Name>,
    rows: Vec<VertexRow>,
    /// Numbers the vertices by row, and keeps each row's order of successors.
    pub is_as_written: bool,
}

impl Table {
    /// Fixes the next vertices' numbers ahead of their rows.
    pub fn mention(&mut self, vertices: impl IntoIterator<Item = Name>) {
        self.mentioned.extend(vertices);
    }

    /// Adds a vertex's row, as yet without successors.
    pub fn row(&mut self, vertex: Name, owner: Player, colour: usize) {
        let mention = self.mentioned.insert_full(vertex).0;
        self.rows.push(VertexRow { mention, owner, colour, successors: Vec::new() });
    }

    /// Adds successors to the latest row.
    pub fn lead_to(&mut self, successors: impl Successors) {
        let mentions = successors.names().map(|name| self.mentioned.insert_full(name).0 as u32);
        if let Some(row) = self.rows.last_mut() {
            row.successors.extend(mentions);
        }
    }

    pub fn game(define: Define, size: usize, objective: Objective) -> Result<Game, SpecError> {
        let mut table = Self::default();
        define(&mut table, size);
        let mut ids: Vec<u64> = (0..table.mentioned.len() as u64).collect();
        if table.is_as_written {
            table.rows.iter().zip(0..).for_each(|(row, id)| ids[row.mention] = id);
        }
        let mut unchecked = UncheckedGame::default();
        for VertexRow { mention, owner, colour, mut successors } in table.rows {
            if !table.is_as_written {
                successors.sort_unstable();
            }
            successors.iter().for_each(|&to| unchecked.successor(ids[to as usize]));
            let label = Label::whole(colour as u64, objective);
            unchecked.vertex(ids[mention], owner, label, &table.mentioned[mention].to_string())?;
        }
        Ok(unchecked.finish(objective)?)
    }
}
