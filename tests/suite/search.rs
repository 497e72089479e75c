//! `hunt` and `shrink`, held against the library's counts and a removal of our own.

use std::sync::Arc;

use itertools::Itertools;
use predicates::str::contains;
use proptest::{prelude::*, sample::select};
use symstrat::{Game, Objective};

use crate::support::{Arena, iterations, load, read, seeded, stdout, symstrat};

const OBJECTIVES: [(Objective, &str); 4] = [
    (Objective::Parity, "--objective parity"),
    (Objective::MinParity, "--objective min-parity"),
    (Objective::MeanPayoff, "--objective mean-payoff"),
    (Objective::Discounted, "--discount 2/3"),
];

/// The game that a command prints, and its account on standard error.
fn found(command: &mut assert_cmd::Command) -> (String, String) {
    let output = command.assert().success().get_output().clone();
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

/// The numbers in the account's sentence on the score.
fn claim(search_report: &str) -> Vec<usize> {
    let (_, score) = search_report.lines().next().unwrap().split_once("On this game").unwrap();
    score.split(' ').filter_map(|word| word.parse().ok()).collect()
}

fn arena_of(game: &Game) -> Arena {
    let successors = |vertex| game.successors(vertex).iter().map(|&to| game.id(to) as usize);
    Arena {
        labels: game.vertices().map(|vertex| game.colour(vertex).unwrap().cast_signed()).collect(),
        is_max: game.vertices().map(|vertex| game.owner(vertex).number() == 0).collect(),
        successors: game.vertices().map(|vertex| successors(vertex).collect()).collect(),
    }
}

/// Every game that has one edge or one vertex less, and no dead end.
fn lesser_games(arena: &Arena) -> Vec<Arc<Game>> {
    let mut all = Vec::new();
    for (gone, successors) in arena.successors.iter().enumerate() {
        for place in 0..successors.len() {
            all.push(arena.clone());
            all.last_mut().unwrap().successors[gone].remove(place);
        }
        let mut less = arena.clone();
        drop((less.labels.remove(gone), less.is_max.remove(gone), less.successors.remove(gone)));
        for own in &mut less.successors {
            *own = own
                .iter()
                .filter(|&&to| to != gone)
                .map(|&to| to - usize::from(to > gone))
                .collect();
        }
        all.push(less);
    }
    all.retain(|less| !less.labels.is_empty() && less.successors.iter().all(|own| !own.is_empty()));
    all.iter().map(|less| read(&less.text(), Objective::Parity)).collect()
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_find_has_its_score_and_its_command_finds_it_again_on_one_thread(
        vertices in 1..9_usize,
        policy in select(vec!["symmetric", "classic", "generalized", "classic:least-entered"]),
        rival in select(vec![None, Some("classic-min")]),
        (objective, flag) in select(OBJECTIVES.to_vec()),
        seed in 0..100_u8,
    ) {
        let against = rival.map(|rival| format!("--against {rival}")).unwrap_or_default();
        let (text, search_report) = found(&mut symstrat(&format!("hunt {vertices} --policy {policy} {against} {flag} --seed {seed} --tries 1500 --threads 3")));
        let game = read(&text, objective);
        prop_assert_eq!(game.vertex_count(), vertices);
        prop_assert_eq!(claim(&search_report), [policy].into_iter().chain(rival).map(|own| iterations(&game, own)).collect_vec());
        let (_, command) = search_report.lines().nth(1).unwrap().split_once("symstrat ").unwrap();
        prop_assert_eq!(&stdout(&mut symstrat(&format!("{command} --threads 1"))), &text);
    }

    #[test]
    fn a_shrunk_game_keeps_its_property_and_no_single_removal_does(seed in 0..1000_u32, is_ratio: bool) {
        let given = stdout(&mut symstrat(&format!("hunt 12 --against classic --tries 3000 --seed {seed}")));
        let counts = |game: &Arc<Game>| ["symmetric", "classic"].map(|policy| iterations(game, policy));
        let holds = |game: &Arc<Game>| counts(game)[0] >= if is_ratio { 2 * counts(game)[1] } else { 4 };
        prop_assume!(holds(&read(&given, Objective::Parity)));
        let condition = if is_ratio { "--ratio 2" } else { "--iterations 4" };
        let (text, search_report) = found(symstrat(&format!("shrink - --against classic {condition}")).write_stdin(given));
        let game = read(&text, Objective::Parity);
        prop_assert!(holds(&game));
        prop_assert_eq!(claim(&search_report), counts(&game));
        prop_assert!(!lesser_games(&arena_of(&game)).iter().any(holds));
    }
}

#[test]
fn the_reported_command_repeats_the_hunt() {
    let (text, search_report) =
        found(&mut symstrat("hunt 7 --seed 3 --against classic --tries 5000"));
    let (_, command) = search_report.lines().nth(1).unwrap().split_once("symstrat ").unwrap();
    assert_eq!(stdout(&mut symstrat(command)), text);
}

#[test]
fn dot_has_the_account_in_its_comments_too() {
    let (text, search_report) = found(&mut symstrat("shrink commute"));
    let comments = text.lines().filter_map(|line| line.strip_prefix("// ")).join("\n");
    assert_eq!(comments.lines().count(), 3);
    assert!(search_report.trim_end().ends_with(&comments), "{search_report}");
}

#[test]
fn a_hunt_goes_on_from_a_game_and_keeps_its_names() {
    let game =
        read(&stdout(&mut symstrat("hunt 40 --from figure2 --tries 100")), Objective::Parity);
    assert!(iterations(&game, "symmetric") >= iterations(&load("figure2"), "symmetric"));
    assert_eq!(game.vertices().filter_map(|vertex| game.name(vertex)).count(), 34);
    symstrat("hunt 5 --from figure2").assert().code(2).stderr(contains("has 34 vertices"));
}

#[test]
fn naive_is_hunted_and_shrunk_for_its_cycle() {
    let found = stdout(&mut symstrat("hunt 9 --policy naive --tries 100000"));
    let shrunk = stdout(symstrat("shrink - --policy naive").write_stdin(found));
    symstrat("solve - --policy naive")
        .write_stdin(shrunk)
        .assert()
        .code(1)
        .stderr(contains("cycles"));
    symstrat("hunt 1 --policy naive --tries 50").assert().code(1).stderr(contains("no cycle"));
}

#[test]
fn shrinking_keeps_the_score_names_and_payoffs_by_default() {
    for (name, objective) in [
        ("figure2", Objective::Parity),
        ("commute", Objective::MeanPayoff),
        ("patience", Objective::Discounted),
    ] {
        let (given, game) =
            (load(name), read(&stdout(&mut symstrat(&format!("shrink {name}"))), objective));
        assert!(iterations(&game, "symmetric") >= iterations(&given, "symmetric"));
        assert!(game.vertex_count() < given.vertex_count());
        assert!(
            game.vertices()
                .all(|own| given.vertices().any(|old| given.name(old) == game.name(own)))
        );
    }
}

#[test]
fn a_condition_that_fails_on_the_game_as_given_is_said_to() {
    symstrat("shrink figure1 --ratio 5")
        .assert()
        .code(1)
        .stdout("")
        .stderr(contains("fails on the game as given"))
        .stderr(contains("symmetric takes 3 iterations"));
}

#[test]
fn the_built_in_finds_have_their_scores() {
    for name in ["hard-ten", "five-times"] {
        let (text, search_report) = found(&mut symstrat(&format!("generate {name}")));
        let game = read(&text, Objective::Parity);
        assert_eq!(
            claim(&search_report),
            ["symmetric", "classic"].map(|policy| iterations(&game, policy))
        );
    }
}

#[cfg(unix)]
mod programs {
    use std::{fs, os::unix::fs::PermissionsExt};

    use tempfile::TempDir;

    use super::*;

    /// A shell would make something else of this name.
    const SCRIPT: &str = "my test; $(touch oops).sh";

    fn with_script(body: &str, arguments: &str) -> (TempDir, std::process::Command) {
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("draft"), format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(folder.path().join("draft"), PermissionsExt::from_mode(0o755)).unwrap();
        // A file that another test's fork still holds open for writing could not be run.
        let copy =
            std::process::Command::new("cp").args(["draft", SCRIPT]).current_dir(&folder).status();
        assert!(copy.unwrap().success());
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_symstrat"));
        command.current_dir(&folder).args(arguments.split(' ')).args(["--test", SCRIPT]);
        (folder, command)
    }

    #[test]
    fn a_test_decides_what_stays_and_no_shell_reads_its_name() {
        let (folder, command) = with_script(
            r#"test $# = 1 && grep -q '"r"' "$1" && grep -q '"s"' "$1""#,
            "shrink figure2",
        );
        let game = read(&stdout(&mut command.into()), Objective::Parity);
        let names = game.vertices().filter_map(|vertex| game.name(vertex)).sorted().collect_vec();
        assert_eq!((names, game.edge_count()), (vec!["r", "s"], 2));
        assert!(!folder.path().join("oops").exists());
    }

    #[test]
    fn a_test_that_is_missing_fails_or_never_ends_gets_a_message() {
        symstrat("shrink figure1 --test ./nowhere")
            .assert()
            .code(2)
            .stderr(contains("no such program"));
        for (body, flags, code, message) in [
            ("echo wrong winner; exit 3", "", 1, "exit status: 3\n  wrong winner"),
            ("sleep 600 & wait", " --timeout 0.5", 2, "did not end within 500ms"),
        ] {
            let (_folder, command) = with_script(body, &format!("shrink figure1{flags}"));
            assert_cmd::Command::from(command).assert().code(code).stderr(contains(message));
        }
    }

    #[test]
    fn ctrl_c_gives_the_smallest_so_far() {
        let body = r#"test "$(wc -l < "$1")" -gt 20 || { kill -INT $PPID; sleep 600; }"#;
        let (_folder, command) = with_script(body, "shrink random:100 --threads 1");
        let (text, search_report) = found(&mut command.into());
        assert!(search_report.contains("may shrink further"), "{search_report}");
        assert!(read(&text, Objective::Parity).vertex_count() >= 20);
    }
}

/// The mean iterations of `symmetric:random-edge` in the rows of `compare --seeds`.
fn compared_mean(game: &str, seeds: &str) -> f64 {
    let command = format!("compare - --policy symmetric:random-edge --seeds {seeds} --format csv");
    let csv = stdout(symstrat(&command).write_stdin(game));
    let counts = csv.lines().skip(1).map(|row| row.split(',').nth(2).unwrap().parse().unwrap());
    let counts: Vec<f64> = counts.collect();
    counts.iter().sum::<f64>() / counts.len() as f64
}

#[test]
fn the_means_that_a_search_reports_are_those_of_compare() {
    let search = |command: &str, given: &str, all_seeds: &[&str]| {
        let command = format!("{command} --policy symmetric:random-edge");
        let (game, report) = found(symstrat(&command).write_stdin(given));
        for seeds in all_seeds {
            let mean = compared_mean(&game, seeds);
            let claim = format!("a mean of {mean:.2} iterations over the seeds {seeds}.");
            assert!(report.contains(&claim), "{claim}\n{report}");
        }
        let (_, again) = report.lines().nth(1).unwrap().split_once("symstrat ").unwrap();
        assert_eq!(stdout(symstrat(again).write_stdin(given)), game);
        (game, report)
    };
    let (lucky, report) = search("hunt 6 --seed 3 --tries 1000", "", &["4..203"]);
    assert!(report.contains("That count is for seed 3 only"), "{report}");
    search("shrink -", &lucky, &["1..200"]);

    let (slow, _) = search("hunt 7 --seeds 2..8 --tries 1000", "", &["2..8", "9..208"]);
    let (kept, _) = search("shrink - --seeds 2..8", &slow, &["2..8", "9..208"]);
    assert!(compared_mean(&kept, "2..8") >= compared_mean(&slow, "2..8"));
    let (small, _) = search("shrink - --seeds 2..8 --iterations 3", &slow, &["2..8"]);
    assert!(compared_mean(&small, "2..8") >= 3.0 && small.len() < slow.len());
}

#[test]
fn seeds_are_refused_where_a_mean_makes_no_sense() {
    for (command, cause) in [
        ("hunt 5 --seeds 0..1000", "at most 1000 seeds"),
        ("hunt 5 --seeds 0..3 --policy naive", "has no mean"),
        ("shrink figure2 --seeds 0..3 --test true", "cannot be used with"),
    ] {
        symstrat(command).assert().code(2).stderr(contains(cause));
    }
}
