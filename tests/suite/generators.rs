//! The families beyond the paper's sizes, and the random games.

use itertools::Itertools;
use predicates::str::contains;

use crate::support::{data, iterations, load, rows, stdout, symstrat};

#[test]
fn friedmanns_trap_goes_on_past_size_ten() {
    let game = load("switchallsubexp:11");
    assert_eq!(iterations(&game, "symmetric"), 16);
    assert_eq!(iterations(&game, "classic"), 9 * (1 << 11) - 7);
}

#[test]
fn maat_traps_symmetric_but_not_classic() {
    for size in [6, 11] {
        let game = load(format!("maat:{size}"));
        assert_eq!(iterations(&game, "symmetric"), 7 * (1 << (size - 2)) - 4);
        assert!(iterations(&game, "classic") < 4 * size);
    }
}

#[test]
fn the_small_trap_takes_the_published_counts() {
    for size in 1..=10 {
        let game = load(format!("maatsmall:{size}"));
        let counts =
            ["symmetric", "classic", "generalized"].map(|policy| iterations(&game, policy));
        assert_eq!(counts, [2 * (1 << size) - 2, size + 1, size + 1]);
    }
    let expected = "parity 5;\n0 3 0 2,3 \"a1\";\n1 4 1 3,2 \"d1\";\n2 5 0 4,5,0 \"a2\";\n\
        3 6 1 5,4,1 \"d2\";\n4 1 0 4 \"a3\";\n5 8 1 4 \"d3\";\n";
    assert_eq!(stdout(&mut symstrat("generate maatsmall:2")), expected);
}

#[test]
fn generate_saves_in_the_format_of_the_files_ending() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [("game.pg", "parity"), ("game.dot", "digraph")] {
        let path = folder.path().join(name);
        assert_eq!(stdout(symstrat("generate maatsmall:3 -o").arg(&path)), "");
        assert!(std::fs::read_to_string(&path).unwrap().contains(start));
        assert_eq!(iterations(&load(&path), "symmetric"), 14);
    }
}

#[test]
fn a_chain_can_go_by_ids() {
    symstrat("chain figure1 --ids").assert().stdout(contains("#2→#"));
}

#[test]
fn the_fast_solver_gets_through_every_family() {
    for family in
        rows(&data("trap-counts.tsv"))[1..].iter().map(|row| row[0].as_str()).chain(["maat"])
    {
        symstrat(&format!("solve {family}:30 --fast --verify")).assert().success();
    }
}

#[test]
fn steady_games_keep_their_degrees() {
    for (spec, outs, ins) in [
        ("steady:1000", 2..=4, 3..=5),
        ("steady:7", 2..=4, 3..=5),
        ("steady:300,out=1..2,in=1..3", 1..=2, 1..=3),
    ] {
        let game = load(spec);
        let in_degrees = game.vertices().flat_map(|vertex| game.successors(vertex)).counts();
        for vertex in game.vertices() {
            assert!(
                outs.contains(&game.successors(vertex).len()) && ins.contains(&in_degrees[&vertex]),
                "{spec}"
            );
            assert_eq!(game.colour(vertex), Some(game.id(vertex)));
        }
    }
}

#[test]
fn a_generated_file_is_the_game_of_its_spec() {
    for spec in ["random:50,colours=3 --seed 4", "zadehexp:3", "steady:30 --objective mean-payoff"]
    {
        let (text, flags) = (
            stdout(&mut symstrat(&format!("generate {spec}"))),
            spec.split_once(' ').unwrap_or_default().1,
        );
        let from_file = stdout(symstrat(&format!("trace - {flags}")).write_stdin(text));
        assert_eq!(from_file, stdout(&mut symstrat(&format!("trace {spec}"))));
    }
}

#[test]
fn impossible_specs_are_refused_by_cause() {
    let causes = [
        ("steady:100,out=1..2,in=3..5", "degree"),
        ("steady:2", "degree"),
        ("random:3,degree=5..6", "a degree must be from 1 to 3"),
        ("random:10,flavour=3", "flavour"),
        ("zadehexp:1", "needs a size from 2"),
        ("maat:2..4", "only compare takes a range"),
        ("switchalsubexp:4", "switchallsubexp"),
    ];
    for (spec, cause) in causes {
        symstrat("generate").arg(spec).assert().code(2).stderr(contains(cause));
    }
}
