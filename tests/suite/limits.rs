//! Input beyond the limits is refused, and input within them costs only what it holds.

use std::{
    io::{self, Read, Write},
    time::Duration,
};

use flate2::{Compression, write::GzEncoder};
use itertools::Itertools;
use symstrat::{Objective, ReadOptions, Solver, load_game, read_game, solve_fast, verify};

use crate::support::{options, plan, read, solve, symstrat, winners};

fn refusal(input: impl Read, options: &ReadOptions) -> String {
    read_game(input, "test", options).unwrap_err().to_string()
}

struct Cycle<I>(I);

impl<I: Iterator<Item = u8>> Read for Cycle<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(buffer.iter_mut().zip(&mut self.0).map(|(place, byte)| *place = byte).count())
    }
}

#[test]
fn an_archive_that_unpacks_without_end_is_refused() {
    let mut member = GzEncoder::new(Vec::new(), Compression::best());
    member.write_all("0 0 0 0;\n".repeat(1 << 17).as_bytes()).unwrap();
    let member = member.finish().unwrap();
    let endless = Cycle(member.iter().copied().cycle());
    let refusal = refusal(endless, &ReadOptions::default());
    assert!(refusal.contains("limit"), "{refusal}");
}

#[test]
fn endless_input_that_is_no_game_is_refused() {
    assert!(refusal(io::repeat(0), &ReadOptions::default()).contains("binary"));
    assert!(refusal(io::repeat(b' '), &ReadOptions::default()).contains("not a game"));
}

#[test]
fn giant_names_numbers_and_sizes_are_refused() {
    let long = "9".repeat(20_000);
    for text in [format!("0 0 0 0 \"{long}\";"), format!("{long} 0 0 0;"), format!("0 {long} 0 0;")]
    {
        let refusal = refusal(text.as_bytes(), &options(Objective::MeanPayoff));
        assert!(
            refusal.len() < 500 && (refusal.contains("limit") || refusal.contains("too large")),
            "{refusal}"
        );
    }
    for spec in ["steady:99999999999", "random:50000000,degree=100..100", "switchallsubexp:1000000"]
    {
        assert!(load_game(spec, &ReadOptions::default()).is_err(), "{spec}");
    }
}

#[test]
fn a_giant_header_id_or_colour_costs_no_memory() {
    let game = read(
        "parity 9999999999999; 18446744073709551615 18446744073709551614 0 18446744073709551615;",
        Objective::Parity,
    );
    assert_eq!(winners(&game, &solve(&game, plan("symmetric"))), "0");
}

#[test]
fn a_path_of_a_million_vertices_needs_no_deep_stack() {
    const LAST: usize = 999_999;
    for end in [LAST, 0] {
        let text = (0..=LAST)
            .map(|id| {
                format!("{id} {} {} {};", LAST - id, id % 2, if id == LAST { end } else { id + 1 })
            })
            .join("\n");
        let game = read(&text, Objective::Parity);
        let (stepped, fast) = (solve(&game, plan("symmetric")), solve_fast(&game).unwrap());
        verify(&game, &fast).unwrap();
        assert!(
            game.vertices().all(|vertex| stepped.winner(vertex).map(symstrat::Player::number)
                == Some((LAST - end) % 2))
        );
    }
}

#[test]
fn a_value_that_outgrows_its_share_of_memory_is_an_error_and_the_run_stays() {
    // Each move along the path adds the discount's 6,000 bits to the value.
    let path = (2..400).map(|id| format!("{id} 1 0 {};", id - 1)).join("");
    let mut options = options(Objective::Discounted);
    options.discount = Some(format!("1/{}", "9".repeat(900)).parse().unwrap());
    let game = |text: String| read_game(text.as_bytes(), "test", &options).unwrap().game.into();

    let at_once = Solver::new(&game(format!("1 0 0 1;{path}")), plan("classic")).unwrap_err();
    assert!(at_once.to_string().contains("more than 1048576 bits"), "{at_once}");

    // Here the path only forms once every vertex has left its first successor.
    let path = (2..400).map(|id| format!("{id} 1 0 1,{};", id - 1)).join("");
    let mut solver = Solver::new(&game(format!("1 0 0 1;{path}")), plan("classic")).unwrap();
    let before = solver.snapshot().switches().to_vec();
    assert!(solver.advance().is_err());
    assert_eq!((solver.snapshot().step(), solver.snapshot().switches()), (0, &before[..]));
}

/// Counting the discounts anew for each edge would take hours, so the limit is only against a hang.
#[test]
fn a_discount_on_each_of_many_edges_is_counted_once() {
    let star = (0..100_000).map(|id| format!("{id} -> 0 [discount=0.5];")).join("\n");
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("small.pg");
    symstrat("shrink - --iterations 1 -o")
        .arg(&output)
        .write_stdin(format!("digraph {{ node [player=0, weight=0];\n{star} }}"))
        .timeout(Duration::from_mins(10))
        .assert()
        .success();
    assert!(std::fs::read_to_string(output).unwrap().starts_with("parity 0;"));
}

#[test]
#[cfg(target_os = "linux")]
fn exact_values_that_together_outgrow_the_memory_are_refused() {
    let within_a_gigabyte = |arguments: &str, game: String| {
        let mut command = assert_cmd::Command::new("sh");
        let line = format!("ulimit -v 1000000; exec \"$0\" {arguments} - --threads 2");
        command.args(["-c", &line, env!("CARGO_BIN_EXE_symstrat")]).write_stdin(game).assert()
    };
    let ring = |size: usize| {
        let line =
            |v| format!("{v} {} {} {},{};", 2 * (v % 7), v % 2, (v + 1) % size, (v + 2) % size);
        (0..size).map(line).join("\n")
    };
    within_a_gigabyte("solve --discount 9/10", ring(1000)).success();
    let refusal = || predicates::str::contains("do not fit in memory");
    within_a_gigabyte("solve --discount 9/10", ring(30_000)).code(2).stderr(refusal());

    // Every vertex leads to a cycle whose mean has about 100,000 bits.
    let cycle = (0..17).map(|v| format!("{v} 1/1{}{v:02} 0 {};", "0".repeat(900), (v + 1) % 17));
    let game = cycle.chain((17..20_000).map(|v| format!("{v} 0 0 0;"))).join("\n");
    within_a_gigabyte("solve --objective mean-payoff", game).code(2).stderr(refusal());
}
