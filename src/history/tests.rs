//! Compares the history with a plain list of snapshots.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::Run;
use crate::{
    format::ReadOptions,
    game::{Edge, Game, Objective, Player, Vertex},
    solver::{
        Outcome, Plan, Revalued, Snapshot, WhatIf,
        testing::{load, options, parity_game, plan, read, start, steps},
        valuation::Value,
    },
};

type Side = (Vec<(Vertex, Value)>, Vec<Edge>);

/// All that a snapshot says, in a form that can be compared.
pub fn content(snapshot: &Snapshot) -> (Vec<Side>, &[Edge], Option<Outcome>) {
    let sides = snapshot.evaluations().iter().map(|own| {
        let vertices = own.game().vertices().map(|from| (own.successor(from), own.value(from)));
        (vertices.collect(), own.profitable().collect())
    });
    (sides.collect(), snapshot.switches(), snapshot.outcome())
}

fn recorded(game: &Arc<Game>, plan: &Plan) -> (Run, Vec<Snapshot>) {
    (Run::record(game, plan.clone()).unwrap(), steps(game, plan))
}

#[test]
fn any_step_comes_back_in_any_order_with_its_changes() {
    for (spec, policy) in [
        ("switchallsubexp:6", "classic"),
        ("maat:7", "symmetric"),
        ("random:900", "symmetric:random-edge"),
        ("maat:7", "symmetric+attract"),
    ] {
        let game = parity_game(spec, 0);
        let (run, snapshots) = recorded(&game, &plan(policy));
        assert!(snapshots.len() > 2 * super::BLOCK_STEPS, "{spec}");
        for step in (0..snapshots.len()).map(|turn| turn * 7919 % snapshots.len()) {
            let frame = run.frame(step).unwrap();
            assert_eq!(content(&frame.snapshot), content(&snapshots[step]), "{spec} at {step}");
        }
        let history = run.history();
        for vertex in game.vertices() {
            let owner = game.owner(vertex);
            let moves = snapshots.iter().map(|step| step.strategies()[vertex]).collect_vec();
            assert!(history.moves(vertex, 100..moves.len()).eq(moves[100..].iter().copied()));
            let all_changes = |player| history.changes_near(player, vertex, owner, 0, moves.len());
            for player in Player::BOTH {
                let value = |step: &Snapshot| Some(step.evaluation(player)?.value(vertex));
                let values = snapshots.iter().map(value).collect_vec();
                let expected = (1..moves.len()).filter(|&step| {
                    values[step] != values[step - 1]
                        || (owner == player && moves[step] != moves[step - 1])
                });
                assert!(all_changes(player).into_iter().skip(1).eq(expected), "{spec}");
            }
            let all = all_changes(Player::Max);
            let (before, after) = all.split_at(all.partition_point(|&step| step < 70));
            let near = history.changes_near(Player::Max, vertex, owner, 70, 3);
            assert!(near.iter().eq(before.iter().tail(3).chain(after.iter().take(3))));
            let decides = |step: &Snapshot| step.deciding_evaluation(vertex).is_some();
            assert_eq!(history.decided_since(vertex), snapshots.iter().position(decides));
        }
    }
}

#[test]
fn differences_are_those_of_the_frames() {
    let game = parity_game("switchallsubexp:4", 0);
    let (classic, snapshots) = recorded(&game, &plan("classic"));
    let switches = snapshots[70].switches();
    let edge = snapshots[70].strategies().edge(switches[0].from);
    let what_if = WhatIf { step: 70, edge, others: switches.into() };
    let others = [plan("symmetric"), plan("classic"), plan("classic").what_if(what_if)];
    for (other, own) in others.iter().map(|plan| recorded(&game, plan)) {
        let differs = |&step: &usize| {
            let frames = [(&classic, snapshots.len()), (&other, own.len())]
                .map(|(run, length)| run.frame(step.min(length - 1)).unwrap());
            game.vertices().any(|vertex| frames[0].differs_from(&frames[1], vertex))
        };
        let differing = (0..snapshots.len().max(own.len())).filter(differs).collect_vec();
        for start in 0..snapshots.len() {
            let expected = differing.iter().copied().find(|&step| step >= start);
            assert_eq!(classic.first_difference(&other, start), expected);
        }
    }
}

#[test]
fn a_branch_has_the_history_of_a_run_from_the_start() {
    let game = parity_game("maat:6", 0);
    let (original, snapshots) = recorded(&game, &plan("symmetric"));
    for step in [0, 1, 63, 64, 65, 100] {
        let from = snapshots[step].switches()[0].from;
        let current = snapshots[step].strategies()[from];
        let edge = game.edges_from(from).find(|edge| edge.to != current).unwrap();
        let plan = plan("symmetric").what_if(WhatIf { step, edge, others: Arc::default() });
        let (fresh, steps) = recorded(&game, &plan);
        let branch = Run::unrecorded(&game, plan, Some(&original), Run::HISTORY_BYTES);
        branch.recording()(&|| {});
        for (step, snapshot) in steps.iter().enumerate() {
            assert_eq!(content(&branch.frame(step).unwrap().snapshot), content(snapshot));
        }
        let facts = |run: &Run| {
            let history = run.history();
            let changes = game.vertices().map(|vertex| {
                let all = |player| history.changes_near(player, vertex, player, 0, steps.len());
                (Player::BOTH.map(all), history.decided_since(vertex))
            });
            let totals = (history.switch_total(), history.counts_by_step().to_vec());
            let counts = [history.switch_counts().to_vec(), history.wait_counts().to_vec()];
            (changes.collect_vec(), counts, totals)
        };
        assert_eq!(facts(&branch), facts(&fresh));
    }
}

#[test]
fn few_switches_in_a_large_game_are_recorded_with_just_the_values_that_they_change() {
    for objective in [Objective::Parity, Objective::MeanPayoff, Objective::Discounted] {
        let game = load("random:200", &options(objective, "3/4", 1));
        let (run, snapshots) = recorded(&game, &plan("symmetric:random-edge"));
        let history = run.history();
        for (before, after) in snapshots.iter().tuple_windows() {
            for (player, vertex) in iproduct!(Player::BOTH, game.vertices().collect_vec()) {
                let value = |step: &Snapshot| {
                    let own = step.evaluation_for(player);
                    (own.value(vertex), own.potential(vertex))
                };
                let is_new = value(before) != value(after);
                assert_eq!(history.is_revalued(player, vertex, after.step()), is_new);
            }
            let decided = game.vertices().filter_map(|vertex| after.deciding_evaluation(vertex));
            assert_eq!(history.counts_by_step()[after.step()].decided as usize, decided.count());
        }
    }
}

#[test]
fn on_a_ladder_a_step_looks_at_one_rung_in_either_direction() {
    const RUNGS: usize = 100;
    let rung = |rung: usize| {
        let (of_max, of_min, next) = (2 * rung, 2 * rung + 1, 2 * RUNGS.min(rung + 1));
        let colour = if rung == RUNGS { 2 } else { 0 };
        format!("{of_max} {colour} 0 {of_min},{next}; {of_min} 1 1 {of_min};")
    };
    let game = read(&(0..=RUNGS).map(rung).join("\n"), &ReadOptions::default());
    let mut solver = start(&game, "classic");
    solver.take_revalued();
    while solver.advance().unwrap() {
        assert!(matches!(&solver.take_revalued()[0], Revalued::Only(only) if only.len() == 1));
    }
    let (run, snapshots) = recorded(&game, &plan("classic"));
    assert_eq!(snapshots.len(), RUNGS + 2);
    for (before, after) in snapshots.iter().tuple_windows() {
        let back = after.strategies().switches_to(before.strategies()).collect_vec();
        assert_eq!(run.history().switches_between(after, before.step()), back);
    }
}
