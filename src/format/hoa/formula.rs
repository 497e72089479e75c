//! The Boolean formulas of labels and acceptance conditions. They nest thousands deep, so nothing
//! here is recursive.

use std::iter::repeat_n;

use super::tokens::{after_gap, after_sign, identifier, required_sign};
use crate::{
    format::tokens::Parsed,
    game::signals::{TooLarge, Valuations, Variables},
};

/// One node of a formula over atoms `A`, with the values `V` of its operands.
#[derive(Clone, Copy)]
pub enum FormulaNode<A, V = ()> {
    Constant(bool),
    Atom(A),
    Not(V),
    And(V, V),
    Or(V, V),
}

/// A Boolean formula over atoms `A`, stored as nodes in postfix order.
pub struct Formula<A>(Vec<FormulaNode<A>>);

/// Whether `!` may stand before a part of a formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Negation {
    Allowed,
    Forbidden,
}

/// The parser's state within one pair of brackets of a formula.
#[derive(Default)]
struct Bracket {
    is_negated: bool,
    /// The finished operands of `|`.
    terms: usize,
    /// The operands of `&` in the current term.
    factors: usize,
}

impl<A: Copy> Formula<A> {
    /// Reads a formula, in which `!` binds most tightly and `|` least.
    pub fn read<'a>(
        mut input: &'a [u8],
        negation: Negation,
        atom: impl Fn(&'a [u8]) -> Parsed<'a, A>,
    ) -> Parsed<'a, Self> {
        let mut formula = Self(Vec::new());
        let mut outer = Vec::new();
        let mut bracket = Bracket::default();
        loop {
            let mut is_negated = false;
            while let (Some(rest), Negation::Allowed) = (after_sign(input, b'!'), negation) {
                is_negated = !is_negated;
                input = rest;
            }
            if let Some(rest) = after_sign(input, b'(') {
                outer.push(bracket);
                bracket = Bracket { is_negated, ..Bracket::default() };
                input = rest;
                continue;
            }
            let (rest, node) = match identifier(input) {
                Ok((rest, word @ ("t" | "f"))) => (rest, FormulaNode::Constant(word == "t")),
                _ => atom(after_gap(input)).map(|(rest, atom)| (rest, FormulaNode::Atom(atom)))?,
            };
            formula.0.push(node);
            input = rest;
            // Each round ends one operand: first the atom, then every bracket that closes after it.
            input = loop {
                if is_negated {
                    formula.0.push(FormulaNode::Not(()));
                }
                formula.join_operand(&mut bracket.factors, FormulaNode::And((), ()));
                if let Some(rest) = after_sign(input, b'&') {
                    break rest;
                }
                formula.join_remaining(&mut bracket.factors, FormulaNode::And((), ()));
                formula.join_operand(&mut bracket.terms, FormulaNode::Or((), ()));
                if let Some(rest) = after_sign(input, b'|') {
                    break rest;
                }
                formula.join_remaining(&mut bracket.terms, FormulaNode::Or((), ()));
                let Some(enclosing) = outer.pop() else {
                    return Ok((input, formula));
                };
                input = required_sign(input, b')')?.0;
                is_negated = bracket.is_negated;
                bracket = enclosing;
            };
        }
    }

    /// Counts an operand, and joins groups of equal size as a binary counter carries. A long list
    /// thus becomes a balanced tree, which keeps the decision diagrams on the way small.
    fn join_operand(&mut self, count: &mut usize, operator: FormulaNode<A>) {
        *count += 1;
        self.0.extend(repeat_n(operator, count.trailing_zeros() as usize));
    }

    /// Joins the groups that [`Self::join_operand`] left apart, and resets the count.
    fn join_remaining(&mut self, count: &mut usize, operator: FormulaNode<A>) {
        self.0.extend(repeat_n(operator, count.count_ones() as usize - 1));
        *count = 0;
    }

    pub fn atoms(&self) -> impl Iterator<Item = A> {
        let atom = |&node| if let FormulaNode::Atom(atom) = node { Some(atom) } else { None };
        self.0.iter().filter_map(atom)
    }

    /// The formula's value, worked out from its atoms upwards.
    pub fn evaluate<V, E>(
        &self,
        mut value_of: impl FnMut(FormulaNode<A, V>) -> Result<V, E>,
    ) -> Result<V, E> {
        let mut values = Vec::new();
        let pop = |values: &mut Vec<V>| values.pop().expect("operands precede their operator");
        for &node in &self.0 {
            let value = value_of(match node {
                FormulaNode::Constant(holds) => FormulaNode::Constant(holds),
                FormulaNode::Atom(atom) => FormulaNode::Atom(atom),
                FormulaNode::Not(()) => FormulaNode::Not(pop(&mut values)),
                FormulaNode::And((), ()) => FormulaNode::And(pop(&mut values), pop(&mut values)),
                FormulaNode::Or((), ()) => FormulaNode::Or(pop(&mut values), pop(&mut values)),
            })?;
            values.push(value);
        }
        Ok(pop(&mut values))
    }

    pub fn valuations(
        &self,
        variables: &Variables,
        of_atom: impl Fn(A) -> Result<Valuations, TooLarge>,
    ) -> Result<Valuations, TooLarge> {
        self.evaluate(|node: FormulaNode<A, Valuations>| match node {
            FormulaNode::Constant(holds) => variables.constant(holds),
            FormulaNode::Atom(atom) => of_atom(atom),
            FormulaNode::Not(set) => set.complement(),
            FormulaNode::And(a, b) => a.and(&b),
            FormulaNode::Or(a, b) => a.or(&b),
        })
    }
}
