//! Groups the inputs at a state by the choices that they leave the controller.

use std::ops::Range;

use super::{TooLarge, Valuations, Variables};

const MOST_GROUPS: usize = 10_000;
const MOST_MOVES: usize = 20_000_000;

/// A set of input valuations that all leave the controller the same choices.
pub struct InputGroup {
    pub inputs: Valuations,
    /// The indices of those choices, in rising order.
    pub choices: Vec<u32>,
}

/// Why a state's inputs cannot be grouped.
#[derive(Debug, thiserror::Error)]
pub enum GroupError {
    #[error("two transitions fit one valuation, and nondeterminism is not supported")]
    Nondeterminism,
    #[error("its inputs fall into more than 10,000 groups, which is the limit")]
    TooManyGroups,
    #[error("its groups of inputs have more than 20 million moves, which is the limit")]
    TooManyMoves,
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

/// Groups a state's inputs by the choices that they leave, given the valuations `fitting` each.
///
/// Groups with the first choice come before those without it, and so on for each later choice.
/// The ids of vertices follow from this order, so it must not change.
pub fn input_groups(
    variables: &Variables,
    is_output: &dyn Fn(usize) -> bool,
    choice_count: usize,
    fitting: &dyn Fn(usize) -> Result<Valuations, TooLarge>,
) -> Result<Vec<InputGroup>, GroupError> {
    let all = InputGroup { inputs: variables.constant(true)?, choices: Vec::new() };
    if choice_count == 0 {
        return Ok(vec![all]);
    }
    let (tree, _) = ChoiceTree::new(0..choice_count, is_output, fitting)?;
    let mut groups = Vec::new();
    tree.split(all, &mut groups, &mut GroupCounts { groups: 1, moves: 0 })?;
    Ok(groups)
}

/// A balanced tree over a range of choices. It lets a group skip all choices of a range at once.
struct ChoiceTree {
    /// The inputs that leave some choice of the range.
    inputs: Valuations,
    range: ChoiceRange,
}

/// The choices under a node of a [`ChoiceTree`]: a single one, or two subtrees.
enum ChoiceRange {
    Single(u32),
    Halves(Box<[ChoiceTree; 2]>),
}

/// The numbers of groups and moves made so far at a state, to hold against the limits.
struct GroupCounts {
    groups: usize,
    moves: usize,
}

impl ChoiceTree {
    /// The tree of a range of choices, and the valuations that fit one of them.
    fn new(
        choices: Range<usize>,
        is_output: &dyn Fn(usize) -> bool,
        fitting: &dyn Fn(usize) -> Result<Valuations, TooLarge>,
    ) -> Result<(Self, Valuations), GroupError> {
        if choices.len() == 1 {
            let fitting = fitting(choices.start)?;
            let inputs = fitting.for_some(is_output)?;
            return Ok((
                Self { inputs, range: ChoiceRange::Single(choices.start as u32) },
                fitting,
            ));
        }
        let middle = choices.start + choices.len() / 2;
        let (left, fitting_left) = Self::new(choices.start..middle, is_output, fitting)?;
        let (right, fitting_right) = Self::new(middle..choices.end, is_output, fitting)?;
        if !fitting_left.and(&fitting_right)?.is_empty() {
            return Err(GroupError::Nondeterminism);
        }
        let inputs = left.inputs.or(&right.inputs)?;
        let tree = Self { inputs, range: ChoiceRange::Halves(Box::new([left, right])) };
        Ok((tree, fitting_left.or(&fitting_right)?))
    }

    /// Splits a group by the choices of this range, and adds its `parts` in order.
    fn split(
        &self,
        mut group: InputGroup,
        parts: &mut Vec<InputGroup>,
        size: &mut GroupCounts,
    ) -> Result<(), GroupError> {
        let inside = group.inputs.and(&self.inputs)?;
        if inside.is_empty() {
            parts.push(group);
            return Ok(());
        }
        let outside = Some(group.inputs.without(&inside)?).filter(|inputs| !inputs.is_empty());
        let outside = outside.map(|inputs| InputGroup { inputs, choices: group.choices.clone() });
        if let Some(outside) = &outside {
            size.add(1, outside.choices.len())?;
        }
        group.inputs = inside;
        match &self.range {
            ChoiceRange::Single(choice) => {
                size.add(0, 1)?;
                group.choices.push(*choice);
                parts.push(group);
            }
            ChoiceRange::Halves(halves) => {
                let mut by_left = Vec::new();
                halves[0].split(group, &mut by_left, size)?;
                for part in by_left {
                    halves[1].split(part, parts, size)?;
                }
            }
        }
        parts.extend(outside);
        Ok(())
    }
}

impl GroupCounts {
    fn add(&mut self, groups: usize, moves: usize) -> Result<(), GroupError> {
        self.groups += groups;
        self.moves += moves;
        if self.groups > MOST_GROUPS {
            return Err(GroupError::TooManyGroups);
        } else if self.moves > MOST_MOVES {
            return Err(GroupError::TooManyMoves);
        }
        Ok(())
    }
}
