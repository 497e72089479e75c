//! Fearnley's non-oblivious rule. It remembers the snares that it has seen, and enforces one again
//! as soon as the counter strategy plays none of its exits.

use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;

use super::{Edge, Evaluation, EvaluationError, Pick, Picker, RuleDefinition, Scope, Turn};
use crate::{game::Forest, solver::rule::SwitchAll};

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
/// A sentence names at most this many of a snare's moves.
const MOST_NAMED: usize = 4;

/// A player's moves in a region that the opponent must leave, and the exits from it, both sorted.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Snare {
    moves: Arc<[Edge]>,
    exits: Vec<Edge>,
}

#[derive(Debug, Default)]
struct Snares {
    /// The remembered snares, from the oldest to the latest.
    known: IndexSet<Snare>,
    edge_count: usize,
    enforced: Option<Arc<[Edge]>>,
}

impl Snare {
    /// The snare of a candidate whose target's play comes back to its source.
    fn of(own: &Evaluation, plays: &Forest, candidate: Edge) -> Self {
        let mut region = IndexSet::from([candidate.to]);
        let (mut moves, mut exits) = (Vec::new(), Vec::new());
        let mut done = 0;
        while let Some(&from) = region.get_index(done) {
            let is_own = own.game().owner(from) == own.player();
            if is_own {
                moves.push(if from == candidate.from { candidate } else { own.moves().edge(from) });
            }
            for &to in own.moves().options(own.game(), own.player().opponent(), from) {
                if plays.leads(to, candidate.from) {
                    region.insert(to);
                } else if !is_own {
                    exits.push(Edge { from, to });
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
            let oldest = self.known.shift_remove_index(0);
            self.edge_count -= oldest.map_or(0, |oldest| oldest.edge_count());
        }
    }
}

impl Picker for Snares {
    fn pick(&mut self, turn: Turn) -> Result<Vec<Edge>, EvaluationError> {
        let rising = &turn.candidates.iter().copied().sorted_unstable().collect_vec()[..];
        // A move of a snare is due if it is a candidate.
        let greatest_due = |moves: &[Edge]| {
            let (few, many) =
                if moves.len() < rising.len() { (moves, rising) } else { (rising, moves) };
            few.iter().copied().rfind(|edge| many.binary_search(edge).is_ok())
        };
        if let Some(edge) = self.enforced.as_deref().and_then(greatest_due) {
            return Ok(vec![edge]);
        }
        let plays = Forest::new(turn.own.moves());
        for &candidate in rising.iter().filter(|edge| plays.leads(edge.to, edge.from)) {
            self.record(Snare::of(turn.own, &plays, candidate));
        }
        let is_played = |exit: &Edge| turn.own.successor(exit.from) == exit.to;
        let mut tight = self.known.iter().rev().filter(|snare| !snare.exits.iter().any(is_played));
        let chosen = tight.find_map(|snare| Some((snare, greatest_due(&snare.moves)?)));
        self.enforced = chosen.map(|(snare, _)| Arc::clone(&snare.moves));
        chosen.map_or_else(|| SwitchAll.pick(turn), |(_, edge)| Ok(vec![edge]))
    }

    fn enforced(&self) -> Option<Arc<[Edge]>> {
        self.enforced.clone()
    }
}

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
