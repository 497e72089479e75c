//! What `compare --log` costs, and saves, on many tiny runs.

use std::{fs, time::Instant};

use crate::{Bench, process::symstrat};

const BATCH: &str = "compare random:10 --seeds 1..50000";
const TRIES: usize = 5;

pub fn run(bench: &Bench) {
    let title = "log, 100,000 tiny runs";
    if !bench.wants(title) {
        return;
    }
    let log = bench.folder.path().join("batch.log");
    let with_log = format!("{BATCH} --log {}", log.display());
    let seconds = |arguments: &str| {
        let started = Instant::now();
        assert!(symstrat(arguments).output().unwrap().status.success());
        started.elapsed().as_secs_f64()
    };
    let mut least = [f64::MAX; 3];
    for _ in 0..TRIES {
        fs::write(&log, "").unwrap();
        for (least, arguments) in least.iter_mut().zip([BATCH, &with_log, &with_log]) {
            *least = least.min(seconds(arguments));
        }
    }
    let [plain, logging, carrying_on] = least;
    println!(
        "{title}: {plain:.2} s without a log, {logging:.2} s with one, {carrying_on:.2} s to carry on"
    );
}
