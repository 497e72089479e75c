//! `chain` beside `solve`, and its growth with the steps.

use std::path::PathBuf;

use crate::{
    Bench,
    process::{measure, symstrat},
};

pub fn run(bench: &Bench) {
    for bits in [11, 13, 15] {
        let title = format!("chain, switchallsubexp:{bits} under classic");
        if bench.wants(&title) {
            row(&title, &format!("switchallsubexp:{bits}"), "classic");
        }
    }
    for rungs in [3_000, 30_000, 300_000] {
        let title = format!("chain, a ladder of {rungs} rungs under classic");
        if bench.wants(&title) {
            row(&title, ladder(bench, rungs).to_str().unwrap(), "classic");
        }
    }
    let title = "chain, elevator2_5";
    if let Some(data) = bench.path(title, "SYMSTRAT_DATA") {
        row(title, data.join("solved/large/elevator2_5.gm").to_str().unwrap(), "symmetric");
    }
}

/// The manual's ladder, on which each step makes one switch and changes one value.
pub fn ladder(bench: &Bench, rungs: usize) -> PathBuf {
    let rung = |rung: usize| {
        let (of_max, of_min, next) = (2 * rung, 2 * rung + 1, 2 * rungs.min(rung + 1));
        let colour = if rung == rungs { 2 } else { 0 };
        format!("{of_max} {colour} 0 {of_min},{next};\n{of_min} 1 1 {of_min};")
    };
    bench.write("ladder", (0..=rungs).map(rung))
}

fn row(title: &str, game: &str, policy: &str) {
    let flags = [game, "--policy", policy];
    let [own, solve] = measure([symstrat("chain").args(flags), symstrat("solve").args(flags)]);
    println!("{title}: {own}; {:.1}× the time of solve", own.seconds / solve.seconds);
}
