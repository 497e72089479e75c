//! `explain`: its evidence is held against the definition, and its games are solved again.

use std::collections::BTreeSet;

use itertools::Itertools;
use proptest::prelude::*;
use serde_json::{Value, json};
use symstrat::{Game, Objective, Rational, Vertex, solve_fast};

use crate::support::{Arena, arenas, load, plan, read, seeded, solve, stdout, symstrat};

fn explain(game: &str, flags: &str) -> String {
    stdout(symstrat(&format!("explain - {flags}")).write_stdin(game))
}

fn record(game: &str, flags: &str) -> Value {
    serde_json::from_str(&explain(game, &format!("{flags} --format json"))).unwrap()
}

fn edges(record: &Value) -> Vec<(usize, usize)> {
    serde_json::from_value(record["edges"].clone()).unwrap()
}

/// The vertices that one or more `edges` lead to from `start`.
fn reached(edges: &[(usize, usize)], start: usize) -> BTreeSet<usize> {
    let mut found = BTreeSet::new();
    let mut stack = vec![start];
    while let Some(from) = stack.pop() {
        let targets = edges.iter().filter(|edge| edge.0 == from).map(|edge| edge.1);
        stack.extend(targets.filter(|&to| found.insert(to)));
    }
    found
}

/// How many vertices the strategy of `--fast` reaches from `start`.
fn reached_by_fast(game: &std::sync::Arc<Game>, start: Vertex) -> usize {
    let solution = solve_fast(game).unwrap();
    let moves = |&from: &Vertex| {
        let is_losers = solution.winner(start) != Some(game.owner(from));
        let is_open = |&to: &Vertex| is_losers || solution.successor(from) == Some(to);
        game.successors(from).iter().copied().filter(is_open).collect_vec()
    };
    pathfinding::directed::bfs::bfs_reach(start, moves).count()
}

/// Checks that the evidence is closed, reachable and won, and gives its number of vertices.
fn check_evidence(arena: &Arena, objective: Objective, start: usize, record: &Value) -> usize {
    let edges = edges(record);
    let is_max_winning = record["winner"] == 0;
    let mut vertices = reached(&edges, start);
    vertices.insert(start);
    assert_eq!(vertices, edges.iter().map(|edge| edge.0).collect());
    let rank = |v: usize| arena.labels[v] * if objective == Objective::Parity { 1 } else { -1 };
    for &vertex in &vertices {
        let own = edges.iter().filter(|edge| edge.0 == vertex).map(|edge| edge.1).collect_vec();
        if arena.is_max[vertex] == is_max_winning {
            assert!(own.len() == 1 && arena.successors[vertex].contains(&own[0]));
        } else {
            assert_eq!(own, arena.successors[vertex].iter().copied().sorted().collect_vec());
        }
        let below = edges.iter().copied().filter(|edge| rank(edge.1) <= rank(vertex));
        let decides_a_cycle = reached(&below.collect_vec(), vertex).contains(&vertex);
        assert!(!decides_a_cycle || (arena.labels[vertex] % 2 == 0) == is_max_winning);
    }
    vertices.len()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn evidence_is_closed_reachable_won_and_no_larger_than_fasts(
        arena in arenas(30, 0..=7),
        objective in prop::sample::select(vec![Objective::Parity, Objective::MinParity]),
        start in any::<prop::sample::Index>(),
    ) {
        let (text, start) = (arena.text(), start.index(arena.labels.len()));
        let flags = format!("--objective {objective} --vertex {start}");
        let record = record(&text, &flags);
        let size = check_evidence(&arena, objective, start, &record);
        let game = read(&text, objective);
        prop_assert!(size <= reached_by_fast(&game, game.vertex(start as u64).unwrap()));
        prop_assert!(explain(&text, &flags).lines().all(|line| line.chars().count() <= 78));
        for format in ["pg", "dot"] {
            let part = read(&explain(&text, &format!("{flags} --format {format}")), Objective::Parity);
            let solution = solve(&part, plan("classic"));
            prop_assert_eq!(part.vertex_count(), size);
            prop_assert!(part.vertices().all(|v| record["winner"] == solution.winner(v).unwrap().number()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_payoff_games_play_and_costs_follow_from_its_values(
        arena in arenas(10, -5..=5),
        is_discounted in any::<bool>(),
    ) {
        let (objective, flags) = if is_discounted {
            (Objective::Discounted, "--discount 2/3")
        } else {
            (Objective::MeanPayoff, "--objective mean-payoff")
        };
        let values = |text: &str| {
            let game = read(text, objective);
            let solution = solve(&game, plan("classic"));
            game.vertices().map(|v| solution.value(v).unwrap().clone()).collect_vec()
        };
        let text = arena.text();
        let (value, record) = (values(&text), record(&text, flags));
        let loss = |(from, to): (usize, usize)| {
            let discounted = Rational::from(arena.labels[from]) + &value[to] * Rational::from(2) / Rational::from(3);
            let gain = if is_discounted { discounted } else { value[to].clone() } - &value[from];
            if arena.is_max[from] { -gain } else { gain }.to_string()
        };
        let play = edges(&record);
        prop_assert_eq!(&record["value"], &value[0].to_string());
        prop_assert!(play.iter().all(|&edge| loss(edge) == "0"));
        let others = play.iter().flat_map(|&(from, own)| {
            arena.successors[from].iter().filter(move |&&to| to != own).map(move |&to| (from, to))
        });
        let others = others.map(|edge| json!({"edge": edge, "cost": loss(edge)})).collect_vec();
        prop_assert_eq!(&record["alternatives"], &json!(others));
        for format in ["pg", "dot"] {
            prop_assert_eq!(&values(&explain(&text, &format!("{flags} --format {format}")))[0], &value[0]);
        }
    }
}

#[test]
fn figure_1_is_explained_in_three_lines() {
    let in_format =
        |format| stdout(&mut symstrat(&format!("explain figure1 --vertex v4 {format}")));
    assert_eq!(
        in_format(""),
        "Min wins from v4.\n\
         Min moves v4 → v1 and v1 → v1. Max has no choice on the way.\n\
         The only cycle is v1 → v1. Its highest colour is 1, which is odd.\n"
    );
    assert_eq!(in_format("--format json"), "{\"vertex\":1,\"winner\":1,\"edges\":[[0,0],[1,0]]}\n");
    assert_eq!(in_format("--format pg"), "parity 1;\n0 4 1 1 \"v4#1\";\n1 1 1 1 \"v1#0\";\n");
    for format in ["--format svg", "--format tikz"] {
        let picture = in_format(format);
        assert!(picture.contains("v4:4") && picture.contains("v1:1") && !picture.contains("v3:3"));
    }
}

#[test]
fn the_vertex_is_by_default_the_games_start() {
    let start = |game| record(game, "")["vertex"].clone();
    assert_eq!(start("7 0 0 3;\n3 1 1 7;"), 7);
    assert_eq!(start("parity 7;\nstart 3;\n7 0 0 3;\n3 1 1 7;"), 3);
    assert_eq!(start("start b;\na 0 0 b;\nb 1 1 a;"), 1);
    let unknown = symstrat("explain -").write_stdin("start 9;\n7 0 0 7;").assert().success();
    unknown.stderr(predicates::str::contains("the start is no vertex"));
}

#[test]
fn nested_cycles_are_argued_from_the_highest_colour_down() {
    let game = "0 4 1 1 \"a\"; 1 1 1 0,2 \"b\"; 2 2 1 1,3 \"c\"; 3 0 0 3,1 \"d\";";
    insta::assert_snapshot!(explain(game, ""), @"
    Max wins from a.
    Max moves d → b.
    Min can move:
      a → b
      b → a or c
      c → b or d
    Among a, b, c and d the highest colour is 4, which is even.
    So Max wins every cycle there that meets it at a. That leaves:
      Among b, c and d the highest colour is 2, which is even.
      Every cycle there meets it at c, so Max wins them all.
    ");
}

#[test]
fn a_discounted_sum_and_a_mean_are_worked_out() {
    let game = "0 4 0 1,3 \"a\"; 1 3 1 2 \"b\"; 2 -3 1 1 \"c\"; 3 0 0 3 \"d\";";
    insta::assert_snapshot!(explain(game, "--discount 1/2"), @"
    a is worth 5.
    The optimal play goes a → b.
    Then it goes round b → c → b for ever.
    A round earns 3 + 0.5·(-3) = 1.5, and discounts the rest by 0.25.
    So b is worth 1.5 / (1 - 0.25) = 2.
    The way there earns 4, and discounts the rest by 0.5.
    So a is worth 4 + 0.5·2 = 5.
    No other move on the way, taken once, is better:
      a → d gives 4 instead of 5, and so costs Max 1.
    ");
    insta::assert_snapshot!(explain(&game.replace("-3", "2"), "--objective mean-payoff"), @"
    a is worth 2.5.
    The optimal play goes a → b.
    Then it goes round b → c → b for ever.
    A round earns 3 + 2 = 5 in 2 moves, so the mean is 2.5.
    What is earned before the cycle does not count in the long run.
    No other move on the way, taken once, is better:
      a → d gives 0 instead of 2.5, and so costs Max 2.5.
    ");
}

#[test]
fn a_specification_is_explained_in_signals() {
    let specification = |edges| {
        let header = r#"HOA: v1 States: 2 Start: 0 AP: 2 "req" "grant" controllable-AP: 1"#;
        format!(
            "{header} Acceptance: 1 Inf(0) --BODY-- State: 0 {{0}} {edges} State: 1 [t] 1 --END--"
        )
    };
    insta::assert_snapshot!(explain(&specification("[0&1 | !0&!1] 0 [0&!1 | !0&1] 1"), ""), @"
    The specification is realizable: a controller exists.
    The controller wins from q0.
      In q0:
        If the environment sets !req, the controller sets !grant, and the play
          stays there.
        If the environment sets req, the controller sets grant, and the play stays
          there.
    The only cycle is q0 → q0. Its highest colour is 2, which is even.
    So if the controller plays like this, every run satisfies the specification.
    ");
    insta::assert_snapshot!(explain(&specification("[!0] 0 [0&!1] 1"), ""), @"
    The specification is unrealizable: no controller exists.
    The environment wins from q0.
      In q0, the environment sets req.
        If the controller sets !grant, q1 is next.
        Other outputs fit no transition, and so violate the specification.
      In q1, whatever the controller sets, the play stays there.
    The only cycle is q1 → q1. Its highest colour is 1, which is odd.
    So if the environment plays like this, every run violates the specification.
    ");
}

#[test]
fn large_evidence_is_summarised_and_said_to_be() {
    let ring = (0..500).map(|id| format!("{id} {} 1 {};\n", id % 3, (id + 1) % 500)).join("");
    let text = explain(&ring, "");
    assert!(text.contains("only a summary. The evidence has 500 vertices"), "{text}");
    assert!(text.lines().count() < 25, "{text}");
    assert!(explain(&ring, "--format svg").contains("only the first 60 of 500 vertices"));
    assert_eq!(read(&explain(&ring, "--format dot"), Objective::Parity).vertex_count(), 500);
}

#[test]
fn evidence_does_not_depend_on_the_threads() {
    let with = |threads| {
        stdout(&mut symstrat(&format!("explain random:300 --format json --threads {threads}")))
    };
    assert_eq!(with(1), with(3));
}

mod collections {
    use super::*;

    #[test]
    #[ignore = "needs SYMSTRAT_DATA"]
    fn evidence_is_small_on_large_games() {
        let folder = std::path::PathBuf::from(std::env::var_os("SYMSTRAT_DATA").unwrap());
        for (name, most) in [("TwoCountersDisButA9.pg", 60), ("full_arbiter_7.pg", 25_000)] {
            let path = folder.join("solved/large").join(name);
            let part = stdout(symstrat("explain --vertex #0 --format pg").arg(&path));
            let (game, size) = (load(&path), read(&part, Objective::Parity).vertex_count());
            assert!(
                size <= most.min(reached_by_fast(&game, game.vertex(0).unwrap())),
                "{name}: {size}"
            );
        }
    }
}
