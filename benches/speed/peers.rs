//! Against PGSolver, Oink and Oink for energy games, whose binaries `PGSOLVER`, `OINK` and `OINK_ENERGY` name.

use std::{path::Path, process::Command};

use itertools::Itertools;

use crate::{
    Bench,
    process::{Cost, measure, measure_briefly, spread, symstrat},
};

const POLICY_ITERATION: &str = "-dsd -dgo -dlo -dsg -jh -global policyiter";
const SSI: &str = "--no --ssi";
/// A solver of Oink's that needs longer is not its best.
const PATIENCE_SECONDS: &str = "1";

pub fn run(bench: &Bench) {
    let rows = [
        ("--policy=classic", "steady:10000", 1, "PGSOLVER", POLICY_ITERATION),
        ("", "steady:10000", 5, "OINK", SSI),
        ("", "random:100000", 5, "OINK", SSI),
        ("", "random:1000000", 5, "OINK", SSI),
        (
            "--objective=mean-payoff",
            "random:1000000 --objective=mean-payoff",
            1,
            "OINK_ENERGY",
            "--no --qd",
        ),
    ];
    for (flag, spec, seeds, variable, flags) in rows {
        let title = format!("peers, {spec} against {variable} {flags}");
        if let Some(peer) = bench.path(&title, variable) {
            let ratio = |seed| {
                let game = bench.file(&format!("{spec} --seed {seed}"));
                let [ours, theirs] = measure_briefly([
                    symstrat(&format!("solve {flag}")).arg(&game),
                    &mut command(&peer, flags, &game),
                ]);
                report(&format!("{title}, seed {seed}"), ours, theirs)
            };
            println!("{title}: {} as fast", spread(&(0..seeds).map(ratio).collect_vec()));
        }
    }
    let title = "peers, protocols against OINK --no --ssi";
    if let Some(oink) = bench.path(title, "OINK") {
        for game in bench
            .games(title, "hard")
            .iter()
            .filter(|game| game.to_string_lossy().contains("window"))
        {
            let [ours, theirs] =
                measure([symstrat("solve").arg(game), &mut command(&oink, SSI, game)]);
            report(&format!("{title}, {}", game.file_name().unwrap().display()), ours, theirs);
        }
    }
    for folder in ["solved/large", "hard"] {
        let title = format!("peers, --fast on {folder}");
        if let Some(oink) =
            bench.path(&title, "OINK").filter(|_| bench.path(&title, "SYMSTRAT_DATA").is_some())
        {
            let ratios =
                bench.games(&title, folder).iter().map(|game| fast(&oink, game)).collect_vec();
            println!("{title}: {} as fast", spread(&ratios));
        }
    }
}

/// Against the best of six solvers on this game. Only our side writes out its solution.
fn fast(oink: &Path, game: &Path) -> f64 {
    let trial = |flag| {
        let mut limited = Command::new("timeout");
        measure_briefly([limited.arg(PATIENCE_SECONDS).arg(oink).arg(flag).arg(game)])[0].seconds
    };
    let trials =
        ["--tl", "--rtl", "--zlk", "--fpi", "--fpj", "--pp"].map(|flag| (flag, trial(flag)));
    let (flag, _) = trials.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    let [ours, theirs] =
        measure([symstrat("solve --fast").arg(game), &mut command(oink, flag, game)]);
    report(
        &format!("peers, --fast on {} against OINK {flag}", game.file_name().unwrap().display()),
        ours,
        theirs,
    )
}

fn command(peer: &Path, flags: &str, game: &Path) -> Command {
    let mut command = Command::new(peer);
    command.args(flags.split(' ')).arg(game);
    command
}

/// Gives how many times as fast we are.
fn report(title: &str, ours: Cost, theirs: Cost) -> f64 {
    let speed = theirs.seconds / ours.seconds;
    println!("{title}: {ours} against {theirs}; {speed:.2}× as fast");
    speed
}
