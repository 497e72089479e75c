//! The paper's valuation of a parity game, written to be read and not to be quick.
//!
//! Start here. The rest of this folder, with `valuation/` and `counter/`, gives the same results in
//! far less time, and `tests.rs` compares the two at every step of many runs.
//!
//! Take the play 1 → 6 → 2 → 4 → 2 → …, with each vertex named by its colour. The highest colour on
//! its cycle is c = 4. Before 4 it meets one higher colour, so C = {6}, and it takes d = 3 moves.

use std::{cmp::Ordering, collections::BTreeSet};

use itertools::Itertools;

use crate::game::{Edge, Game, PerVertex, Player, Strategies, Vertex};

/// A vertex's colour. The paper's colours are unique, so of two equal ones the higher id is higher.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Colour {
    height: u64,
    pub vertex: Vertex,
    is_even: bool,
}

impl Colour {
    fn of(game: &Game, vertex: Vertex) -> Self {
        let is_even = game.favoured(vertex) == Player::Max;
        Self { height: game.significance(vertex), vertex, is_even }
    }
}

/// The value (c, C, d) of a play. Max prefers the greater value, and Min the lesser.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlayValue {
    /// c: the highest colour that occurs infinitely often.
    pub dominant: Colour,
    /// C: the colours above c that occur before the first c.
    pub passed: BTreeSet<Colour>,
    /// d: the number of moves to the first c.
    pub distance: usize,
}

impl Ord for PlayValue {
    fn cmp(&self, other: &Self) -> Ordering {
        // A colour that only one play has makes that play better if it is even, and worse if it is odd.
        let decided_by = |colour: Colour, is_ours: bool| {
            if colour.is_even == is_ours { Ordering::Greater } else { Ordering::Less }
        };
        if self.dominant != other.dominant {
            decided_by(self.dominant.max(other.dominant), self.dominant > other.dominant)
        } else if let Some(highest) = self.passed.symmetric_difference(&other.passed).max() {
            decided_by(*highest, self.passed.contains(highest))
        } else if self.dominant.is_even {
            // Max wins this cycle, and wants to reach it soon.
            other.distance.cmp(&self.distance)
        } else {
            self.distance.cmp(&other.distance)
        }
    }
}

impl PartialOrd for PlayValue {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The value of the play from `start`, when both players follow `moves`.
fn value(game: &Game, moves: &Strategies, start: Vertex) -> PlayValue {
    let mut seen = BTreeSet::new();
    let on_cycle = moves.play(start).find(|&vertex| !seen.insert(vertex)).unwrap();
    let colour = |vertex| Colour::of(game, vertex);
    let dominant = moves.cycle(on_cycle).map(colour).max().unwrap();
    let before = moves.play(start).map(colour).take_while(|&own| own != dominant).collect_vec();
    let passed = before.iter().copied().filter(|&own| own > dominant).collect();
    PlayValue { dominant, passed, distance: before.len() }
}

/// The value of the play from each vertex. With a counter strategy in `moves`, this is val(σ) or val(τ).
pub fn valuation(game: &Game, moves: &Strategies) -> PerVertex<PlayValue> {
    game.vertices().map(|vertex| value(game, moves, vertex)).collect()
}

/// The strategy of `player` in `moves`, with its counter strategy: τᶜ for σ, or σᶜ for τ.
///
/// The counter strategy is the one that is best for the opponent from every vertex at once. The
/// opponent finds it by taking the best successor everywhere, again and again, until no move changes.
/// Among equal successors it takes the last listed.
pub fn with_counter_strategy(game: &Game, player: Player, moves: &Strategies) -> Strategies {
    let mut moves = moves.clone();
    loop {
        let values = valuation(game, &moves);
        let next = Strategies::choosing(game, |from| {
            if game.owner(from) == player {
                return moves[from];
            }
            let successors = game.successors(from).iter().copied();
            successors.max_by(|&a, &b| player.opponent().view(values[a].cmp(&values[b]))).unwrap()
        });
        if next == moves {
            return moves;
        }
        moves = next;
    }
}

/// Prof: the edges of `player` to a successor with a better value than the current one's.
pub fn profitable(game: &Game, player: Player, moves: &Strategies) -> Vec<Edge> {
    let values = valuation(game, moves);
    let is_better =
        |edge: &Edge| player.view(values[edge.to].cmp(&values[moves[edge.from]])).is_gt();
    game.edges().filter(|edge| game.owner(edge.from) == player).filter(is_better).collect()
}
