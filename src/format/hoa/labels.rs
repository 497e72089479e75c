//! The labels of transitions, and the sets of valuations that they stand for.

use std::collections::HashMap;

use biodivine_lib_bdd::BddVariable;
use itertools::Itertools;

use super::{
    formula::{Formula, Negation},
    tokens::{after_gap, alias_name, number, required},
};
use crate::{
    format::tokens::{Parsed, fail},
    game::signals::{TooLarge, Valuations, Variables},
    text::{clipped, quoted},
};

pub const MOST_PROPOSITIONS: usize = 1000;
/// The most conjunctions shown in a vertex's name.
const MOST_CUBES: usize = 3;
const LONGEST_DESCRIPTION: usize = 200;

/// A transition's condition on the propositions, checked but not yet evaluated.
/// Its diagram is made on demand by [`Propositions::valuations`], because those of all labels
/// together can be thousands of times larger than the file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Label<Text> {
    /// The text of a formula.
    Written(Text),
    /// The one valuation that has these bits, of which the lowest is the first proposition's.
    Implicit(usize),
}

/// A label that borrows from the file's text.
pub type TransitionLabel<'a> = Label<&'a [u8]>;

#[derive(Clone, Copy)]
enum LabelAtom<'a> {
    Proposition(usize),
    Alias(&'a str),
}

#[derive(Clone)]
pub struct Propositions {
    pub names: Vec<String>,
    pub variables: Variables,
    aliases: HashMap<String, Valuations>,
}

/// Skips a label's formula, whatever its propositions and aliases.
pub fn skip_label(input: &[u8]) -> Parsed<'_, ()> {
    Formula::read(input, Negation::Allowed, atom).map(|(rest, _)| (rest, ()))
}

fn atom(input: &[u8]) -> Parsed<'_, LabelAtom<'_>> {
    if let Ok((rest, name)) = alias_name(input) {
        return Ok((rest, LabelAtom::Alias(name)));
    }
    let (rest, index) = required(number, input, "a proposition's number, an alias, t or f")?;
    Ok((rest, LabelAtom::Proposition(index)))
}

fn quoted_alias(name: &str) -> String {
    quoted(&format!("@{name}"))
}

impl Propositions {
    pub fn new(names: Vec<String>) -> Self {
        Self { variables: Variables::new(names.len()), names, aliases: HashMap::new() }
    }

    /// Reads `@NAME FORMULA`, and keeps the alias for later labels.
    pub fn define_alias<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, ()> {
        let (definition, name) = alias_name(input)?;
        if self.aliases.contains_key(name) {
            let cause = format!("the alias {} is defined twice", quoted_alias(name));
            return fail(after_gap(input), cause);
        }
        let (rest, label) = self.label(definition)?;
        match self.valuations(&label) {
            Ok(set) => self.aliases.insert(name.to_owned(), set),
            Err(limit) => return fail(after_gap(input), limit),
        };
        Ok((rest, ()))
    }

    /// Parses a label's formula, and checks that its propositions and aliases exist.
    pub fn label<'a>(&self, input: &'a [u8]) -> Parsed<'a, TransitionLabel<'a>> {
        let (rest, _) = Formula::read(input, Negation::Allowed, |input| self.known_atom(input))?;
        Ok((rest, Label::Written(&input[..input.len() - rest.len()])))
    }

    /// Parses an atom, and refuses an undefined proposition or alias.
    fn known_atom<'a>(&self, input: &'a [u8]) -> Parsed<'a, LabelAtom<'a>> {
        let count = self.names.len();
        match atom(input)? {
            (_, LabelAtom::Alias(name)) if !self.aliases.contains_key(name) => {
                fail(input, format!("the alias {} is not defined before this", quoted_alias(name)))
            }
            (_, LabelAtom::Proposition(index)) if index >= count => {
                fail(input, format!("proposition {index} is not among the {count} of AP"))
            }
            known => Ok(known),
        }
    }

    pub fn valuations(&self, label: &Label<impl AsRef<[u8]>>) -> Result<Valuations, TooLarge> {
        match label {
            Label::Implicit(bits) => {
                let literals = (0..self.names.len()).map(|index| (index, bits >> index & 1 == 1));
                self.variables.cube(literals)
            }
            Label::Written(text) => {
                let read = Formula::read(text.as_ref(), Negation::Allowed, atom);
                let (_, formula) = read.expect("the label was checked");
                formula.valuations(&self.variables, |atom| match atom {
                    LabelAtom::Proposition(index) => self.variables.holding(index),
                    LabelAtom::Alias(name) => Ok(self.aliases[name].clone()),
                })
            }
        }
    }

    /// The valuations that at least one of the labels allows.
    pub fn any_of(&self, labels: &[Label<impl AsRef<[u8]>>]) -> Result<Valuations, TooLarge> {
        let sets = labels.iter().map(|label| self.valuations(label));
        sets.tree_reduce(|a, b| a?.or(&b?)).unwrap_or_else(|| self.variables.constant(false))
    }

    /// Writes a set of valuations as a formula in the propositions' names. A long one is cut.
    pub fn describe(&self, set: &Valuations) -> String {
        if set.is_full() {
            return "any".to_owned();
        }
        let literal = |(variable, holds): (BddVariable, bool)| {
            format!("{}{}", if holds { "" } else { "!" }, self.names[variable.to_index()])
        };
        let cubes = set.diagram().sat_clauses();
        let mut cubes = cubes.map(|cube| cube.to_values().into_iter().map(literal).join("&"));
        let first = cubes.by_ref().take(MOST_CUBES).join("|");
        clipped(&(first + cubes.next().map_or("", |_| "|…")), LONGEST_DESCRIPTION).into_owned()
    }
}
