//! The work of an evaluation, counted in edges, and the brake.

use std::sync::Arc;

use itertools::Itertools;
use rand::{SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::{Brake, Halt};
use crate::{
    format::{ReadOptions, load_game, read_game},
    game::{Game, Objective, Player},
    generate::GENERATORS,
    solver::{Plan, Policy, Solver},
};

/// Quadratic work would be several times this on the games below.
const MOST_LOOKS_AT_AN_EDGE: usize = 60;

fn read(lines: impl Iterator<Item = String>, options: &ReadOptions) -> Arc<Game> {
    read_game(lines.collect::<String>().as_bytes(), "test", options).unwrap().game.into()
}

#[track_caller]
fn assert_linear(solver: &Solver, name: &str) {
    let size = solver.snapshot().game().edge_count() + solver.snapshot().game().vertex_count();
    for evaluation in solver.snapshot().evaluations() {
        assert!(
            evaluation.memory.work <= MOST_LOOKS_AT_AN_EDGE * size,
            "{name}: {} times",
            evaluation.memory.work / size
        );
    }
}

#[test]
fn no_order_of_successors_stalls_a_trap() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for family in GENERATORS {
        let load =
            |size| load_game(&format!("{}:{size}", family.name), &ReadOptions::default()).ok();
        let trap = [8, 12, 20, 40, 80, 160]
            .into_iter()
            .filter_map(load)
            .map(|loaded| loaded.game)
            .find_or_last(|game| game.edge_count() > 8000)
            .unwrap();
        for (player, is_shuffled) in Player::BOTH.into_iter().cartesian_product([false, true]) {
            let line = |vertex| {
                let mut successors =
                    trap.successors(vertex).iter().map(|to| to.index()).collect_vec();
                match trap.owner(vertex) == player {
                    true if is_shuffled => successors.shuffle(&mut random),
                    true => successors.reverse(),
                    false => {}
                }
                format!(
                    "{} {} {} {};",
                    vertex.index(),
                    trap.colours()[vertex],
                    trap.owner(vertex).number(),
                    successors.iter().join(",")
                )
            };
            let game = read(trap.vertices().map(line), &ReadOptions::default());
            assert_linear(&Solver::new(&game, Plan::new(Policy::SYMMETRIC)).unwrap(), family.name);
        }
    }
}

fn ring(objective: Objective) -> Arc<Game> {
    let line = |id: usize| {
        format!("{id} {} {} {},{};", 1 - id % 2, id % 2, (id + 1) % 1000, (id + 2) % 1000)
    };
    let discount = (objective == Objective::Discounted).then(|| "9/10".parse().unwrap());
    read((0..1000).map(line), &ReadOptions { objective: Some(objective), discount, seed: 0 })
}

#[test]
fn a_ring_stalls_no_step() {
    for (objective, values) in
        [(Objective::MeanPayoff, ["1", "0"]), (Objective::Discounted, ["10", "0"])]
    {
        let game = ring(objective);
        let mut solver = Solver::new(&game, Plan::new(Policy::SYMMETRIC)).unwrap();
        assert_linear(&solver, "step 0");
        while solver.advance().unwrap() {
            assert_linear(&solver, "a later step");
        }
        let solution = solver.snapshot().solution().unwrap();
        assert!(game.vertices().all(
            |vertex| solution.value(vertex).unwrap().to_string() == values[vertex.index() % 2]
        ));
    }
}

#[test]
fn a_braked_step_can_be_taken_again() {
    let game: Arc<Game> = load_game("random:300", &ReadOptions::default()).unwrap().game.into();
    let (brake, plan) = (Brake::default(), Plan::new(Policy::SYMMETRIC));
    let mut snapshot = Solver::new(&game, plan.clone()).unwrap().snapshot().clone();
    let (mut solver, switches) = (Solver::new(&game, plan).unwrap(), snapshot.switches().to_vec());
    brake.set(true);
    assert_eq!(snapshot.evaluate(&switches, &brake), Err(Halt::Braked));
    snapshot.evaluate(&switches, &Brake::default()).unwrap();
    solver.advance().unwrap();
    assert_eq!(
        crate::history::tests::content(&snapshot).0,
        crate::history::tests::content(solver.snapshot()).0
    );
}
