//! Games and runs that the unit tests of the solver, the history and the verifier share.

use std::sync::Arc;

use super::{Plan, Snapshot, Solver};
use crate::{
    format::{ReadOptions, load_game, read_game},
    game::{Game, Objective},
};

/// Only a discounted game gets the `discount`.
pub fn options(objective: Objective, discount: &str, seed: u64) -> ReadOptions {
    let discount = (objective == Objective::Discounted).then(|| discount.parse().unwrap());
    ReadOptions { objective: Some(objective), discount, seed }
}

pub fn load(spec: &str, options: &ReadOptions) -> Arc<Game> {
    load_game(spec, options).unwrap().game.into()
}

pub fn parity_game(spec: &str, seed: u64) -> Arc<Game> {
    load(spec, &ReadOptions { seed, ..ReadOptions::default() })
}

pub fn read(text: &str, options: &ReadOptions) -> Arc<Game> {
    read_game(text.as_bytes(), "test", options).unwrap().game.into()
}

pub fn plan(policy: &str) -> Plan {
    Plan::new(policy.parse().unwrap())
}

pub fn start(game: &Arc<Game>, policy: &str) -> Solver {
    Solver::new(game, plan(policy)).unwrap()
}

/// Every step of a run, from step 0.
pub fn steps(game: &Arc<Game>, plan: &Plan) -> Vec<Snapshot> {
    let mut solver = Solver::new(game, plan.clone()).unwrap();
    let mut steps = vec![solver.snapshot().clone()];
    while solver.advance().unwrap() {
        steps.push(solver.snapshot().clone());
    }
    steps
}
