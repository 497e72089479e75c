//! `--family`: the manual's family, and programs that fail.

use assert_cmd::Command;
use itertools::Itertools;
use predicates::{prelude::PredicateBooleanExt, str::contains};

use crate::{
    own_rule::{Program, of_the_manual},
    support::{stdout, symstrat, timed_out},
};

fn with_family(program: &Program, arguments: &str) -> Command {
    let mut command = symstrat(&format!("{arguments} --family mine=rule"));
    command.current_dir(&program.0);
    command
}

#[test]
#[ignore = "needs python3"]
fn the_family_of_the_manual_has_a_law_in_its_size_and_keeps_its_places() {
    let program = Program::new(of_the_manual("python", "ladder"));
    let fit = stdout(&mut with_family(&program, "compare mine:1..12 --fit"));
    assert!(fit.contains("Iterations on mine:n") && fit.contains("classic: exactly"), "{fit}");
    let picture = stdout(&mut with_family(&program, "export mine:3,mirrored --format dot"));
    let places = picture.lines().filter(|line| line.contains("player="));
    let rows = places.map(|line| line.rsplit(',').next().unwrap()).counts();
    assert_eq!(rows.into_values().collect_vec(), [4; 4], "{picture}");
}

#[test]
fn a_family_gets_the_size_and_the_seed() {
    let program = Program::shell(r#"echo "0 $1 0 0; 1 $SYMSTRAT_SEED 1 1;""#);
    assert_eq!(
        stdout(&mut with_family(&program, "generate mine:4 --seed 7")),
        "0 4 0 0; 1 7 1 1;\n"
    );
    with_family(&program, "compare mine:1..2 --seeds 1..3").assert().success();
    assert_eq!(program.read("pids").lines().count(), 1 + 6);
    with_family(&program, "shrink mine:2")
        .assert()
        .success()
        .stderr(contains("shrink mine:2 --family mine=./rule"));
    with_family(&program, "solve mine:x").assert().code(2).stderr(contains("mine takes a size"));
    symstrat("solve maat:1 --family maat=x").assert().code(2).stderr(contains("built-in"));
}

#[test]
fn the_mirror_of_a_familys_game_has_the_opposite_values() {
    let game = r#"digraph { a [player=0]; b [player=1]; a -> b [weight=3, discount="1/2"]; b -> b [weight=1, discount="3/4"] }"#;
    let program = Program::shell(&format!("echo '{game}'"));
    let solved = stdout(&mut with_family(&program, "solve mine:1,mirrored --format json"));
    assert!(
        [r#""5""#, r#""4""#, r#""-5""#, r#""-4""#].iter().all(|value| solved.contains(value)),
        "{solved}"
    );
}

#[test]
fn a_size_that_fails_gets_its_cause_and_the_others_go_on() {
    for (failure, cause) in [
        ("exit 3", "./rule 2 has ended with exit status: 3"),
        ("exec yes", "./rule 2 prints over 256 MiB"),
        ("echo nonsense; exit", "./rule 2 prints no game"),
        ("exit", "./rule 2 prints no game"),
    ] {
        let program = Program::shell(&format!(
            "if [ $1 = 2 ]; then echo last words >&2; {failure}; fi; echo '0 0 0 0;'"
        ));
        let batch = "compare mine:1..3 --policy classic --format csv --rule-timeout 600";
        let result = with_family(&program, batch).assert().code(2);
        let result = result.stderr(contains(cause).and(contains("last words")));
        let rows = String::from_utf8_lossy(&result.get_output().stdout).into_owned();
        let outcomes = rows.lines().skip(1).map(|row| row.split(',').nth(4).unwrap());
        assert_eq!(outcomes.collect_vec(), ["solved", "error", "solved"]);
    }
    let missing = symstrat("compare mine:1..3 figure1 --family mine=./missing").assert().code(2);
    missing.stderr(contains("no such program").count(1)).stdout(contains("solved"));
}

#[test]
fn a_program_that_hangs_is_ended_and_the_other_games_go_on() {
    let program = Program::shell("echo last words >&2; sleep 999 & echo $! >> pids; wait");
    let batch = "compare mine:2 figure1 --policy classic --format csv --rule-timeout";
    let run = |seconds| with_family(&program, &format!("{batch} {seconds}")).assert();
    timed_out(&["./rule 2 has not ended within", "last words"], run)
        .stdout(contains("error").and(contains("solved")));
}

#[test]
fn a_program_that_leaves_a_background_process_has_ended() {
    let generate = |script: &str, timeout: u32| {
        let program = Program::shell(script);
        with_family(&program, &format!("solve mine:1 --rule-timeout {timeout}")).assert()
    };
    generate("sleep 999 & echo '0 2 0 0;'", 600)
        .success()
        .stdout(contains("0 0 0;"))
        .stderr(contains("background process"));
    generate("sleep 999 & exit 3", 600).code(2).stderr(contains("has ended with exit status: 3"));
    timed_out(&["has ended, but"], |seconds| generate("sleep 999 &", seconds));
    // The background process prints once the program has ended, which closes the named pipe.
    generate("mkfifo end; (cat end; echo '0 2 0 0;') & exec 3> end", 600)
        .success()
        .stderr(contains("warning").not());
}
