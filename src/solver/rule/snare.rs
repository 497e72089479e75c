//! Fearnley's non-oblivious rule. It remembers the snares that it has seen, and enforces one again
//! as soon as the counter strategy plays none of its exits.

use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;

use super::{Edge, Evaluation, Game, Pick, Picker, RuleDefinition, Scope, switch_all::SwitchAll};
use crate::game::Forest;

pub const RULE: RuleDefinition = RuleDefinition {
    name: "snare",
    summary: "a move of a remembered snare, or else as switch-all does",
    scope: Scope::All,
    is_random: false,
    by_hand: None,
    reason: Some(reason),
    picker: |_| Box::new(Snares::default()),
};

/// Beyond this many edges in all, the oldest snares are forgotten.
const MOST_EDGES: usize = 1 << 22;
/// A sentence names no more of a snare's moves.
const MOST_NAMED: usize = 4;

/// A player's moves in a region that the opponent must leave, and the exits from it, both sorted.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Snare {
    moves: Arc<[Edge]>,
    exits: Vec<Edge>,
}

/// Fearnley's rule, with the snares that it remembers and the one that it is enforcing.
#[derive(Debug, Default)]
struct Snares {
    /// The remembered snares, from the oldest to the latest.
    known: IndexSet<Snare>,
    edge_count: usize,
    enforced: Option<Arc<[Edge]>>,
}

impl Snare {
    /// The snare of a candidate whose target's play comes back to its source.
    fn of(game: &Game, evaluation: &Evaluation, plays: &Forest, candidate: Edge) -> Self {
        let mut region = IndexSet::from([candidate.to]);
        let mut moves = Vec::new();
        let mut exits = Vec::new();
        let mut done = 0;
        while let Some(&from) = region.get_index(done) {
            if game.owner(from) == evaluation.player() {
                let current = evaluation.moves().edge(from);
                moves.push(if from == candidate.from { candidate } else { current });
                region.extend(plays.leads(current.to, candidate.from).then_some(current.to));
            } else {
                for edge in game.edges_from(from) {
                    if plays.leads(edge.to, candidate.from) {
                        _ = region.insert(edge.to);
                    } else {
                        exits.push(edge);
                    }
                }
            }
            done += 1;
        }
        exits.sort_unstable();
        Self { moves: moves.into_iter().sorted_unstable().collect(), exits }
    }

    fn edge_count(&self) -> usize {
        self.moves.len() + self.exits.len()
    }
}

impl Snares {
    /// Remembers `snare` as the latest, and forgets the oldest ones beyond the limit.
    fn record(&mut self, snare: Snare) {
        if !self.known.shift_remove(&snare) {
            self.edge_count += snare.edge_count();
        }
        self.known.insert(snare);
        while self.edge_count > MOST_EDGES {
            self.edge_count -=
                self.known.shift_remove_index(0).map_or(0, |oldest| oldest.edge_count());
        }
    }
}

impl Picker for Snares {
    fn pick(&mut self, game: &Game, evaluation: &Evaluation, candidates: &[Edge]) -> Vec<Edge> {
        let rising = candidates.iter().copied().sorted_unstable().collect_vec();
        let greatest_due = |moves: &[Edge]| {
            let (few, many) = if moves.len() < rising.len() {
                (moves, &rising[..])
            } else {
                (&rising[..], moves)
            };
            few.iter().copied().rfind(|edge| many.binary_search(edge).is_ok())
        };
        if let Some(edge) = self.enforced.as_deref().and_then(greatest_due) {
            return vec![edge];
        }
        let plays = Forest::new(evaluation.moves());
        for &candidate in rising.iter().filter(|edge| plays.leads(edge.to, edge.from)) {
            self.record(Snare::of(game, evaluation, &plays, candidate));
        }
        let is_tight = |snare: &&Snare| {
            snare.exits.iter().all(|exit| evaluation.successor(exit.from) != exit.to)
        };
        let chosen = self
            .known
            .iter()
            .rev()
            .filter(is_tight)
            .find_map(|snare| Some((snare, greatest_due(&snare.moves)?)));
        self.enforced = chosen.map(|(snare, _)| Arc::clone(&snare.moves));
        chosen.map_or_else(|| SwitchAll.pick(game, evaluation, candidates), |(_, edge)| vec![edge])
    }

    fn enforced(&self) -> Option<Arc<[Edge]>> {
        self.enforced.clone()
    }
}

/// A sentence on which snare is enforced, if any.
fn reason(pick: &Pick) -> String {
    let owner = pick.snapshot.game().owner(pick.edge.from);
    let Some(moves) = &pick.snapshot.enforced[owner.number()] else {
        return "No snare is due, so all vertices switch.".to_owned();
    };
    let more = (moves.len() > MOST_NAMED).then(|| format!("and {} more", moves.len() - MOST_NAMED));
    let named = moves.iter().rev().take(MOST_NAMED).map(|&edge| (pick.name)(edge));
    let moves = named.chain(more).join(", ");
    format!("The snare {moves} is enforced; its greatest due move is {}.", (pick.name)(pick.taken))
}
