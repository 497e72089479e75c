//! The suffix `+attract`: decided vertices rest, and each player walks into their own.
//!
//! The attractors depend on σ and τ alone. Finding them costs the edges at the vertices that have a
//! profitable edge or are attracted, and not the size of the game.

use super::evaluation::Evaluation;
use crate::game::{Edge, PerVertex, Player, Vertex};

/// A vertex's place in an attractor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attraction {
    /// The player who can force the play into their decided vertices.
    pub player: Player,
    /// The most moves that this takes.
    pub layer: u32,
}

/// What the search for the attractors knows of an undecided vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Progress {
    Unseen,
    /// Its owner has this many edges left that avoid the opponent's attractor.
    Escapes(u32),
    Attracted(Attraction),
}

/// Both players' attractors to their decided vertices, at one step.
#[derive(Clone, Debug)]
pub struct Attractors {
    progress: PerVertex<Progress>,
    /// The vertices that are not `Unseen`, so that the next step can clear just these.
    seen: Vec<Vertex>,
    /// The switches that lead a layer down, sorted.
    switches: Vec<Edge>,
    sizes: [usize; 2],
    /// The first player who has no profitable edge at an undecided vertex.
    pub(super) stuck: Option<Player>,
}

impl Attractors {
    pub(super) fn empty(vertex_count: usize) -> Self {
        Self {
            progress: PerVertex::filled(Progress::Unseen, vertex_count),
            seen: Vec::new(),
            switches: Vec::new(),
            sizes: [0, 0],
            stuck: None,
        }
    }

    /// Finds the attractors under these evaluations. A step that solves the game has none.
    pub(super) fn update(&mut self, evaluations: &[Evaluation]) {
        self.seen.drain(..).for_each(|vertex| self.progress[vertex] = Progress::Unseen);
        self.switches.clear();
        self.sizes = [0, 0];
        let is_stuck =
            |own: &&Evaluation| own.improvable().all(|vertex| is_decided(evaluations, vertex));
        self.stuck = evaluations.iter().find(is_stuck).map(Evaluation::player);
        if self.stuck.is_some() {
            return;
        }
        for own in evaluations {
            let members = self.attract(own, evaluations);
            self.sizes[own.player().number()] = members.len();
            let switches: Vec<_> =
                members.into_iter().filter_map(|vertex| self.switch(own, vertex)).collect();
            self.switches.extend(switches);
        }
        self.switches.sort_unstable();
    }

    /// Marks one player's attractor, and gives its undecided vertices layer by layer.
    fn attract(&mut self, own: &Evaluation, evaluations: &[Evaluation]) -> Vec<Vertex> {
        let game = own.game();
        let player = own.player();
        // Layer 1 has only the player's own vertices, and their edges into layer 0 are profitable.
        let mut members: Vec<_> = own
            .improvable()
            .filter(|&from| !is_decided(evaluations, from))
            .filter(|&from| game.successors(from).iter().any(|&to| own.secures(to)))
            .collect();
        for &vertex in &members {
            self.mark(vertex, Progress::Attracted(Attraction { player, layer: 1 }));
        }
        let mut layer_start = 0;
        for layer in 2.. {
            let previous = layer_start..members.len();
            if previous.is_empty() {
                break;
            }
            layer_start = previous.end;
            for place in previous {
                for &from in game.predecessors(members[place]) {
                    if self.take_edge_from(own, from, layer) {
                        members.push(from);
                    }
                }
            }
        }
        members
    }

    /// Notes that one more edge of `from` leads into the attractor, and says if that attracts it.
    fn take_edge_from(&mut self, own: &Evaluation, from: Vertex, layer: u32) -> bool {
        let game = own.game();
        let player = own.player();
        let escapes = match self.progress[from] {
            Progress::Attracted(_) => return false,
            _ if own.secures(from) => return false,
            _ if game.owner(from) == player => 0,
            Progress::Escapes(count) => count - 1,
            Progress::Unseen => {
                game.successors(from).iter().filter(|&&to| !own.secures(to)).count() as u32 - 1
            }
        };
        let attracted = Progress::Attracted(Attraction { player, layer });
        self.mark(from, if escapes == 0 { attracted } else { Progress::Escapes(escapes) });
        escapes == 0
    }

    fn mark(&mut self, vertex: Vertex, progress: Progress) {
        if std::mem::replace(&mut self.progress[vertex], progress) == Progress::Unseen {
            self.seen.push(vertex);
        }
    }

    /// The switch to the last listed successor a layer down, unless the move goes there already.
    fn switch(&self, own: &Evaluation, from: Vertex) -> Option<Edge> {
        let game = own.game();
        let Attraction { player, layer } =
            self.of(from).filter(|attraction| attraction.player == game.owner(from))?;
        let is_lower = |to: Vertex| match layer {
            1 => own.secures(to),
            _ => self.of(to) == Some(Attraction { player, layer: layer - 1 }),
        };
        if is_lower(own.successor(from)) {
            return None;
        }
        game.successors(from).iter().rfind(|&&to| is_lower(to)).map(|&to| Edge { from, to })
    }

    /// The attractor that has `vertex`, if that is undecided.
    pub fn of(&self, vertex: Vertex) -> Option<Attraction> {
        match self.progress[vertex] {
            Progress::Attracted(attraction) => Some(attraction),
            _ => None,
        }
    }

    /// How many undecided vertices the player's attractor has.
    #[cfg(feature = "cli")]
    pub fn size(&self, player: Player) -> usize {
        self.sizes[player.number()]
    }

    /// The switches that lead a layer down, sorted.
    pub fn switches(&self) -> &[Edge] {
        &self.switches
    }
}

/// Whether σ wins `vertex` for Max, or τ wins it for Min.
#[inline]
pub(super) fn is_decided(evaluations: &[Evaluation], vertex: Vertex) -> bool {
    evaluations.iter().any(|own| own.secures(vertex))
}
