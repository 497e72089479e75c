//! Which edges may be switched, and when a run stops.

use itertools::Itertools;

use super::{Snapshot, evaluation::Evaluation};
use crate::game::{Edge, Player, Vertex};

/// A variant of strategy improvement: who improves, which edges are candidates, and when to stop.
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
    /// A control that shows what agreement is worth. It is not the paper's algorithm.
    Parallel,
}

impl Scheme {
    pub const ALL: [Self; 7] = [
        Self::Symmetric,
        Self::SymmetricBoth,
        Self::Classic,
        Self::ClassicMin,
        Self::Generalized,
        Self::Naive,
        Self::Parallel,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Symmetric => "symmetric",
            Self::SymmetricBoth => "symmetric-both",
            Self::Classic => "classic",
            Self::ClassicMin => "classic-min",
            Self::Generalized => "generalized",
            Self::Naive => "naive",
            Self::Parallel => "parallel",
        }
    }

    /// The players who have a strategy of their own that the scheme improves, Max first.
    pub fn improving(self) -> &'static [Player] {
        match self {
            Self::Classic => &[Player::Max],
            Self::ClassicMin => &[Player::Min],
            Self::Symmetric
            | Self::SymmetricBoth
            | Self::Generalized
            | Self::Naive
            | Self::Parallel => &Player::BOTH,
        }
    }

    pub fn improves(self, player: Player) -> bool {
        self.improving().contains(&player)
    }

    /// Whether only one player improves.
    pub fn is_one_sided(self) -> bool {
        self.improving().len() == 1
    }

    /// Whether the owner of `edge` may switch to it.
    pub fn admits(self, snapshot: &Snapshot, edge: Edge) -> bool {
        snapshot.is_open(edge.from) && self.allows(snapshot, edge) && !snapshot.is_refused(edge)
    }

    /// Whether `edge` meets the scheme's own condition, whatever is decided or attracted.
    fn allows(self, snapshot: &Snapshot, edge: Edge) -> bool {
        let player = snapshot.game().owner(edge.from);
        let Some(own) = snapshot.evaluation(player) else {
            return false;
        };
        // Under the other player's strategy, this player's moves are the counter strategy.
        let Some(other) = snapshot.evaluation(player.opponent()) else {
            return own.is_profitable(edge);
        };
        let (current, counter) = (own.successor(edge.from), other.successor(edge.from));
        match self {
            Self::Classic | Self::ClassicMin | Self::Parallel => own.is_profitable(edge),
            Self::Symmetric | Self::SymmetricBoth => edge.to == counter && own.is_profitable(edge),
            Self::Generalized => {
                own.is_profitable(edge) && other.preference(edge.from, edge.to, current).is_ge()
            }
            Self::Naive => edge.to == counter && edge.to != current,
        }
    }

    /// The edges that `player` may switch to, by vertex and then as listed.
    pub fn candidates(self, snapshot: &Snapshot, player: Player) -> Vec<Edge> {
        let game = snapshot.game();
        let Some(own) = snapshot.evaluation(player) else {
            return Vec::new();
        };
        let allows = |edge: &Edge| self.allows(snapshot, *edge);
        let improvable = own.improvable().filter(|&vertex| snapshot.is_open(vertex));
        let profitable = |vertex| own.profitable_from(vertex);
        let mut candidates: Vec<_> =
            match (self, snapshot.evaluation(player.opponent()).map(Evaluation::moves)) {
                (Self::Symmetric | Self::SymmetricBoth, Some(counter)) => {
                    improvable.map(|vertex| counter.edge(vertex)).filter(allows).collect()
                }
                (Self::Naive, Some(counter)) => game
                    .vertices_of(player)
                    .map(|vertex| counter.edge(vertex))
                    .filter(allows)
                    .collect(),
                (Self::Generalized, _) => improvable.flat_map(profitable).filter(allows).collect(),
                (Self::Classic | Self::ClassicMin | Self::Parallel, _) | (_, None) => {
                    improvable.flat_map(profitable).collect()
                }
            };
        if snapshot.refused.is_some() {
            candidates.retain(|&edge| !snapshot.is_refused(edge));
        }
        candidates
    }

    /// Whether the vertex has a profitable edge, and yet no candidate for want of agreement.
    pub fn is_waiting(self, snapshot: &Snapshot, vertex: Vertex) -> bool {
        let owner = snapshot.game().owner(vertex);
        let Some(own) = snapshot.evaluation(owner) else {
            return false;
        };
        let admits = |edge| self.admits(snapshot, edge);
        own.can_improve(vertex)
            && snapshot.is_open(vertex)
            && match self {
                Self::Classic | Self::ClassicMin | Self::Parallel => {
                    snapshot.refused.is_some() && !own.profitable_from(vertex).any(admits)
                }
                Self::Generalized => !own.profitable_from(vertex).any(admits),
                Self::Symmetric | Self::SymmetricBoth | Self::Naive => {
                    !admits(snapshot.evaluation_for(owner.opponent()).moves().edge(vertex))
                }
            }
    }

    /// All vertices that wait, by rising id.
    pub fn waiting(self, snapshot: &Snapshot) -> Vec<Vertex> {
        let improvable = snapshot.evaluations().iter().map(Evaluation::improvable).kmerge();
        improvable.filter(|&vertex| self.is_waiting(snapshot, vertex)).collect()
    }

    /// Whether the scheme stops at this step, with the game solved.
    pub fn is_done(self, snapshot: &Snapshot) -> bool {
        let is_stuck = |player| self.candidates(snapshot, player).is_empty();
        snapshot.optimal().is_some()
            && (self != Self::SymmetricBoth || Player::BOTH.into_iter().all(is_stuck))
    }

    /// Whether the scheme takes the suffix `+attract`.
    ///
    /// `naive` can lose a vertex again, and `symmetric-both` goes on where that suffix stops.
    pub fn can_attract(self) -> bool {
        !matches!(self, Self::Naive | Self::SymmetricBoth)
    }

    /// The scheme in a few words, for the user.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Symmetric => "both players take profitable edges that their counter plays too",
            Self::SymmetricBoth => "symmetric, but it goes on while either player can switch",
            Self::Classic => "only Max improves, and Min always answers best",
            Self::ClassicMin => "only Min improves, and Max always answers best",
            Self::Generalized => "both take profitable edges that the other valuation allows",
            Self::Naive => "both players copy their counter strategy; it can cycle",
            Self::Parallel => "both players take profitable edges, and nobody has to agree",
        }
    }

    /// Whether being profitable is not all that makes an edge a candidate.
    pub fn needs_agreement(self) -> bool {
        match self {
            Self::Symmetric | Self::SymmetricBoth | Self::Generalized | Self::Naive => true,
            Self::Classic | Self::ClassicMin | Self::Parallel => false,
        }
    }
}
