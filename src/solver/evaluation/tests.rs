//! Compares the fast evaluation with the plain one, and the plain one with the paper's definition.

use itertools::{Itertools, iproduct};

use super::plain;
use crate::{
    game::{Objective, Player, Strategies, generate::from_spec},
    solver::{
        Plan, Policy, Scheme, Snapshot, Start,
        testing::{parity_game, steps},
        valuation::Value,
    },
};

fn assert_is_plain(step: &Snapshot, run: &str) {
    let (game, place) = (step.game(), format!("{run} at step {}", step.step()));
    for fast in step.evaluations() {
        let moves = plain::with_counter_strategy(game, fast.player(), step.strategies());
        assert_eq!(fast.moves(), &moves, "{place}");
        for (vertex, value) in game.vertices().zip(plain::valuation(game, &moves).iter()) {
            let expected = Value::Parity {
                dominant: value.dominant.vertex,
                passed: value.passed.iter().rev().map(|colour| colour.vertex).collect(),
                distance: value.distance,
            };
            assert_eq!(fast.value(vertex), expected, "{place}");
        }
        let profitable = plain::profitable(game, fast.player(), &moves);
        assert_eq!(fast.profitable().collect_vec(), profitable, "{place}");
        assert_eq!(fast.profitable_count(), profitable.len(), "{place}");
    }
}

#[test]
fn the_plain_counter_strategy_is_the_best_of_all_from_every_vertex() {
    for (seed, player) in iproduct!(0..300, Player::BOTH) {
        let game = parity_game("random:8,degree=1..3,colours=6", seed);
        let fixed = Strategies::first_successors(&game);
        let best = plain::valuation(&game, &plain::with_counter_strategy(&game, player, &fixed));
        let options = game.vertices().map(|from| fixed.options(&game, player.opponent(), from));
        for choices in options.multi_cartesian_product() {
            let moves = Strategies::choosing(&game, |from| *choices[from.index()]);
            for (value, best) in plain::valuation(&game, &moves).iter().zip(best.iter()) {
                assert!(player.view(value.cmp(best)).is_ge(), "seed {seed}");
            }
        }
    }
}

#[test]
fn every_step_of_every_policy_is_evaluated_as_the_paper_says() {
    let specs = ["random:8,degree=1..3,colours=6", "random:30,degree=1..3", "steady:30"];
    let objectives = [Objective::Parity, Objective::MinParity];
    let cases = iproduct!(Policy::all(), specs, objectives);
    for (seed, (policy, spec, objective)) in (0..).zip(cases) {
        let game = from_spec(spec, objective, seed).unwrap().into();
        for step in steps(&game, &Plan::new(policy).start(Start::Random).seed(seed)) {
            assert_is_plain(&step, &format!("{policy} on {spec} with seed {seed}"));
        }
    }
}

/// Only games like these have the counter strategy guessed afresh, or found by a sweep.
#[test]
fn large_games_and_traps_are_evaluated_as_the_paper_says() {
    let specs = ["random:1200,degree=1..3,colours=11", "random:400,degree=1..40", "steady:200"];
    let games = iproduct!(specs, 0..4).chain([("switchallexp:3", 0), ("zadehexp:3", 0)]);
    for ((spec, seed), scheme) in iproduct!(games, [Scheme::Generalized, Scheme::Parallel]) {
        for step in steps(&parity_game(spec, seed), &Plan::new(Policy::of(scheme))) {
            assert_is_plain(&step, &format!("{spec} with seed {seed}"));
        }
    }
}

#[test]
fn every_step_improves_the_valuations() {
    let policies = || Policy::all().filter(|policy| policy.scheme != Scheme::Naive);
    for (seed, policy) in (0..400).zip(std::iter::repeat_with(policies).flatten()) {
        let game = parity_game("random:40,degree=1..3,colours=30", seed);
        let steps = steps(&game, &Plan::new(policy).start(Start::Random).seed(seed));
        for (before, after) in steps.iter().tuple_windows() {
            for (old, new) in before.evaluations().iter().zip(after.evaluations()) {
                let player = old.player();
                let [old, new] = [old, new].map(|own| plain::valuation(&game, own.moves()));
                let gain = |vertex| player.view(new[vertex].cmp(&old[vertex]));
                assert!(game.vertices().all(|vertex| gain(vertex).is_ge()), "{policy} {seed}");
                // A cycle's c has the same value whichever way round it moves, so it may improve unseen.
                let switched = before.switches().iter().map(|edge| edge.from);
                for vertex in switched.filter(|&vertex| game.owner(vertex) == player) {
                    assert!(gain(vertex).is_gt() || old[vertex].distance == 0, "{policy} {seed}");
                }
            }
        }
        crate::verify(&game, &steps[steps.len() - 1].solution().unwrap()).unwrap();
    }
}
