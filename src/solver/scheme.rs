//! Which edges may be switched, and when a run stops.

use super::Snapshot;
use crate::game::{Edge, Player};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    Symmetric,
    SymmetricBoth,
    Classic,
    ClassicMin,
    /// Van Dijk, Loho and Maat, CSL 2024.
    Generalized,
    /// Condon's example of what does not work.
    Naive,
}

impl Scheme {
    pub const ALL: [Self; 6] = [
        Self::Symmetric,
        Self::SymmetricBoth,
        Self::Classic,
        Self::ClassicMin,
        Self::Generalized,
        Self::Naive,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Symmetric => "symmetric",
            Self::SymmetricBoth => "symmetric-both",
            Self::Classic => "classic",
            Self::ClassicMin => "classic-min",
            Self::Generalized => "generalized",
            Self::Naive => "naive",
        }
    }

    pub fn improves(self, player: Player) -> bool {
        self != player.pick(Self::ClassicMin, Self::Classic)
    }

    pub fn is_one_sided(self) -> bool {
        matches!(self, Self::Classic | Self::ClassicMin)
    }

    /// The edges that `player` may switch to, by vertex and then as listed.
    pub fn candidates(self, snapshot: &Snapshot, player: Player) -> Vec<Edge> {
        let Some(own) = snapshot.evaluation(player) else {
            return Vec::new();
        };
        let Some(other) = snapshot.evaluation(player.opponent()) else {
            return own.profitable().collect();
        };
        // Under the other player's strategy, this player's moves are the counter strategy.
        let counter = |vertex| other.moves().edge(vertex);
        let current = |edge: &Edge| own.successor(edge.from);
        match self {
            Self::Classic | Self::ClassicMin => own.profitable().collect(),
            Self::Symmetric | Self::SymmetricBoth => {
                own.improvable().map(counter).filter(|&edge| own.is_profitable(edge)).collect()
            }
            Self::Generalized => own
                .profitable()
                .filter(|edge| other.preference(edge.from, edge.to, current(edge)).is_ge())
                .collect(),
            Self::Naive => {
                let counters = snapshot.game().vertices_of(player).map(counter);
                counters.filter(|edge| edge.to != current(edge)).collect()
            }
        }
    }

    pub fn is_done(self, snapshot: &Snapshot) -> bool {
        let is_stuck = |player| self.candidates(snapshot, player).is_empty();
        snapshot.optimal().is_some()
            && (self != Self::SymmetricBoth || Player::BOTH.into_iter().all(is_stuck))
    }
}
