//! Sets of valuations of the propositions, as binary decision diagrams of bounded size.

use std::collections::HashMap;

use biodivine_lib_bdd::{Bdd, BddVariable, BddVariableSet, op_function};
use itertools::Itertools;

use super::formula::{Formula, formula, identifier, required_number};
use crate::{
    format::tokens::{Parsed, fail},
    text::{clipped, quoted},
};

pub const MOST_PROPOSITIONS: usize = 1000;
const MOST_NODES: usize = 200_000;
pub const TOO_LARGE: &str = "a set of valuations needs more than 200,000 nodes, which is the limit";
/// In a vertex's name.
const MOST_CUBES: usize = 3;
const LONGEST_DESCRIPTION: usize = 200;

pub struct Propositions {
    names: Vec<String>,
    variables: BddVariableSet,
    pub aliases: HashMap<String, Bdd>,
}

pub fn both(a: &Bdd, b: &Bdd) -> Option<Bdd> {
    Bdd::binary_op_with_limit(MOST_NODES, a, b, op_function::and)
}

pub fn either(a: &Bdd, b: &Bdd) -> Option<Bdd> {
    Bdd::binary_op_with_limit(MOST_NODES, a, b, op_function::or)
}

/// The valuations that are in `set` for some value of the `outputs`.
pub fn for_some(set: &Bdd, outputs: &[usize]) -> Bdd {
    set.exists(&outputs.iter().copied().map(BddVariable::from_index).collect_vec())
}

impl Propositions {
    pub fn new(names: Vec<String>) -> Self {
        Self {
            variables: BddVariableSet::new_anonymous(names.len() as u16),
            names,
            aliases: HashMap::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    pub fn constant(&self, holds: bool) -> Bdd {
        if holds { self.variables.mk_true() } else { self.variables.mk_false() }
    }

    /// The label that a state's transition has by its place alone, if there is one.
    pub fn implicit(&self, place: usize) -> Option<Bdd> {
        let bit = |index: usize| place.checked_shr(index as u32).unwrap_or(0);
        let literals = (0..self.count()).map(|index| {
            self.variables.mk_literal(BddVariable::from_index(index), bit(index) % 2 == 1)
        });
        (bit(self.count()) == 0)
            .then(|| literals.fold(self.constant(true), |all, literal| all.and(&literal)))
    }

    pub fn label<'a>(&self, input: &'a [u8]) -> Parsed<'a, Bdd> {
        let (rest, label) = formula(input, &|input| self.atom(input), 0)?;
        self.set(label).map_or_else(|| fail(input, TOO_LARGE), |set| Ok((rest, set)))
    }

    fn atom<'a>(&self, input: &'a [u8]) -> Parsed<'a, Bdd> {
        if input.starts_with(b"@") {
            let (rest, alias) = identifier(input)?;
            let unknown = || fail(input, format!("the alias {} is not defined", quoted(&alias)));
            return self.aliases.get(&alias).map_or_else(unknown, |set| Ok((rest, set.clone())));
        }
        match required_number(input, "a proposition's number, an alias, t or f")? {
            (rest, index) if index < self.count() => {
                Ok((rest, self.variables.mk_var(BddVariable::from_index(index))))
            }
            (_, index) => {
                fail(input, format!("proposition {index} is not among the {} of AP", self.count()))
            }
        }
    }

    fn set(&self, label: Formula<Bdd>) -> Option<Bdd> {
        let join = |parts: Vec<_>, join: fn(&Bdd, &Bdd) -> _| {
            parts.into_iter().map(|part| self.set(part)).tree_reduce(|a, b| join(&a?, &b?))?
        };
        match label {
            Formula::Constant(holds) => Some(self.constant(holds)),
            Formula::Atom(set) => Some(set),
            Formula::Not(inner) => Some(self.set(*inner)?.not()),
            Formula::All(parts) => join(parts, both),
            Formula::Any(parts) => join(parts, either),
        }
    }

    /// As a formula in the propositions' names, of which a long one is cut.
    pub fn describe(&self, set: &Bdd) -> String {
        if set.is_true() {
            return "any".to_owned();
        }
        let literal = |(variable, holds): (BddVariable, bool)| {
            format!("{}{}", if holds { "" } else { "!" }, self.names[variable.to_index()])
        };
        let mut cubes =
            set.sat_clauses().map(|cube| cube.to_values().into_iter().map(literal).join("&"));
        let first = cubes.by_ref().take(MOST_CUBES).join("|");
        clipped(&(first + cubes.next().map_or("", |_| "|…")), LONGEST_DESCRIPTION).into_owned()
    }
}
