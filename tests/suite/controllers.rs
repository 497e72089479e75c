//! Controllers and counter-strategies from `solve --format hoa`, and the reports on specifications.

mod circuits;
mod product;

use std::{env, fs, io::Read, path::PathBuf};

use assert_cmd::{Command, assert::Assert};
use flate2::read::GzDecoder;
use itertools::Itertools;
use predicates::{prelude::*, str::contains};
use product::{Automaton, check};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{data, rows, stdout, symstrat};

const COPY: &str = "State: 0\n[0&1 | !0&!1] 0";
const PREDICT: &str =
    "State: 0\n[1] 1\n[!1] 2\nState: 1\n[0&1] 1\n[0&!1] 2\nState: 2\n[!0&1] 1\n[!0&!1] 2";

fn file(propositions: &str, outputs: &str, acceptance: &str, body: &str) -> String {
    format!(
        "HOA: v1\nStart: 0\nAP: {propositions}\ncontrollable-AP: {outputs}\n\
         Acceptance: {acceptance}\n--BODY--\n{body}\n--END--\n"
    )
}

/// A safety specification over one input and one output.
fn safety(body: &str) -> String {
    file(r#"2 "in" "out""#, "1", "0 t", body)
}

fn solve(text: &str, flags: &str) -> Assert {
    symstrat(&format!("solve - {flags}")).write_stdin(text).assert()
}

fn machine(text: &str, flags: &str) -> String {
    stdout(symstrat(&format!("solve - --format hoa {flags}")).write_stdin(text))
}

/// Whether the machine is a controller, and its number of states, once it has been found right.
fn checked(text: &str, flags: &str) -> (bool, usize) {
    let written = machine(text, flags);
    let machine = Automaton::read(&written);
    let verdict = check(&Automaton::read(text), &machine);
    (verdict.unwrap_or_else(|fault| panic!("{fault}\n{text}\n{written}")), machine.states.len())
}

/// A deterministic parity automaton with up to four propositions, which may lack transitions.
fn random_specification(seed: u64) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let count = random.random_range(1..=4);
    let states = random.random_range(1..=12);
    let gaps = [0.0, 0.1, 0.4][random.random_range(0..3)];
    let mut lines = Vec::new();
    for state in 0..states {
        lines.push(format!("State: {state}"));
        for bits in 0..1_usize << count {
            let literal = |index: usize| format!("{}{index}", ["!", ""][bits >> index & 1]);
            let (target, set) = (random.random_range(0..states), random.random_range(0..5));
            if !random.random_bool(gaps) {
                lines.push(format!("[{}] {target} {{{set}}}", (0..count).map(literal).join("&")));
            }
        }
    }
    let names = (0..count).map(|index| format!("\"p{index}\"")).join(" ");
    let outputs = (0..count).filter(|_| random.random_bool(0.5)).join(" ");
    let acceptance = [
        "5 Inf(4) | (Fin(3) & (Inf(2) | (Fin(1) & Inf(0))))",
        "5 Fin(0) & (Inf(1) | (Fin(2) & (Inf(3) | Fin(4))))",
    ][random.random_range(0..2)];
    file(&format!("{count} {names}"), &outputs, acceptance, &lines.join("\n"))
}

/// Each of `width` outputs must copy an input, which takes an edge for each value of the inputs.
fn wide_copy(width: usize) -> String {
    let names = (0..2 * width).map(|index| format!("\"p{index}\"")).join(" ");
    let copies = (0..width).map(|i| format!("({0}&{1} | !{0}&!{1})", 2 * i, 2 * i + 1)).join("&");
    let outputs = (1..2 * width).step_by(2).join(" ");
    file(&format!("{} {names}", 2 * width), &outputs, "0 t", &format!("State: 0\n[{copies}] 0"))
}

/// One output must be the parity of nine inputs, each value of which takes 256 conjunctions to say.
fn wide_parity() -> String {
    let names = (0..10).map(|index| format!("\"p{index}\"")).join(" ");
    let label = |bits: u32| {
        (0..10).map(|index| format!("{}{index}", ["!", ""][(bits >> index & 1) as usize])).join("&")
    };
    let even = (0..1_u32 << 10).filter(|bits| bits.count_ones().is_multiple_of(2));
    let edges = even.map(|bits| format!("[{}] 0", label(bits))).join("\n");
    file(&format!("10 {names}"), "9", "0 t", &format!("State: 0\n{edges}"))
}

/// Specifications at the edges, each with its verdict and the fewest states that a machine can have.
fn corner_cases() -> Vec<(String, bool, usize)> {
    let blinking = "State: 0\n[0] 1\nState: 1\n[!0] 0";
    vec![
        (safety(COPY), true, 1),
        (safety(PREDICT), false, 2),
        (safety("State: 0\n[t] 0"), true, 1),
        (safety("State: 0"), false, 1),
        (file(r#"2 "in" "out""#, "1", "0 f", "State: 0\n[t] 0"), false, 1),
        (file(r#"1 "out""#, "0", "0 t", blinking), true, 2),
        (file(r#"1 "in""#, "", "0 t", blinking), false, 1),
        (file(r#"1 "in""#, "", "0 t", "State: 0\n[0] 1\n[!0] 0\nState: 1\n[t] 0"), true, 1),
        (file("0", "", "0 t", "State: 0\n[t] 0"), true, 1),
        (file(r#"2 "say \"a\"" "back\\slash""#, "1", "0 t", COPY), true, 1),
        (wide_copy(4), true, 1),
        (wide_parity(), true, 1),
    ]
}

#[test]
fn corner_cases_have_their_smallest_machines() {
    for (text, is_realizable, states) in corner_cases() {
        assert_eq!(checked(&text, ""), (is_realizable, states), "{text}");
    }
    assert!(machine(&wide_parity(), "").lines().count() < 60);
}

#[test]
fn each_edge_has_inputs_and_then_outputs() {
    assert!(machine(&safety(COPY), "").ends_with("[(!0)&(!1)] 0\n[(0)&(1)] 0\n--END--\n"));
    assert_eq!(machine(&wide_copy(4), "").matches(")&(").count(), 16);
}

#[test]
fn a_transition_with_too_many_edges_keeps_one_label_and_says_so() {
    let solved = solve(&wide_copy(20), "--format hoa").success().stderr(contains("mixes them"));
    assert!(String::from_utf8_lossy(&solved.get_output().stdout).lines().count() < 80);
}

/// A specification with backslashes that escape something, and with one that does not.
fn backslashes() -> String {
    file(r#"2 "a\b" "c\\d\"""#, "1", "0 t", COPY)
}

#[test]
fn a_backslash_in_a_name_means_what_it_means_to_spot() {
    assert!(machine(&backslashes(), "").contains(r#"AP: 2 "ab" "c\\d\"""#));
}

#[test]
fn random_specifications_have_right_machines() {
    let flags = ["--fast", "", "--policy classic --start random"].into_iter().cycle();
    let verdicts = (0..400).zip(flags).map(|(seed, it)| checked(&random_specification(seed), it).0);
    assert!(verdicts.counts().values().all(|&count| (100..300).contains(&count)));
}

#[test]
fn the_check_finds_wrong_machines() {
    let fault =
        |text: &str, machine: &str| check(&Automaton::read(text), &Automaton::read(machine));
    let controller = machine(&safety(COPY), "");
    let lazy = file(r#"2 "in" "out""#, "1", "1 Inf(0)", "State: 0\n[0&1] 0 {0}\n[!0 | !1] 0");
    assert_eq!(fault(&lazy, &controller), Err("a cycle is lost"));
    assert_eq!(fault(&safety("State: 0\n[1] 0"), &controller), Err("no transition fits"));
    let counter_strategy = machine(&safety("State: 0"), "");
    assert_eq!(fault(&safety(COPY), &counter_strategy), Err("a cycle is lost"));
}

#[test]
fn a_game_without_signals_has_no_machine() {
    let saved = stdout(symstrat("export - --format dot").write_stdin(safety(COPY)));
    for game in [&saved, "0 1 0 0 \"q0\";"] {
        solve(game, "--format hoa").code(2).stdout("").stderr(contains("has no signals"));
    }
}

/// A game in Spot's form over one input and one output.
fn split_game(owners: &str, body: &str) -> String {
    safety(body).replace("Start:", &format!("spot-state-player: {owners}\nStart:"))
}

#[test]
fn a_game_in_turns_gives_the_machine_of_its_specification() {
    let copy = split_game("0 1 1", "State: 0 [0] 1 [!0] 2 State: 1 [1] 0 State: 2 [!1] 0");
    let without_outputs = copy.replace("controllable-AP: 1\n", "");
    for game in [copy, without_outputs] {
        assert_eq!(machine(&game, ""), machine(&safety(COPY), ""));
    }
    // Where the controller moves first it cannot copy, and the environment answers its output.
    let body = "State: 0 [1] 1 [!1] 2 State: 1 [0] 0 [!0] 3 State: 2 [!0] 0 [0] 3 State: 3";
    assert!(
        machine(&split_game("1 0 0 1", body), "").contains("[(1)&(!0)] 0\n[(!1)&(0)] 0\n--END--")
    );
    let body = "State: 0 [1] 1 [!1] 2 State: 1 [t] 0 State: 2";
    assert!(machine(&split_game("1 0 0", body), "").contains("[(t)&(1)] 0\n--END--"));
}

#[test]
fn a_game_whose_moves_are_not_signals_says_so() {
    let faults = [
        ("0 0", "State: 0 [t] 1 State: 1 [t] 0", "do not take turns: state 0"),
        ("0 1", "State: 0 [t] 1 State: 1 [0&1] 0", "state 1 has “in”"),
        ("0 1 1", "State: 0 [t] 1 [0] 2 State: 1 [t] 0 State: 2 [t] 0", "fit the same values"),
        ("0 1", "State: 0 [0] 1 State: 1 [t] 0", "no transition for some inputs"),
    ];
    for (owners, body, cause) in faults {
        solve(&split_game(owners, body), "--format hoa").code(2).stdout("").stderr(contains(cause));
    }
}

#[test]
fn reports_give_the_verdict_first_and_name_the_players() {
    let folder = tempfile::tempdir().unwrap();
    let cases = [
        (COPY, true, "realizable: the controller wins from the start\n"),
        (PREDICT, false, "unrealizable: the environment wins from the start\n"),
    ];
    for (body, is_realizable, verdict) in cases {
        let text = safety(body);
        let report = || predicate::str::starts_with(verdict).and(contains("Max").not());
        solve(&text, "--format table").stdout(report()).stderr(report());
        let json = stdout(symstrat("solve - --format json").write_stdin(&*text));
        let parsed: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!(parsed["realizable"], is_realizable);
        let path = folder.path().join("solution.json");
        fs::write(&path, json).unwrap();
        symstrat("verify -").arg(path).write_stdin(text).assert().success().stderr(report());
    }
    assert!(!stdout(&mut symstrat("solve figure1 --format json")).contains("realizable"));
}

/// SYNTCOMP's specifications, each with its file's name and whether it is realizable.
fn syntcomp() -> Vec<(String, String, bool)> {
    let folder = PathBuf::from(env::var_os("SYMSTRAT_DATA").unwrap()).join("hoa");
    let read = |row: &Vec<String>| {
        let bytes = fs::read(folder.join(&row[0])).unwrap();
        let mut text = String::new();
        if GzDecoder::new(&*bytes).read_to_string(&mut text).is_err() {
            text = String::from_utf8(bytes).unwrap();
        }
        (row[0].clone(), text, row[1] == "yes")
    };
    rows(&folder.join("realizable.tsv"))[1..].iter().map(read).collect()
}

/// Asks Spot whether a machine's words all satisfy the specification, or none does.
fn check_with_autfilt(specification: &str, machine: &str) {
    let saved = tempfile::NamedTempFile::new().unwrap();
    fs::write(&saved, specification).unwrap();
    let is_controller = machine.contains("name: \"controller\"");
    let test: &[_] = if is_controller { &["--included-in"] } else { &["-v", "--intersect"] };
    let mut autfilt = Command::new("autfilt");
    autfilt.arg("--count").args(test).arg(saved.path()).write_stdin(machine);
    autfilt.assert().append_context("machine", machine.to_owned()).stdout("1\n").stderr("");
}

#[test]
#[ignore = "needs Spot"]
fn spot_accepts_the_machines_of_small_specifications() {
    let corner_cases = corner_cases().into_iter().map(|(text, ..)| text);
    for text in
        corner_cases.chain([backslashes(), wide_copy(14)]).chain((0..100).map(random_specification))
    {
        check_with_autfilt(&text, &machine(&text, ""));
    }
}

#[test]
#[ignore = "needs Spot"]
fn spots_games_give_machines_for_their_formulas() {
    let formulas = [
        ("G(a -> F b) & G(b -> X !b)", true),
        ("G(a <-> X b)", true),
        ("GF a <-> GF b", true),
        ("G(b <-> X a)", false),
        ("G(a -> F b) & FG !b", false),
        // By default ltlsynt takes c to be true, and leaves that out of its game.
        ("GF(b <-> X a) | F !c", false),
    ];
    for (formula, is_realizable) in formulas {
        let flags = ["--outs=b", "--print-game-hoa", "-f", formula];
        let plain = ["--decompose=no", "--polarity=no", "--global-equivalence=no", "--bypass=no"];
        let machine = machine(&stdout(Command::new("ltlsynt").args(flags).args(plain)), "");
        assert_eq!(machine.contains("\"controller\""), is_realizable, "{formula}");
        check_with_autfilt(&stdout(Command::new("ltl2tgba").arg(formula)), &machine);
    }
}

mod collections {
    use super::{check_with_autfilt, checked, circuits, data, machine, rows, syntcomp};

    #[test]
    #[ignore = "needs SYMSTRAT_DATA"]
    fn syntcomps_machines_are_right_and_smaller_than_spots() {
        let sizes = rows(&data("field/controllers.tsv"));
        let mut ratios = Vec::new();
        for (name, text, is_realizable) in syntcomp() {
            let (verdict, states) = checked(&text, "");
            assert_eq!(verdict, is_realizable, "{name}");
            let spots = sizes.iter().find(|row| row[0] == name);
            ratios.extend(spots.map(|row| states as f64 / row[1].parse::<f64>().unwrap()));
        }
        assert_eq!(ratios.len(), sizes.len() - 1);
        assert!(ratios.iter().product::<f64>() < 1.0, "{ratios:?}");
    }

    #[test]
    #[ignore = "needs SYMSTRAT_DATA and Spot"]
    fn spot_accepts_syntcomps_machines() {
        for (_, text, _) in syntcomp() {
            check_with_autfilt(&text, &machine(&text, ""));
        }
    }

    #[test]
    #[ignore = "needs SYMSTRAT_DATA and Spot"]
    fn spot_accepts_syntcomps_circuits() {
        let sizes = rows(&data("field/controllers.tsv"));
        let mut files = syntcomp();
        files.retain(|(name, ..)| sizes.iter().any(|row| row[0] == *name));
        assert_eq!(files.len(), 44);
        let mut pairs = Vec::new();
        for (_, text, _) in &files {
            let controller = machine(text, "");
            pairs.push((text.clone(), circuits::by_ltlsynt(&controller)));
            pairs.push((text.clone(), controller));
        }
        for ((name, ..), verdicts) in files.iter().zip(circuits::are_right(&pairs).chunks(2)) {
            assert_eq!(verdicts, [true, true], "{name}");
        }
    }
}
