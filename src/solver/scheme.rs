//! Which edges may be switched, and when a run stops.

use itertools::Itertools;

use super::{Snapshot, evaluation::Evaluation, valuation::ValueTooLarge};
use crate::game::{Edge, Game, Player, Vertex};

/// A variant of strategy improvement: who improves, which edges are candidates, and when to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Scheme {
    Symmetric,
    SymmetricBoth,
    Classic,
    ClassicMin,
    /// Van Dijk, Loho and Maat, CSL 2024.
    Generalized,
    /// Condon's example of what does not work.
    Naive,
    /// Symmetric improvement without agreement, to measure what agreement is worth. It is not the paper's.
    Parallel,
}

/// Why a caller's own switches were not made. The run stays on its step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SwitchError {
    /// The game has no such edge.
    #[error("the pair is no edge of the game")]
    NoEdge(Edge),
    /// An earlier switch of the same step leaves the same vertex.
    #[error("its vertex has two switches in one step")]
    SecondSwitch(Edge),
    /// The scheme improves only the opponent of the edge's owner.
    #[error("the scheme leaves its owner no strategy to switch")]
    NoStrategy(Edge),
    /// The next step cannot be evaluated.
    #[error(transparent)]
    TooLarge(#[from] ValueTooLarge),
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
        self.into()
    }

    /// The players who have a strategy of their own that the scheme improves, Max first.
    pub fn improving(self) -> &'static [Player] {
        match self {
            Self::Classic => &[Player::Max],
            Self::ClassicMin => &[Player::Min],
            _ => &Player::BOTH,
        }
    }

    pub fn improves(self, player: Player) -> bool {
        self.improving().contains(&player)
    }

    pub fn is_one_sided(self) -> bool {
        self.improving().len() == 1
    }

    /// Whether the owner of `edge` may switch to it.
    pub fn admits(self, snapshot: &Snapshot, edge: Edge) -> bool {
        snapshot.is_open(edge.from) && self.allows(snapshot, edge) && !snapshot.is_refused(edge)
    }

    /// Whether `edge` meets the scheme's own condition. This ignores `+attract` and a rule's program.
    fn allows(self, snapshot: &Snapshot, edge: Edge) -> bool {
        let player = snapshot.game().owner(edge.from);
        let Some(own) = snapshot.evaluation(player) else { return false };
        // Where only one player improves, every profitable edge is allowed.
        let Some(other) = snapshot.evaluation(player.opponent()) else {
            return own.is_profitable(edge);
        };
        // Under the other player's strategy, this player's moves are the counter strategy.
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
        let Some(own) = snapshot.evaluation(player) else { return Vec::new() };
        let allows = |edge: &Edge| self.allows(snapshot, *edge);
        let improvable = own.improvable().filter(|&vertex| snapshot.is_open(vertex));
        let profitable = |vertex| own.profitable_from(vertex);
        let counter = snapshot.evaluation(player.opponent()).map(Evaluation::moves);
        let mut candidates: Vec<_> = match (self, counter) {
            (Self::Symmetric | Self::SymmetricBoth, Some(counter)) => {
                improvable.map(|vertex| counter.edge(vertex)).filter(allows).collect()
            }
            (Self::Naive, Some(counter)) => {
                let vertices = snapshot.game().vertices_of(player);
                vertices.map(|vertex| counter.edge(vertex)).filter(allows).collect()
            }
            (Self::Generalized, _) => improvable.flat_map(profitable).filter(allows).collect(),
            _ => improvable.flat_map(profitable).collect(),
        };
        if snapshot.refused.is_some() {
            candidates.retain(|&edge| !snapshot.is_refused(edge));
        }
        candidates
    }

    /// Sorts switches that a caller or another solver gives for one step, if this scheme can make them.
    pub fn checked(self, game: &Game, switches: &[Edge]) -> Result<Vec<Edge>, SwitchError> {
        for &edge in switches {
            if !game.has_edge(edge) {
                return Err(SwitchError::NoEdge(edge));
            } else if !self.improves(game.owner(edge.from)) {
                return Err(SwitchError::NoStrategy(edge));
            }
        }
        let sorted = switches.iter().copied().sorted_by_key(|edge| edge.from).collect_vec();
        let second = sorted.iter().tuple_windows().find(|(a, b)| a.from == b.from).map(|(_, &b)| b);
        second.map_or(Ok(sorted), |edge| Err(SwitchError::SecondSwitch(edge)))
    }

    /// Whether `vertex` waits: it has a profitable edge, but none of its edges is a candidate.
    pub fn is_waiting(self, snapshot: &Snapshot, vertex: Vertex) -> bool {
        let owner = snapshot.game().owner(vertex);
        let Some(own) = snapshot.evaluation(owner) else { return false };
        let admits = |edge| self.admits(snapshot, edge);
        if !own.can_improve(vertex) || !snapshot.is_open(vertex) {
            return false;
        }
        match self {
            Self::Symmetric | Self::SymmetricBoth | Self::Naive => {
                !admits(snapshot.evaluation_for(owner.opponent()).moves().edge(vertex))
            }
            _ if !self.needs_agreement() && snapshot.refused.is_none() => false,
            _ => !own.profitable_from(vertex).any(admits),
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

    /// Whether the scheme takes the suffix `+attract`. That suffix needs a won vertex to stay won, which
    /// `naive` does not ensure, and it ends a run where `symmetric-both` has to go on.
    pub fn can_attract(self) -> bool {
        !matches!(self, Self::Naive | Self::SymmetricBoth)
    }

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

    /// Whether the other player's valuation has a say in which edges are candidates.
    pub fn needs_agreement(self) -> bool {
        !matches!(self, Self::Classic | Self::ClassicMin | Self::Parallel)
    }
}
