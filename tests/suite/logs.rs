//! Batches that are killed and carried on: `--log`, and rows that come as they are known.

use std::{
    fs,
    io::{BufRead, BufReader, Read},
    path::Path,
    process::{self, Stdio},
};

use assert_cmd::Command;
use itertools::Itertools;
use predicates::str::contains;
use rand::{RngExt, SeedableRng};
use tempfile::TempDir;

use crate::{
    own_rule::{Program, of_the_manual},
    support::{stdout, symstrat},
};

const BINARY: &str = env!("CARGO_BIN_EXE_symstrat");

fn logged(folder: &TempDir, batch: &str) -> Command {
    let mut command = symstrat(&format!("compare {batch} --format csv --log runs"));
    command.current_dir(folder);
    command
}

fn log_lines(folder: &TempDir) -> Vec<serde_json::Value> {
    let log = fs::read_to_string(folder.path().join("runs")).unwrap();
    log.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn without_seconds(csv: &str) -> Vec<String> {
    let cells = |row: &str| {
        row.split(',')
            .enumerate()
            .filter(|&(column, _)| column != 5)
            .map(|(_, cell)| cell)
            .join(",")
    };
    csv.lines().map(cells).collect()
}

/// Runs lines of the manual in a shell that finds `symstrat`.
pub fn shell(folder: &TempDir, script: &str) -> Command {
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let mut command = Command::new("sh");
    command.args(["-ec", script]).env("PATH", path).env("HOME", folder.path()).current_dir(folder);
    command
}

#[test]
fn a_log_that_is_cut_anywhere_or_joined_there_carries_on_to_the_same_table() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("é{.pg"), "0 1 0 0,1; 1 2 1 1;").unwrap();
    let (batch, log) = ("é{.pg maat:1..2 random:9 --seeds 1..2", folder.path().join("runs"));
    let expected = without_seconds(&stdout(&mut logged(&folder, batch)));
    let whole = fs::read(&log).unwrap();
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(2015);
    let cuts = (0..60).map(|_| random.random_range(0..=whole.len())).collect_vec();
    for cut in cuts.into_iter().chain(0..200) {
        fs::write(&log, &whole[..cut]).unwrap();
        assert_eq!(without_seconds(&stdout(&mut logged(&folder, batch))), expected, "{cut}");
        assert_eq!(log_lines(&folder).len(), 16, "{cut}");
        if cut % 3 == 0 {
            let joined = [&whole[..cut], &whole].concat();
            fs::write(&log, &joined).unwrap();
            assert_eq!(without_seconds(&stdout(&mut logged(&folder, batch))), expected, "{cut}");
            assert_eq!(fs::read(&log).unwrap(), joined);
        }
    }
}

/// Starts a batch in CSV, reads so many of its lines, sends the signals, and gives all that it has written.
fn signalled(folder: &TempDir, batch: &str, lines: usize, signals: &[&str]) -> String {
    let mut command = process::Command::new(BINARY);
    command.arg("compare").args(batch.split(' ')).args(["--format", "csv"]).current_dir(folder);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut text) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    for _ in 0..lines {
        output.read_line(&mut text).unwrap();
    }
    for signal in signals {
        process::Command::new("kill")
            .args([signal, child.id().to_string().as_str()])
            .status()
            .unwrap();
    }
    output.read_to_string(&mut text).unwrap();
    child.wait().unwrap();
    text
}

#[test]
fn a_batch_that_is_killed_again_and_again_ends_with_the_same_table() {
    let (folder, batch) = (TempDir::new().unwrap(), "steady:100..1500:10 --policy classic");
    for lines in (2..140).step_by(23) {
        signalled(&folder, &format!("{batch} --log runs"), lines, &["-KILL"]);
    }
    let unbroken = stdout(&mut symstrat(&format!("compare {batch} --format csv")));
    assert_eq!(without_seconds(&stdout(&mut logged(&folder, batch))), without_seconds(&unbroken));
    assert_eq!(log_lines(&folder).len(), 141);
}

#[test]
fn finished_runs_are_written_on_any_signal_even_twice_and_while_a_game_does_not_come() {
    // Under `nohup` this shell outlives its SIGHUP, and a batch would rightly wait for ever.
    let shell = process::Command::new("sh").args(["-c", "kill -HUP $$"]).status().unwrap();
    let signals = if shell.success() { &["-INT", "-TERM"][..] } else { &["-INT", "-TERM", "-HUP"] };
    for &signal in signals {
        let text =
            signalled(&TempDir::new().unwrap(), "figure1 - --policy classic", 2, &[signal, signal]);
        let outcomes = text.lines().skip(1).map(|row| row.split(',').nth(4).unwrap());
        assert_eq!(outcomes.collect_vec(), ["solved", "interrupted"], "{signal}");
    }
}

#[test]
fn only_what_has_changed_is_run_again() {
    let program = Program::picking_first("");
    let write = |name: &str, text: &str| fs::write(program.0.path().join(name), text).unwrap();
    let mut known = 0;
    let mut added = |flags: &str| {
        logged(
            &program.0,
            &format!("{flags} --rule mine=rule --policy classic --policy classic:mine"),
        )
        .assert()
        .success();
        let count = log_lines(&program.0).len();
        count - std::mem::replace(&mut known, count)
    };
    write("game", "0 1 0 0,1; 1 2 1 1;");
    write("copy", "parity 1;\n0 1 0 0,1;\n1 2 1 1;");
    assert_eq!(["game", "game", "copy --fit --timeout 5"].map(&mut added), [2, 0, 0]);
    for flag in [
        "--seed 1",
        "--start last",
        "--max-steps 9",
        "--objective mean-payoff",
        "--discount 1/2",
        "--discount 1/3",
    ] {
        assert_eq!(added(&format!("game {flag}")), 2, "{flag}");
    }
    write("game", "0 1 0 0,1; 1 4 1 1;");
    assert_eq!(added("game"), 2);
    shell(&program.0, "echo '# Changed.' >> rule").assert().success();
    assert_eq!(added("game"), 1);
}

/// The hash is the one that version 0.1.0 logs for this program.
#[test]
fn a_released_log_of_a_rule_is_carried_on() {
    let program = Program::new(
        "#!/bin/sh\nwhile read -r line; do case $line in *game*) echo {};; *) echo '{\"switches\":[[0,1]]}';; esac; done\n",
    );
    fs::write(program.0.path().join("game"), "0 1 0 0,1; 1 2 1 1;").unwrap();
    logged(&program.0, "game --rule mine=rule --policy classic:mine").assert().success();
    assert_eq!(log_lines(&program.0)[0]["run"], "a38294b3e66f85b8382bfb9373d5621c");
}

#[test]
fn no_run_is_logged_once_its_program_has_changed_even_if_the_change_is_undone() {
    let edits = [
        "echo '# Changed.' >> rule",
        "cp -p rule old; echo '# Changed.' >> rule; cp -p old rule",
        "mv rule old; cp old rule; echo '# Changed.' >> rule",
    ];
    for (edit, policy) in edits.into_iter().cartesian_product(["classic:mine", "parallel:mine"]) {
        let program = Program::picking_first("");
        // The family's program runs between the runs, and so can play the user who edits the rule.
        let family = Program::shell(&format!(
            "if [ $1 = 2 ] && mkdir edited; then {edit}; fi; echo \"0 1 0 0,1; 1 $((2 * $1)) 1 1;\""
        ));
        let batch = format!(
            "own:1..3 --threads 1 --family own={}/rule --rule mine=rule --policy symmetric --policy {policy}",
            family.0.path().display()
        );
        let result = logged(&program.0, &batch).assert().code(2);
        result.stdout(contains("solved").count(6)).stderr(contains("has changed").count(1));
        let games = || {
            let lines = log_lines(&program.0).into_iter().filter(|line| line["policy"] == policy);
            lines.map(|line| line["game"].as_str().unwrap().to_owned()).collect_vec()
        };
        assert_eq!(games(), ["own:1"], "{edit}");
        shell(&program.0, "cat text > rule").assert().success();
        logged(&program.0, &batch).assert().success();
        assert_eq!(games(), ["own:1", "own:2", "own:3"], "{edit}");
    }
}

#[test]
fn a_changed_family_gets_runs_of_its_own() {
    let family = Program::shell("echo '0 1 0 0,1; 1 2 1 1;'");
    let batch = || stdout(&mut logged(&family.0, "own:1 --family own=rule --policy classic"));
    assert!(batch().contains("own:1,classic,2,1,solved"));
    shell(&family.0, "sed s/0,1/1,0/ text > rule").assert().success();
    assert!(batch().contains("own:1,classic,1,0,solved"));
}

#[test]
fn the_hash_is_of_the_program_that_the_path_runs() {
    let program = Program::picking_first("");
    let runs_after = |change: &str| {
        let batch = "symstrat compare figure1 --rule mine=found --policy classic:mine --log runs";
        shell(&program.0, &format!("{change}; PATH=first:second:$PATH {batch}")).assert().success();
        log_lines(&program.0).len()
    };
    assert_eq!(runs_after("mkdir first second; echo notes > first/found; cp rule second/found"), 1);
    assert_eq!(runs_after("echo more >> first/found"), 1);
    assert_eq!(runs_after("echo '# Changed.' >> second/found"), 2);
}

#[test]
fn the_zeros_of_a_power_cut_count_as_a_cut_line() {
    let folder = TempDir::new().unwrap();
    let (batch, log) = ("maat:1..2", folder.path().join("runs"));
    let expected = without_seconds(&stdout(&mut logged(&folder, batch)));
    let whole = fs::read(&log).unwrap();
    let line_end = whole.iter().position(|&byte| byte == b'\n').unwrap();
    for cut in [0, 5, 17, 60, line_end, line_end + 1, line_end + 40, whole.len()] {
        fs::write(&log, [&whole[..cut], &[0; 4096]].concat()).unwrap();
        assert_eq!(without_seconds(&stdout(&mut logged(&folder, batch))), expected, "{cut}");
        assert_eq!(log_lines(&folder).len(), 4, "{cut}");
        assert!(cut < line_end || fs::read(&log).unwrap().starts_with(&whole[..line_end]));
    }
    // A later block may reach the disk without the one before it.
    for resumed in [0, 1, line_end / 2, line_end - 8, line_end - 2, line_end] {
        let holed = [&whole[..30], &[0; 512], &whole[resumed..], &whole].concat();
        fs::write(&log, &holed).unwrap();
        assert_eq!(without_seconds(&stdout(&mut logged(&folder, batch))), expected, "{resumed}");
        assert_eq!(fs::read(&log).unwrap(), holed);
    }
}

#[test]
fn the_manuals_line_is_taken_and_a_timeout_is_tried_again_only_for_longer() {
    let folder = TempDir::new().unwrap();
    let line = of_the_manual("json", "symstrat_log");
    let row = |line: &str, timeout| {
        fs::write(folder.path().join("runs"), line).unwrap();
        let output =
            logged(&folder, &format!("figure1 --policy classic --timeout {timeout}")).output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    assert!(row(line, 60).contains("solved,0.0001\n") && log_lines(&folder).len() == 1);
    let timed_out = line.replace("solved", "timeout");
    assert_eq!(
        [5, 60, 61, 0].map(|limit| row(&timed_out, limit).contains("solved")),
        [false, false, true, true]
    );
}

#[test]
fn a_file_that_is_no_log_is_left_alone_and_a_log_that_cannot_be_written_is_told() {
    let folder = TempDir::new().unwrap();
    let line = of_the_manual("json", "symstrat_log");
    for (text, cause) in [
        ("0 1 0 0;", "line 1: this is no line of a log"),
        ("\0\0\0\x18ftyp", "line 1: this is no line of a log"),
        ("\0\x0012\n", "line 1: this is no line of a log"),
        (r#"{"step":0"#, "line 1: this is no line of a log"),
        (&format!("{line}notes\n"), "damaged"),
        (
            &format!("{line}{}", line.replace(":1,\"run", ":2,\"run")),
            "line 2: this line is of a later version",
        ),
    ] {
        fs::write(folder.path().join("runs"), text).unwrap();
        logged(&folder, "figure1").assert().code(2).stdout("").stderr(contains(cause));
        assert_eq!(fs::read_to_string(folder.path().join("runs")).unwrap(), text);
    }
    for log in [".", "missing/log", "/dev/null"] {
        symstrat("compare figure1 --log")
            .arg(log)
            .assert()
            .code(2)
            .stdout("")
            .stderr(contains("as a log"));
    }
    fs::remove_file(folder.path().join("runs")).unwrap();
    let full = shell(&folder, "ulimit -f 1; symstrat compare maat:1..4 --format csv --log runs")
        .assert()
        .code(2);
    full.stdout(contains("solved").count(8)).stderr(contains("cannot write the log").count(1));
    logged(&folder, "maat:1..4").assert().success();
    assert_eq!(log_lines(&folder).len(), 8);
}

#[test]
fn the_manuals_test_for_shrink_holds_only_for_a_wrong_solution() {
    let test = Program::new(of_the_manual("sh", "my-solver"));
    fs::write(test.0.path().join("game"), "0 2 0 0;").unwrap();
    for (solution, code) in [("paritysol 0; 0 1;", 0), ("paritysol 0; 0 0 0;", 1), ("Killed", 1)] {
        let solver =
            format!("printf '#!/bin/sh\\necho \"{solution}\"' > my-solver; chmod +x my-solver");
        shell(&test.0, &format!("{solver}; PATH=.:$PATH ./rule game")).assert().code(code);
    }
}

#[test]
#[ignore = "needs GNU parallel"]
fn the_manuals_recipe_spreads_a_batch() {
    let folder = TempDir::new().unwrap();
    shell(&folder, of_the_manual("sh", "part-"))
        .assert()
        .success()
        .stdout(contains("Iterations on maat:n"));
    assert_eq!(
        stdout(&mut shell(&folder, "cat part-*.log | cmp - all.log; wc -l < all.log")).trim(),
        "12"
    );
}

#[test]
#[ignore = "needs pdflatex with pgfplots"]
fn the_manuals_chart_compiles_with_all_its_points() {
    let folder = TempDir::new().unwrap();
    shell(&folder, of_the_manual("sh", "$policy.csv")).assert().success();
    fs::write(folder.path().join("chart.tex"), of_the_manual("latex", "pgfplots")).unwrap();
    let output = stdout(&mut shell(&folder, "pdflatex -halt-on-error chart.tex"));
    assert!(!output.contains("dropped") && !output.contains("empty"), "{output}");
}
