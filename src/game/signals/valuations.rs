//! Sets of valuations of Boolean variables, as binary decision diagrams in bounded memory.

use std::{
    cell::Cell,
    hash::{Hash, Hasher},
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::Relaxed},
    },
};

use biodivine_lib_bdd::{
    Bdd, BddPartialValuation, BddValuation, BddVariable, BddVariableSet, op_function,
};
use itertools::Itertools;

const MOST_NODES: usize = 200_000;
const MOST_NODES_AT_ONCE: usize = 20_000_000;
const MOST_STEPS: usize = 8_000_000;

/// The limit on decision diagrams that an operation has exceeded.
#[derive(Debug, thiserror::Error)]
pub enum TooLarge {
    #[error("a decision diagram needs more than 200,000 nodes, which is the limit")]
    Nodes,
    #[error("the decision diagrams need more than 20 million nodes at once, which is the limit")]
    NodesAtOnce,
    #[error("combining decision diagrams takes more than 8 million steps, which is the limit")]
    Steps,
}

/// Numbered Boolean variables, from which sets of valuations are made.
#[derive(Clone)]
pub struct Variables {
    set: BddVariableSet,
    nodes_in_use: Arc<AtomicUsize>,
}

/// A set of truth assignments to Boolean variables. Its clones share one decision diagram.
#[derive(Clone)]
pub struct Valuations(Arc<Diagram>);

impl PartialEq for Valuations {
    fn eq(&self, other: &Self) -> bool {
        self.diagram() == other.diagram()
    }
}

impl Eq for Valuations {}

impl Hash for Valuations {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.diagram().hash(state);
    }
}

/// A binary decision diagram whose nodes count towards the limit until it is dropped.
struct Diagram {
    bdd: Bdd,
    nodes_in_use: Arc<AtomicUsize>,
}

impl Drop for Diagram {
    fn drop(&mut self) {
        self.nodes_in_use.fetch_sub(self.bdd.size(), Relaxed);
    }
}

/// A Boolean operator on operands that may not be known yet.
type Operator = fn(Option<bool>, Option<bool>) -> Option<bool>;

/// Counts the steps of one operation on decision diagrams, to stop it at the limit.
/// Its tables can fill the memory even if its result is small.
#[derive(Default)]
struct StepCounter(Cell<usize>);

impl StepCounter {
    /// Wraps `operator` so that each call counts as a step.
    /// Past the limit this answers everything with false, which ends the operation at once.
    fn counting(&self, operator: Operator) -> impl Fn(Option<bool>, Option<bool>) -> Option<bool> {
        move |a, b| {
            self.0.update(|count| count + 1);
            if self.0.get() > MOST_STEPS { Some(false) } else { operator(a, b) }
        }
    }

    fn check(&self) -> Result<(), TooLarge> {
        if self.0.get() > MOST_STEPS { Err(TooLarge::Steps) } else { Ok(()) }
    }
}

impl Variables {
    pub fn new(count: usize) -> Self {
        Self { set: BddVariableSet::new_anonymous(count as u16), nodes_in_use: Arc::default() }
    }

    /// The set of all valuations if `holds`, and else the empty set.
    pub fn constant(&self, holds: bool) -> Result<Valuations, TooLarge> {
        let bdd = if holds { self.set.mk_true() } else { self.set.mk_false() };
        Valuations::new(bdd, &self.nodes_in_use)
    }

    /// The valuations in which a variable is true.
    pub fn holding(&self, variable: usize) -> Result<Valuations, TooLarge> {
        Valuations::new(self.set.mk_var(BddVariable::from_index(variable)), &self.nodes_in_use)
    }

    /// The valuations that give these variables these values.
    pub fn cube(
        &self,
        values: impl IntoIterator<Item = (usize, bool)>,
    ) -> Result<Valuations, TooLarge> {
        let literal = |(variable, value)| (BddVariable::from_index(variable), value);
        let cube = BddPartialValuation::from_values_iter(values.into_iter().map(literal));
        Valuations::new(self.set.mk_conjunctive_clause(&cube), &self.nodes_in_use)
    }

    pub fn union<'a>(
        &self,
        sets: impl Iterator<Item = &'a Valuations>,
    ) -> Result<Valuations, TooLarge> {
        sets.cloned().map(Ok).tree_reduce(|a, b| a?.or(&b?)).unwrap_or_else(|| self.constant(false))
    }

    /// Whether the diagrams that exist have half of the nodes that are allowed at once.
    pub fn is_half_full(&self) -> bool {
        self.nodes_in_use.load(Relaxed) > MOST_NODES_AT_ONCE / 2
    }
}

impl Valuations {
    fn new(bdd: Bdd, nodes_in_use: &Arc<AtomicUsize>) -> Result<Self, TooLarge> {
        let in_use = nodes_in_use.fetch_add(bdd.size(), Relaxed) + bdd.size();
        let diagram = Diagram { bdd, nodes_in_use: Arc::clone(nodes_in_use) };
        if in_use > MOST_NODES_AT_ONCE {
            return Err(TooLarge::NodesAtOnce);
        }
        Ok(Self(Arc::new(diagram)))
    }

    pub fn diagram(&self) -> &Bdd {
        &self.0.bdd
    }

    pub fn is_empty(&self) -> bool {
        self.diagram().is_false()
    }

    pub fn is_full(&self) -> bool {
        self.diagram().is_true()
    }

    pub fn complement(&self) -> Result<Self, TooLarge> {
        Self::new(self.diagram().not(), &self.0.nodes_in_use)
    }

    pub fn and(&self, other: &Self) -> Result<Self, TooLarge> {
        if other.is_full() || self.is_empty() || self.diagram() == other.diagram() {
            return Ok(self.clone());
        } else if self.is_full() || other.is_empty() {
            return Ok(other.clone());
        }
        self.combined(other, op_function::and)
    }

    pub fn or(&self, other: &Self) -> Result<Self, TooLarge> {
        if other.is_empty() || self.diagram() == other.diagram() {
            return Ok(self.clone());
        } else if self.is_empty() {
            return Ok(other.clone());
        }
        self.combined(other, op_function::or)
    }

    pub fn without(&self, other: &Self) -> Result<Self, TooLarge> {
        self.combined(other, op_function::and_not)
    }

    pub fn xor(&self, other: &Self) -> Result<Self, TooLarge> {
        self.combined(other, op_function::xor)
    }

    fn combined(&self, other: &Self, operator: Operator) -> Result<Self, TooLarge> {
        let steps = StepCounter::default();
        let operator = steps.counting(operator);
        let bdd = Bdd::binary_op_with_limit(MOST_NODES, self.diagram(), other.diagram(), operator);
        steps.check()?;
        Self::new(bdd.ok_or(TooLarge::Nodes)?, &self.0.nodes_in_use)
    }

    /// The valuations that are in this set for some values of the free variables.
    pub fn for_some(&self, is_free: impl Fn(usize) -> bool) -> Result<Self, TooLarge> {
        let (steps, own) = (StepCounter::default(), self.diagram());
        let (and, or) = (steps.counting(op_function::and), steps.counting(op_function::or));
        let bdd = Bdd::binary_op_nested(own, own, |variable| is_free(variable.to_index()), and, or);
        steps.check()?;
        Self::new(bdd, &self.0.nodes_in_use)
    }

    /// The variables that matter to the set, in no fixed order.
    pub fn support(&self) -> impl Iterator<Item = usize> + use<> {
        self.diagram().support_set().into_iter().map(BddVariable::to_index)
    }

    pub fn contains(&self, values: &[bool]) -> bool {
        self.diagram().eval_in(&BddValuation::new(values.to_vec()))
    }

    /// The first valuation in lexicographic order, where false comes before true.
    pub fn first(&self) -> Option<Vec<bool>> {
        self.diagram().first_valuation().map(BddValuation::into_vector)
    }

    /// The last valuation in lexicographic order, where false comes before true.
    pub fn last(&self) -> Option<Vec<bool>> {
        self.diagram().last_valuation().map(BddValuation::into_vector)
    }
}
