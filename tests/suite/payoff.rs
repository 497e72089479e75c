//! Mean-payoff and discounted games.

use std::{collections::BTreeMap, fs, path::Path, sync::Arc};

use itertools::Itertools;
use proptest::prelude::*;
use symstrat::{Objective, Player, Rational, ReadOptions, load_game};

use crate::{
    brute_force::{best_answer, payoff},
    support::{
        Arena, MAIN_SCHEMES, arenas, data, ending_plans, load, options, plan, read, seeded,
        snapshots, solve,
    },
};

/// Holds every game of a folder against its values.json, where `null` marks one to refuse.
pub fn check_values(folder: &Path) -> usize {
    let text = fs::read_to_string(folder.join("values.json")).unwrap();
    let files: BTreeMap<String, Option<BTreeMap<String, String>>> =
        serde_json::from_str(&text).unwrap();
    for (file, expected) in &files {
        let path = folder.join(file);
        let is_dot = path.extension().is_some_and(|ending| ending == "dot");
        let options = if is_dot { ReadOptions::default() } else { options(Objective::MeanPayoff) };
        let loaded = load_game(path.to_str().unwrap(), &options);
        let Some(expected) = expected else {
            assert!(loaded.unwrap_err().to_string().contains("has no successor"), "{file}");
            continue;
        };
        let game = Arc::new(loaded.unwrap().game);
        for scheme in MAIN_SCHEMES {
            let solution = solve(&game, plan(scheme));
            let key = |vertex| {
                game.name(vertex).map_or_else(|| game.id(vertex).to_string(), str::to_owned)
            };
            let values: BTreeMap<_, _> =
                game.vertices().map(|v| (key(v), solution.value(v).unwrap().to_string())).collect();
            assert_eq!(&values, expected, "{file} under {scheme}");
        }
    }
    files.len()
}

#[test]
fn mean_payoff_values_are_exact() {
    assert_eq!(check_values(&data("mean-payoff")), 24);
}

#[test]
fn the_teaching_games_have_the_values_that_their_comments_give() {
    for (name, expected) in
        [("commute", "2 2 2 2 2 2"), ("patience", "243/10 18 19683/1000 2187/100 243/10 27 20 30")]
    {
        let game = load(name);
        let solution = solve(&game, plan("symmetric"));
        assert_eq!(
            game.vertices().map(|vertex| solution.value(vertex).unwrap()).join(" "),
            expected
        );
    }
}

#[test]
fn weights_beyond_any_machine_word_stay_exact() {
    let game = read("0 1e40 0 1; 1 1 1 0;", Objective::MeanPayoff);
    let mean = solve(&game, plan("symmetric")).value(game.vertex(0).unwrap()).unwrap().to_string();
    assert_eq!(mean, format!("1{}1/2", "0".repeat(39)));
}

fn objectives() -> impl Strategy<Value = Objective> {
    prop::sample::select(vec![Objective::MeanPayoff, Objective::Discounted])
}

proptest! {
    #![proptest_config(seeded(800))]

    #[test]
    fn both_strategies_hold_the_values_against_every_answer(arena in arenas(7, -1..=1), objective in objectives(), plan in ending_plans()) {
        let game = read(&arena.text(), objective);
        let solution = solve(&game, plan.max_steps(Some(1000)));
        let moves = game.vertices().map(|vertex| solution.successor(vertex).unwrap().index()).collect_vec();
        let values = game.vertices().map(|vertex| solution.value(vertex).unwrap().clone()).collect_vec();
        for is_max_answering in [true, false] {
            prop_assert_eq!(&best_answer(&arena, &moves, is_max_answering, |moves, v| payoff(&arena, objective, moves, v)), &values);
        }
    }

    #[test]
    fn no_step_makes_a_value_worse(arena in arenas(40, -1..=1), objective in objectives(), plan in ending_plans()) {
        let game = read(&arena.text(), objective);
        let run = snapshots(&game, plan.max_steps(Some(5000)));
        for ((before, after), player) in run.iter().tuple_windows().cartesian_product([Player::Max, Player::Min]) {
            let Some((old, new)) = before.evaluation(player).zip(after.evaluation(player)) else { continue };
            for vertex in game.vertices() {
                let (symstrat::Value::Payoff(old), symstrat::Value::Payoff(new)) = (old.value(vertex), new.value(vertex)) else { panic!() };
                prop_assert!(player == Player::Max && new >= old || player == Player::Min && new <= old);
            }
        }
        prop_assert_eq!(symstrat::verify(&game, &run[run.len() - 1].solution().unwrap()), Ok(()));
    }

    #[test]
    fn the_usual_weights_keep_a_parity_games_winners(arena in arenas(20, 0..=9)) {
        let size = i64::try_from(arena.labels.len()).unwrap();
        let weighted = Arena { labels: arena.labels.iter().map(|&colour| (-size).pow(u32::try_from(colour).unwrap())).collect(), ..arena.clone() };
        let (parity, mean) = (read(&arena.text(), Objective::Parity), read(&weighted.text(), Objective::MeanPayoff));
        let (winners, values) = (solve(&parity, plan("symmetric")), solve(&mean, plan("symmetric")));
        for vertex in parity.vertices() {
            prop_assert_eq!(winners.winner(vertex) == Some(Player::Max), *values.value(vertex).unwrap() > Rational::ZERO);
        }
    }
}
