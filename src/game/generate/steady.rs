//! Steady games: random games in which both out-degree and in-degree are bounded.

use std::{iter::repeat_n, mem::replace, ops::RangeInclusive};

use itertools::Itertools;
use rand::{RngExt, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::{Invalid, RandomSpec, SpecError, random::LabelSource};
use crate::game::{Adjacency, Edge, Game, UncheckedGame, Vertex};

/// The largest degree allowed.
/// Trading an edge checks its vertex's other edges, so this keeps the time linear.
const MOST_DEGREE: usize = 100;
/// How many other edges are tried for a trade with a loop or a repeated edge.
const TRADES: usize = 1000;

pub fn generate(mut spec: RandomSpec) -> Result<Game, SpecError> {
    let size = spec.size;
    let outgoing = spec.take("out")?.unwrap_or(2..=4);
    let incoming = spec.take("in")?.unwrap_or(3..=5);
    let labels = spec.finish(LabelSource::Ids)?;
    if *outgoing.start() == 0 || *outgoing.end().max(incoming.end()) > MOST_DEGREE {
        return Err(Invalid(format!(
            "an out-degree must be from 1 to {MOST_DEGREE}, and an in-degree at most that"
        )));
    }
    // There are no loops and no repeated edges.
    let cap = |degrees: RangeInclusive<usize>| *degrees.start()..=(*degrees.end()).min(size - 1);
    let (outgoing, incoming) = (cap(outgoing), cap(incoming));
    let mean = *outgoing.start().max(incoming.start())..=*outgoing.end().min(incoming.end());
    if mean.is_empty() {
        return Err(Invalid(format!(
            "these degrees are impossible: the ranges out= and in= must share a degree below the size, {size}"
        )));
    }
    spec.ensure_room(*mean.end())?;

    let mut random = ChaCha8Rng::seed_from_u64(spec.seed);
    let out_degrees = degrees(size, outgoing, size * mean.start()..=size * mean.end(), &mut random);
    let edges = out_degrees.iter().sum();
    let in_degrees = degrees(size, incoming, edges..=edges, &mut random);
    let graph = deal(&out_degrees, &in_degrees, &mut random)
        .unwrap_or_else(|| ring(size, *mean.start(), &mut random));

    let mut unchecked = UncheckedGame::default();
    for id in 0..size {
        graph.of(Vertex::at(id)).iter().for_each(|to| unchecked.successor(to.index() as u64));
        labels.add_vertex(&mut unchecked, id as u64, &mut random)?;
    }
    Ok(unchecked.finish(spec.objective)?)
}

/// Draws a degree within `bounds` for each vertex.
/// Then it moves random degrees by one, until their sum is within `sums`.
fn degrees(
    size: usize,
    bounds: RangeInclusive<usize>,
    sums: RangeInclusive<usize>,
    random: &mut ChaCha8Rng,
) -> Vec<usize> {
    let (least, most) = bounds.into_inner();
    let mut degrees: Vec<_> = (0..size).map(|_| random.random_range(least..=most)).collect();
    let sum: usize = degrees.iter().sum();
    let total = sum.clamp(*sums.start(), *sums.end());
    let (step, bound) = if sum < total { (1, most) } else { (-1, least) };
    let mut movable: Vec<usize> = (0..size).filter(|&vertex| degrees[vertex] != bound).collect();
    for _ in 0..sum.abs_diff(total) {
        let place = random.random_range(0..movable.len());
        let degree = &mut degrees[movable[place]];
        *degree = degree.wrapping_add_signed(step);
        if *degree == bound {
            movable.swap_remove(place);
        }
    }
    degrees
}

/// A random graph with these degrees, and without loops or repeated edges.
/// It deals the edges' ends out at random, then trades away loops and repeats.
/// In a nearly complete graph that can fail.
fn deal(out_degrees: &[usize], in_degrees: &[usize], random: &mut ChaCha8Rng) -> Option<Adjacency> {
    let ends = (0..in_degrees.len()).flat_map(|to| repeat_n(Vertex::at(to), in_degrees[to]));
    let sums = out_degrees.iter().scan(0, |sum, &degree| Some(replace(sum, *sum + degree as u32)));
    let mut graph = Adjacency { starts: sums.collect(), neighbours: ends.collect() };
    graph.starts.push(graph.edge_count() as u32);
    graph.neighbours.shuffle(random);
    for from in (0..out_degrees.len()).map(Vertex::at) {
        let start = graph.starts[from.index()] as usize;
        for edge in start..start + out_degrees[from.index()] {
            let to = graph.neighbours[edge];
            if to == from || graph.neighbours[start..edge].contains(&to) {
                let admits = |from, to| to != from && !graph.of(from).contains(&to);
                let mut others = (0..TRADES).map(|_| random.random_range(0..graph.edge_count()));
                let other = others.find(|&other| {
                    let source = graph.starts.partition_point(|&start| start as usize <= other) - 1;
                    admits(from, graph.neighbours[other]) && admits(Vertex::at(source), to)
                })?;
                graph.neighbours.swap(edge, other);
            }
        }
    }
    Some(graph)
}

/// A graph in which each vertex leads to the next few round a random ring.
/// That always fits the bounds.
fn ring(size: usize, degree: usize, random: &mut ChaCha8Rng) -> Adjacency {
    let mut ring: Vec<_> = (0..size).map(Vertex::at).collect();
    ring.shuffle(random);
    // `of_edges` lists a vertex's successors backwards.
    let edge = |(place, ahead)| Edge { from: ring[place], to: ring[(place + ahead) % size] };
    Adjacency::of_edges(size, (0..size).cartesian_product((1..=degree).rev()).map(edge))
}
