//! Specifications in extended HOA.

use std::fs;

use itertools::Itertools;
use proptest::prelude::*;
use symstrat::{Game, Loaded, Player, ReadOptions, read_game, solve_fast};

use crate::support::{data, rows, seeded};

fn read_text(text: &str) -> Result<Loaded, String> {
    read_game(text.as_bytes(), "test", &ReadOptions::default()).map_err(|error| error.to_string())
}

/// The `header` stands on line 2, and the `body` starts on line 4.
fn file(header: &str, body: &str) -> String {
    let start = r#"HOA: v1 Start: 0 AP: 2 "in" "out" controllable-AP: 1"#;
    format!("{start}\n{header}\n--BODY--\n{body}\n--END--")
}

fn read(header: &str, body: &str) -> Result<Game, String> {
    read_text(&file(header, body)).map(|loaded| loaded.game)
}

fn max_wins_the_start(game: Game) -> bool {
    let game = game.into();
    solve_fast(&game).unwrap().winner(game.vertex(0).unwrap()) == Some(Player::Max)
}

fn is_realizable(header: &str, body: &str) -> bool {
    max_wins_the_start(read(header, body).unwrap())
}

/// Each vertex as its name, owner, colour and successors.
fn listing(game: &Game) -> Vec<String> {
    let row = |vertex| {
        let successors = game.successors(vertex).iter().map(|&next| game.id(next)).join(",");
        let (name, colour) = (game.name(vertex).unwrap(), game.colour(vertex).unwrap());
        format!("{name} {:?} {colour} {successors}", game.owner(vertex))
    };
    game.vertices().map(row).collect()
}

/// A header with `count` propositions, of which the later half are outputs.
fn wide_header(count: usize) -> String {
    let names = (0..count).map(|index| format!("\"p{index}\"")).join(" ");
    let outputs = (count / 2..count).join(" ");
    format!("HOA: v1 Start: 0 AP: {count} {names} controllable-AP: {outputs} Acceptance: 0 t")
}

/// The label that gives these propositions the bits of `number`.
fn bits(number: usize, propositions: std::ops::Range<usize>) -> String {
    let sign = |bit: usize| if number >> bit & 1 == 1 { "" } else { "!" };
    propositions.enumerate().map(|(bit, index)| format!("{}{index}", sign(bit))).join("&")
}

#[test]
fn files_from_the_field_have_their_verdicts() {
    let mut rows = rows(&data("field/expected.tsv"));
    rows.retain(|row| row[0].split('.').next_back() == Some("ehoa"));
    assert!(rows.len() >= 19);
    for row in rows {
        let outcome = match read_text(&fs::read_to_string(data("field").join(&row[0])).unwrap()) {
            Ok(Loaded { game, warnings, .. }) => {
                let verdict = if max_wins_the_start(game) { "realizable" } else { "unrealizable" };
                format!("{verdict}{}", if warnings.is_empty() { "" } else { ", warning" })
            }
            Err(_) => "error".to_owned(),
        };
        assert!(row[1].split(", or ").contains(&&*outcome), "{}: {outcome}", row[0]);
    }
}

#[test]
fn each_parity_kind_ranks_its_sets() {
    let kinds = [
        ("Inf(2) | (Fin(1) & Inf(0))", [false, true, false]),
        ("Fin(2) & (Inf(1) | Fin(0))", [true, false, true]),
        ("Inf(0) | (Fin(1) & Inf(2))", [true, false, false]),
        ("Fin(0) & (Inf(1) | Fin(2))", [false, true, true]),
        ("Inf(0)", [true, false, false]),
        ("Fin(0)", [false, true, true]),
    ];
    for (condition, answers) in kinds {
        for ([first, second], answer) in [["0", "1"], ["1", "2"], ["", ""]].into_iter().zip(answers)
        {
            let header = format!("Acceptance: 3 {condition}");
            assert_eq!(
                is_realizable(
                    &header,
                    &format!("State: 0 [t] 1 {{{first}}} State: 1 [t] 0 {{{second}}}")
                ),
                answer,
                "{condition}"
            );
            assert_eq!(
                is_realizable(
                    &header,
                    &format!("State: 0 {{{first}}} [t] 1 State: 1 \"b\" {{{second}}} [t] 0")
                ),
                answer
            );
        }
    }
}

#[test]
fn the_controller_sees_the_inputs_and_loses_where_nothing_fits() {
    let header = "Alias: @same 0&1 | !0&!1 Acceptance: 0 t";
    assert!(is_realizable(header, "State: 0 [@same] 0"));
    assert!(!is_realizable(header, "State: 0 [0&1] 0"));
    assert!(is_realizable("Acceptance: 1 Inf(0)", "State: 0  0 {0} 0 0 0 {0}"));
    assert!(!is_realizable("Acceptance: 1 Inf(0)", "State: 0  0 {0} 0 0 {0} 0"));
    let game = read(header, "State: 0 [0&1] 0").unwrap();
    assert!(
        game.vertices()
            .filter_map(|vertex| game.name(vertex))
            .eq(["q0", "q0?in", "q0?!in", "lost"])
    );
}

#[test]
fn vertices_keep_the_order_that_saved_solutions_rely_on() {
    let body = "State: 0 [0&1] 1 {2} [!1] 0 {1} State: 1 [!0] 0";
    assert_eq!(
        listing(&read("Acceptance: 3 Inf(2) | Fin(1) & Inf(0)", body).unwrap()),
        [
            "q0 Min 0 1,2",
            "q0?in Max 3 3,0",
            "q0?!in Max 3 0",
            "to q1 {4} Max 4 4",
            "q1 Min 0 5,6",
            "q1?!in Max 1 0",
            "q1?in Max 0 7",
            "lost Max 1 7"
        ]
    );
}

#[test]
fn each_fault_in_the_header_is_refused_with_its_line() {
    let faults = [
        ("Acceptance: 4 (Fin(0)&Inf(1))|(Fin(2)&Inf(3))", "no parity condition"),
        ("Acceptance: 2 Inf(0)&Inf(1)", "no parity condition"),
        ("Acceptance: 1 Inf(1)", "set 1 is not among the 1"),
        ("Acceptance: 1 !Inf(0)", "expected Inf, Fin"),
        ("Acceptance: 1 (Inf(0) Fin(0))", "expected )"),
        ("Acceptance: 0 true", "expected Inf, Fin"),
        ("Acceptance: 0 t Acceptance: 0 t", "given twice"),
        ("States: 1 States: 1", "given twice"),
        ("AP: 0", "given twice"),
        ("controllable-AP: 0", "given twice"),
        ("HOA: v1", "given twice"),
        ("States: 01", "leading zero"),
        ("States: 2147483648", "too large"),
        ("States : 1", "expected a header item"),
        ("States: 2000000000 Acceptance: 0 t", "state 1 is never listed"),
        ("Start: 1", "several start states"),
        ("Alias: a 0", "expected an alias"),
        ("Alias: @a 0 1", "expected a header item"),
        ("Alias: @a 2 Acceptance: 0 t", "proposition 2"),
        ("Alias: @a @b Alias: @b 0 Acceptance: 0 t", "“@b” is not defined"),
        ("Alias: @a 0 Alias: @a 0 Acceptance: 0 t", "“@a” is defined twice"),
        ("name: unquoted", "a name in quotes"),
        ("tool: \"a\" \"b\" \"c\"", "expected a header item"),
        ("properties: 1", "expected a header item"),
        ("acc-name: 1", "the name of a condition"),
        ("Unknown: 1", "“Unknown” is not supported"),
        ("synt-moore: true", "Moore"),
        ("semantics: \"Moore\"", "Moore"),
        ("mealy: f", "Moore"),
        ("properties: complete moore", "Moore"),
        ("spot-state-player: 2", "0 or 1"),
        ("spot-state-player: 0 1 Acceptance: 0 t", "2 players for 1 state"),
        ("/* /* */", "comment is not closed"),
        ("--ABORT--", "withdrew"),
    ];
    for (header, cause) in faults {
        let error = read(header, "State: 0").unwrap_err();
        assert!(error.starts_with("test:2:") && error.contains(cause), "{header}: {error}");
    }
    let first_lines = [
        ("HOA: v10", "only version v1"),
        ("HOA: v1 Start: 0&1", "alternation"),
        ("HOA: v1 AP: 2 \"a\"", "as many names"),
        ("HOA: v1 AP: 2 \"a\" \"a\"", "two propositions are called “a”"),
        ("HOA: v1 Start: 0 controllable-AP: 0", "which AP lacks"),
        ("HOA: v1 Start: 1 States: 1 controllable-AP:", "not among the States"),
        ("HOA: v1 Start: 1 controllable-AP:", "state 1 is never listed"),
    ];
    for (line, cause) in first_lines {
        let error = read_text(&format!("{line}\nAcceptance: 0 t --BODY-- State: 0 --END--"));
        let error = error.unwrap_err();
        assert!(error.starts_with("test:1:") && error.contains(cause), "{line}: {error}");
    }
}

#[test]
fn each_fault_in_the_body_is_refused_with_its_line() {
    let faults = [
        ("State: 0 [t] 0 [0] 0 {0}", "nondeterminism"),
        ("State: 0 [t] 0&1", "alternation"),
        ("State: 0 [2] 0", "proposition 2"),
        ("State: 0 [@a] 0", "not defined"),
        ("State: 0 [t] 0 {1}", "set 1 is not among"),
        ("State: 0 [t] 1", "state 1 is never listed"),
        ("State: 0 State: 0", "defined twice"),
        ("State: 0 0", "1 transition without a label"),
        ("State: 0 0 0 0 0 0", "5 transitions without a label"),
        ("State: 0 0 0 0 [t] 0", "either all transitions"),
        ("State: 0 [t] 0 0", "either all transitions"),
        ("State: [t] 0 [t] 0", "the state has a label"),
        ("State: 0 --END-- HOA: v1", "a file holds one game"),
        (&format!("State: 0 [{}0] 0", "(".repeat(100_000)), "expected )"),
    ];
    for (body, cause) in faults {
        let error = read("Acceptance: 1 Inf(0)", body).unwrap_err();
        assert!(error.starts_with("test:4:") && error.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn items_that_change_nothing_are_passed_over() {
    let items = [
        "synt-moore: false",
        "semantics: Mealy",
        "comment: \"Moore did not write this\"",
        "name: \"Moore\" tool: \"a\" \"1\" own: t 1 \"a\" b",
        "properties: complete properties: !weak",
        "/* a /* b */ c */",
    ];
    for item in items {
        assert!(is_realizable(&format!("{item} Acceptance: 0 t"), "State: 0 [0&1 | !0&!1] 0"));
    }
}

#[test]
fn a_name_gets_a_warning_only_if_it_means_another_condition() {
    // Each line has a condition's canonical formula, and all its names.
    let conditions: [(&str, &[&str]); 10] = [
        (
            "t",
            &["all", "Streett 0", "generalized-Buchi 0", "parity max odd 0", "parity min even 0"],
        ),
        ("f", &["none", "Rabin 0", "generalized-Rabin 0", "parity max even 0", "parity min odd 0"]),
        ("Inf(0)", &["Buchi", "generalized-Buchi 1", "parity max even 1", "parity min even 1"]),
        ("Fin(0)", &["co-Buchi", "generalized-co-Buchi 1", "parity max odd 1", "parity min odd 1"]),
        ("Fin(0) & Inf(1)", &["Rabin 1", "generalized-Rabin 1 1", "parity min odd 2"]),
        ("Fin(0) | Inf(1)", &["Streett 1", "parity max odd 2"]),
        ("Inf(2) | (Fin(1) & Inf(0))", &["parity max even 3"]),
        ("Inf(0) | (Fin(1) & Inf(2))", &["parity min even 3"]),
        ("Fin(2) & (Inf(1) | Fin(0))", &["parity max odd 3"]),
        ("Fin(0) & (Inf(1) | Fin(2))", &["parity min odd 3"]),
    ];
    let others = ["Rabin 2", "parity max even 2000000000"];
    for (formula, own_names) in conditions {
        for name in conditions.iter().flat_map(|(_, names)| *names).chain(&others) {
            let header = format!("acc-name: {name} Acceptance: 3 {formula}");
            let warnings = read_text(&file(&header, "State: 0")).unwrap().warnings;
            assert_eq!(warnings.is_empty(), own_names.contains(name), "{header}");
        }
    }
}

#[test]
fn a_condition_may_have_any_number_of_colours() {
    let atom = |set: usize| format!("{}({set})", ["Inf", "Fin"][set % 2]);
    let openings = (1..=30_000).rev().map(|set| format!("{} {} (", atom(set), ["|", "&"][set % 2]));
    let nested = format!("{}Inf(0){}", openings.format(""), ")".repeat(30_000));
    let product = |set: usize| {
        (set..=100).filter(|&other| other == set || other % 2 == 1).map(atom).join("&")
    };
    let multiplied_out = (0..=100).step_by(2).map(product).join(" | ");
    for formula in [nested, multiplied_out] {
        let header = format!("Acceptance: 30001 {formula}");
        assert!(is_realizable(&header, "State: 0 [0] 0 {97 98} [!0] 0 {2}"));
        assert!(!is_realizable(&header, "State: 0 [0] 0 {98 99} [!0] 0 {2}"));
    }
}

#[test]
fn the_owner_of_a_state_picks_its_transition() {
    let body = "State: 0 [0] 0 {0} [!0] 1 [f] 2 State: 1 [t] 1 State: 2";
    for item in ["spot-state-player", "spot.state-player"] {
        let header = |owners| format!("{item}: {owners} Acceptance: 1 Inf(0)");
        assert!(is_realizable(&header("1 0 0"), body));
        assert!(!is_realizable(&header("0 1 1"), body));
        assert_eq!(
            listing(&read(&header("1 0 0"), body).unwrap()),
            ["q0 Max 1 1,2", "to q0 {2} Max 2 0", "q1 Min 1 2"]
        );
    }
    assert!(!is_realizable("spot-state-player: 0 Acceptance: 0 t", "State: 0"));
}

#[test]
fn a_state_may_have_thousands_of_targets() {
    let states = (1..4096).map(|state| format!("State: {state}")).join(" ");
    for (propositions, moves_of_min) in [(0..12, 4096), (6..18, 64), (12..24, 1)] {
        let transition = |target| format!("[{}] {target}", bits(target, propositions.clone()));
        let transitions = (0..4096).map(transition).join(" ");
        let text = format!("{} --BODY-- State: 0 {transitions} {states} --END--", wide_header(24));
        let game = read_text(&text).unwrap().game;
        let moves = game.successors(game.vertex(0).unwrap());
        assert_eq!(moves.len(), moves_of_min);
        assert!(moves.iter().all(|&next| game.successors(next).len() == 4096 / moves_of_min));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn large_labels_work_or_are_refused_in_a_gigabyte() {
    use predicates::str::contains;

    let solve = |text: String| {
        let line = "ulimit -v 1000000; \"$0\" solve -";
        let mut shell = assert_cmd::Command::new("sh");
        shell.args(["-c", line, env!("CARGO_BIN_EXE_symstrat")]).write_stdin(text).assert()
    };
    let copies = |n: usize| (0..n).map(|i| format!("({i}&{0} | !{i}&!{0})", i + n)).join("&");
    solve(fs::read_to_string(data("field/alias-reused.ehoa")).unwrap()).success();
    let state = |id| format!("State: {id} [{}] {}", copies(13), (id + 1) % 1000);
    solve(format!("{} --BODY-- {} --END--", wide_header(26), (0..1000).map(state).join(" ")))
        .success();
    let aliases = (1..1000).map(|index| format!("Alias: @{index} !@{}", index - 1)).join(" ");
    let header = format!("{} Alias: @0 {} {aliases}", wide_header(30), copies(15));
    solve(format!("{header} --BODY-- State: 0 --END--")).code(2).stderr(contains("the limit"));
    let transitions = (0..13).map(|i| format!("[{i}&{}] {i}", bits(i, 13..17))).join(" ");
    let states = (0..1000)
        .map(|id| format!("State: {id} {transitions} [{}] {}", bits(13, 13..17), (id + 13) % 1000));
    solve(format!("{} --BODY-- {} --END--", wide_header(26), states.format(" ")))
        .code(2)
        .stderr(contains("does not fit in memory"));
}

/// The sets 0 to 2, and then the complement of set 0.
const SETS: [&str; 4] = ["0", "1", "2", "!0"];

/// A formula's text, and for each selection of `SETS` whether a play that sees it is accepted.
fn formulas() -> impl Strategy<Value = (String, [bool; 16])> {
    let atom = (0..4_usize, any::<bool>()).prop_map(|(set, is_inf)| {
        let text = format!("{}({})", if is_inf { "Inf" } else { "Fin" }, SETS[set]);
        (text, std::array::from_fn(|seen| (seen >> set & 1 == 1) == is_inf))
    });
    atom.prop_recursive(4, 16, 2, |part| {
        (part.clone(), part, any::<bool>()).prop_map(|((a, of_a), (b, of_b), is_and)| {
            let holds = |seen: usize| {
                if is_and { of_a[seen] && of_b[seen] } else { of_a[seen] || of_b[seen] }
            };
            (format!("({a} {} {b})", if is_and { '&' } else { '|' }), std::array::from_fn(holds))
        })
    })
}

proptest! {
    #![proptest_config(seeded(500))]

    /// Parity conditions are those in which each player's wins are closed under union.
    #[test]
    fn exactly_the_parity_conditions_are_read_and_keep_their_meaning((formula, accepts) in formulas()) {
        let header = format!("Acceptance: 3 {formula}");
        let plays = (0..16_usize).filter(|seen| seen & 0b1001 != 0).collect_vec();
        let is_parity = itertools::iproduct!(&plays, &plays)
            .all(|(&a, &b)| accepts[a] != accepts[b] || accepts[a | b] == accepts[a]);
        prop_assert_eq!(read(&header, "State: 0").is_ok(), is_parity);
        for &seen in plays.iter().filter(|_| is_parity) {
            let others = (1..3).filter(|set| seen >> set & 1 == 1).join(" ");
            let first = if seen & 1 == 1 { "0" } else { "" };
            let second = if seen & 8 == 0 { "0" } else { "" };
            let body = format!("State: 0 {{{first}}} [t] 1 {{{others}}} State: 1 [t] 0 {{{second}}}");
            prop_assert_eq!(is_realizable(&header, &body), accepts[seen]);
        }
    }
}
