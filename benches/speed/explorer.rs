//! The explorer in a pseudo-terminal of 120×36, from a key's press to its picture.

#[path = "../../tests/pty/mod.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod pty;

use std::{fs, time::Instant};

use portable_pty::CommandBuilder;
use pty::Pty;

use crate::Bench;

fn open(arguments: &[&str]) -> Pty {
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_symstrat"));
    command.args(arguments);
    Pty::start(command, 120, 36)
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    work();
    1000.0 * started.elapsed().as_secs_f64()
}

/// Peak memory, where Linux tells it.
fn megabytes(pty: &Pty) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{}/status", pty.child.process_id()?)).ok()?;
    let kibibytes: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

pub fn run(bench: &Bench) {
    let title = "explorer, steady:100000";
    if bench.wants(title) {
        large_game(title, bench.file("steady:100000").to_str().unwrap());
    }
    let title = "explorer, switchallsubexp:17 under classic";
    if bench.wants(title) {
        long_run(title);
    }
}

fn large_game(title: &str, file: &str) {
    let mut pty = open(&[file]);
    let first = milliseconds(|| pty.wait_for("Overview"));
    let table = first + milliseconds(|| pty.wait_for("val(σ)"));
    println!("{title}: from the start, first frame {first:.0} ms, step 0 {table:.0} ms");
    pty.wait_until(|screen| screen.contents().matches(" iterations").count() == 2);
    pty.press(":5\r");
    pty.wait_for("step 5/");
    for view in ["2", "3", "4", "1"] {
        let keys = [view]
            .into_iter()
            .chain(["j"; 30])
            .chain(["\x1b[6~", ",", ".", "a", "a", "f", "f", "f", "f", "f", "z", "z"]);
        let mut times: Vec<f64> = keys
            .map(|key| {
                let before = pty.parser.screen().contents_formatted();
                milliseconds(|| {
                    pty.press(key);
                    pty.wait_until(|screen| screen.contents_formatted() != before);
                })
            })
            .collect();
        times.sort_by(f64::total_cmp);
        println!(
            "{title}: keys in view {view}, median {:.1} ms, slowest {:.1} ms",
            times[times.len() / 2],
            times[times.len() - 1]
        );
    }
}

fn long_run(title: &str) {
    let mut pty = open(&["switchallsubexp:17", "--policy", "classic"]);
    pty.wait_for("Esc stops");
    pty.press("G");
    let end = milliseconds(|| pty.wait_for("Solved at step 1,179,640"));
    let jumps = (1..=40).map(|turn| 100_000 + turn * 618_034 % 899_999).map(|step| {
        let shown = format!("step {},{:03}/", step / 1000, step % 1000);
        milliseconds(|| {
            pty.press(&format!(":{step}\r"));
            pty.wait_for(&shown);
        })
    });
    let slowest = jumps.fold(0.0, f64::max);
    let memory = megabytes(&pty).unwrap_or(f64::NAN);
    println!(
        "{title}: End {:.1} s, {memory:.0} MB; slowest of 40 jumps {slowest:.1} ms",
        end / 1000.0
    );
}
