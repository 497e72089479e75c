//! Picks the classes that become the machine's states, and the transitions between them.

use std::collections::VecDeque;

use indexmap::{IndexMap, IndexSet};
use itertools::Itertools;

use super::{Transition, Transitions, classes::Classes, side::Side};
use crate::game::specification::{TooLarge, Valuations};

/// Some classes in the order in which they were chosen, with the start's first.
type Chosen = IndexSet<usize>;
/// The classes that one class leads to, with the valuations for each.
type Successors = IndexMap<usize, Valuations>;

/// Classes among which the winner can stay for ever.
///
/// They are gathered from the start on. Where the winner needs a further class, that is merged with
/// a chosen one if it can be, as in the red-blue method of learning automata.
pub fn choose(classes: &mut Classes) -> Result<Chosen, TooLarge> {
    let mut chosen = IndexSet::from([classes.of(0)]);
    let mut unchecked = VecDeque::from([0]);
    // For each class, the number of chosen ones that it has failed to merge with.
    let mut failures = vec![0; classes.state_count()];
    while let Some(&state) = unchecked.front() {
        let candidates = candidates(classes, classes.of(state), &chosen)?;
        let Some(&best) = candidates.first() else {
            unchecked.pop_front();
            continue;
        };
        let grown = merge_one(classes, &candidates, &chosen, &mut failures)?;
        if grown.is_empty() {
            chosen.insert(best);
            unchecked.push_back(best);
        } else {
            chosen = chosen.iter().map(|&class| classes.of(class)).collect();
            unchecked.extend(grown.into_iter().filter(|class| chosen.contains(class)));
        }
    }
    Ok(chosen)
}

/// The successors of `class` that would help the winner to stay among the chosen classes, with the
/// most needed first. There are none if it can stay already.
fn candidates(classes: &Classes, class: usize, chosen: &Chosen) -> Result<Vec<usize>, TooLarge> {
    let side = classes.side;
    let successors = classes.successors(class)?;
    let good = staying(side, &successors, chosen)?;
    if side.can_enforce(&good)? {
        return Ok(Vec::new());
    }
    let all = side.variables().union(successors.values())?;
    let lacking = side.lacking(&all, &good)?;
    let mut ranked = Vec::new();
    for (&to, label) in successors.iter().filter(|(to, _)| !chosen.contains(*to)) {
        let gain = label.and(&lacking)?;
        if !gain.is_empty() {
            let is_avoidable = side.can_enforce(&all.without(label)?)?;
            ranked.push((is_avoidable, -side.answered(&gain)?.diagram().cardinality(), to));
        }
    }
    ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    Ok(ranked.into_iter().map(|(.., to)| to).collect())
}

/// Merges the first candidate that fits a chosen class, and gives the classes that have grown.
fn merge_one(
    classes: &mut Classes,
    candidates: &[usize],
    chosen: &Chosen,
    failures: &mut [usize],
) -> Result<Vec<usize>, TooLarge> {
    for &candidate in candidates {
        while let Some(&class) = chosen.get_index(failures[candidate])
            && !classes.is_exhausted()
        {
            let grown = classes.try_merge(class, candidate)?;
            if !grown.is_empty() {
                return Ok(grown);
            }
            failures[candidate] += 1;
        }
    }
    Ok(Vec::new())
}

/// The valuations that lead to a chosen successor.
fn staying(side: Side, successors: &Successors, chosen: &Chosen) -> Result<Valuations, TooLarge> {
    let wanted = successors.iter().filter(|(to, _)| chosen.contains(*to));
    side.variables().union(wanted.map(|(_, label)| label))
}

/// The transitions of a machine on those `chosen` classes that it cannot do without.
pub fn transitions(classes: &Classes, mut chosen: Chosen) -> Result<Transitions, TooLarge> {
    let side = classes.side;
    let successors: IndexMap<_, _> =
        chosen.iter().map(|&class| Ok((class, classes.successors(class)?))).try_collect()?;
    let edges = successors.iter().flat_map(|(&from, own)| own.keys().map(move |&to| (to, from)));
    let predecessors = edges.into_group_map();
    for &spare in successors.keys().skip(1).rev() {
        chosen.swap_remove(&spare);
        for from in predecessors.get(&spare).into_iter().flatten() {
            let good = staying(side, &successors[from], &chosen)?;
            if chosen.contains(from) && !side.can_enforce(&good)? {
                chosen.insert(spare);
                break;
            }
        }
    }

    let mut reached = IndexSet::from([classes.of(0)]);
    let mut states = Vec::new();
    while let Some(class) = reached.get_index(states.len()) {
        let successors = &successors[class];
        let mut open = side.played(&staying(side, successors, &chosen)?)?;
        let targets = successors.iter().filter(|(to, _)| chosen.contains(*to));
        let mut transitions = Vec::new();
        for (&to, label) in targets.sorted_by_key(|(to, _)| !reached.contains(*to)) {
            let label = label.and(&open)?;
            if !label.is_empty() {
                open = open.without(&side.answered(&label)?)?;
                transitions.push(Transition { label, target: reached.insert_full(to).0 });
            }
        }
        states.push(transitions);
    }
    Ok(states)
}
