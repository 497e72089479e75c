//! What version 1 printed and saved, in `tests/data/released/`. Those files never change.

use std::fs;

use crate::support::{data, load, stdout, symstrat};

#[test]
fn seeds_give_the_games_and_runs_that_they_gave() {
    let outputs = fs::read_to_string(data("released/outputs.txt")).unwrap();
    let pinned: Vec<_> = outputs.split("$ ").filter_map(|part| part.split_once('\n')).collect();
    assert_eq!(pinned.len(), 10);
    for (arguments, output) in pinned {
        assert_eq!(stdout(&mut symstrat(arguments)), output, "{arguments}");
    }
}

#[test]
fn saved_solutions_and_exported_games_open() {
    let file = |name: &str| data("released").join(name);
    symstrat("verify figure2").arg(file("figure2.sol")).assert().success();
    symstrat("verify").args([file("patience.dot"), file("patience.json")]).assert().success();
    let game = load(file("names.dot"));
    assert!(
        game.vertices()
            .filter_map(|vertex| game.name(vertex))
            .eq([r#"say "hi" & <b>"#, r"C:\dir\\N"])
    );
}
