//! Switches that come from outside: a caller's own, or another solver's.

use std::sync::Arc;

use itertools::Itertools;

use super::{Scheme, Snapshot, valuation::ValueTooLarge};
use crate::game::{Edge, Game, Player};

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

/// Another solver's switches, step by step, checked and sorted. Its run ends at the step after the last.
pub type Replay = Arc<[Vec<Edge>]>;

impl Scheme {
    /// Sorts the switches of one step, if a run of this scheme can make them.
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
}

impl Snapshot {
    /// The first of the step's switches that is neither profitable nor asked for by an attractor.
    pub(crate) fn unprofitable_switch(&self) -> Option<Edge> {
        let improves = |edge: Edge, player: Player| {
            self.evaluation(player).is_some_and(|own| own.is_profitable(edge))
                || self.is_attracted(edge)
        };
        self.switches.iter().copied().find(|&edge| !improves(edge, self.game().owner(edge.from)))
    }
}
