//! Writes a controller or a counter-strategy in HOA.

use biodivine_lib_bdd::BddPointer;
use indexmap::IndexMap;
use itertools::Itertools;

use super::Machine;
use crate::game::{
    Player,
    specification::{Case, Cover, Cube, Specification, TooLarge, Valuations},
};

/// A formula with more conjunctions is written through aliases, since it could have billions.
const MOST_CUBES: usize = 200;
/// The most edges into which one transition is taken apart.
const MOST_EDGES: usize = 10_000;
/// Each of those edges takes a pass over the transition's diagram. This bounds the nodes passed.
const MOST_NODES_PASSED: usize = 20_000_000;

const MIXED_LABEL: &str = "a transition is too large to write as edges of (inputs)&(outputs), so its label mixes them; \
    for a circuit use ltlsynt --from-pgame, since Spot's mealy_machine_to_aig would build a wrong one";

#[derive(Default)]
pub struct MachineText {
    pub text: String,
    /// What the user has to know before passing the text on.
    pub warning: Option<&'static str>,
}

pub fn machine_text(
    specification: &Specification,
    machine: &Machine,
) -> Result<MachineText, TooLarge> {
    let mut formulas = Formulas { specification, known: IndexMap::new(), aliases: Vec::new() };
    let mut edge_labels = IndexMap::new();
    let mut warning = None;
    for label in machine.states.iter().flatten().map(|transition| &transition.label).unique() {
        let texts = if let Some(cases) = formulas.all_cases(label, machine.player) {
            cases.iter().map(|case| formulas.of_case(case)).try_collect()?
        } else {
            warning = Some(MIXED_LABEL);
            vec![formulas.of(label)?]
        };
        edge_labels.insert(label, texts);
    }
    let signals = specification.signals();
    let names = signals.iter().map(|signal| signal.name.replace('\\', r"\\").replace('"', "\\\""));
    let own = signals.iter().positions(|signal| signal.owner() == machine.player);
    let mut lines = vec![
        "HOA: v1".to_owned(),
        format!("name: \"{}\"", machine.player.pick("controller", "counter-strategy")),
        format!("States: {}", machine.states.len()),
        "Start: 0".to_owned(),
        format!("AP: {}{}", signals.len(), names.map(|name| format!(" \"{name}\"")).join("")),
        format!("controllable-AP:{}", own.map(|signal| format!(" {signal}")).join("")),
        "acc-name: all".to_owned(),
        "Acceptance: 0 t".to_owned(),
        "properties: trans-labels explicit-labels deterministic".to_owned(),
        format!("{}--BODY--", formulas.aliases.concat()),
    ];
    for (state, transitions) in machine.states.iter().enumerate() {
        lines.push(format!("State: {state}"));
        for transition in transitions {
            let labels = edge_labels[&transition.label].iter();
            lines.extend(labels.map(|label| format!("[{label}] {}", transition.target)));
        }
    }
    Ok(MachineText { text: lines.join("\n") + "\n--END--\n", warning })
}

/// Writes sets of valuations as formulas, and gathers the aliases that those need.
struct Formulas<'a> {
    specification: &'a Specification,
    known: IndexMap<Valuations, String>,
    aliases: Vec<String>,
}

impl Formulas<'_> {
    /// The cases of a transition, one for each edge, unless they are beyond a limit.
    /// Spot's encoder of circuits takes the outputs of an edge to suit all of its inputs.
    fn all_cases(&self, label: &Valuations, player: Player) -> Option<Vec<Case>> {
        let most = MOST_EDGES.min(MOST_NODES_PASSED / label.diagram().size());
        let cases = self.specification.cases(label, player).take(most + 1);
        cases.try_collect().ok().filter(|cases: &Vec<Case>| cases.len() <= most)
    }

    fn of_case(&mut self, case: &Case) -> Result<String, TooLarge> {
        Ok(format!("({})&({})", self.of(&case.given)?, self.of(&case.answers)?))
    }

    fn of(&mut self, set: &Valuations) -> Result<String, TooLarge> {
        if let Some(formula) = self.known.get(set) {
            return Ok(formula.clone());
        }
        let cover = Cover::exact(self.specification.variables(), set)?;
        let cubes: Vec<_> = cover.take(MOST_CUBES + 1).try_collect()?;
        let formula = if cubes.len() > MOST_CUBES {
            define_aliases(set, self.known.len(), &mut self.aliases)
        } else {
            cubes.iter().sorted().map(conjunction).join(" | ")
        };
        self.known.insert(set.clone(), formula.clone());
        Ok(formula)
    }
}

fn conjunction(cube: &Cube) -> String {
    if cube.is_empty() {
        return "t".to_owned();
    }
    let sign = |holds| if holds { "" } else { "!" };
    cube.iter().map(|&(signal, holds)| format!("{}{signal}", sign(holds))).join("&")
}

/// Adds an alias for each node of a label's decision diagram, and gives that of its root.
/// `number` tells these aliases from those of other labels.
fn define_aliases(label: &Valuations, number: usize, aliases: &mut Vec<String>) -> String {
    let diagram = label.diagram();
    let name = |node: BddPointer| match node.as_bool() {
        Some(holds) => if holds { "t" } else { "f" }.to_owned(),
        None => format!("@label{number}-{}", node.to_index()),
    };
    // A diagram lists each node after those that it points to.
    for node in diagram.pointers().filter(|node| !node.is_terminal()) {
        let signal = diagram.var_of(node).to_index();
        let [high, low] = [diagram.high_link_of(node), diagram.low_link_of(node)].map(name);
        aliases.push(format!("Alias: {} {signal}&{high} | !{signal}&{low}\n", name(node)));
    }
    name(diagram.root_pointer())
}
