//! Input beyond the limits is refused, and input within them costs only what it holds.

use std::io::{self, Read, Write};

use flate2::{Compression, write::GzEncoder};
use itertools::Itertools;
use symstrat::{Objective, ReadOptions, load_game, read_game, solve_fast, verify};

use crate::support::{options, plan, read, solve, winners};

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
