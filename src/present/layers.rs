//! What a drawing of the arena shows.

use std::{fmt, str::FromStr};

use itertools::Itertools;

use crate::{game::Player, solver::Snapshot};

bitflags::bitflags! {
    /// The parts of a step that are drawn, as `--show` lists them.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub struct Layers: u16 {
        const EDGES = 1;
        const SIGMA = 1 << 1;
        const TAU = 1 << 2;
        const SIGMA_C = 1 << 3;
        const TAU_C = 1 << 4;
        const PLAY = 1 << 5;
        const PROFITABLE = 1 << 6;
        const SWITCHES = 1 << 7;
        const WINNERS = 1 << 8;
    }
}

impl Layers {
    const COUNTERS: Self = Self::SIGMA_C.union(Self::TAU_C);
    /// The paper's subgame, which has the edges of the four strategies and no others.
    pub const SUBGAME: Self = Self::SIGMA.union(Self::TAU).union(Self::COUNTERS);
    /// What a small game is drawn with. A play is lit only when the user asks for that.
    pub const ALL_EDGES: Self = Self::all().difference(Self::PLAY);
    /// What a large game is drawn with.
    pub const MOVES: Self =
        Self::ALL_EDGES.difference(Self::EDGES.union(Self::PROFITABLE).union(Self::COUNTERS));
    /// The choices that a key goes through.
    pub const NAMED: [(Self, &str); 5] = [
        (Self::MOVES, "moves and switches"),
        (Self::ALL_EDGES.difference(Self::EDGES), "moves, counter moves and profitable edges"),
        (Self::ALL_EDGES, "all edges"),
        (Self::SUBGAME, "the subgame of σ, τ, σᶜ and τᶜ"),
        (Self::EDGES, "the bare game"),
    ];

    pub fn has_strategy(self, player: Player) -> bool {
        self.contains(player.pick(Self::SIGMA, Self::TAU))
    }

    /// Whether the player's counter moves are drawn. They stand in for a strategy that the step lacks.
    pub fn has_counter(self, snapshot: &Snapshot, player: Player) -> bool {
        self.contains(player.pick(Self::SIGMA_C, Self::TAU_C))
            || (self.has_strategy(player) && snapshot.evaluations().len() < 2)
    }
}

impl fmt::Display for Layers {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let names = self.iter_names().map(|(name, _)| name.to_lowercase().replace('_', "-"));
        write!(out, "{}", names.format(","))
    }
}

impl FromStr for Layers {
    type Err = String;

    fn from_str(list: &str) -> Result<Self, String> {
        let layer = |name: &str| {
            let named = Self::all().iter().find(|layer| layer.to_string() == name.trim());
            named.ok_or_else(|| format!("{name:?} is not one of {}", Self::all()))
        };
        list.split(',').map(layer).collect()
    }
}
