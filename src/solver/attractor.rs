//! The suffix `+attract`: decided vertices rest, and each player walks into their own.
//!
//! The attractors depend on σ and τ alone. Finding them costs the edges at the vertices that have a
//! profitable edge or are attracted, and not the size of the game.

use std::num::NonZeroU32;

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

/// The working memory of the search for the attractors.
#[derive(Debug, Default)]
pub struct Escapes {
    /// How many of a vertex's edges still avoid the attractor of its owner's opponent, if counted.
    counts: PerVertex<Option<NonZeroU32>>,
    /// The vertices that have a count, so that the next step can clear just these.
    counted: Vec<Vertex>,
}

impl Escapes {
    fn clear(&mut self, vertex_count: usize) {
        if self.counts.is_empty() {
            self.counts = PerVertex::filled(None, vertex_count);
        }
        self.counted.drain(..).for_each(|vertex| self.counts[vertex] = None);
    }

    /// Notes that one more edge of `from` leads into the attractor, and says if that was its last.
    fn close_one(&mut self, own: &Evaluation, from: Vertex) -> bool {
        let count = if let Some(count) = self.counts[from] {
            count.get()
        } else {
            self.counted.push(from);
            own.game().successors(from).iter().filter(|&&to| !own.secures(to)).count() as u32
        };
        self.counts[from] = NonZeroU32::new(count - 1);
        count == 1
    }
}

/// Both players' attractors to their decided vertices, at one step.
#[derive(Clone, Debug)]
pub struct Attractors {
    attractions: PerVertex<Option<Attraction>>,
    /// Each player's attracted vertices, layer by layer.
    members: [Vec<Vertex>; 2],
    /// The switches that lead a layer down, sorted.
    switches: Vec<Edge>,
    /// The first player who has no profitable edge at an undecided vertex.
    pub(super) stuck: Option<Player>,
}

impl Attractors {
    pub(super) fn empty(vertex_count: usize) -> Self {
        Self {
            attractions: PerVertex::filled(None, vertex_count),
            members: Default::default(),
            switches: Vec::new(),
            stuck: None,
        }
    }

    /// Finds the attractors under these evaluations. A step that solves the game has none.
    pub(super) fn update(&mut self, evaluations: &[Evaluation], escapes: &mut Escapes) {
        escapes.clear(self.attractions.len());
        for members in &mut self.members {
            members.drain(..).for_each(|vertex| self.attractions[vertex] = None);
        }
        self.switches.clear();
        let is_stuck =
            |own: &&Evaluation| own.improvable().all(|vertex| is_decided(evaluations, vertex));
        self.stuck = evaluations.iter().find(is_stuck).map(Evaluation::player);
        if self.stuck.is_some() {
            return;
        }
        for own in evaluations {
            let members = self.attract(own, evaluations, escapes);
            let switches: Vec<_> =
                members.iter().filter_map(|&vertex| self.switch(own, vertex)).collect();
            self.switches.extend(switches);
            self.members[own.player().number()] = members;
        }
        self.switches.sort_unstable();
    }

    /// Marks one player's attractor, and gives its undecided vertices layer by layer.
    fn attract(
        &mut self,
        own: &Evaluation,
        evaluations: &[Evaluation],
        escapes: &mut Escapes,
    ) -> Vec<Vertex> {
        let game = own.game();
        let player = own.player();
        // Layer 1 has only the player's own vertices, and their edges into layer 0 are profitable.
        let mut members: Vec<_> = own
            .improvable()
            .filter(|&from| !is_decided(evaluations, from))
            .filter(|&from| game.successors(from).iter().any(|&to| own.secures(to)))
            .collect();
        for &vertex in &members {
            self.attractions[vertex] = Some(Attraction { player, layer: 1 });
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
                    let is_open = self.attractions[from].is_none() && !own.secures(from);
                    if is_open && (game.owner(from) == player || escapes.close_one(own, from)) {
                        self.attractions[from] = Some(Attraction { player, layer });
                        members.push(from);
                    }
                }
            }
        }
        members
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
        self.attractions[vertex]
    }

    /// How many undecided vertices the player's attractor has.
    pub fn size(&self, player: Player) -> usize {
        self.members[player.number()].len()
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
