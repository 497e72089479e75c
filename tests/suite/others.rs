//! Files that are easy to misread, or to blame for the wrong thing.

use itertools::Itertools;
use predicates::str::contains;
use symstrat::{Loaded, ReadOptions, read_game};

use crate::support::{data, load, plan, rows, solve, stdout, symstrat, winners};

fn read(text: &str) -> Result<Loaded, String> {
    read_game(text.as_bytes(), "test", &ReadOptions::default()).map_err(|error| error.to_string())
}

#[test]
fn every_other_file_is_read_as_expected() {
    let expectations = rows(&data("others/expected.tsv"));
    assert_eq!(expectations.len(), 1 + 11);
    for row in &expectations[1..] {
        let file = data("others").join(&row[0]);
        let output = symstrat("solve --verify").arg(&file).output().unwrap();
        let notes = String::from_utf8(output.stderr).unwrap();
        let holds = if let Some(word) = row[1].strip_prefix("error: ") {
            output.status.code() == Some(2) && notes.contains(word)
        } else if row[1].ends_with("realizable") {
            notes.starts_with(&format!("{}:", row[1]))
        } else {
            let game = load(file);
            winners(&game, &solve(&game, plan("symmetric"))) == row[1].replace(' ', "")
                && !notes.contains("warning")
        };
        assert!(holds, "{}: {notes}", row[0]);
    }
}

#[test]
fn a_mark_or_a_slip_is_not_taken_for_a_name() {
    for mark in ["!", "'", "*", ">", "/", "\\", "(*", "<!--", "+x", "•", "\u{200e}"] {
        for text in
            [format!("0 1 0 1;\n{mark}2 3 1 0;\n1 2 1 0;"), format!("a 1 0 a;\n{mark}b 2 1 a;")]
        {
            let error = read(&text).map(|_| ()).unwrap_err();
            assert!(error.starts_with("test:2:1:") && error.contains("is no id"), "{error}");
        }
    }
    for (text, cause) in [
        ("1 1 1 1;\nO 2 0 1;", "2:1: “O” is a name among ids, and would make vertex 1 vertex 0"),
        ("Game 1 0 1\n0 1 0 1;\n1 2 1 0;", "1:1: “Game” is a name among ids"),
        ("0 1 0 0 \"a;\n1 2 1 1 b\";", "1:9: the name's quote is not closed"),
        ("a 1 0 a;\nb 1 0 b \"a;\nc 2 1 c b\";", "2:9: the name's quote is not closed"),
        ("digraph { a [player=0\nweight=50%\n]; a -> a }", "2:10: a per cent sign"),
    ] {
        let error = read(text).map(|_| ()).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let warnings = read("0 1 0 1;\n1 2 1 0;\nx2 3 1 0;").unwrap().warnings;
    assert_eq!(warnings, ["test:3:1: “x2” is a name among ids, and is read as a vertex"]);
}

#[test]
fn names_that_are_meant_are_read() {
    for text in ["a 1 0 ⊥; ⊥ 2 1 ⊥;", "_a 1 0 <b>; <b> 2 1 _a;", "é 1 0 2b;\n2b 2 1 é;\n%c 1 1 é;"]
    {
        let Loaded { game, warnings, .. } = read(text).unwrap();
        assert_eq!((game.vertex_count(), warnings.len()), (2, 0), "{text}");
    }
}

#[test]
fn a_file_in_another_format_is_told_the_formats() {
    for (text, kind) in [
        ("confs 1-;\nparity 0;\n0 2 0 0|1-;", "a variability parity game"),
        ("INFO {\n  TITLE: \"echo\"\n}", "TLSF"),
        ("aag 1 1 0 1 0\n2\n2\n", "AIGER"),
        ("p sp 2 1\na 1 2 3\n", "DIMACS"),
        ("{\"nodes\": []}", "JSON"),
        ("G(request -> F grant)", "no known format"),
        ("des (0, 1, 2)\n(0, \"a\", 1)\n", "no known format"),
        ("<?xml version=\"1.0\"?>\n<graphml/>", "no known format"),
        ("from,to\n0,1\n1,0\n", "no known format"),
        ("0 1\n1 0\n", "no known format"),
        ("0 -> 1;\n1 -> 0;\n", "no known format"),
        ("0 1 {'weight': 4}\n", "no known format"),
        ("2 3\n0 1 0.5\n0 0 0.5\n1 1 1\n", "no known format"),
        ("2 2 3\n0 0 1 0.5\n0 0 0 0.5\n1 0 1 1\n", "PRISM"),
        ("pbes nu X = X;\ninit X;", "no known format"),
    ] {
        let error = read(text).map(|_| ()).unwrap_err();
        assert!(error.starts_with("test: this is") && error.contains(kind), "{error}");
        assert!(error.contains("reads PGSolver's format, DOT, extended HOA"), "{error}");
    }
    for text in ["0 1 0", "parity 1;\nnothing", "0 1 2 0;", "0 x 0 0;", "a 1 0 a b;"] {
        let error = read(text).map(|_| ()).unwrap_err();
        assert!(error.contains("a vertex is ID COLOUR OWNER"), "{error}");
    }
}

#[test]
fn an_energy_game_says_what_its_values_are() {
    let solved = symstrat("solve").arg(data("inputs/energy.pg")).assert().success();
    solved.stderr(contains("gives mean payoffs, and not initial credits"));
}

#[test]
fn an_arrow_from_a_point_marks_the_start() {
    for vertices in [
        "a [player=0, priority=2]; b [player=1, priority=1]",
        "a [shape=square, orientation=-45, label=2]; b [shape=diamond, orientation=45, label=1]",
    ] {
        for tail in ["shape=point", "shape=none, label=\"\""] {
            let text =
                format!("digraph {{ s [{tail}]; {vertices}; a -> a; b -> {{a b}}; s -> b }}");
            let game = read(&text).unwrap().game;
            let owners = game.vertices().map(|vertex| game.owner(vertex).number()).collect_vec();
            assert_eq!(owners, [0, 1]);
            let evidence = stdout(symstrat("explain - --format json").write_stdin(text));
            assert_eq!(evidence.trim(), r#"{"vertex":1,"winner":1,"edges":[[1,1]]}"#);
        }
    }
}

#[test]
fn a_counter_strategy_below_its_verdict_is_not_passed_off_as_the_specification() {
    let text = std::fs::read_to_string(data("others/verdict-first.hoa")).unwrap();
    assert!(read(&format!("UN{text}")).unwrap().warnings[0].contains("counter-strategy"));
}

#[test]
fn explain_gives_each_player_its_own_signals() {
    let text = stdout(symstrat("explain").arg(data("others/inputs-and-outputs.ehoa")));
    let moves = "  In q0, the environment sets !req.\n    \
        If the controller sets grant, the play stays there.\n    \
        If the controller sets !grant, q1 is next.\n";
    assert!(text.contains(moves), "{text}");
}

#[test]
fn verify_names_spots_command_for_a_machine() {
    let verify = |game| {
        symstrat(&format!("verify {game} machine.hoa")).current_dir(data("others")).assert().code(2)
    };
    verify("cobuchi-with-count.ehoa")
        .stderr(contains("autfilt machine.hoa --included-in=cobuchi-with-count.ehoa"));
    verify("figure1").stderr("error: machine.hoa is an HOA automaton, not a solution\n");
}
