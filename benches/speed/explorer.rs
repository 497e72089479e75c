//! The explorer in a pseudo-terminal of 120×36, from a key's press to its picture.

#[path = "../../tests/pty/mod.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod pty;

use std::{
    fs,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use itertools::Itertools;
use portable_pty::CommandBuilder;
use pty::Pty;

use crate::{
    Bench,
    process::{measure_briefly, symstrat},
};

fn open(arguments: &[&str]) -> Pty {
    let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_symstrat"));
    command.args(arguments);
    command.env("XDG_STATE_HOME", Path::new(env!("CARGO_TARGET_TMPDIR")).join("bench"));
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
    let path = |id: usize| format!("{id} {} {} {};", id % 7, id % 2, (id + 1).min(999_999));
    let star = |id: usize| {
        format!(
            "{id} {} {} {};",
            id % 1000,
            id % 2,
            if id == 0 { (1..=200_000).join(",") } else { id.to_string() }
        )
    };
    let games: [(&str, &dyn Fn() -> PathBuf); 5] = [
        ("steady:100000", &|| bench.file("steady:100000")),
        ("a path of a million", &|| bench.write("path", (0..1_000_000).map(path))),
        ("a forked path of a million", &|| bench.write("forked", forked_path(1))),
        ("a forked path of a million, shuffled", &|| bench.write("shuffled", forked_path(618_033))),
        ("a vertex with 200,000 successors", &|| bench.write("star", (0..=200_000).map(star))),
    ];
    for (name, file) in games {
        let title = format!("explorer, {name}");
        if bench.wants(&title) {
            large_game(&title, file().to_str().unwrap());
        }
    }
    for rungs in [30_000, 300_000] {
        let title = format!("explorer, a ladder of {rungs} rungs");
        if bench.wants(&title) {
            let file = crate::chain::ladder(bench, rungs);
            let mut pty = open(&[file.to_str().unwrap(), "--step", "answer"]);
            println!(
                "{title}: the answer after {:.0} ms",
                milliseconds(|| pty.wait_for("The answer"))
            );
        }
    }
    let title = "explorer, laying out 300 vertices";
    if bench.wants(title) {
        layout(title);
    }
    let title = "explorer, switchallsubexp:17 under classic";
    if bench.wants(title) {
        long_run(title);
    }
}

/// A path of high colours with a fork of low ones at each end, so that long sets C differ only in
/// their lowest members. The ids of neighbours are `stride` apart, which must be coprime to 10.
fn forked_path(stride: usize) -> impl Iterator<Item = String> {
    const COUNT: usize = 1_000_000;
    let id = move |place: usize| place * stride % COUNT;
    (0..COUNT).map(move |place| {
        let (colour, owner, successors) = match (place, COUNT - place) {
            (0, _) | (_, 3) => (0, 0, vec![place + 2, place + 1]),
            (1, _) | (_, 2) => (2, 0, vec![place + 1]),
            (_, 1) => (1, 0, vec![place]),
            (_, 6) => (0, 1, vec![place + 2, place + 1]),
            (_, 5) => (3, 1, vec![place + 1]),
            _ => (10 + place % 7, place % 2, vec![place + 1]),
        };
        format!("{} {colour} {owner} {};", id(place), successors.into_iter().map(id).join(","))
    })
}

fn large_game(title: &str, file: &str) {
    let mut pty = open(&[file]);
    let first = milliseconds(|| pty.wait_for("Overview"));
    let table = first + milliseconds(|| pty.wait_for("val(σ)"));
    println!("{title}: from the start, first frame {first:.0} ms, step 0 {table:.0} ms");
    pty.wait_until(|screen| !screen.contents().contains("Esc stops"));
    for (view, own) in [
        ("2", "ffffffzz"),
        ("3", "mmmm"),
        ("4", "ffffff"),
        ("5", "tt"),
        ("6", "ggll[]"),
        ("1", "ffffffzz"),
    ] {
        let keys = format!("{view},.{}{}{own}aa", "jk".repeat(5), "j".repeat(9));
        let mut times: Vec<f64> = keys.chars().map(|key| press(&mut pty, key)).collect();
        times.sort_by(f64::total_cmp);
        println!(
            "{title}: keys in view {view}, median {:.1} ms, slowest {:.1} ms",
            times[times.len() / 2],
            times[times.len() - 1]
        );
    }
    pty.press("gi\t\t12345");
    pty.wait_for("12345");
    let edit = milliseconds(|| {
        pty.press("\r");
        pty.wait_until(|screen| {
            ["Changed", "val(σ)"].iter().all(|text| screen.contents().contains(text))
        });
    });
    println!("{title}: from an edit to its step 0 {edit:.0} ms");
    pty.press("qd");
    assert!(pty.wait_for_exit().success());
}

/// Until the drawing starts to arrive. Then work in the background gets time to end.
fn press(pty: &mut Pty, key: char) -> f64 {
    let time = milliseconds(|| {
        pty.press(&key.to_string());
        pty.wait_for_output();
    });
    pty.wait_for_quiet(Duration::from_millis(60));
    time
}

/// From the start to the whole drawing, which is more than the layout alone.
fn layout(title: &str) {
    let time = |(family, seed): (&str, u8)| {
        let mut pty = open(&[&format!("{family}:300"), "--seed", &seed.to_string()]);
        milliseconds(|| {
            pty.wait_for("Overview");
            pty.press("3");
            pty.wait_for("of 300 in view");
        })
    };
    let times = ["random", "steady"].into_iter().cartesian_product(0..5).map(time);
    println!("{title}: slowest of ten games {:.0} ms", times.fold(0.0, f64::max));
}

fn long_run(title: &str) {
    let [solve] = measure_briefly([&mut symstrat("solve switchallsubexp:17 --policy classic")]);
    let mut pty = open(&["switchallsubexp:17", "--policy", "classic"]);
    pty.wait_for("Esc stops");
    pty.press("G");
    let end = milliseconds(|| pty.wait_for("The answer"));
    let jumps = (1..=40).map(|turn| 100_000 + turn * 618_034 % 899_999).map(|step| {
        let shown = format!("step {},{:03} of", step / 1000, step % 1000);
        milliseconds(|| {
            pty.press(&format!(":{step}\r"));
            pty.wait_for(&shown);
        })
    });
    let slowest = jumps.fold(0.0, f64::max);
    let memory = megabytes(&pty).unwrap_or(f64::NAN);
    println!(
        "{title}: solve {solve}; End {:.1} s, {memory:.0} MB; slowest of 40 jumps {slowest:.1} ms",
        end / 1000.0
    );
    let keys = "4llhhjjkk".chars().map(|key| press(&mut pty, key)).fold(0.0, f64::max);
    let chain = milliseconds(|| pty.wait_for("In a chain of"));
    println!("{title}: the chain in {:.1} s; keys meanwhile, slowest {keys:.1} ms", chain / 1000.0);
    let mut keys = Vec::new();
    for name in ["d0", "d8", "d16", "p"] {
        pty.press(&format!("1/{name}\r:600000\r"));
        pty.wait_for_quiet(Duration::from_millis(200));
        keys.extend("6jjjkkk".chars().map(|key| press(&mut pty, key)));
    }
    println!("{title}: keys in view 6, slowest {:.1} ms", keys.into_iter().fold(0.0, f64::max));
}
