//! `chain` beside `solve`, and its growth with the steps.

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
    let title = "chain, elevator2_5";
    if let Some(data) = bench.path(title, "SYMSTRAT_DATA") {
        row(title, data.join("solved/large/elevator2_5.gm").to_str().unwrap(), "symmetric");
    }
}

fn row(title: &str, game: &str, policy: &str) {
    let flags = [game, "--policy", policy];
    let [own, solve] = measure([symstrat("chain").args(flags), symstrat("solve").args(flags)]);
    println!("{title}: {own}; {:.1}× the time of solve", own.seconds / solve.seconds);
}
