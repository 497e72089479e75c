//! The circuits that Spot makes of our controllers.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use assert_cmd::Command;
use predicates::str::contains;

use super::{corner_cases, machine, random_specification};
use crate::support::{stdout, symstrat};

/// Reads pairs of a specification and a controller or circuit, and prints whether the circuit is
/// right. A controller goes to the encoder as it stands.
const CHECK: &str = r#"
import json, spot, sys
for specification, text in json.load(sys.stdin):
    violations = spot.complement(spot.automaton(specification))
    if text.startswith("aag"):
        circuit = spot.aiger_circuit(text, violations.get_dict())
    else:
        circuit = spot.mealy_machine_to_aig(spot.automaton(text), "isop")
    print("wrong" if circuit.as_automaton().intersects(violations) else "right")
"#;

fn search_path() -> Vec<PathBuf> {
    env::split_paths(&env::var_os("PATH").unwrap()).collect()
}

/// For each specification, whether the circuit of the text beside it satisfies it.
pub fn are_right(pairs: &[(String, String)]) -> Vec<bool> {
    // A Python beside Spot's tools is the one that has Spot's module.
    let folder = search_path().into_iter().find(|folder| folder.join("ltlsynt").exists());
    let python = folder.map(|folder| folder.join("python3")).filter(|python| python.exists());
    let mut python = Command::new(python.unwrap_or("python3".into()));
    let verdicts =
        stdout(python.args(["-c", CHECK]).write_stdin(serde_json::to_vec(pairs).unwrap()));
    assert_eq!(verdicts.lines().count(), pairs.len());
    verdicts.lines().map(|verdict| verdict == "right").collect()
}

/// The circuit that ltlsynt makes of a controller.
pub fn by_ltlsynt(controller: &str) -> String {
    let flags = ["--from-pgame=-", "--aiger", "--hide-status"];
    stdout(Command::new("ltlsynt").args(flags).write_stdin(controller))
}

#[test]
#[ignore = "needs Spot"]
fn spot_accepts_the_circuits_of_small_specifications() {
    let corner_cases = corner_cases().into_iter().map(|(text, ..)| text);
    let mut pairs: Vec<_> = (corner_cases.chain((0..100).map(random_specification)))
        .map(|text| (text.clone(), machine(&text, "")))
        .filter(|(_, machine)| machine.contains("\"controller\""))
        .collect();
    assert!(pairs.len() > 30);
    // The check has to catch the circuit of a label that mixes inputs and outputs.
    let copy = super::safety(super::COPY);
    pairs.push((copy.clone(), copy));
    let mut verdicts = are_right(&pairs);
    assert_eq!(verdicts.pop(), Some(false));
    for (pair, is_right) in pairs.iter().zip(verdicts) {
        assert!(is_right, "{}\n{}", pair.0, pair.1);
    }
}

/// Runs a shell script in `folder`, with our binary on the path.
fn shell(script: &str, folder: &Path) -> Command {
    let own = Path::new(env!("CARGO_BIN_EXE_symstrat")).parent().unwrap().to_owned();
    let path = env::join_paths([own].into_iter().chain(search_path())).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", script]).env("PATH", path).current_dir(folder);
    shell
}

#[test]
#[ignore = "needs Spot"]
fn spots_games_become_circuits_by_the_manuals_recipe() {
    let manual = include_str!("../../../docs/specifications.md");
    let (_, section) = manual.split_once("## From a formula to a circuit").unwrap();
    let recipe = section.split("```").nth(1).unwrap().strip_prefix("sh\n").unwrap();
    let (first_line, steps) = recipe.split_once('\n').unwrap();
    let own = first_line.strip_prefix("formula=").unwrap().trim_matches('\'');
    // By default ltlsynt splits the second formula, and simplifies the next two.
    let formulas = [
        own,
        "G(r1 <-> X g1) & G(r2 <-> X g2)",
        "G((r1 | r2) -> F(g1 <-> X g2))",
        "G(g1 <-> r1) & G(r2 -> F(g1 <-> g2)) & GF g2 & GF !g2",
    ];
    let pairs = formulas.map(|formula| {
        let folder = tempfile::tempdir().unwrap();
        let script = format!("set -e\nformula='{formula}'\n{steps}");
        assert_eq!(stdout(&mut shell(&script, folder.path())), "1\n", "{formula}");
        let circuit = fs::read_to_string(folder.path().join("circuit.aag")).unwrap();
        (stdout(Command::new("ltl2tgba").arg(formula)), circuit)
    });
    assert_eq!(are_right(&pairs), [true; 4]);
}

#[test]
#[ignore = "needs Spot"]
fn spots_games_of_a_split_formula_are_refused_with_the_flags_that_help() {
    for format in ["--print-game-hoa", "--print-pg"] {
        let flags = [format, "--outs=b,d", "-f", "GF(a <-> X b) & GF(c <-> X d)"];
        let games = stdout(Command::new("ltlsynt").args(flags));
        let refused = symstrat("solve -").write_stdin(games).assert().code(2);
        refused.stderr(contains("--decompose=no --polarity=no"));
    }
}

#[test]
#[ignore = "needs Spot"]
fn spot_accepts_the_commands_that_verify_names() {
    let folder = tempfile::tempdir().unwrap();
    let in_turns = "State: 0 [0] 1 [!0] 2 State: 1 [1] 0 State: 2 [!1] 0";
    for (game, command, count) in [
        (super::safety(super::COPY), 1, "1\n"),
        (super::safety(super::PREDICT), 2, "0\n"),
        (super::split_game("0 1 1", in_turns), 1, "1\n"),
    ] {
        fs::write(folder.path().join("my game.hoa"), &game).unwrap();
        fs::write(folder.path().join("m.hoa"), machine(&game, "")).unwrap();
        let refused = shell("symstrat verify 'my game.hoa' m.hoa", folder.path()).assert().code(2);
        let notes = String::from_utf8_lossy(&refused.get_output().stderr);
        let command = notes.lines().nth(command).unwrap().replace("FORMULA", "'G(in <-> out)'");
        shell(&command, folder.path()).assert().stdout(count).stderr("");
    }
}
