//! Compares changed values and their causes with the definitions, applied to a plain list of snapshots.

use std::sync::Arc;

use itertools::{Itertools, iproduct};

use super::{Cause, Cursor, Run, Switch, WaitedFor};
use crate::{
    cancellation::Cancellation,
    game::{Edge, Game, Objective, Vertex},
    solver::{
        Plan, Policy, Scheme, Snapshot,
        evaluation::Evaluation,
        testing::{load, options, steps},
    },
};

/// Small games of each objective. Their few colours and weights make for many ties.
fn games(seeds: u64) -> impl Iterator<Item = Arc<Game>> {
    let objectives =
        [Objective::Parity, Objective::MinParity, Objective::MeanPayoff, Objective::Discounted];
    iproduct!(0..seeds, objectives).map(|(seed, objective)| {
        let weights = if objective.is_parity() { "" } else { ",weights=-2..2" };
        load(&format!("random:14,degree=2..4{weights}"), &options(objective, "3/4", seed))
    })
}

/// The policies that make only profitable switches.
fn improving_policies() -> Vec<Policy> {
    Policy::all().filter(|policy| policy.scheme != Scheme::Naive).collect()
}

/// The first switch that `step` has for the evaluation's player on that evaluation's play.
fn first_on_play(step: &Snapshot, evaluation: &Evaluation, start: Vertex) -> Option<Edge> {
    let game = step.game();
    let play = evaluation.moves().play(start).take(game.vertex_count());
    let mut own = play.filter(|&vertex| game.owner(vertex) == evaluation.player());
    own.find_map(|vertex| step.switches().iter().copied().find(|edge| edge.from == vertex))
}

#[test]
fn values_on_their_own_compare_as_the_solver_ranks_moves() {
    for game in games(15) {
        for step in steps(&game, &Plan::new(Policy::SYMMETRIC)) {
            for (own, from) in iproduct!(step.evaluations(), game.vertices().collect_vec()) {
                let value =
                    |edge| own.full_payoff_by(edge).unwrap_or_else(|| own.full_value(edge.to));
                for (a, b) in game.edges_from(from).collect_vec().into_iter().tuple_combinations() {
                    let (order, criterion) = own.preference_with_criterion(from, a.to, b.to);
                    let found = value(a).difference(&value(b), &game);
                    let found = found.map(|own| (game.owner(from).view(own.order), own.criterion));
                    assert_eq!(found, order.is_ne().then_some((order, criterion)));
                }
            }
        }
    }
}

#[test]
fn a_vertexs_rows_are_its_changes_and_each_has_the_definitions_cause() {
    let cancellation = Cancellation::default();
    let mut losses = 0;
    for (game, scheme) in games(12).cartesian_product(Scheme::ALL) {
        let plan = Plan::new(Policy::of(scheme));
        let (run, steps) = (Run::record(&game, plan.clone()).unwrap(), steps(&game, &plan));
        let mut cursor = Cursor::new(&run, None, &cancellation);
        for (&player, vertex) in iproduct!(scheme.improving(), game.vertices().collect_vec()) {
            let at = |step: usize| steps[step].evaluation(player).unwrap();
            let owner = game.owner(vertex);
            let state = |step| {
                let own_move = (owner == player).then(|| at(step).successor(vertex));
                (own_move, at(step).value(vertex), at(step).potential(vertex))
            };
            let changes =
                (0..steps.len()).filter(|&step| step == 0 || state(step) != state(step - 1));
            let rows = run.history().changes_near(player, vertex, owner, 0, steps.len());
            assert_eq!(rows, changes.collect_vec());
            for step in rows.into_iter().skip(1) {
                let change = cursor.value_change(player, vertex, step).unwrap();
                let Some(difference) = change.difference else {
                    assert_eq!(at(step).value(vertex), at(step - 1).value(vertex));
                    continue;
                };
                let is_gain = player.view(difference.order).is_gt();
                assert!(is_gain || scheme == Scheme::Naive, "{scheme:?} loses value");
                losses += usize::from(!is_gain);
                let followed = at(if is_gain { step - 1 } else { step });
                assert!(change.cause.is_some());
                assert_eq!(change.cause, first_on_play(&steps[step - 1], followed, vertex));
            }
        }
    }
    assert!(losses > 0, "naive should lose value somewhere");
}

#[test]
fn no_rule_moves_a_value_the_wrong_way() {
    for (game, policy) in games(3).cartesian_product(improving_policies()) {
        for (before, after) in steps(&game, &Plan::new(policy)).iter().tuple_windows() {
            let pairs = before.evaluations().iter().zip(after.evaluations());
            for ((old, new), vertex) in iproduct!(pairs, game.vertices().collect_vec()) {
                let player = old.player();
                let difference = new.full_value(vertex).difference(&old.full_value(vertex), &game);
                assert!(difference.is_none_or(|own| player.view(own.order).is_gt()), "{policy}");
            }
        }
    }
}

/// The cause of a switch, word for word as the manual defines it.
fn defined_cause(steps: &[Snapshot], scheme: Scheme, Switch { step, edge }: Switch) -> Cause {
    let (from, owner) = (edge.from, steps[0].game().owner(edge.from));
    let own = |step: usize| steps[step].evaluation(owner).unwrap();
    let beats = |step, other| own(step).preference(from, edge.to, other).is_gt();
    let left = own(step).successor(from);
    let is_ready =
        |step: usize| scheme.candidates(&steps[step], owner).contains(&edge) && beats(step, left);
    let first = (0..=step).rev().take_while(|&step| is_ready(step)).last().unwrap();
    let Some(before) = first.checked_sub(1) else { return Cause::ReadyFromStart };
    let is_profitable = beats(before, left) && beats(before, own(before).successor(from));
    let (player, vertex, waited_for) = if is_profitable {
        let other = steps[before].evaluation(owner.opponent()).unwrap();
        let rival = if scheme == Scheme::Generalized { own(first) } else { other }.successor(from);
        (owner.opponent(), rival, WaitedFor::Agreement)
    } else {
        (owner, edge.to, WaitedFor::Profit)
    };
    let [old, new] = [before, first].map(|step| steps[step].evaluation(player).unwrap());
    let gain = new.full_value(vertex).difference(&old.full_value(vertex), old.game()).unwrap();
    assert!(player.view(gain.order).is_gt());
    let cause = first_on_play(&steps[before], old, vertex).unwrap();
    Cause::Switch(Switch { step: before, edge: cause }, waited_for)
}

#[test]
fn every_switch_of_every_rule_has_the_definitions_cause() {
    let cancellation = Cancellation::default();
    let mut kinds = Vec::new();
    for (game, policy) in games(5).cartesian_product(improving_policies()) {
        let plan = Plan::new(policy);
        let (run, steps) = (Run::record(&game, plan.clone()).unwrap(), steps(&game, &plan));
        let mut cursor = Cursor::new(&run, None, &cancellation);
        for (step, snapshot) in steps.iter().enumerate() {
            for &edge in snapshot.switches() {
                let switch = Switch { step, edge };
                let cause = cursor.cause(switch).unwrap();
                assert_eq!(cause, defined_cause(&steps, policy.scheme, switch), "{policy}");
                if let Cause::Switch(earlier, waited_for) = cause {
                    assert!(steps[earlier.step].switches().contains(&earlier.edge));
                    kinds.push(waited_for);
                }
            }
        }
        if let Some(last) = run.last_switch().filter(|_| policy.switches_all()) {
            assert_eq!(run.chain(last, &cancellation).unwrap().len(), last.step + 1, "{policy}");
        }
    }
    assert!(kinds.contains(&WaitedFor::Profit) && kinds.contains(&WaitedFor::Agreement));
}
