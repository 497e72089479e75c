//! The solver on its own.

use crate::{
    Bench,
    process::{measure, measure_briefly, spread, symstrat},
    stalls::read,
};

pub fn run(bench: &Bench) {
    if bench.wants("solver, paper") {
        println!("solver, paper: {}", measure([&mut symstrat("paper")])[0]);
    }
    for flag in ["--objective=mean-payoff", "--discount=0.99"] {
        let title = format!("solver, random:100000 with {flag}");
        if bench.wants(&title) {
            let ratio = |seed| {
                let solve = || symstrat(&format!("solve random:100000 --seed {seed}"));
                let [payoff, parity] = measure_briefly([solve().arg(flag), &mut solve()]);
                println!("{title}, seed {seed}: {payoff}, parity {parity}");
                payoff.seconds / parity.seconds
            };
            println!("{title}: {} parity's time", spread(&(0..5).map(ratio).collect::<Vec<_>>()));
        }
    }
    for rule in ["switch-best", "snare"] {
        let title = format!("solver, classic:{rule} on steady:10000");
        if bench.wants(&title) {
            let ratio = |seed| {
                let solve = |policy: &str| {
                    symstrat(&format!("solve steady:10000 --seed {seed} --policy {policy}"))
                };
                let [own, classic] = measure_briefly([
                    &mut solve(&format!("classic:{rule}")),
                    &mut solve("classic"),
                ]);
                own.seconds / classic.seconds
            };
            println!("{title}: {} classic's time", spread(&(0..5).map(ratio).collect::<Vec<_>>()));
        }
    }
    rings(bench);
    let growths = [
        ("solving", "solve"),
        ("reading", "verify"),
        ("reading and one evaluation", "solve --max-steps 0"),
    ];
    for (work, arguments) in growths {
        let title = format!("growth, {work}, steady:100000 and steady:1000000");
        if bench.wants(&title) {
            let mut commands = ["steady:100000", "steady:1000000"].map(|spec| {
                let mut command = symstrat(arguments);
                command.arg(bench.file(spec));
                if arguments == "verify" { read(bench, &bench.file(spec)) } else { command }
            });
            let [small, large] = measure(commands.each_mut());
            println!("{title}: {small} and {large}; {:.1}×", large.seconds / small.seconds);
        }
    }
}

/// Mean-payoff games whose optimal plays go round the whole game.
fn rings(bench: &Bench) {
    for arguments in ["solve --verify", "explain"] {
        let title = format!("growth, {arguments}, mean-payoff rings of 28,004 and 280,004");
        if bench.wants(&title) {
            let mut commands = [28_004, 280_004].map(|size| {
                let line = |v| {
                    format!("{v} {} {} {},{};", 2 * (v % 7), v % 2, (v + 1) % size, (v + 2) % size)
                };
                let mut command = symstrat(&format!("{arguments} --objective mean-payoff"));
                command.arg(bench.write(&format!("ring-{size}"), (0..size).map(line)));
                command
            });
            let [small, large] = measure(commands.each_mut());
            println!("{title}: {small} and {large}; {:.1}×", large.seconds / small.seconds);
        }
    }
}
