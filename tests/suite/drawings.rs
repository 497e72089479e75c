//! DOT files whose picture, labels or keys say something else than the game in them.

use std::{fmt::Write, fs};

use itertools::Itertools;
use predicates::str::contains;
use proptest::prelude::*;
use symstrat::{Loaded, Objective, ReadOptions, read_game};
use tempfile::TempDir;

use crate::support::{Arena, arenas, data, options, rows, seeded, stdout, symstrat};

fn read(text: &str) -> Result<Loaded, String> {
    read_game(text.as_bytes(), "test", &ReadOptions::default()).map_err(|error| error.to_string())
}

fn warnings(text: &str) -> String {
    read(text).unwrap().warnings.join("\n")
}

/// A game in which `a` and `b` have loops, and then the `statements`.
fn game_with(statements: &str) -> String {
    format!("digraph game {{\n  node [player=0, priority=1]; a -> a; b -> b; {statements} }}")
}

/// The name of the vertex from which `explain` starts.
fn start_of(text: &str) -> String {
    let evidence = stdout(symstrat("explain - --format json").write_stdin(text));
    let evidence: serde_json::Value = serde_json::from_str(&evidence).unwrap();
    let game = read(text).unwrap().game;
    game.name(game.vertex(evidence["vertex"].as_u64().unwrap()).unwrap()).unwrap().to_owned()
}

#[test]
fn every_ordinary_file_is_read_as_expected() {
    let expectations = rows(&data("ordinary/expected.tsv"));
    assert_eq!(expectations.len(), 1 + 6);
    for row in &expectations[1..] {
        let text = fs::read_to_string(data("ordinary").join(&row[0])).unwrap();
        let (kind, word) = row[1].split_once(": ").unwrap();
        let found = match kind {
            "warning" => warnings(&text),
            "error" => read(&text).unwrap_err(),
            _ => {
                let export = stdout(symstrat("export - --format dot").write_stdin(&*text));
                assert_eq!(start_of(&export), word);
                start_of(&text)
            }
        };
        assert!(found.contains(word), "{}: {found}", row[0]);
    }
}

#[test]
fn a_picture_that_differs_from_the_game_gets_a_warning() {
    for (statements, expected) in [
        ("a -> b [dir=back]", "“dir=back” draws an edge backwards"),
        ("a -> b [dir=both, arrowhead=none]", "backwards"),
        ("edge [dir=both]; a -> b", "both ways, but the game reads it as “a” -> “b”"),
        ("edge [dir=none]; { a -> b }", "without its direction"),
        ("a -> b [dir=back, arrowtail=none]", "without its direction"),
        ("a -> b [arrowhead=none]", "“arrowhead=none”"),
        ("a -> b [arrowsize=0]", "“arrowsize=0”"),
        ("a -> b [style=\"bold, invis\"]", "hides an edge"),
        ("a -> b [color=Transparent]", "hides an edge"),
        ("a -> b [color=\"#ff000000\"]", "hides an edge"),
        ("a -> b [color=white]", "hides an edge"),
        ("a -> b [penwidth=0.0]", "hides an edge"),
        ("b [style=invis]", "hides a vertex, but the game has “b”"),
        ("splines=none", "hides all edges"),
        ("layers=\"x:y\"; layerselect=x; a -> b [layer=y]", "other layers"),
        ("compound=YES; subgraph cluster0 { b } a -> b [lhead=cluster0]", "at a cluster"),
    ] {
        let found = read(&game_with(statements)).unwrap().warnings;
        assert!(found.len() == 1 && found[0].contains(expected), "{statements}: {found:?}");
    }
}

#[test]
fn a_picture_that_shows_the_game_gets_no_warning() {
    for statements in [
        "a -> b [dir=both]; b -> a [style=invis]",
        "edge [dir=back]; a -> b -> a",
        "a -> b; a -> b [style=invis]",
        "a -> a [dir=none]",
        "a -> b [dir=both, arrowtail=dot]",
        "a -> b [arrowtail=normal, arrowhead=vee, Dir=back]",
        "{ edge [dir=back] } a -> b",
        "edge [style=invis]; a -> b [style=\"\"]",
        "a -> b [color=\"red:white:red\"]; b -> a [color=\"#ff0000\"]",
        "bgcolor=black; a -> b [color=white]",
        "subgraph cluster0 { style=invis; b } a -> b [lhead=cluster0]",
        "concentrate=true; a -> b -> a",
        "a -> b [label=3, weight=5]",
        "s [player=\"\", priority=\"\", style=invis]; s -> b",
    ] {
        assert_eq!(warnings(&game_with(statements)), "", "{statements}");
    }
}

#[test]
fn booleans_are_read_as_graphviz_reads_them() {
    for (values, start) in [(["TRUE", "Yes", "1", "2"], "b"), (["false", "No", "0", "00"], "a")] {
        for value in values {
            assert_eq!(start_of(&game_with(&format!("b [initial={value}]"))), start, "{value}");
        }
    }
}

#[test]
fn numbers_on_edges_are_not_dropped_silently() {
    let drawing = |edge: &str| format!("digraph {{ 0 [shape=box, label=0]; 0 -> 0 [{edge}] }}");
    for edge in ["label=4", "label=\" −3 \"", "xlabel=\"w=1/2\"", "taillabel=\"(1, -2)\""] {
        let text = drawing(edge);
        assert!(read(&text).unwrap_err().contains("energy game"), "{edge}");
        assert!(read_game(text.as_bytes(), "test", &options(Objective::Parity)).is_ok());
    }
    for edge in ["label=\"\"", "label=e1", "label=\"step 1\""] {
        assert_eq!(warnings(&drawing(edge)), "", "{edge}");
    }
    assert!(warnings(&drawing("weight=4")).contains("weights of the edges are ignored"));
    assert!(warnings(&game_with("a -> b [weight=-1]")).contains("are ignored"));
    let labelled = "digraph { a [player=0, weight=1]; a -> a [label=5] }";
    assert!(warnings(labelled).contains("a label is no weight"));
}

#[test]
fn our_own_files_get_no_warning() {
    let gaps = "4 1 0 9;\n9 2 1 4,9;\n7 3 0 7,4;";
    for command in ["export - --format dot", "export - --format dot --show sigma"] {
        assert_eq!(warnings(&stdout(symstrat(command).write_stdin(gaps))), "", "{command}");
    }
    for game in ["commute", "patience", "figure2", "random:30 --objective mean-payoff"] {
        assert_eq!(warnings(&stdout(&mut symstrat(&format!("export {game} --format dot")))), "");
    }
    let folder = TempDir::new().unwrap();
    let saved = folder.path().join("saved.dot");
    for text in [gaps, &fs::read_to_string(data("ordinary/numbered-keys.dot")).unwrap()] {
        symstrat::save_game(&saved, &read(text).unwrap().game).unwrap();
        assert_eq!(warnings(&fs::read_to_string(&saved).unwrap()), "");
    }
    for file in ["names.dot", "patience.dot", "unsaved.dot"] {
        assert_eq!(warnings(&fs::read_to_string(data("released").join(file)).unwrap()), "");
    }
}

#[test]
fn verify_says_whether_it_goes_by_keys_or_by_ids() {
    let verify = |solution: &str| {
        let mut command = symstrat(&format!("verify numbered-keys.dot {solution}"));
        command.current_dir(data("ordinary"));
        command
    };
    verify("numbered-keys.sol").assert().success().stderr(contains("read as the DOT file's keys"));
    verify("numbered-keys-wrong.sol").assert().code(1).stderr(contains("by the DOT file's keys"));
    let ours = stdout(symstrat("solve").arg(data("ordinary/numbered-keys.dot")));
    verify("-").write_stdin(ours).assert().success().stderr(contains("read as ids"));
    verify("-").write_stdin("7 0;").assert().code(1).stderr(contains("no vertex has the key 7"));
}

/// The game as Oink draws it, or with the prefix `N` as PGSolver does.
fn drawn(arena: &Arena, prefix: &str) -> String {
    let mut text = "digraph G {\n".to_owned();
    for (id, successors) in arena.successors.iter().enumerate() {
        let shape = if arena.is_max[id] { "diamond" } else { "box" };
        writeln!(text, "{prefix}{id} [shape={shape}, label={}];", arena.labels[id]).unwrap();
        text += &successors.iter().map(|to| format!("{prefix}{id} -> {prefix}{to};\n")).join("");
    }
    text + "}"
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_solution_of_a_game_fits_its_drawing(arena in arenas(8, 0..=5), prefix in "N?") {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("drawn.dot");
        fs::write(&file, drawn(&arena, &prefix)).unwrap();
        let solution = stdout(symstrat("solve -").write_stdin(arena.text()));
        symstrat("verify").arg(&file).arg("-").write_stdin(solution).assert().success();
    }
}
