//! Games built without text, and switches made by the caller.

use std::sync::Arc;

use itertools::Itertools;
use proptest::prelude::*;
use symstrat::{Edge, GameBuilder, Objective, Player, Rational, Solver, SwitchError, Value};

use crate::support::{arenas, load, plan, read, seeded, snapshots, solve};

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_built_game_runs_as_its_text_does(arena in arenas(8, 0..=9), is_parity: bool) {
        let objective = if is_parity { Objective::Parity } else { Objective::MeanPayoff };
        let mut builder = GameBuilder::new(objective);
        let owner = |id: usize| if arena.is_max[id] { Player::Max } else { Player::Min };
        let vertices = (0..arena.labels.len()).map(|id| builder.vertex(owner(id), arena.labels[id], "")).collect_vec();
        for (&from, successors) in vertices.iter().zip(&arena.successors) {
            for &to in successors {
                builder.edge(from, vertices[to]);
            }
        }
        let [built, typed] = [builder.build().unwrap().into(), read(&arena.text(), objective)].map(|game| {
            let values = |step: &symstrat::Snapshot| game.vertices().map(|v| step.evaluation(Player::Max).unwrap().value(v)).collect_vec();
            snapshots(&game, plan("symmetric")).iter().map(|step| (values(step), step.switches().to_vec())).collect_vec()
        });
        prop_assert_eq!(built, typed);
    }

    #[test]
    fn a_rule_of_the_callers_own_solves_the_game(arena in arenas(8, 0..=9)) {
        let game = read(&arena.text(), Objective::Parity);
        let mut solver = Solver::new(&game, plan("classic")).unwrap();
        loop {
            let last = solver.snapshot().evaluation(Player::Max).unwrap().profitable().last();
            if !solver.advance_with(last.as_slice()).unwrap() {
                break;
            }
            let edge = last.unwrap();
            prop_assert_eq!(solver.snapshot().evaluation(Player::Max).unwrap().successor(edge.from), edge.to);
        }
        prop_assert!(symstrat::verify(&game, &solver.snapshot().solution().unwrap()).is_ok());
    }
}

#[test]
fn an_edge_has_its_own_weight_and_discount() {
    let mut builder = GameBuilder::new(Objective::Discounted);
    let only = builder.vertex(Player::Max, 1, "only");
    builder.weighted_edge(only, only, 2, "1/4".parse().ok());
    let game = Arc::new(builder.build().unwrap());
    solve(&game, plan("symmetric"));
    let value = snapshots(&game, plan("classic"))[0].evaluation(Player::Max).unwrap().value(only);
    assert_eq!(value, Value::Payoff(Rational::from(4)));
}

#[test]
fn a_builder_names_what_is_missing() {
    let refusal = |objective, number: i64, has_loop| {
        let mut builder = GameBuilder::new(objective);
        let only = builder.vertex(Player::Min, number, "");
        if has_loop {
            builder.edge(only, only);
        }
        builder.build().unwrap_err().to_string()
    };
    assert_eq!(refusal(Objective::Parity, 0, false), "vertex 0 has no successor");
    assert_eq!(
        refusal(Objective::Parity, -1, true),
        "vertex 0: a colour is a whole number from 0 on"
    );
    assert_eq!(refusal(Objective::Discounted, 0, true), "the edge 0 → 0 has no discount");
    assert!(GameBuilder::new(Objective::Parity).build().is_err());
}

#[test]
fn switches_that_cannot_be_made_leave_the_run_where_it_is() {
    let game = load("figure1");
    let edge = |from, to| Edge { from: game.vertex(from).unwrap(), to: game.vertex(to).unwrap() };
    let stranger = load("figure2").vertices().next_back().unwrap();
    let foreign = Edge { from: stranger, to: stranger };
    let mut solver = Solver::new(&game, plan("classic")).unwrap();
    for (switches, error) in [
        (vec![edge(2, 0)], SwitchError::NoEdge(edge(2, 0))),
        (vec![foreign], SwitchError::NoEdge(foreign)),
        (vec![edge(2, 1), edge(2, 3)], SwitchError::SecondSwitch(edge(2, 3))),
        (vec![edge(1, 0)], SwitchError::NoStrategy(edge(1, 0))),
    ] {
        assert_eq!(solver.advance_with(&switches), Err(error));
        assert_eq!(solver.snapshot().step(), 0);
    }
}
