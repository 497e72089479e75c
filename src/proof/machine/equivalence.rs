//! Merges the states of a machine that allow the same words.

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;

use super::{Transition, united};
use crate::game::specification::TooLarge;

/// The machine with one state for each block of equivalent ones.
pub fn merged(states: &[Vec<Transition>]) -> Result<Vec<Vec<Transition>>, TooLarge> {
    let block_of = blocks(states)?;
    let order: IndexSet<usize> = block_of.iter().copied().collect();
    let number = |state: usize| order.get_index_of(&block_of[state]).expect("all blocks are there");
    let transitions = |state: usize| {
        let labels = united(states[state].iter().map(|it| (number(it.target), it.label.clone())))?;
        let labels = labels.into_iter().sorted_by_key(|&(target, _)| target);
        Ok(labels.map(|(target, label)| Transition { label, target }).collect())
    };
    (0..states.len()).unique_by(|&state| block_of[state]).map(transitions).collect()
}

/// Each state's block, by partition refinement. A state is looked at again only when one of its
/// successors has changed its block.
fn blocks(states: &[Vec<Transition>]) -> Result<Vec<usize>, TooLarge> {
    let mut predecessors = vec![Vec::new(); states.len()];
    for (from, transitions) in states.iter().enumerate() {
        for transition in transitions {
            predecessors[transition.target].push(from);
        }
    }
    let mut block_of = vec![0; states.len()];
    let mut sizes = vec![states.len()];
    let mut unchecked: IndexSet<usize> = (0..states.len()).collect();
    while !unchecked.is_empty() {
        let mut alike = IndexMap::<_, Vec<usize>>::new();
        for state in unchecked.drain(..) {
            let labels = states[state].iter().map(|it| (block_of[it.target], it.label.clone()));
            let labels = united(labels)?.into_iter().sorted_by_key(|&(block, _)| block);
            alike.entry((block_of[state], labels.collect_vec())).or_default().push(state);
        }
        // The largest part comes last, so that it keeps a block that all others have left.
        for part in alike.into_values().sorted_by_key(Vec::len) {
            let block = block_of[part[0]];
            if part.len() < sizes[block] {
                sizes[block] -= part.len();
                for &state in &part {
                    block_of[state] = sizes.len();
                    unchecked.extend(&predecessors[state]);
                }
                sizes.push(part.len());
            }
        }
    }
    Ok(block_of)
}
