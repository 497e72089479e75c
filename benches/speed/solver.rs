//! The solver on its own.

use crate::{
    Bench,
    process::{measure, symstrat},
};

pub fn run(bench: &Bench) {
    let title = "solver, symmetric on full_arbiter_7";
    if let Some(data) = bench.path(title, "SYMSTRAT_DATA") {
        let [cost] = measure([symstrat("solve").arg(data.join("solved/large/full_arbiter_7.pg"))]);
        println!("{title}: {cost}");
    }
    for arguments in
        ["solve random:10000 --objective mean-payoff", "solve random:1000 --discount 0.99", "paper"]
    {
        if bench.wants(&format!("solver, {arguments}")) {
            println!("solver, {arguments}: {}", measure([&mut symstrat(arguments)])[0]);
        }
    }
    let growths = [
        ("solving", "solve"),
        // With an empty solution, `verify` does little but read the game.
        ("reading", "verify"),
        ("reading and one evaluation", "solve --max-steps 0"),
    ];
    let solution = bench.folder.path().join("empty.json");
    std::fs::write(&solution, r#"{"vertices":[]}"#).unwrap();
    for (work, arguments) in growths {
        let title = format!("growth, {work}, steady:100000 and steady:1000000");
        if bench.wants(&title) {
            let mut commands = ["steady:100000", "steady:1000000"].map(|spec| {
                let mut command = symstrat(arguments);
                command.arg(bench.file(spec)).args((arguments == "verify").then_some(&solution));
                command
            });
            let [small, large] = measure(commands.each_mut());
            println!("{title}: {small} and {large}; {:.1}×", large.seconds / small.seconds);
        }
    }
}
