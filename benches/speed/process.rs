//! The time and peak memory of whole processes.

use std::{
    fmt,
    process::{Command, Stdio},
    time::{Duration, Instant},
};

use wait4::Wait4;

const MOST_TURNS: usize = 31;
/// No turn starts after this.
const BUDGET: Duration = Duration::from_secs(3);
const BRIEF_BUDGET: Duration = Duration::from_millis(200);

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

impl fmt::Display for Cost {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:.4} s, {:.0} MB", self.seconds, self.megabytes)
    }
}

pub fn symstrat(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_symstrat"));
    command.args(arguments.split_whitespace());
    command
}

/// Runs the commands in turn, again and again, and gives each one's median.
pub fn measure<const N: usize>(commands: [&mut Command; N]) -> [Cost; N] {
    measure_for(BUDGET, commands)
}

pub fn measure_briefly<const N: usize>(commands: [&mut Command; N]) -> [Cost; N] {
    measure_for(BRIEF_BUDGET, commands)
}

/// The geometric mean, the least and the greatest.
pub fn spread(ratios: &[f64]) -> String {
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let [least, most] =
        [f64::min, f64::max].map(|pick| ratios.iter().copied().reduce(pick).unwrap());
    format!("{mean:.2}× ({least:.2} to {most:.2})")
}

fn measure_for<const N: usize>(budget: Duration, mut commands: [&mut Command; N]) -> [Cost; N] {
    let (started, mut turns) = (Instant::now(), Vec::new());
    while turns.len() < MOST_TURNS && started.elapsed() < budget {
        turns.push(commands.each_mut().map(|command| run(command)));
    }
    std::array::from_fn(|place| {
        turns.sort_by(|a, b| a[place].seconds.total_cmp(&b[place].seconds));
        turns[turns.len() / 2][place]
    })
}

fn run(command: &mut Command) -> Cost {
    let started = Instant::now();
    let usage =
        command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap().wait4().unwrap();
    // 1 is the answer of a run that --max-steps ends, and 124 that of `timeout`.
    assert!(matches!(usage.status.code(), Some(0 | 1 | 124)), "{command:?} failed");
    Cost { seconds: started.elapsed().as_secs_f64(), megabytes: usage.rusage.maxrss as f64 / 1e6 }
}
