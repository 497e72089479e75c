//! Files as other tools write them, and DOT as Graphviz takes it.

use std::collections::BTreeMap;

use assert_cmd::Command;
use itertools::Itertools;
use predicates::str::contains;
use proptest::{prelude::*, sample::select};
use symstrat::{ReadOptions, read_game};

use crate::support::{data, load, plan, rows, seeded, solve, stdout, symstrat};

#[test]
fn every_input_is_read_as_expected() {
    let expectations = rows(&data("inputs/expected.tsv"));
    assert_eq!(expectations.len(), 1 + 21);
    for row in &expectations[1..] {
        let file = data("inputs").join(&row[0]);
        match &*row[1] {
            "error" => {
                drop(symstrat("solve").arg(file).assert().code(2).stderr(contains("generalized")));
            }
            "correct" => {
                drop(
                    symstrat("verify").arg(file.with_extension("pg")).arg(file).assert().success(),
                );
            }
            "0 ..." => drop(symstrat("solve").arg(file).assert().stderr(contains("; realizable"))),
            expected => {
                let game = load(&file);
                let solution = solve(&game, plan("symmetric"));
                let worth = |vertex| {
                    solution.winner(vertex).map_or_else(
                        || solution.value(vertex).unwrap().to_string(),
                        |winner| winner.number().to_string(),
                    )
                };
                assert_eq!(game.vertices().map(worth).join(" "), expected, "{}", row[0]);
                let warns =
                    symstrat("solve").arg(file).output().unwrap().stderr.starts_with(b"warning:");
                assert_eq!(warns, row[2].contains("warn") || row[0] == "energy.pg", "{}", row[0]);
            }
        }
    }
}

#[test]
fn escaped_quotes_and_misspelt_attributes_are_named() {
    for (text, name) in
        [(r#"0 1 0 0 "a\";b";"#, r#"a";b"#), (r#"0 1 0 0 "a\"b\"";"#, r#"a"b""#), ("v 1 0 v", "v")]
    {
        let game = read_game(text.as_bytes(), "test", &ReadOptions::default()).unwrap().game;
        assert_eq!(game.name(game.vertex(0).unwrap()), Some(name));
    }
    symstrat("solve")
        .arg(data("inputs/misspelt.dot"))
        .assert()
        .stderr(contains("“wieght” is ignored: is it weight?"));
    symstrat("solve -")
        .write_stdin("digraph { a [palyer=0, priority=1, height=2]; a -> a }")
        .assert()
        .code(2)
        .stderr(contains("palyer"));
    symstrat("solve -")
        .write_stdin("a 1 0 b;")
        .assert()
        .code(2)
        .stderr(contains(":1:7: vertex “b” is not defined"));
}

#[test]
#[ignore = "needs Graphviz"]
fn heavy_edges_do_not_crash_graphviz() {
    for size in [2, 400] {
        let edges = (0..size)
            .map(|id| format!("{id} -> {} [weight=2000000000];", (id + 1) % size))
            .join("");
        let picture = stdout(
            symstrat("export - --format dot")
                .write_stdin(format!("digraph {{ node [player=0]; {edges} }}")),
        );
        Command::new("dot").arg("-Tsvg").write_stdin(picture).assert().success();
    }
}

/// Prints every vertex and edge with its own attributes, and without subgraphs or defaults.
const FLATTEN: &str = r#"BEGIN { print("digraph {") } END { print("}") }
    N { printf("%s [player=%s, weight=\"%s\"]\n", aget($, "name"), $.player, $.weight) }
    E { printf("%s -> %s [weight=\"%s\"]\n", aget($.tail, "name"), aget($.head, "name"), $.weight) }"#;

fn statements() -> impl Strategy<Value = String> {
    let vertex =
        || select(vec!["a", "b", "c:n", "\"d\"", r#""e\\f""#, r#""e\f""#]).prop_map(str::to_owned);
    let attributes =
        || select(vec!["", "[weight=3]", "[weight=-2, player=1]", "[weight=\"\"]", "[color=red]"]);
    let end = move || prop_oneof![3 => vertex(), 1 => (vertex(), vertex()).prop_map(|(a, b)| format!("{{{a} {b}}}"))];
    let simple = prop_oneof![
        (end(), attributes()).prop_map(|(end, set)| format!("{end} {set};")),
        (end(), end(), attributes()).prop_map(|(from, to, set)| format!("{from} -> {to} {set};")),
        (select(vec!["node", "edge"]), 0..5)
            .prop_map(|(kind, weight)| format!("{kind} [weight={weight}];")),
    ];
    let nested = simple.prop_recursive(2, 10, 4, |inner| {
        (select(vec!["", "subgraph s", "subgraph t"]), prop::collection::vec(inner, 0..4))
            .prop_map(|(name, inner)| format!("{name} {{ {} }};", inner.join(" ")))
    });
    prop::collection::vec(nested, 1..10).prop_map(|all| all.join("\n"))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    #[ignore = "needs Graphviz"]
    fn a_file_and_its_canonical_form_mean_what_they_mean_to_graphviz(strict in select(vec!["", "strict"]), body in statements()) {
        let loops = ["a", "b", "c", "d", r#""e\\f""#, r#""e\f""#].iter().enumerate().map(|(id, key)| format!("{key} [name=v{id}]; {key} -> {key};")).join(" ");
        let text = format!("{strict} digraph {{ node [player=0, weight=1]; edge [weight=0]; {body} {loops} }}");
        let values = |text: &str| {
            let options = crate::support::options(symstrat::Objective::Discounted);
            let game = read_game(text.as_bytes(), "test", &options).unwrap().game.into();
            let (solution, name) = (solve(&game, plan("symmetric")), |vertex| game.name(vertex).unwrap().to_owned());
            let facts = |vertex| (game.owner(vertex).number(), game.successors(vertex).iter().copied().map(name).sorted().join(" "), solution.value(vertex).unwrap().to_string());
            game.vertices().map(|vertex| (name(vertex), facts(vertex))).collect::<BTreeMap<_, _>>()
        };
        let canonical = stdout(Command::new("dot").arg("-Tcanon").write_stdin(text.clone()));
        let [flat, flat_canonical] = [&text, &canonical].map(|text| values(&stdout(Command::new("gvpr").arg(FLATTEN).write_stdin(text.clone()))));
        // Graphviz's printer can move a vertex under a subgraph's defaults, and so change the graph.
        // Each form is therefore held against what Graphviz itself takes it to mean.
        prop_assert_eq!(values(&text), flat, "{}", text);
        prop_assert_eq!(values(&canonical), flat_canonical, "{}", canonical);
    }
}
