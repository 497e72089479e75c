//! Steady games: random games in which both out-degree and in-degree are bounded.

use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng, seq::SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::{Parameters, SpecError, ensure_memory, random::LabelSource};
use crate::game::{Game, GameError, Objective, UncheckedGame, limits};

/// The largest degree allowed.
/// Trading an edge checks its vertex's other edges, so this keeps the time linear.
const MOST_DEGREE: usize = 100;

/// Generates a random game of `size` vertices with bounded out-degrees and in-degrees.
pub fn generate(
    size: usize,
    mut parameters: Parameters<'_>,
    objective: Objective,
    seed: u64,
) -> Result<Game, SpecError> {
    let outgoing = parameters.take("out")?.unwrap_or(2..=4);
    let incoming = parameters.take("in")?.unwrap_or(3..=5);
    let labels = LabelSource::take(&mut parameters, objective, LabelSource::Ids)?;
    parameters.finish()?;
    // There are no loops and no repeated edges.
    let cap = |degrees: RangeInclusive<usize>| *degrees.start()..=(*degrees.end()).min(size - 1);
    if *outgoing.start() == 0 || *outgoing.end().max(incoming.end()) > MOST_DEGREE {
        return Err(SpecError(format!(
            "an out-degree must be from 1 to {MOST_DEGREE}, and an in-degree at most that"
        )));
    }
    let outgoing = cap(outgoing);
    let incoming = cap(incoming);
    let mean = *outgoing.start().max(incoming.start())..=*outgoing.end().min(incoming.end());
    if mean.is_empty() {
        return Err(SpecError(format!(
            "these degrees are impossible: the ranges out= and in= must share a degree below the size, {size}"
        )));
    } else if size * mean.end() > limits::EDGES {
        return Err(GameError::TooManyEdges.into());
    }
    ensure_memory(size, size * mean.end())?;

    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut out_degrees = draw(size, &outgoing, &mut random);
    let edges = out_degrees.iter().sum::<usize>().clamp(size * mean.start(), size * mean.end());
    adjust(&mut out_degrees, edges, &outgoing, &mut random);
    let mut in_degrees = draw(size, &incoming, &mut random);
    adjust(&mut in_degrees, edges, &incoming, &mut random);
    let adjacency = Adjacency::random(&out_degrees, &in_degrees, &mut random)
        .unwrap_or_else(|| Adjacency::ring(size, *mean.start(), &mut random));

    let mut unchecked = UncheckedGame::default();
    for vertex in 0..size {
        adjacency.successors(vertex).iter().for_each(|&to| unchecked.successor(to.into()));
        labels.add_vertex(&mut unchecked, vertex as u64, &mut random)?;
    }
    Ok(unchecked.finish(objective)?)
}

/// Draws a random degree within `bounds` for each vertex.
fn draw(size: usize, bounds: &RangeInclusive<usize>, random: &mut ChaCha8Rng) -> Vec<usize> {
    (0..size).map(|_| random.random_range(bounds.clone())).collect()
}

/// Moves random degrees by one, within their bounds, until they add up to `total`.
fn adjust(
    degrees: &mut [usize],
    total: usize,
    bounds: &RangeInclusive<usize>,
    random: &mut ChaCha8Rng,
) {
    let sum: usize = degrees.iter().sum();
    let (step, bound) = if sum < total { (1, bounds.end()) } else { (-1, bounds.start()) };
    let mut movable: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] != *bound).collect();
    for _ in 0..sum.abs_diff(total) {
        let place = random.random_range(0..movable.len());
        let degree = &mut degrees[movable[place]];
        *degree = degree.wrapping_add_signed(step);
        if degree == bound {
            movable.swap_remove(place);
        }
    }
}

/// A graph's successor lists in one array, with the index at which each vertex's list starts.
struct Adjacency {
    starts: Vec<usize>,
    targets: Vec<u32>,
}

impl Adjacency {
    /// A random graph with these degrees, and without loops or repeated edges.
    /// It deals the edges' ends out at random, then trades away loops and repeats.
    /// In a nearly complete graph that can fail.
    fn random(
        out_degrees: &[usize],
        in_degrees: &[usize],
        random: &mut ChaCha8Rng,
    ) -> Option<Self> {
        const TRADES: usize = 1000;
        let ends =
            in_degrees.iter().zip(0..).flat_map(|(&degree, to)| std::iter::repeat_n(to, degree));
        let sums =
            out_degrees.iter().scan(0, |sum, degree| Some(std::mem::replace(sum, *sum + degree)));
        let mut adjacency = Self { starts: sums.collect(), targets: ends.collect() };
        adjacency.starts.push(adjacency.targets.len());
        adjacency.targets.shuffle(random);
        for from in 0..out_degrees.len() {
            for edge in adjacency.starts[from]..adjacency.starts[from + 1] {
                let to = adjacency.targets[edge];
                if to as usize == from
                    || adjacency.targets[adjacency.starts[from]..edge].contains(&to)
                {
                    let mut others =
                        (0..TRADES).map(|_| random.random_range(0..adjacency.targets.len()));
                    let other = others.find(|&other| {
                        let source = adjacency.starts.partition_point(|&start| start <= other) - 1;
                        adjacency.admits(from, adjacency.targets[other])
                            && adjacency.admits(source, to)
                    })?;
                    adjacency.targets.swap(edge, other);
                }
            }
        }
        Some(adjacency)
    }

    /// A graph in which each vertex leads to the next few round a random ring.
    /// That always fits the bounds.
    fn ring(size: usize, degree: usize, random: &mut ChaCha8Rng) -> Self {
        let mut ring: Vec<u32> = (0..size as u32).collect();
        ring.shuffle(random);
        let mut targets = vec![0; size * degree];
        for (place, &from) in ring.iter().enumerate() {
            for ahead in 0..degree {
                targets[from as usize * degree + ahead] = ring[(place + ahead + 1) % size];
            }
        }
        Self { starts: (0..=size).map(|vertex| vertex * degree).collect(), targets }
    }

    fn successors(&self, vertex: usize) -> &[u32] {
        &self.targets[self.starts[vertex]..self.starts[vertex + 1]]
    }

    /// Whether an edge from `from` to `to` would be neither a loop nor a repeat.
    fn admits(&self, from: usize, to: u32) -> bool {
        to as usize != from && !self.successors(from).contains(&to)
    }
}
