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
    let mut splitter = Splitter { groups: Vec::new(), group_count: 1, move_count: 0 };
    splitter.split(all, &tree)?;
    Ok(splitter.groups)
}

/// A balanced tree over a range of choices. It lets a group skip all choices of a range at once.
struct ChoiceTree {
    /// The inputs that leave some choice of the range.
    inputs: Valuations,
    first_choice: u32,
    /// `None` if the range has only one choice.
    halves: Option<Box<[ChoiceTree; 2]>>,
}

impl ChoiceTree {
    /// The tree of a range of choices, and the valuations that fit one of them.
    fn new(
        choices: Range<usize>,
        is_output: &dyn Fn(usize) -> bool,
        fitting: &dyn Fn(usize) -> Result<Valuations, TooLarge>,
    ) -> Result<(Self, Valuations), GroupError> {
        let first_choice = choices.start as u32;
        if choices.len() == 1 {
            let fitting = fitting(choices.start)?;
            let inputs = fitting.for_some(is_output)?;
            return Ok((Self { inputs, first_choice, halves: None }, fitting));
        }
        let middle = choices.start + choices.len() / 2;
        let (left, fitting_left) = Self::new(choices.start..middle, is_output, fitting)?;
        let (right, fitting_right) = Self::new(middle..choices.end, is_output, fitting)?;
        if !fitting_left.and(&fitting_right)?.is_empty() {
            return Err(GroupError::Nondeterminism);
        }
        let inputs = left.inputs.or(&right.inputs)?;
        let tree = Self { inputs, first_choice, halves: Some(Box::new([left, right])) };
        Ok((tree, fitting_left.or(&fitting_right)?))
    }
}

/// Splits a state's inputs into groups, and counts the groups and their moves against the limits.
struct Splitter {
    groups: Vec<InputGroup>,
    group_count: usize,
    move_count: usize,
}

impl Splitter {
    /// Splits a group by the choices of `tree`, and appends its parts to `groups` in order.
    fn split(&mut self, mut group: InputGroup, tree: &ChoiceTree) -> Result<(), GroupError> {
        let inside = group.inputs.and(&tree.inputs)?;
        if inside.is_empty() {
            self.groups.push(group);
            return Ok(());
        }
        let outside = Some(group.inputs.without(&inside)?).filter(|inputs| !inputs.is_empty());
        let outside = outside.map(|inputs| InputGroup { inputs, choices: group.choices.clone() });
        self.group_count += usize::from(outside.is_some());
        self.move_count += outside.as_ref().map_or(0, |outside| outside.choices.len());
        self.move_count += usize::from(tree.halves.is_none());
        if self.group_count > MOST_GROUPS {
            return Err(GroupError::TooManyGroups);
        } else if self.move_count > MOST_MOVES {
            return Err(GroupError::TooManyMoves);
        }
        group.inputs = inside;
        if let Some([left, right]) = tree.halves.as_deref() {
            let first_part = self.groups.len();
            self.split(group, left)?;
            for part in self.groups.split_off(first_part) {
                self.split(part, right)?;
            }
        } else {
            group.choices.push(tree.first_choice);
            self.groups.push(group);
        }
        self.groups.extend(outside);
        Ok(())
    }
}
