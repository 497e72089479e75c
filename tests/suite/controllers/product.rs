//! Checks a machine against its specification, with a reader of HOA and a search for cycles that
//! share nothing with symstrat's.

use std::collections::HashMap;

use biodivine_lib_bdd::{Bdd, BddValuation, BddVariable, BddVariableSet};
use indexmap::IndexSet;
use itertools::Itertools;
use petgraph::{algo::kosaraju_scc, graph::DiGraph};

/// An automaton that has each header item, state and transition on a line of its own.
pub struct Automaton<'a> {
    header: &'a str,
    variables: BddVariableSet,
    pub states: HashMap<usize, Vec<Transition>>,
}

pub struct Transition {
    label: Bdd,
    target: usize,
    /// One bit for each acceptance set.
    sets: u32,
}

fn numbers(text: &str) -> impl Iterator<Item = usize> {
    text.split(|letter: char| !letter.is_ascii_digit()).filter_map(|digits| digits.parse().ok())
}

fn sets(text: &str) -> u32 {
    text.split_once('{').map_or(0, |(_, sets)| numbers(sets).map(|set| 1 << set).sum())
}

/// A formula of HOA in the syntax of the crate for decision diagrams.
fn expression(formula: &str, aliases: &HashMap<&str, String>) -> String {
    let is_word = |letter: &char| !" !&|()".contains(*letter);
    let tokens = formula.chars().chunk_by(is_word);
    let translated =
        tokens.into_iter().map(|(is_word, letters)| match letters.collect::<String>() {
            signs if !is_word => signs,
            word if word == "t" => "true".to_owned(),
            word if word == "f" => "false".to_owned(),
            word if word.starts_with('@') => format!("({})", aliases[&*word]),
            number => format!("x_{number}"),
        });
    translated.collect()
}

impl<'a> Automaton<'a> {
    pub fn read(text: &'a str) -> Self {
        let (header, body) = text.split_once("--BODY--").unwrap();
        let mut automaton =
            Self { header, variables: BddVariableSet::new(&[]), states: HashMap::new() };
        let count = numbers(automaton.item("AP:")).next().unwrap();
        automaton.variables = BddVariableSet::new_anonymous(count as u16);
        let mut aliases = HashMap::new();
        for alias in header.lines().filter_map(|line| line.strip_prefix("Alias: ")) {
            let (name, formula) = alias.split_once(' ').unwrap();
            aliases.insert(name, expression(formula, &aliases));
        }
        for state in body.split("State:").skip(1) {
            let (title, lines) = state.split_once('\n').unwrap();
            let transitions = lines.lines().filter_map(|line| {
                let (label, rest) = line.trim().strip_prefix('[')?.split_once(']')?;
                let label =
                    automaton.variables.eval_expression_string(&expression(label, &aliases));
                let sets = sets(title) | sets(rest);
                Some(Transition { label, target: numbers(rest).next()?, sets })
            });
            let transitions = transitions.collect();
            automaton.states.insert(numbers(title).next().unwrap(), transitions);
        }
        automaton
    }

    pub fn item(&self, name: &str) -> &'a str {
        self.header.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim()
    }

    fn start(&self) -> usize {
        self.item("Start:").parse().unwrap()
    }

    /// The propositions that `controllable-AP` lists, and the others.
    fn own_and_others(&self) -> (Vec<BddVariable>, Vec<BddVariable>) {
        let own = numbers(self.item("controllable-AP:")).collect_vec();
        self.variables.variables().into_iter().partition(|it| own.contains(&it.to_index()))
    }

    fn union<'t>(&self, transitions: impl IntoIterator<Item = &'t Transition>) -> Bdd {
        transitions.into_iter().fold(self.variables.mk_false(), |all, it| all.or(&it.label))
    }

    /// Whether the condition accepts a cycle of `edges` if `wanted`, and else whether it rejects one.
    fn has_cycle(&self, edges: &[(u32, u32, u32)], wanted: bool) -> bool {
        let (count, formula) = self.item("Acceptance:").split_once(' ').unwrap();
        let count: u16 = count.parse().unwrap();
        let formula = expression(&formula.replace("Inf", "").replace("Fin", "!"), &HashMap::new());
        let accepted = BddVariableSet::new_anonymous(count).eval_expression_string(&formula);
        (0..1_u32 << count).any(|usable| {
            let edges = edges.iter().filter(|&&(.., sets)| sets & !usable == 0);
            let components = kosaraju_scc(&DiGraph::<(), u32>::from_edges(edges.clone().copied()));
            let component_of: HashMap<_, _> = (components.iter().enumerate())
                .flat_map(|(index, nodes)| nodes.iter().map(move |it| (it.index() as u32, index)))
                .collect();
            let inner = edges.filter(|(from, to, _)| component_of[from] == component_of[to]);
            let seen = inner.map(|(from, _, sets)| (component_of[from], *sets));
            seen.into_grouping_map().reduce(|a, _, b| a | b).values().any(|sets| {
                let values = (0..count).map(|set| sets >> set & 1 == 1).collect();
                accepted.eval_in(&BddValuation::new(values)) == wanted
            })
        })
    }
}

/// Checks all that is promised of a machine, and gives whether it is a controller.
pub fn check(specification: &Automaton, machine: &Automaton) -> Result<bool, &'static str> {
    let require = |holds: bool, fault| holds.then_some(()).ok_or(fault);
    let is_controller = machine.item("name:") == "\"controller\"";
    require(is_controller || machine.item("name:") == "\"counter-strategy\"", "wrong name")?;
    require(machine.item("AP:") == specification.item("AP:"), "other propositions")?;
    require(machine.item("Acceptance:") == "0 t", "a condition")?;
    let (outputs, inputs) = specification.own_and_others();
    let own = machine.own_and_others().0;
    require(own == *if is_controller { &outputs } else { &inputs }, "wrong controllable-AP")?;
    for transitions in machine.states.values() {
        let answered = transitions.iter().map(|it| it.label.exists(&own));
        require(answered.tuple_combinations().all(|(a, b)| a.and(&b).is_false()), "overlap")?;
        let all = machine.union(transitions);
        require(all.exists(&own).is_true(), "a transition is missing")?;
        require(is_controller || implies(&all.exists(&outputs), &all), "inputs depend on outputs")?;
    }

    for step in machine.states.values().flatten() {
        let others = if is_controller { &inputs } else { &outputs };
        let product = step.label.exists(&own).and(&step.label.exists(others));
        require(implies(&product, &step.label), "a label mixes inputs and outputs")?;
    }

    let mut pairs = IndexSet::from([(machine.start(), specification.start())]);
    let mut edges = Vec::new();
    let mut from = 0;
    while let Some(&(own, state)) = pairs.get_index(from) {
        let covered = specification.union(&specification.states[&state]);
        for step in &machine.states[&own] {
            require(!is_controller || implies(&step.label, &covered), "no transition fits")?;
            for fitting in &specification.states[&state] {
                if !fitting.label.and(&step.label).is_false() {
                    let (to, _) = pairs.insert_full((step.target, fitting.target));
                    edges.push((from as u32, to as u32, fitting.sets));
                }
            }
        }
        from += 1;
    }
    require(!specification.has_cycle(&edges, !is_controller), "a cycle is lost")?;
    Ok(is_controller)
}

fn implies(set: &Bdd, wider: &Bdd) -> bool {
    set.and_not(wider).is_false()
}
