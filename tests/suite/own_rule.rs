//! `--rule`: the manual's rule against the built-in one, the lines that a rule reads, and rules that fail.

use std::{fs, os::unix::fs::PermissionsExt, process};

use assert_cmd::Command;
use itertools::Itertools;
use predicates::{prelude::PredicateBooleanExt, str::contains};
use serde_json::{Value, json};
use symstrat::Rational;
use tempfile::TempDir;

use crate::support::{stdout, symstrat, timed_out};

/// A shell's answer to the step in `$line`: its first candidate.
const FIRST: &str = r#"rest=${line#*\"from\":}; to=${rest#*\"to\":}; echo "{\"switches\":[[${rest%%,*},${to%%,*}]]}""#;

/// The block of code in docs/research.md that is in this language and has these words.
pub fn of_the_manual(language: &str, words: &str) -> &'static str {
    let blocks = include_str!("../../docs/research.md").split("```").skip(1).step_by(2);
    let mut blocks = blocks.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'));
    blocks.find(|block| block.contains(words)).unwrap()
}

/// A folder with the program `rule`.
pub struct Program(pub TempDir);

impl Program {
    pub fn new(text: &str) -> Self {
        let folder = TempDir::new().unwrap();
        // A file that this process has written could still be open in another test's child.
        let mut copy = Command::new("cp");
        fs::write(folder.path().join("text"), text).unwrap();
        copy.args(["text", "rule"]).current_dir(&folder).assert().success();
        fs::set_permissions(folder.path().join("rule"), fs::Permissions::from_mode(0o755)).unwrap();
        Self(folder)
    }

    /// A script that notes its process in `pids`.
    pub fn shell(text: &str) -> Self {
        Self::new(&format!("#!/bin/sh\necho $$ >> pids\n{text}\n"))
    }

    /// A script that keeps its lines in `log`, and picks the first candidate. `cases` come before that.
    /// At the end of its input it adds a line to `ended`.
    pub fn picking_first(cases: &str) -> Self {
        Self::shell(&format!(
            r#"while read -r line; do echo "$line" >> log; case $line in {cases} *game*) echo {{}};; *) {FIRST};; esac; done; echo >> ended"#
        ))
    }

    pub fn symstrat(&self, arguments: &str) -> Command {
        let mut command = symstrat(&format!("{arguments} --rule mine=rule"));
        command.current_dir(&self.0);
        command
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
    }

    fn log(&self) -> Vec<Value> {
        self.read("log").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// Whether a process in `pids` still runs. One that waits for its parent to collect it does not.
    pub fn is_running(&self) -> bool {
        self.read("pids").lines().any(|pid| {
            let state = process::Command::new("ps").args(["-o", "stat=", "-p", pid]).output();
            state.unwrap().stdout.trim_ascii().first().is_some_and(|&letter| letter != b'Z')
        })
    }
}

#[test]
#[ignore = "needs python3"]
fn the_python_rule_of_the_manual_is_switch_all() {
    let program = Program::new(of_the_manual("python", "by_rank"));
    let schemes =
        ["symmetric", "symmetric-both", "classic", "classic-min", "generalized", "parallel"];
    let games = [
        "random:60,colours=4",
        "random:60,weights=-2..2 --objective mean-payoff",
        "random:60,weights=-2..2 --discount 9/10",
    ];
    let plain =
        schemes.into_iter().cartesian_product(games).map(|(scheme, game)| (scheme, "", game));
    for (scheme, suffix, game) in plain.chain([("symmetric", "+attract", "steady:200")]) {
        let trace = |rule| format!("trace {game} --valuations --policy {scheme}{rule}{suffix}");
        let own = stdout(&mut program.symstrat(&trace(":mine")));
        assert!(own.lines().count() > 2, "{}", trace(""));
        assert_eq!(own, stdout(&mut symstrat(&trace(""))), "{}", trace(""));
    }
    for search in ["hunt 6 --tries 600", "shrink hard-ten --iterations 9"] {
        let own = program.symstrat(&format!("{search} --policy symmetric:mine")).assert().success();
        own.stdout(stdout(&mut symstrat(search))).stderr(contains("--rule mine=./rule --policy"));
    }
}

#[test]
fn a_rule_reads_the_game_and_each_players_candidates() {
    let program = Program::picking_first("");
    program.symstrat("solve figure1 --policy parallel:mine --seed 7 --verify").assert().success();
    let log = program.log();
    assert_eq!(log[0]["seed"], 7);
    assert_eq!(
        log[0]["game"][2],
        json!({"id": 2, "owner": 0, "colour": 3, "successors": [2, 1, 3]})
    );
    let candidates = json!([{"from": 2, "to": 1, "rank": 0}, {"from": 2, "to": 3, "rank": 1}]);
    let moves = json!([[0, 0], [1, 2], [2, 2], [3, 3]]);
    assert_eq!(log[1], json!({"step": 0, "player": 0, "moves": moves, "candidates": candidates}));
    assert_eq!((&log[2]["step"], &log[2]["player"]), (&json!(0), &json!(1)));
}

#[test]
fn ranks_follow_the_values_across_all_candidates() {
    let program = Program::picking_first(r#"*game*) echo '{"valuations": true}';;"#);
    let run = "solve random:30,weights=0..1 --discount 1/2 --policy parallel:mine";
    program.symstrat(run).assert().success();
    let log = program.log();
    let exact = |text: &Value| text.as_str().unwrap().parse::<Rational>().unwrap();
    let mut ties = 0;
    for step in &log[1..] {
        let worth = |edge: &Value| {
            let from = &log[0]["game"][edge["from"].as_u64().unwrap() as usize];
            let successors = from["successors"].as_array().unwrap();
            let place = successors.iter().position(|to| *to == edge["to"]).unwrap();
            let rest = exact(&step["val"][edge["to"].to_string()]);
            let sum = exact(&from["weights"][place]) + exact(&from["discounts"][place]) * rest;
            if step["player"] == 0 { sum } else { -sum }
        };
        for (a, b) in step["candidates"].as_array().unwrap().iter().tuple_combinations() {
            assert_eq!(a["rank"].as_u64().cmp(&b["rank"].as_u64()), worth(a).cmp(&worth(b)));
            ties += usize::from(a["rank"] == b["rank"] && a["from"] != b["from"]);
        }
    }
    assert!(ties > 0);
}

#[test]
fn one_program_serves_all_runs_of_a_thread_and_is_stopped_at_the_end() {
    let program = Program::shell(&format!(
        "sleep 999 & echo $! >> pids; while read -r line; do case $line in *game*) echo >> games; echo {{}};; *) {FIRST};; esac; done; sleep 999"
    ));
    program.symstrat("compare maat:1..5 --policy classic:mine --threads 1").assert().success();
    assert_eq!((program.read("pids").lines().count(), program.read("games").len()), (2, 5));
    assert!(!program.is_running());
}

#[test]
fn a_rule_sees_its_input_end_and_can_finish_its_log() {
    let commands = [
        ("solve figure2", "", 0),
        ("compare maat:1..3", "", 0),
        ("hunt 4 --tries 20", "", 0),
        ("solve figure2", r#"*step\":1,*) echo nonsense;;"#, 2),
    ];
    for (command, cases, code) in commands {
        let program = Program::picking_first(cases);
        program.symstrat(&format!("{command} --policy classic:mine")).assert().code(code);
        assert_eq!(program.read("ended").lines().count(), program.read("pids").lines().count());
        assert!(!program.read("ended").is_empty(), "{command}");
    }
}

#[test]
fn each_way_to_fail_has_its_message_and_leaves_no_process() {
    let at_step_1 = |answer: &str| Program::picking_first(&format!(r#"*step\":1,*) {answer};;"#));
    let cases = [
        (
            at_step_1("echo one >&2; printf 'two\\033[2J' >&2; exit 3"),
            "1: ./rule has ended with exit status: 3. Its standard error ends:\n  one\n  two",
        ),
        (at_step_1("exec >&-; sleep 999"), "1: ./rule has closed its standard output"),
        (
            at_step_1("echo $line >&2; sleep 999 & echo $! >> pids; wait"),
            "1: ./rule has not answered within",
        ),
        (at_step_1("printf {}; sleep 999"), "has not ended its answer with a line break"),
        (at_step_1("yes >&2"), "has not answered within"),
        (at_step_1("yes"), "several lines, first `y`"),
        (at_step_1("cat /dev/zero"), "a line of over"),
        (at_step_1("echo"), "answers with an empty line"),
        (at_step_1("echo {}"), "answers with `{}`, and not with {\"switches\""),
        (at_step_1("echo '[[[0, 0]]]'"), "answers with `[[[0, 0]]]`"),
        (at_step_1(r#"echo '{"switches": []}'"#), "answers with no switch"),
        (at_step_1(r#"echo '{"switches": [[999, 0]]}'"#), "[999, 0], which is no candidate"),
        (at_step_1(r#"echo '{"switches": [[1, 0], [1, 2]]}'"#), "two switches at vertex 1"),
        (
            Program::picking_first("*game*) echo '{\"values\": true}';;"),
            "0: ./rule answers with `{\"values",
        ),
        (Program::shell("sleep 999"), "0: ./rule has not read its input within"),
        (Program::new("#!/no/such/shell\n"), "cannot run ./rule: the interpreter"),
    ];
    std::thread::scope(|scope| {
        for (program, message) in &cases {
            scope.spawn(move || {
                // The larger game does not fit into the pipe.
                let game = if message.contains("not read") { "steady:3000" } else { "steady:60" };
                let trace = format!("trace {game} --policy classic:mine --rule-timeout");
                timed_out(&[message], |seconds| {
                    program.symstrat(&format!("{trace} {seconds}")).assert()
                })
                .stdout(contains(r#"{"step":0"#))
                .stderr(contains("the rule mine fails at step").and(contains("\x1b").not()));
                assert!(!program.is_running(), "{message}");
            });
        }
    });
}

#[test]
fn a_failure_ends_only_its_own_run() {
    let program = Program::picking_first(r#"*step\":9,*) exit 1;;"#);
    let batch = "compare figure2 figure1 --policy classic:mine --policy classic --threads 1";
    let result = program.symstrat(batch).assert().code(2).stderr(contains("1 of 4 runs failed"));
    assert_eq!(String::from_utf8_lossy(&result.get_output().stdout).matches("solved").count(), 3);

    let failure = || contains("the rule mine fails at step 9");
    let hunt = program.symstrat("hunt 6 --tries 100000 --policy symmetric:mine").assert().code(2);
    hunt.stdout(contains("parity 5;")).stderr(failure());
    for command in ["solve", "shrink", "export --step all --format tikz", "export --format html"] {
        let run = format!("{command} figure2 --policy classic:mine");
        program.symstrat(&run).assert().code(2).stderr(failure());
    }
    program
        .symstrat("export figure2 --policy classic:mine --step 8 --format svg")
        .assert()
        .success();
}

#[test]
fn a_definition_is_checked_before_anything_runs() {
    let cases = [
        ("--rule mine", "NAME=PROGRAM"),
        ("--rule a:b=x", "ASCII letters"),
        ("--rule snare=x", "built-in"),
        ("--rule a=x --rule a=y", "defines a twice"),
        ("--rule a=x --policy naive:a", "does not take the rule a"),
        ("--rule a=x --policy classic:b", "there is no rule \"b\""),
        ("--rule a=./missing --policy classic:a", "cannot run ./missing: there is no such program"),
    ];
    for (flags, message) in cases {
        symstrat(&format!("solve figure1 {flags}")).assert().code(2).stderr(contains(message));
    }
}

#[test]
#[ignore = "needs python3"]
fn the_python_scheme_of_the_manual_is_symmetric_or_with_one_change_generalized() {
    let symmetric = of_the_manual("python", "opponent");
    let generalized = symmetric.replace(r#"edge["counter"]"#, r#"edge["other"] >= 0"#);
    for (scheme, text) in [("symmetric", symmetric), ("generalized", &generalized)] {
        let program = Program::new(text);
        for (game, suffix) in [
            ("figure2", ""),
            ("maat:3", ""),
            ("random:60,colours=4", ""),
            ("steady:200", "+attract"),
            ("random:60,weights=-2..2 --objective mean-payoff", ""),
            ("random:60,weights=-2..2 --discount 9/10", ""),
        ] {
            let trace = |policy| format!("trace {game} --valuations --policy {policy}{suffix}");
            let own = stdout(&mut program.symstrat(&trace("parallel:mine")));
            assert_eq!(own, stdout(&mut symstrat(&trace(scheme))), "{}", trace(scheme));
        }
        let hunt = "hunt 6 --tries 600 --policy";
        let found = stdout(&mut program.symstrat(&format!("{hunt} parallel:mine")));
        assert_eq!(found, stdout(&mut symstrat(&format!("{hunt} {scheme}"))));
        program
            .symstrat("chain figure2 --policy parallel:mine")
            .assert()
            .success()
            .stdout(contains("→"));
    }
}

#[test]
#[ignore = "needs python3"]
fn the_python_scheme_of_the_manual_has_the_chain_of_symmetric() {
    let program = Program::new(of_the_manual("python", "opponent"));
    for game in ["hard-ten", "figure2", "maat:5", "random:60,weights=-2..2 --discount 9/10"] {
        let chain = |policy| format!("chain {game} --format json --policy {policy}");
        let own = stdout(&mut program.symstrat(&chain("parallel:mine")));
        assert_eq!(own, stdout(&mut symstrat(&chain("symmetric"))), "{game}");
    }
}

#[test]
fn an_admitted_edge_must_be_a_candidate_and_a_switch_must_be_admitted() {
    for (admitted, cause) in [
        ("[[2,1],[2,2]]", "admits [2, 2], which is no candidate"),
        ("[[2,1],[99,1]]", "admits [99, 1], which is no candidate"),
        ("[[2,3]]", "answers with the switch [2, 1], which it has not admitted"),
        ("[]", "answers with the switch [2, 1], which it has not admitted"),
    ] {
        let answer = format!(r#"*step*) echo '{{"admitted":{admitted},"switches":[[2,1]]}}';;"#);
        let program = Program::picking_first(&answer);
        let failure = program.symstrat("solve figure1 --policy parallel:mine").assert().code(2);
        failure.stderr(contains(format!("fails at step 0: ./rule {cause}")));
    }
}

#[test]
fn a_scheme_reads_the_other_valuation_and_needs_two_sides_and_a_switch() {
    let wishes = r#"*game*) echo '{"opponent":true,"valuations":true}';;"#;
    let program = Program::picking_first(wishes);
    program.symstrat("solve figure1 --policy parallel:mine").assert().success();
    let step = &program.log()[1];
    let candidates = json!([
        {"from": 2, "to": 1, "rank": 0, "counter": true, "other": 1},
        {"from": 2, "to": 3, "rank": 1, "counter": false, "other": -1},
    ]);
    assert_eq!(step["candidates"], candidates);
    let trace = stdout(&mut symstrat("trace figure1 --valuations"));
    let first: Value = serde_json::from_str(trace.lines().next().unwrap()).unwrap();
    assert_eq!((&step["val"], &step["other_val"]), (&first["val_sigma"], &first["val_tau"]));
    program
        .symstrat("solve figure1 --policy classic:mine")
        .assert()
        .code(2)
        .stderr(contains("one-sided"));
    let waiting = Program::picking_first(r#"*step*) echo '{"switches":[]}';;"#);
    let failure = waiting.symstrat("solve figure1 --policy parallel:mine").assert().code(2);
    failure.stderr(contains("fails at step 0: ./rule answers with no switch"));
}

#[test]
fn a_rule_that_leaves_a_background_process_has_ended() {
    for code in [3, 0] {
        let program = Program::shell(&format!("read -r game; sleep 999 & exit {code}"));
        let solve = |seconds| {
            // A failure must be noticed at once, and not when the timeout expires.
            let timeout = if code == 0 { seconds } else { 600 };
            program
                .symstrat(&format!("solve figure1 --policy classic:mine --rule-timeout {timeout}"))
                .assert()
        };
        timed_out(&[&format!("has ended with exit status: {code}")], solve);
    }
}
