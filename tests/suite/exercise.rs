//! Exercise sheets, read as a student would and held against `trace` and `solve`.

use std::fs;

use assert_cmd::Command;
use itertools::Itertools;
use predicates::str::contains;
use serde_json::Value;
use symstrat::{Game, Objective, Policy};

use crate::support::{plan, read, solve, stdout, symstrat};

const AWKWARD_NAMES: &str =
    r#"0 1 1 0,1 "<b>&amp;"; 1 4 1 2,0 "\end{x}"; 2 3 0 2,1,3 "%$_#^~}"; 3 3 1 3,1 "[é状]";"#;
const EIGHT_LETTERS: &str =
    r#"0 1 1 0,1 "shutdown"; 1 4 1 2,0 "WARMWARM"; 2 3 0 2,1,3 "recovery"; 3 3 1 3,1 "overflow";"#;
const LONG_NAMES: &str =
    r#"0 1 1 0,1 "</pre><script>alert(1)</script>"; 1 2 0 0,1 "\end{document} & so on";"#;

fn sheet(flags: &str) -> String {
    stdout(&mut symstrat(&format!("exercise --format html {flags}")))
}

/// Each piece of `text` that stands between `opening` and the next `closing`.
fn between<'a>(text: &'a str, opening: &str, closing: &str) -> Vec<&'a str> {
    text.split(opening).skip(1).map(|rest| rest.split_once(closing).unwrap().0).collect()
}

fn game_text(sheet: &str) -> &str {
    between(sheet, "<pre>", "</pre>")[0]
}

/// The cells of a column in the table under `heading`, or `None` if it has no such column.
fn column<'a>(sheet: &'a str, heading: &str, title: &str) -> Option<Vec<&'a str>> {
    let table = between(sheet, &format!("<h2>{heading}</h2>"), "</table>")[0];
    let cells =
        |row, tag| between(row, tag, "</").into_iter().map(|cell| cell.split_once('>').unwrap().1);
    let rows = between(table, "<tr>", "</tr>");
    let place = cells(rows[0], "<th").position(|own| own == title)?;
    Some(rows[1..].iter().map(|row| cells(row, "<td").nth(place).unwrap()).collect())
}

fn trace(game: &str, flags: &str) -> Vec<Value> {
    let lines = stdout(symstrat(&format!("trace - --valuations {flags}")).write_stdin(game));
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The edges that a step of a trace has under any of `keys`.
fn edges(step: &Value, keys: &[&str]) -> Vec<(u64, u64)> {
    let lists = keys.iter().filter_map(|&key| step[key].as_array());
    lists
        .flatten()
        .map(|edge| (edge[0].as_u64().unwrap(), edge[1].as_u64().unwrap()))
        .sorted()
        .collect()
}

/// The edges in a column, for a game whose vertices are v0, v1 and so on.
fn written_edges(cells: &[&str]) -> Vec<(u64, u64)> {
    let names =
        (0..).zip(cells).flat_map(|(from, cell)| cell.split(", ").map(move |to| (from, to)));
    let edges = names.filter(|(_, to)| !["", "–"].contains(to));
    edges.map(|(from, to)| (from, to[1..].parse().unwrap())).sorted().collect()
}

/// A trace's (c, C, d) as it is written by hand.
fn parity_value(game: &Game, value: &Value) -> String {
    let colour = |id: &Value| game.colour(game.vertex(id.as_u64().unwrap()).unwrap()).unwrap();
    let set = value["C"].as_array().unwrap().iter().map(colour).join(", ");
    let set = if set.is_empty() { "∅".to_owned() } else { format!("{{{set}}}") };
    format!("({}, {set}, {})", colour(&value["c"]), value["d"])
}

/// Checks that the seed's game has the promised properties, and that its answers equal the trace.
fn check_found_game(seed: u64, policy: &str) {
    let flags = format!("--seed {seed} --policy {policy}");
    let answers = sheet(&format!("{flags} --answers"));
    let game = read(game_text(&answers), Objective::Parity);
    let steps = trace(game_text(&answers), &flags);
    assert!((6..=8).contains(&game.vertex_count()), "{flags}");
    assert!(game.vertices().map(|vertex| game.colour(vertex)).all_unique(), "{flags}");
    assert!((3..=4).contains(&steps.len()), "{flags}");
    assert_eq!(answers.matches("<h2>Step ").count(), steps.len(), "{flags}");

    let mut has_waited = false;
    for (number, step) in steps.iter().enumerate() {
        let column = |title: &str| column(&answers, &format!("Step {number}"), title);
        let written = |titles: &[&str]| {
            written_edges(&titles.iter().find_map(|title| column(title)).unwrap())
        };
        let (counters, profitable) =
            (edges(step, &["sigma_c", "tau_c"]), edges(step, &["prof_sigma", "prof_tau"]));
        assert_eq!(written(&["σ, τ", "σ", "τ"]), edges(step, &["sigma", "tau"]), "{flags}");
        assert_eq!(written(&["σᶜ, τᶜ", "σᶜ", "τᶜ"]), counters, "{flags}");
        assert_eq!(written(&["profitable"]), profitable, "{flags}");
        assert_eq!(written(&["switch"]), edges(step, &["switches"]), "{flags}");
        for (title, key) in [("val(σ)", "val_sigma"), ("val(τ)", "val_tau")] {
            let values = step[key]
                .as_object()
                .map(|all| all.values().map(|own| parity_value(&game, own)).join(";"));
            assert_eq!(column(title).map(|cells| cells.join(";")), values, "{flags}");
        }
        if policy.starts_with("symmetric") {
            let (agreed, waiting): (Vec<_>, Vec<_>) =
                profitable.iter().partition(|edge| counters.contains(edge));
            assert_eq!(written(&["candidates"]), agreed, "{flags}");
            has_waited |= !waiting.is_empty() && number + 1 < steps.len();
        }
    }
    assert_eq!(has_waited, policy.starts_with("symmetric"), "{flags}");
    assert!(!has_waited || answers.contains(" waits."), "{flags}");

    let solution = solve(&game, plan("classic"));
    let winners =
        game.vertices().map(|vertex| solution.winner(vertex).unwrap().to_string()).collect_vec();
    assert_eq!(column(&answers, "The result", "winner").unwrap(), winners, "{flags}");
    assert!(!winners.iter().all_equal(), "{flags}");
}

#[test]
fn fifty_seeds_give_good_games_whose_answers_equal_the_trace() {
    (0..50).for_each(|seed| check_found_game(seed, "symmetric"));
}

#[test]
fn every_policy_gets_a_game_whose_answers_equal_the_trace() {
    let policies = Policy::all().map(|policy| policy.to_string());
    let general = policies.filter(|name| !name.ends_with("zadeh") && !name.ends_with("cunningham"));
    (0..).zip(general).for_each(|(seed, policy)| check_found_game(seed, &policy));
}

#[test]
fn a_seed_goes_on_giving_its_game() {
    let game = |flags| game_text(&sheet(flags)).lines().join(" ");
    assert_eq!(
        game("--seed 0"),
        r#"parity 7; 0 1 0 1,2,4 "v0"; 1 5 0 5,7 "v1"; 2 3 1 2,6 "v2"; 3 4 0 0 "v3"; 4 2 1 3,6 "v4"; 5 7 1 0,3 "v5"; 6 6 1 7,0 "v6"; 7 8 0 2,4 "v7";"#
    );
    assert_eq!(
        game("--seed 7"),
        r#"parity 6; 0 2 0 5,3 "v0"; 1 5 0 4,5 "v1"; 2 3 1 4,2 "v2"; 3 1 0 0,1 "v3"; 4 4 0 3,5 "v4"; 5 6 1 2,6,1 "v5"; 6 7 1 6,0 "v6";"#
    );
}

#[test]
fn a_blank_sheet_has_only_the_start() {
    let (blank, answers) = (sheet("--seed 7"), sheet("--seed 7 --answers"));
    assert_eq!(column(&blank, "Step 0", "σ, τ"), column(&answers, "The game", "start move"));
    let (_, tables) = blank.split_once("<h2>Step 0").unwrap();
    for (place, table) in between(tables, "<table", "</table>").into_iter().enumerate() {
        for row in &between(table, "<tr>", "</tr>")[1..] {
            let given = if place == 0 { 3 } else { 2 };
            assert!(
                between(row, "<td>", "</td>")[given..].iter().all(|cell| cell.is_empty()),
                "{row}"
            );
        }
    }
    // Both sheets state the order of values, but only the answers compare two vertices.
    assert!(answers.contains(" beats v") && !blank.contains(" beats v"));
    assert_eq!(between(&blank, "<svg", "</svg>"), between(&answers, "<svg", "</svg>"));
    let picture =
        stdout(symstrat("export - --step game --format svg").write_stdin(game_text(&blank)));
    assert!(blank.contains(&picture));
}

#[test]
fn the_switches_of_a_random_rule_are_given() {
    let switches = |flags| column(&sheet(flags), "Step 1", "switch").unwrap().join(";");
    assert_eq!(
        switches("--policy classic:random-edge"),
        switches("--policy classic:random-edge --answers")
    );
}

#[test]
fn a_payoff_sheet_has_the_values_of_the_trace() {
    for objective in ["--objective mean-payoff", "--discount 1/2"] {
        let answers = sheet(&format!("random:6,degree=2,weights=-5..5 {objective} --answers"));
        let game = game_text(&answers).replace("&gt;", ">");
        for (number, step) in trace(&game, "").iter().enumerate() {
            let cells = column(&answers, &format!("Step {number}"), "val(τ)").unwrap();
            let written = cells.iter().map(|cell| cell.split(',').next().unwrap()).collect_vec();
            assert_eq!(written, step["val_tau"].as_object().unwrap().values().collect_vec());
        }
    }
}

#[test]
fn what_is_too_much_is_refused_with_a_way_to_ask_for_less() {
    let refused = |flags: &str| {
        symstrat(&format!("exercise --format html {flags}")).assert().code(2).stdout("")
    };
    refused("random:17").stderr(contains("symstrat shrink"));
    refused("--objective mean-payoff").stderr(contains("name a GAME"));
    refused("--policy classic:zadeh").stderr(contains("least-entered"));

    // Each vertex finds the way on only after the next one has, so this takes a step for each.
    let chain = (0..15).map(|id| format!("{id} 1 0 {id},{};", id + 1)).join("") + "15 2 0 15;";
    let long = |flags: &str| {
        let mut command =
            symstrat(&format!("exercise - --format html --policy classic:round-robin {flags}"));
        command.write_stdin(chain.clone()).assert()
    };
    long("").code(2).stdout("").stderr(contains("--max-steps"));
    long("--max-steps 12").code(2);
    long("--max-steps 2")
        .success()
        .stdout(contains("<h2>Step 2"))
        .stdout(contains("no result at step 2"));
}

#[test]
fn names_stay_text_on_a_web_page() {
    let page = |game| stdout(symstrat("exercise - --answers --format html").write_stdin(game));
    let short = page(AWKWARD_NAMES);
    assert_eq!(column(&short, "Step 0", "vertex").unwrap()[0], "&lt;b&gt;&amp;amp;");
    assert!(!short.contains("<b>&amp;"));
    let long = page(LONG_NAMES);
    assert!(long.contains("&lt;script&gt;") && !long.contains("<script"));
}

#[test]
fn a_latex_table_measures_each_name_and_breaks_none() {
    let sheet = stdout(symstrat("exercise - --answers --format tikz").write_stdin(EIGHT_LETTERS));
    for table in between(&sheet, r"\begin{minipage}", r"\end{minipage}") {
        assert!(table.contains("{shutdown}") && !table.contains(r"\maybreak"), "{table}");
    }
}

#[test]
fn a_min_parity_sheet_or_page_never_speaks_of_the_highest_colour() {
    let page = stdout(&mut symstrat("export figure1 --objective min-parity --format html"));
    for text in [sheet("--seed 7 --answers --objective min-parity"), page] {
        assert!(text.contains("lowest colour"));
        assert!(!text.contains("highest colour") && !text.contains("top colour"));
    }
}

#[test]
#[ignore = "needs pdflatex with TikZ"]
fn pdflatex_compiles_the_sheets() {
    let folder = tempfile::tempdir().unwrap();
    for (flags, game) in [
        ("--seed 7", ""),
        ("--seed 7 --answers --policy classic:switch-half --objective min-parity", ""),
        ("commute --answers", ""),
        ("patience --answers --policy generalized", ""),
        ("- --answers", AWKWARD_NAMES),
        ("- --answers", LONG_NAMES),
        ("- --answers", EIGHT_LETTERS),
    ] {
        let sheet = stdout(symstrat(&format!("exercise --format tikz {flags}")).write_stdin(game));
        fs::write(folder.path().join("sheet.tex"), sheet).unwrap();
        let log = stdout(
            Command::new("pdflatex").args(["-halt-on-error", "sheet.tex"]).current_dir(&folder),
        );
        assert_eq!(log.lines().find(|line| line.contains("Overfull")), None, "{flags}");
    }
}

#[test]
fn a_sheet_speaks_of_its_own_game() {
    assert!(sheet("commute").contains("Find what each vertex of this game is worth, by"));
    let mut command = symstrat("exercise - --answers --format html");
    let sheet = stdout(command.write_stdin(include_str!("../data/inputs/copy.ehoa")));
    assert!(!sheet.contains("Max") && !sheet.contains("Min"), "{sheet}");
}
