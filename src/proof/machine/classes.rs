//! Classes of states that one state of the machine can stand for.
//!
//! In every class the winner can enforce a valuation that each member allows, and that takes all
//! members into one class. A merge may need further merges for that, and never spoils another class.

use std::cell::Cell;

use indexmap::IndexMap;
use itertools::Itertools;

use super::{rounds::Step, side::Side, united};
use crate::game::specification::{TooLarge, Valuations};

/// No more merges are tried once diagrams with so many nodes in all have been looked at.
const MOST_WORK: usize = 30_000_000;

/// A partition of the states. Each class goes by the number of one of its members.
pub struct Classes<'a> {
    pub side: Side<'a>,
    steps: Vec<Vec<Step>>,
    class_of: Vec<usize>,
    members: Vec<Vec<usize>>,
    /// For each class, the valuations that all its members allow.
    allowed: Vec<Valuations>,
    work: Cell<usize>,
}

/// What is needed to undo a merge of two classes.
struct Merge {
    kept: usize,
    absorbed: usize,
    allowed_before: Valuations,
}

impl<'a> Classes<'a> {
    /// Puts each state in a class of its own.
    pub fn new(side: Side<'a>, steps: Vec<Vec<Step>>) -> Result<Self, TooLarge> {
        let union = |own: &Vec<Step>| side.variables().union(own.iter().map(|step| &step.label));
        let allowed = steps.iter().map(union).try_collect()?;
        let class_of = (0..steps.len()).collect();
        let members = (0..steps.len()).map(|state| vec![state]).collect();
        Ok(Self { side, steps, class_of, members, allowed, work: Cell::new(0) })
    }

    pub fn state_count(&self) -> usize {
        self.class_of.len()
    }

    pub fn of(&self, state: usize) -> usize {
        self.class_of[state]
    }

    pub fn is_exhausted(&self) -> bool {
        self.work.get() > MOST_WORK
    }

    fn count_work(&self, set: &Valuations) {
        self.work.update(|work| work + set.diagram().size());
    }

    /// The state's steps, each with the class that it leads to.
    fn steps_of(&self, state: usize) -> impl Iterator<Item = (Option<usize>, &Valuations)> {
        self.steps[state].iter().map(|step| (step.target.map(|to| self.of(to)), &step.label))
    }

    /// The classes that all members of `class` can go to together, with the valuations for each.
    /// A member at which the controller has lost goes along to any class.
    pub fn successors(&self, class: usize) -> Result<IndexMap<usize, Valuations>, TooLarge> {
        let variables = self.side.variables();
        let mut common = IndexMap::<usize, Valuations>::new();
        let mut lost_so_far = variables.constant(true)?;
        for &member in &self.members[class] {
            let steps = self.steps_of(member).inspect(|(_, label)| self.count_work(label));
            let mut own = united(steps.map(|(to, label)| (to, label.clone())))?;
            let lost = own.shift_remove(&None).map_or_else(|| variables.constant(false), Ok)?;
            let mut next = Vec::new();
            for (&to, label) in &common {
                next.push((to, label.and(&lost)?));
            }
            for (to, label) in own.iter().filter_map(|(&to, label)| Some((to?, label))) {
                let others =
                    common.get(&to).map_or(Ok(lost_so_far.clone()), |it| it.or(&lost_so_far))?;
                next.push((to, label.and(&others)?));
            }
            common = united(next.into_iter().filter(|(_, label)| !label.is_empty()))?;
            lost_so_far = lost_so_far.and(&lost)?;
        }
        let staying = (!lost_so_far.is_empty()).then_some((class, lost_so_far));
        united(common.into_iter().chain(staying))
    }

    /// Merges the classes of two states, with all that this needs, and gives the classes that have
    /// grown. If no way is found, nothing changes and there are none.
    pub fn try_merge(&mut self, a: usize, b: usize) -> Result<Vec<usize>, TooLarge> {
        let mut merges = Vec::new();
        if self.merge(a, b, &mut merges)? && self.merge_successors(a, &mut merges)? {
            return Ok(merges.iter().map(|merge| self.of(merge.kept)).unique().collect());
        }
        for Merge { kept, absorbed, allowed_before } in merges.into_iter().rev() {
            let own_count = self.members[kept].len() - self.members[absorbed].len();
            for state in self.members[kept].drain(own_count..) {
                self.class_of[state] = absorbed;
            }
            self.allowed[kept] = allowed_before;
        }
        Ok(Vec::new())
    }

    /// Once the class of `state` has grown, merges until every class is sound again. Gives false if
    /// it meets classes that cannot merge.
    fn merge_successors(&mut self, state: usize, log: &mut Vec<Merge>) -> Result<bool, TooLarge> {
        let side = self.side;
        let mut unchecked = vec![state];
        while let Some(class) = unchecked.last().map(|&state| self.of(state)) {
            let good = side.variables().union(self.successors(class)?.values())?;
            if side.can_enforce(&good)? {
                unchecked.retain(|&state| self.of(state) != class);
                continue;
            } else if self.is_exhausted() {
                return Ok(false);
            }
            let lacking = side.lacking(&side.played(&self.allowed[class])?, &good)?;
            let targets = self.few_targets(class, lacking)?;
            for &target in &targets[1..] {
                if !self.merge(targets[0], target, log)? {
                    return Ok(false);
                }
            }
            unchecked.push(targets[0]);
        }
        Ok(true)
    }

    /// The classes that the members of `class` go to with one valuation in `set`, which all of them
    /// allow. That valuation is picked so that the classes are few.
    fn few_targets(&self, class: usize, mut set: Valuations) -> Result<Vec<usize>, TooLarge> {
        let mut targets = Vec::new();
        for &member in &self.members[class] {
            let is_new = |to: Option<usize>| to.is_some_and(|to| !targets.contains(&to));
            for (to, label) in self.steps_of(member).sorted_by_key(|&(to, _)| is_new(to)) {
                let narrowed = set.and(label)?;
                if !narrowed.is_empty() {
                    set = narrowed;
                    targets.extend(to.filter(|to| !targets.contains(to)));
                    break;
                }
            }
        }
        Ok(targets)
    }

    /// Merges the classes of two states, unless they cannot even agree on one round.
    fn merge(&mut self, a: usize, b: usize, merges: &mut Vec<Merge>) -> Result<bool, TooLarge> {
        let (a, b) = (self.of(a), self.of(b));
        if a == b {
            return Ok(true);
        }
        let (kept, absorbed) =
            if self.members[a].len() >= self.members[b].len() { (a, b) } else { (b, a) };
        self.count_work(&self.allowed[kept]);
        self.count_work(&self.allowed[absorbed]);
        let allowed = self.allowed[kept].and(&self.allowed[absorbed])?;
        if !self.side.can_enforce(&allowed)? {
            return Ok(false);
        }
        let allowed_before = std::mem::replace(&mut self.allowed[kept], allowed);
        for state in self.members[absorbed].clone() {
            self.class_of[state] = kept;
            self.members[kept].push(state);
        }
        merges.push(Merge { kept, absorbed, allowed_before });
        Ok(true)
    }
}
