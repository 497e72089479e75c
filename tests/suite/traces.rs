//! Every step against a second implementation, and every count against the paper.

use std::{fs, sync::Arc};

use serde_json::Value;
use symstrat::Game;

use crate::support::{data, iterations, load, rows, stdout, symstrat};

#[test]
fn every_step_equals_the_reference_trace() {
    let parsed = |text: &str| -> Vec<Value> {
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    for game in ["figure1", "naive-cycle", "shared-colours"] {
        for scheme in
            ["symmetric", "symmetric-both", "classic", "classic-min", "generalized", "naive"]
        {
            let ours = stdout(
                symstrat("trace --valuations --policy")
                    .arg(scheme)
                    .arg(data(&format!("traces/{game}.pg"))),
            );
            let reference =
                fs::read_to_string(data(&format!("traces/{game}.{scheme}.jsonl"))).unwrap();
            assert_eq!(parsed(&ours), parsed(&reference), "{game} under {scheme}");
        }
    }
}

/// Checks the paper's counts on the games that `game` gives for a family and a size.
pub fn check_counts(game: impl Fn(&str, usize) -> Arc<Game>) {
    let mut checked = 0;
    for row in &rows(&data("trap-counts.tsv"))[1..] {
        for (size, count) in (1..).zip(&row[3..]).filter(|(_, count)| *count != "-") {
            assert_eq!(
                &iterations(&game(&row[0], size), &row[2]).to_string(),
                count,
                "{}:{size} under {}",
                row[0],
                row[2]
            );
            checked += 1;
        }
    }
    assert_eq!(checked, 129);
}

#[test]
fn generated_traps_take_the_papers_iterations() {
    check_counts(|family, size| load(format!("{family}:{size}")));
}

#[test]
fn the_number_of_threads_changes_no_step() {
    let trace = |threads: &str| {
        stdout(symstrat("trace random:5000 --policy symmetric:switch-half --threads").arg(threads))
    };
    assert_eq!(trace("1"), trace("4"));
}

#[test]
fn another_seed_gives_another_run() {
    let trace = |seed: &str| {
        stdout(symstrat("trace figure2 --policy classic:random-edge --seed").arg(seed))
    };
    assert_eq!(trace("1"), trace("1"));
    assert_ne!(trace("1"), trace("2"));
}
