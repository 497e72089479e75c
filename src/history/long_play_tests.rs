//! Compares what a frame says about long plays with the result of walking them.

use std::sync::Arc;

use itertools::{Itertools, iproduct};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Frame, Run, cursor::first_switch_on_play, differences::highest_differences};
use crate::{
    format::ReadOptions,
    game::{Player, Vertex},
    solver::{
        testing::{plan, read},
        valuation::FullValue,
    },
};

/// How many vertices of [`frames`] have a choice. They have the lowest ids.
const CHOOSERS: usize = 40;

/// Steps of two runs on a seeded game, all of whose plays end in a path of 2,100 high colours.
/// Most edges lead forwards, so that plays share their c and differ in low members of C.
fn frames(seed: u64) -> Vec<Arc<Frame>> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let end = CHOOSERS + 2100;
    let line = |id: usize| {
        if id >= CHOOSERS {
            let colour = if id == end { 3 } else { 50 + id % 7 };
            return format!("{id} {colour} 0 {};", end.min(id + 1));
        }
        let (colour, owner) = (random.random_range(0..30), random.random_range(0..2));
        let first = if random.random_ratio(1, 12) { 0 } else { id + 1 };
        let successors = (0..3).map(|_| random.random_range(first..id + 6)).unique().join(",");
        format!("{id} {colour} {owner} {successors};")
    };
    let game = read(&(0..=end).map(line).join("\n"), &ReadOptions::default());
    let steps = |policy: &str| {
        let run = Run::record(&game, plan(policy)).unwrap();
        let steps = (0..=run.last_step().min(2)).map(|step| run.frame(step).unwrap());
        steps.chain([run.answer().unwrap()]).collect_vec()
    };
    [steps("symmetric+attract"), steps("parallel")].concat()
}

fn choosers() -> impl Iterator<Item = Vertex> + Clone {
    (0..CHOOSERS).map(Vertex::at)
}

#[test]
fn cut_values_differ_as_whole_ones_do() {
    let mut below_cut = 0;
    for (seed, player) in iproduct!(0..6, Player::BOTH) {
        let frames = frames(seed);
        let game = frames[0].snapshot.game();
        let values = frames.iter().map(|frame| {
            let both =
                |own| (frame.value(player, own), frame.evaluation_for(player).full_value(own));
            (&**frame, choosers().map(both).collect_vec())
        });
        let values = values.collect_vec();
        for ((frame, ours), (other, theirs)) in iproduct!(&values, &values) {
            let table = highest_differences([frame, other], player);
            for (vertex, (ours, theirs)) in choosers().zip(ours.iter().zip(theirs)) {
                let whole = ours.1.difference(&theirs.1, game);
                let member = whole.as_ref().and_then(|whole| whole.member);
                assert_eq!(table[vertex], member, "seed {seed}");
                let found = frame.difference_from(other, player, vertex, [&ours.0, &theirs.0]);
                assert_eq!(found, whole);
                below_cut += usize::from(ours.0.difference(&theirs.0, game) != whole);
            }
        }
        let (frame, own) = &values[0];
        for ((a, ours), (b, theirs)) in iproduct!(choosers().zip(own), choosers().zip(own)) {
            let found = frame.difference_within(player, (a, &ours.0), (b, &theirs.0));
            assert_eq!(found, ours.1.difference(&theirs.1, game), "seed {seed}");
        }
    }
    assert!(below_cut > 1000, "only {below_cut} pairs differ below the cut");
}

#[test]
fn members_and_first_switches_are_those_of_the_walk() {
    for frames in (0..4).map(frames) {
        for (frame, player, vertex) in iproduct!(&frames, Player::BOTH, choosers()) {
            let evaluation = frame.evaluation_for(player);
            let FullValue::Parity(whole) = evaluation.full_value(vertex) else { unreachable!() };
            assert_eq!(frame.passed(player, vertex).collect_vec(), whole.passed);
            let switches = frames[0].snapshot.switches();
            let walked = first_switch_on_play(evaluation, vertex, switches);
            assert_eq!(frame.first_switch_on_play(player, vertex, switches), walked);
        }
    }
}
