//! Tests each search for a counter strategy, the number of edges that it examines, and its cancellation.

use itertools::{Itertools, iproduct};
use rand::{SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::{choice::SweepLength, response::ResponseMemory, sweep::Sweep};
use crate::{
    cancellation::Cancellation,
    format::{ReadOptions, load_game},
    game::{Edge, Game, Objective, Player, Strategies, generate::GENERATORS},
    solver::{
        Snapshot, Solver,
        evaluation::{Evaluation, Values},
        testing::{load, options, parity_game, plan, read, start, steps},
        valuation::{
            Valuation, discounted::Discounted, mean_payoff::MeanPayoff, parity::Parity,
            weights::Weights,
        },
    },
};

/// Quadratic work would be several times this on the games below.
const MOST_LOOKS_AT_AN_EDGE: usize = 30;

#[track_caller]
fn assert_linear(solver: &Solver, name: &str) {
    let size = solver.snapshot().game().size();
    for ResponseMemory { work, .. } in &solver.memory.responses {
        assert!(*work <= MOST_LOOKS_AT_AN_EDGE * size, "{name}: {} times", work / size);
    }
}

/// Brings `own` to `step` with an empty memory.
fn update(own: &mut Evaluation, step: &Snapshot, switches: &[Edge]) {
    let mut memory = ResponseMemory::default();
    own.update(&mut memory, step.strategies(), switches, &Cancellation::default()).unwrap();
}

#[test]
fn no_order_of_successors_stalls_a_trap() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let options = ReadOptions::default();
    for family in &GENERATORS {
        let load = |size| Some(load_game(&format!("{}:{size}", family.name), &options).ok()?.game);
        let traps = [8, 12, 20, 40, 80, 160].into_iter().filter_map(load);
        let trap = traps.find_or_last(|game| game.edge_count() > 8000).unwrap();
        for (player, is_shuffled) in iproduct!(Player::BOTH, [false, true]) {
            let line = |vertex| {
                let (colour, owner) = (trap.colours()[vertex], trap.owner(vertex));
                let mut successors = trap.successors(vertex).to_vec();
                match owner == player {
                    true if is_shuffled => successors.shuffle(&mut random),
                    true => successors.reverse(),
                    false => {}
                }
                let successors = successors.iter().map(|to| to.index()).join(",");
                format!("{} {colour} {} {successors};", vertex.index(), owner.number())
            };
            let game = read(&trap.vertices().map(line).join(""), &options);
            assert_linear(&start(&game, "symmetric"), family.name);
        }
    }
}

/// With these seeds, high vertices that most of the game reaches lie on no cycle.
#[test]
fn vertices_tried_in_vain_do_not_end_the_head_start() {
    for seed in [12, 14, 16, 47] {
        let game = parity_game("random:20000", seed);
        let mut solver = start(&game, "parallel+attract");
        while solver.advance().unwrap() {
            for memory in &solver.memory.responses {
                assert!(memory.work < 3 * game.size(), "seed {seed}");
            }
        }
    }
}

#[test]
fn a_ring_stalls_no_step() {
    let line =
        |id| format!("{id} {} {} {},{};", 1 - id % 2, id % 2, (id + 1) % 1000, (id + 2) % 1000);
    let ring = (0..1000).map(line).join("");
    for (objective, best) in [(Objective::MeanPayoff, 1), (Objective::Discounted, 10)] {
        let game = read(&ring, &options(objective, "9/10", 0));
        let mut solver = start(&game, "symmetric");
        assert_linear(&solver, "step 0");
        while solver.advance().unwrap() {
            assert_linear(&solver, "a later step");
        }
        let solution = solver.snapshot().solution().unwrap();
        for vertex in game.vertices() {
            assert_eq!(solution.value(vertex), Some(&[best, 0][vertex.index() % 2].into()));
        }
    }
}

#[cfg(feature = "cli")]
#[test]
fn a_cancelled_step_can_be_taken_again() {
    use crate::{cancellation::Cancelled, history::tests::content, solver::WorkingMemory};

    let mut solver = start(&parity_game("random:300", 0), "symmetric");
    let mut snapshot = solver.snapshot().clone();
    let switches = solver.snapshot().switches();
    let (mut memory, cancellation) = (WorkingMemory::default(), Cancellation::default());
    cancellation.set(true);
    assert_eq!(snapshot.evaluate(switches, &mut memory, &cancellation), Err(Cancelled.into()));
    snapshot.evaluate(switches, &mut memory, &Cancellation::default()).unwrap();
    solver.advance().unwrap();
    assert_eq!(content(&snapshot).0, content(solver.snapshot()).0);
}

/// The moves after a sweep has found Min's counter strategy to the first successors.
fn swept(game: &Game, mut valuation: impl Valuation) -> Strategies {
    let (mut moves, cancellation) = (Strategies::first_successors(game), Cancellation::default());
    let sweep = Sweep::new(game, Player::Min, &mut valuation, &mut moves, &cancellation);
    sweep.run(SweepLength::ToTheEnd).unwrap();
    moves
}

/// Small games never get as far as a sweep by themselves.
#[test]
fn a_sweep_leaves_the_responder_no_better_move() {
    let objectives = [Objective::Parity, Objective::MeanPayoff, Objective::Discounted];
    for (seed, objective) in iproduct!(0..200, objectives) {
        let weights = if objective.is_parity() { "" } else { ",weights=-2..2" };
        let game =
            load(&format!("random:25,degree=1..3{weights}"), &options(objective, "2/3", seed));
        let moves = match objective {
            Objective::Parity => swept(&game, Parity::new(&game)),
            Objective::MeanPayoff => swept(&game, MeanPayoff::new(Weights::any(&game))),
            _ => swept(&game, Discounted::new(&game)),
        };
        let solver = start(&game, "classic");
        let quick = &solver.snapshot().evaluations()[0];
        let is_best = |from| quick.preference(from, moves[from], quick.successor(from)).is_eq();
        assert!(game.vertices().all(is_best), "{objective} {seed}");
    }
}

/// `Nested` runs alone here, because the improvement that usually follows it would hide a fault.
#[cfg(feature = "cli")]
#[test]
fn the_hierarchy_gives_the_best_c_and_the_best_set() {
    use super::nested::Nested;
    use crate::game::{PerVertex, Vertex, bottom_up};

    let specs = ["random:12,degree=1..3", "random:60,degree=2..3,colours=60", "steady:200"];
    for (seed, spec) in iproduct!(0..150, specs) {
        let game = parity_game(spec, seed);
        for best in start(&game, "symmetric").snapshot().evaluations() {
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

/// These games are large enough for a guess, and for a region that the guess leaves unchanged.
#[test]
fn every_step_is_evaluated_as_if_it_were_the_first() {
    let specs = ["random:300,colours=4", "steady:200", "random:400,degree=1..40"];
    for (seed, spec) in iproduct!(0..60, specs) {
        let game = parity_game(spec, seed);
        for step in &steps(&game, &plan("parallel"))[1..] {
            for own in step.evaluations() {
                let mut fresh = Evaluation::blank(&game, own.player());
                update(&mut fresh, step, &[]);
                assert_eq!(own.moves(), fresh.moves(), "{spec} with seed {seed}");
                assert!(own.profitable().eq(fresh.profitable()), "{spec} with seed {seed}");
            }
        }
    }
}

/// Some sets change after each numbering, so sets with and without a number are compared.
#[test]
fn numbering_the_sets_changes_no_comparison() {
    for seed in 0..100 {
        let game = parity_game("steady:40", seed);
        let steps = steps(&game, &plan("classic:random-edge"));
        let mut numbered = steps[0].evaluations()[0].clone();
        for (before, step) in steps.iter().tuple_windows() {
            let Values::Parity(parity) = &mut numbered.values else { unreachable!() };
            parity.number_sets();
            update(&mut numbered, step, before.switches());
            for (a, b) in game.vertices().collect_vec().into_iter().tuple_combinations() {
                let expected = step.evaluations()[0].preference(a, a, b);
                assert_eq!(numbered.preference(a, a, b), expected, "seed {seed}");
            }
        }
    }
}

#[test]
fn values_too_close_for_floats_are_told_apart() {
    let text = "0 0 0 1,2; 1 1 0 1; 2 1.00000000000000000000000000001 0 2;";
    for objective in [Objective::MeanPayoff, Objective::Discounted] {
        let game = read(text, &options(objective, "1/3", 0));
        assert_eq!(start(&game, "classic").snapshot().switches().len(), 1);
    }
}
