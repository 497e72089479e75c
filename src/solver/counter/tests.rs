//! The work of an evaluation, counted in edges, and its cancellation.

use std::sync::Arc;

use itertools::Itertools;
use rand::{SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::{response::ResponseMemory, sweep::Sweep};
use crate::{
    cancellation::Cancellation,
    format::{ReadOptions, load_game, read_game},
    game::{
        Game, Objective, Player, Strategies,
        generate::{GENERATORS, from_spec},
    },
    solver::{
        Plan, Policy, Scheme, Solver,
        evaluation::{Evaluation, Values},
        valuation::{
            discounted::Discounted, mean_payoff::MeanPayoff, parity::Parity, weights::Weights,
        },
    },
};

/// Quadratic work would be several times this on the games below.
const MOST_LOOKS_AT_AN_EDGE: usize = 30;

fn read(lines: impl Iterator<Item = String>, options: &ReadOptions) -> Arc<Game> {
    read_game(lines.collect::<String>().as_bytes(), "test", options).unwrap().game.into()
}

#[track_caller]
fn assert_linear(solver: &Solver, name: &str) {
    let size = solver.snapshot().game().edge_count() + solver.snapshot().game().vertex_count();
    for memory in &solver.memory.responses {
        assert!(
            memory.work <= MOST_LOOKS_AT_AN_EDGE * size,
            "{name}: {} times",
            memory.work / size
        );
    }
}

#[test]
fn no_order_of_successors_stalls_a_trap() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for family in &GENERATORS {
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

/// With these seeds, high vertices that most of the game reaches lie on no cycle.
#[test]
fn vertices_tried_in_vain_do_not_end_the_head_start() {
    let policy = Policy::of(Scheme::Parallel).attracting(true).unwrap();
    for seed in [12, 14, 16, 47] {
        let game = Arc::new(from_spec("random:20000", Objective::Parity, seed).unwrap());
        let mut solver = Solver::new(&game, Plan::new(policy)).unwrap();
        while solver.advance().unwrap() {
            for memory in &solver.memory.responses {
                assert!(memory.work < 3 * game.size(), "seed {seed}");
            }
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

#[cfg(feature = "cli")]
#[test]
fn a_cancelled_step_can_be_taken_again() {
    let game: Arc<Game> = load_game("random:300", &ReadOptions::default()).unwrap().game.into();
    let (cancellation, plan) = (Cancellation::default(), Plan::new(Policy::SYMMETRIC));
    let mut snapshot = Solver::new(&game, plan.clone()).unwrap().snapshot().clone();
    let (mut solver, switches) = (Solver::new(&game, plan).unwrap(), snapshot.switches().to_vec());
    let mut memory = crate::solver::WorkingMemory::default();
    cancellation.set(true);
    assert_eq!(
        snapshot.evaluate(&switches, &mut memory, &cancellation),
        Err(crate::cancellation::Cancelled.into())
    );
    snapshot.evaluate(&switches, &mut memory, &Cancellation::default()).unwrap();
    solver.advance().unwrap();
    assert_eq!(
        crate::history::tests::content(&snapshot).0,
        crate::history::tests::content(solver.snapshot()).0
    );
}

/// Small games never get as far as a sweep by themselves.
#[test]
fn a_sweep_leaves_the_responder_no_better_move() {
    let objectives = [Objective::Parity, Objective::MeanPayoff, Objective::Discounted];
    for (seed, objective) in (0..200).cartesian_product(objectives) {
        let discount = (objective == Objective::Discounted).then(|| "2/3".parse().unwrap());
        let spec = if objective.is_parity() {
            "random:25,degree=1..3"
        } else {
            "random:25,degree=1..3,weights=-2..2"
        };
        let game: Arc<Game> =
            load_game(spec, &ReadOptions { objective: Some(objective), discount, seed })
                .unwrap()
                .game
                .into();
        let solver = Solver::new(&game, Plan::new(Policy::CLASSIC)).unwrap();
        let (quick, mut moves) =
            (&solver.snapshot().evaluations()[0], Strategies::first_successors(&game));
        let cancellation = Cancellation::default();
        match objective {
            Objective::Parity => {
                Sweep::new(&game, Player::Min, &mut Parity::new(&game), &mut moves)
                    .run(&cancellation)
            }
            Objective::MeanPayoff => Sweep::new(
                &game,
                Player::Min,
                &mut MeanPayoff::new(Weights::any(&game)),
                &mut moves,
            )
            .run(&cancellation),
            _ => Sweep::new(&game, Player::Min, &mut Discounted::new(&game), &mut moves)
                .run(&cancellation),
        }
        .unwrap();
        assert!(
            game.vertices()
                .all(|from| quick.preference(from, moves[from], quick.successor(from)).is_eq()),
            "{objective} {seed}"
        );
    }
}

/// One pass must do, without the improvement that would otherwise hide a fault.
#[cfg(feature = "cli")]
#[test]
fn the_hierarchy_gives_the_best_c_and_the_best_set() {
    use super::nested::Nested;
    use crate::game::{PerVertex, Vertex, bottom_up};

    let specs = ["random:12,degree=1..3", "random:60,degree=2..3,colours=60", "steady:200"];
    for (seed, spec) in (0..150).cartesian_product(specs) {
        let options = ReadOptions { seed, ..ReadOptions::default() };
        let game: Arc<Game> = load_game(spec, &options).unwrap().game.into();
        let solver = Solver::new(&game, Plan::new(Policy::SYMMETRIC)).unwrap();
        for best in solver.snapshot().evaluations() {
            let responder = best.player().opponent();
            let fixed = Strategies::first_successors(&game);
            let mut moves = fixed.clone();
            let mut parity = Parity::new(&game);
            let mut places = PerVertex::filled(Vertex::default(), game.vertex_count());
            let options = |vertex| fixed.options(&game, responder, vertex);
            bottom_up(game.vertex_count(), options, |component| {
                Nested::solve(&game, responder, &mut parity, &mut moves, component, &mut places);
                Some(())
            });
            let found = best.with_moves(moves);
            for vertex in game.vertices() {
                let [found, best] = [&found, best].map(|own| match own.value(vertex) {
                    crate::Value::Parity { dominant, passed, .. } => (dominant, passed),
                    crate::Value::Payoff(_) => unreachable!(),
                });
                assert_eq!(found, best, "{spec} with seed {seed}");
            }
        }
    }
}

/// These games are large enough for a guess, and for a region that it leaves unchanged.
#[test]
fn every_step_is_evaluated_as_if_it_were_the_first() {
    let specs = ["random:300,colours=4", "steady:200", "random:400,degree=1..40"];
    for (seed, spec) in (0..60).cartesian_product(specs) {
        let game = Arc::new(from_spec(spec, Objective::Parity, seed).unwrap());
        let mut solver = Solver::new(&game, Plan::new(Policy::of(Scheme::Parallel))).unwrap();
        while solver.advance().unwrap() {
            for own in solver.snapshot().evaluations() {
                let mut fresh = Evaluation::blank(&game, own.player());
                let strategies = solver.snapshot().strategies();
                fresh
                    .update(
                        &mut ResponseMemory::default(),
                        strategies,
                        &[],
                        &Cancellation::default(),
                    )
                    .unwrap();
                assert_eq!(own.moves(), fresh.moves(), "{spec} with seed {seed}");
                assert!(own.profitable().eq(fresh.profitable()), "{spec} with seed {seed}");
            }
        }
    }
}

/// Some sets change after each numbering, so sets with and without a number meet.
#[test]
fn numbering_the_sets_changes_no_comparison() {
    for seed in 0..100 {
        let game = Arc::new(from_spec("steady:40", Objective::Parity, seed).unwrap());
        let plan = Plan::new("classic:random-edge".parse().unwrap());
        let mut solver = Solver::new(&game, plan).unwrap();
        let mut numbered = solver.snapshot().evaluations()[0].clone();
        loop {
            let Values::Parity(parity) = &mut numbered.values else { unreachable!() };
            parity.number_sets();
            let switches = solver.snapshot().switches().to_vec();
            if !solver.advance().unwrap() {
                break;
            }
            let step = solver.snapshot();
            numbered
                .update(
                    &mut ResponseMemory::default(),
                    step.strategies(),
                    &switches,
                    &Cancellation::default(),
                )
                .unwrap();
            for (a, b) in game.vertices().collect_vec().into_iter().tuple_combinations() {
                let expected = step.evaluations()[0].preference(a, a, b);
                assert_eq!(numbered.preference(a, a, b), expected, "seed {seed}");
            }
        }
    }
}

#[test]
fn values_too_close_for_floats_are_told_apart() {
    let lines =
        ["0 0 0 1,2;", "1 1 0 1;", "2 1.00000000000000000000000000001 0 2;"].map(str::to_owned);
    for (objective, discount) in
        [(Objective::MeanPayoff, None), (Objective::Discounted, "1/3".parse().ok())]
    {
        let game = read(
            lines.clone().into_iter(),
            &ReadOptions { objective: Some(objective), discount, seed: 0 },
        );
        assert_eq!(
            Solver::new(&game, Plan::new(Policy::CLASSIC)).unwrap().snapshot().switches().len(),
            1
        );
    }
}
