//! `hunt` and `shrink`, by what their comments say.

use std::time::Instant;

use itertools::Itertools;

use crate::{Bench, process::symstrat};

const SECONDS: usize = 15;

/// The whole numbers in a line of the output.
fn numbers(output: &[u8], line: usize) -> Vec<usize> {
    let text = String::from_utf8_lossy(output);
    text.lines().nth(line).unwrap().split([' ', ';']).filter_map(|word| word.parse().ok()).collect()
}

pub fn run(bench: &Bench) {
    for vertices in [10, 16] {
        let title = format!("search, hunt {vertices} for {SECONDS} s");
        if bench.wants(&title) {
            let hunt = |seed| {
                let arguments = format!("hunt {vertices} --seconds {SECONDS} --seed {seed}");
                let game = symstrat(&arguments).output().unwrap().stdout;
                (numbers(&game, 0)[0], numbers(&game, 1).last().unwrap() / SECONDS)
            };
            let (iterations, rates): (Vec<_>, Vec<_>) = (0..5).map(hunt).unzip();
            let [iterations, rates] = [iterations, rates].map(|all| all.iter().join(", "));
            println!("{title}: iterations {iterations}; candidates a second {rates}");
        }
    }
    for name in ["full_arbiter_7.pg", "elevator2_5.gm"] {
        let title = format!("search, shrink {name}");
        if let Some(data) = bench.path(&title, "SYMSTRAT_DATA") {
            let (started, mut command) =
                (Instant::now(), symstrat("shrink --against classic --ratio 5"));
            let game = command.arg(data.join("solved/large").join(name)).output().unwrap().stdout;
            println!("{title}: {} vertices in {:.1?}", numbers(&game, 3)[0] + 1, started.elapsed());
        }
    }
}
