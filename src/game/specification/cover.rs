//! Writes a set of valuations as a disjunction of short conjunctions.

use biodivine_lib_bdd::BddVariable;

use super::{TooLarge, Valuations, Variables};

/// A conjunction, as variables in rising order with their values.
pub type Cube = Vec<(usize, bool)>;

/// Yields conjunctions that together hold for all of a set, and for nothing else.
/// None of them could do without one of its variables.
pub struct Cover<'a> {
    variables: &'a Variables,
    uncovered: Valuations,
    forbidden: Valuations,
}

impl<'a> Cover<'a> {
    pub fn exact(variables: &'a Variables, set: &Valuations) -> Result<Self, TooLarge> {
        Ok(Self { variables, uncovered: set.clone(), forbidden: set.complement()? })
    }

    /// Drops all variables that a conjunction does not need, and counts it as covered.
    fn take_widened(&mut self, mut cube: Cube) -> Result<Cube, TooLarge> {
        for place in (0..cube.len()).rev() {
            let literal = cube.remove(place);
            if !self.variables.cube(cube.iter().copied())?.and(&self.forbidden)?.is_empty() {
                cube.insert(place, literal);
            }
        }
        self.uncovered = self.uncovered.without(&self.variables.cube(cube.iter().copied())?)?;
        Ok(cube)
    }
}

impl Iterator for Cover<'_> {
    type Item = Result<Cube, TooLarge>;

    fn next(&mut self) -> Option<Self::Item> {
        let path = self.uncovered.diagram().most_free_clause()?.to_values();
        let literal = |(variable, holds): (BddVariable, bool)| (variable.to_index(), holds);
        Some(self.take_widened(path.into_iter().map(literal).collect()))
    }
}
