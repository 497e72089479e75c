//! The history against a plain list of snapshots.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::Run;
use crate::{
    format::{ReadOptions, load_game, read_game},
    game::{Edge, Game, Objective, Player, Vertex},
    solver::{Outcome, Plan, Revalued, Snapshot, Solver, WhatIf, valuation::Value},
};

type Side = (Vec<(Vertex, Value)>, Vec<Edge>);

/// All that a snapshot says, in a form that compares.
pub fn content(snapshot: &Snapshot) -> (Vec<Side>, &[Edge], Option<Outcome>) {
    let sides = snapshot.evaluations().iter().map(|own| {
        let vertices =
            snapshot.game().vertices().map(|vertex| (own.successor(vertex), own.value(vertex)));
        (vertices.collect(), own.profitable().collect())
    });
    (sides.collect(), snapshot.switches(), snapshot.outcome())
}

fn load(spec: &str) -> Arc<Game> {
    load_game(spec, &ReadOptions::default()).unwrap().game.into()
}

fn plan(policy: &str) -> Plan {
    Plan::new(policy.parse().unwrap())
}

fn recorded(game: &Arc<Game>, plan: &Plan) -> (Run, Vec<Snapshot>) {
    branched(game, plan, None)
}

fn branched(game: &Arc<Game>, plan: &Plan, original: Option<&Run>) -> (Run, Vec<Snapshot>) {
    let run = Run::unrecorded(game, plan.clone(), original, Run::HISTORY_BYTES);
    run.recording()(&|| {});
    let mut solver = Solver::new(game, plan.clone()).unwrap();
    let mut snapshots = vec![solver.snapshot().clone()];
    while solver.advance().unwrap() {
        snapshots.push(solver.snapshot().clone());
    }
    (run, snapshots)
}

#[test]
fn any_step_comes_back_in_any_order_with_its_changes() {
    for (spec, policy) in [
        ("switchallsubexp:6", "classic"),
        ("maat:7", "symmetric"),
        ("random:900", "symmetric:random-edge"),
        ("maat:7", "symmetric+attract"),
    ] {
        let game = load(spec);
        let (run, snapshots) = recorded(&game, &plan(policy));
        assert!(snapshots.len() > 2 * super::BLOCK_STEPS, "{spec}");
        for step in (0..snapshots.len()).map(|turn| turn * 7919 % snapshots.len()) {
            assert_eq!(
                content(&run.frame(step).unwrap().snapshot),
                content(&snapshots[step]),
                "{spec} at {step}"
            );
        }
        let history = run.history();
        for vertex in game.vertices() {
            let moves =
                snapshots.iter().map(|snapshot| snapshot.strategies()[vertex]).collect_vec();
            let values = snapshots
                .iter()
                .map(|snapshot| {
                    Player::BOTH.map(|player| Some(snapshot.evaluation(player)?.value(vertex)))
                })
                .collect_vec();
            let steps = || 1..snapshots.len();
            assert!(history.moves(vertex, 100..moves.len()).eq(moves[100..].iter().copied()));
            for (side, player) in Player::BOTH.into_iter().enumerate() {
                let is_new = |&step: &usize| {
                    values[step][side] != values[step - 1][side]
                        || (game.owner(vertex) == player && moves[step] != moves[step - 1])
                };
                let changes =
                    history.changes_near(player, vertex, game.owner(vertex), 0, snapshots.len());
                assert!(changes.into_iter().skip(1).eq(steps().filter(is_new)), "{spec}");
            }
            let changes = |step, count| {
                history.changes_near(Player::Max, vertex, game.owner(vertex), step, count)
            };
            let (before, after): (Vec<_>, Vec<_>) =
                changes(0, snapshots.len()).into_iter().partition(|&step| step < 70);
            assert!(changes(70, 3).iter().eq(before.iter().tail(3).chain(after.iter().take(3))));
            assert_eq!(
                history.decided_since(vertex),
                snapshots
                    .iter()
                    .position(|snapshot| snapshot.deciding_evaluation(vertex).is_some())
            );
        }
    }
}

#[test]
fn differences_are_those_of_the_frames() {
    let game = load("switchallsubexp:4");
    let (classic, snapshots) = recorded(&game, &plan("classic"));
    let from = snapshots[70].switches()[0].from;
    let others = [
        plan("symmetric"),
        plan("classic"),
        plan("classic").what_if(WhatIf {
            step: 70,
            edge: snapshots[70].strategies().edge(from),
            others: snapshots[70].switches().into(),
        }),
    ];
    for (other, own) in others.iter().map(|plan| recorded(&game, plan)) {
        let differs = |&step: &usize| {
            let frames = [(&classic, snapshots.len()), (&other, own.len())]
                .map(|(run, length)| run.frame(step.min(length - 1)).unwrap());
            game.vertices().any(|vertex| frames[0].differs_from(&frames[1], vertex))
        };
        let differing = (0..snapshots.len().max(own.len())).filter(differs).collect_vec();
        for start in 0..snapshots.len() {
            assert_eq!(
                classic.first_difference(&other, start),
                differing.iter().copied().find(|&step| step >= start)
            );
        }
    }
}

#[test]
fn a_branch_has_the_history_of_a_run_from_the_start() {
    let game = load("maat:6");
    let (original, snapshots) = recorded(&game, &plan("symmetric"));
    for step in [0, 1, 63, 64, 65, 100] {
        let from = snapshots[step].switches()[0].from;
        let edge = game
            .edges_from(from)
            .find(|edge| edge.to != snapshots[step].strategies()[from])
            .unwrap();
        let plan = plan("symmetric").what_if(WhatIf { step, edge, others: Arc::default() });
        let ((branch, steps), (fresh, _)) =
            (branched(&game, &plan, Some(&original)), recorded(&game, &plan));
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
            (
                changes.collect_vec(),
                history.switch_counts().to_vec(),
                history.wait_counts().to_vec(),
                totals,
            )
        };
        assert_eq!(facts(&branch), facts(&fresh));
    }
}

#[test]
fn few_switches_in_a_large_game_are_recorded_with_just_the_values_that_they_change() {
    for objective in [Objective::Parity, Objective::MeanPayoff, Objective::Discounted] {
        let discount = (objective == Objective::Discounted).then(|| "3/4".parse().unwrap());
        let options = ReadOptions { objective: Some(objective), discount, seed: 1 };
        let game = load_game("random:200", &options).unwrap().game.into();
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
    let text = (0..=RUNGS).map(rung).join("\n");
    let game = read_game(text.as_bytes(), "ladder", &ReadOptions::default()).unwrap().game.into();
    let mut solver = Solver::new(&game, plan("classic")).unwrap();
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
