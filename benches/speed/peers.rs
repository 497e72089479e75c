//! Against PGSolver and Oink, whose binaries `PGSOLVER` and `OINK` name.

use std::{fs, path::Path, process::Command};

use itertools::Itertools;

use crate::{
    Bench,
    process::{Cost, measure, symstrat},
};

const POLICY_ITERATION: &str = "-dsd -dgo -dlo -dsg -jh -global policyiter";
const SSI: &str = "--no --ssi";

pub fn run(bench: &Bench) {
    let rows = [
        ("classic", "steady:10000", "PGSOLVER", POLICY_ITERATION),
        ("symmetric", "steady:10000", "OINK", SSI),
        ("symmetric", "random:100000", "OINK", SSI),
        ("symmetric", "random:1000000", "OINK", SSI),
    ];
    for (policy, spec, variable, flags) in rows {
        let title = format!("peers, {policy} on {spec} against {variable} {flags}");
        if let Some(peer) = bench.path(&title, variable) {
            let (game, mut ours) =
                (bench.file(spec), symstrat(&format!("solve --policy {policy}")));
            let [ours, theirs] = measure([ours.arg(&game), &mut command(&peer, flags, &game)]);
            report(&title, ours, theirs);
        }
    }
    let title = "peers, --fast";
    if let Some((oink, data)) = bench.path(title, "OINK").zip(bench.path(title, "SYMSTRAT_DATA")) {
        let files =
            fs::read_dir(data.join("solved/large")).unwrap().map(|entry| entry.unwrap().path());
        let games =
            files.filter(|path| path.extension().is_some_and(|ending| ending != "tsv")).sorted();
        let logarithms = games.map(|game| fast(&oink, &game).ln()).collect_vec();
        println!(
            "{title}, geometric mean: {:.2}× as fast",
            (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
        );
    }
}

/// Against the best of three solvers on this game. Only our side writes out its solution.
fn fast(oink: &Path, game: &Path) -> f64 {
    let flags = ["--tl", "--zlk", "--fpi"];
    let [mut tl, mut zlk, mut fpi] = flags.map(|flag| command(oink, flag, game));
    let [ours, theirs @ ..] =
        measure([symstrat("solve --fast").arg(game), &mut tl, &mut zlk, &mut fpi]);
    let (flag, best) =
        flags.into_iter().zip(theirs).min_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds)).unwrap();
    report(
        &format!("peers, --fast on {} against OINK {flag}", game.file_name().unwrap().display()),
        ours,
        best,
    );
    best.seconds / ours.seconds
}

fn command(peer: &Path, flags: &str, game: &Path) -> Command {
    let mut command = Command::new(peer);
    command.args(flags.split(' ')).arg(game);
    command
}

fn report(title: &str, ours: Cost, theirs: Cost) {
    let (speed, memory) = (theirs.seconds / ours.seconds, theirs.megabytes / ours.megabytes);
    println!(
        "{title}: {ours} against {theirs}; {speed:.1}× as fast, in 1/{memory:.1} of the memory"
    );
}
