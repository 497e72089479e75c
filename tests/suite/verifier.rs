//! `verify` accepts what is right, and names what is wrong.

use std::fs;

use assert_cmd::assert::Assert;
use predicates::str::contains;
use proptest::prelude::*;

use crate::{
    brute_force::{best_answer, max_wins},
    support::{arenas, seeded, stdout, symstrat},
};

fn verdict(game: &str, solution: &str) -> Assert {
    symstrat(&format!("verify {game} -")).write_stdin(solution).assert()
}

#[test]
fn solutions_in_every_format_are_accepted() {
    verdict("figure1", "paritysol 4;\n0 1 0;\n1 1 0;\n2 0 3;\n3 0;\n").success();
    for (game, flags) in [
        ("figure2", ""),
        ("figure2", "--format json"),
        ("figure2", "--fast --format json"),
        ("commute", ""),
        ("patience", ""),
    ] {
        verdict(game, &stdout(&mut symstrat(&format!("solve {game} {flags}")))).success();
    }
}

#[test]
fn damaged_parity_solutions_are_rejected_by_cause() {
    let causes = [
        ("0 1 0; 1 0; 2 0 3; 3 0;", "v4 → v1"),
        ("0 1 0; 1 1 0; 2 0 2; 3 0;", "cycle"),
        ("0 1 0; 1 1 0; 2 0 1; 3 0;", "v3 → v4"),
        ("0 1 0; 1 1 3; 2 0 3; 3 0;", "not an edge"),
        ("0 1 0; 1 1 0; 2 0; 3 0;", "has no move"),
        ("0 1 0; 1 1 0; 2 0 3;", "has no winner"),
        ("0 1 0; 1 1 0; 2 0 3; 3 0; 3 0;", "twice"),
        ("0 1 0; 1 1 0; 2 0 3; 3 0; 9 0;", "no vertex 9"),
    ];
    for (solution, cause) in causes {
        verdict("figure1", solution).code(1).stderr(contains(cause));
    }
    verdict("figure1", "0 1 x").code(2).stderr(contains(":1:5"));
}

#[test]
fn a_wrong_value_or_a_weak_move_is_rejected() {
    let damages = [
        ("patience", r#""value":"18","move":6"#, r#""value":"19","move":6"#),
        ("patience", r#""value":"243/10","move":5"#, r#""value":"18","move":6"#),
        ("commute", r#""value":"2""#, r#""value":"3""#),
        // These keep every value, but let the opponent reach a cycle of another mean.
        ("commute", r#""work","value":"2","move":4"#, r#""work","value":"2","move":5"#),
        ("commute", r#""lunch","value":"2","move":3"#, r#""lunch","value":"2","move":4"#),
    ];
    for (game, right, wrong) in damages {
        let solution = stdout(symstrat("solve").arg(game));
        assert!(solution.contains(right), "{solution}");
        verdict(game, &solution.replace(right, wrong)).code(1);
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_verdict_on_any_strategies_is_that_of_brute_force(arena in arenas(5, 0..=3), choice: usize) {
        let moves: Vec<usize> = arena.successors.iter().enumerate().map(|(v, all)| all[(choice >> (4 * v)) % all.len()]).collect();
        let max_wins = |moves: &[usize], vertex| max_wins(&arena, moves, vertex);
        let is_right = best_answer(&arena, &moves, true, max_wins) == best_answer(&arena, &moves, false, max_wins);
        let lines: Vec<_> = (0..moves.len()).map(|v| format!("{v} {} {};", u8::from(!max_wins(&moves, v)), moves[v])).collect();
        let game = tempfile::NamedTempFile::new().unwrap();
        fs::write(&game, arena.text()).unwrap();
        let output = symstrat("verify").arg(game.path()).arg("-").write_stdin(lines.join("\n")).output().unwrap();
        prop_assert_eq!(output.status.code(), Some((!is_right).into()));
    }
}
