//! The suffix `+attract`. A vertex is *decided* once σ wins it for Max or τ wins it for Min, and then it
//! makes no more switches. A player who can force the play into a vertex decided for them does so.
//!
//! The attractors depend on σ and τ alone. The search for them examines only the edges at vertices
//! that have a profitable edge or are attracted, so its time does not grow with the game.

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
    /// For each vertex met so far, how many of its edges still avoid its opponent's attractor.
    counts: PerVertex<Option<NonZeroU32>>,
    /// The vertices that have a count, so that the next step can clear just these.
    counted: Vec<Vertex>,
}

impl Escapes {
    /// Notes that one more edge of `from` leads into the attractor. Returns whether all of them now do.
    fn close_one(&mut self, own: &Evaluation, from: Vertex) -> bool {
        let known = self.counts[from];
        let first_count = || {
            self.counted.push(from);
            own.game().successors(from).iter().filter(|&&to| !own.secures(to)).count() as u32
        };
        let count = known.map_or_else(first_count, NonZeroU32::get);
        self.counts[from] = NonZeroU32::new(count - 1);
        count == 1
    }
}

#[derive(Clone, Debug, Default)]
pub struct Attractors {
    attractions: PerVertex<Option<Attraction>>,
    /// Each player's attracted vertices, layer by layer.
    members: [Vec<Vertex>; 2],
    /// The switches that take an attracted vertex to the layer below its own, sorted.
    pub(super) switches: Vec<Edge>,
    /// The first player who has no profitable edge at an undecided vertex.
    pub(super) stuck: Option<Player>,
}

impl Attractors {
    /// Finds the attractors under these evaluations. A step that solves the game has none.
    pub(super) fn update(&mut self, evaluations: &[Evaluation], escapes: &mut Escapes) {
        let vertex_count = evaluations[0].game().vertex_count();
        if self.attractions.is_empty() {
            self.attractions = PerVertex::filled(None, vertex_count);
        }
        if escapes.counts.is_empty() {
            escapes.counts = PerVertex::filled(None, vertex_count);
        }
        escapes.counted.drain(..).for_each(|vertex| escapes.counts[vertex] = None);
        for members in &mut self.members {
            members.drain(..).for_each(|vertex| self.attractions[vertex] = None);
        }
        self.switches.clear();
        let is_stuck = |own: &&Evaluation| own.improvable().all(|v| is_decided(evaluations, v));
        self.stuck = evaluations.iter().find(is_stuck).map(Evaluation::player);
        if self.stuck.is_some() {
            return;
        }
        for own in evaluations {
            self.attract(own, evaluations, escapes);
        }
        self.switches.sort_unstable();
    }

    /// Finds the attractor of the player of `own` layer by layer, and the switches that it asks for.
    fn attract(&mut self, own: &Evaluation, all: &[Evaluation], escapes: &mut Escapes) {
        let (game, player) = (own.game(), own.player());
        // Layer 0 is the decided vertices. A vertex of layer 1 is the player's own, and its edge into
        // layer 0 is profitable.
        let is_beside = |from| game.successors(from).iter().any(|&to| own.secures(to));
        let undecided = own.improvable().filter(|&from| !is_decided(all, from));
        let mut members: Vec<_> = undecided.filter(|&from| is_beside(from)).collect();
        for &vertex in &members {
            self.attractions[vertex] = Some(Attraction { player, layer: 1 });
        }
        let mut done = 0;
        while let Some(&to) = members.get(done) {
            let next_layer = self.of(to).map(|own| Attraction { player, layer: own.layer + 1 });
            for &from in game.predecessors(to) {
                let is_open = self.attractions[from].is_none() && !own.secures(from);
                if is_open && (game.owner(from) == player || escapes.close_one(own, from)) {
                    self.attractions[from] = next_layer;
                    members.push(from);
                }
            }
            done += 1;
        }
        members.iter().for_each(|&vertex| self.switches.extend(self.switch(own, vertex)));
        self.members[player.number()] = members;
    }

    /// The switch to the last listed successor in the layer below, unless `from` moves into that layer.
    fn switch(&self, own: &Evaluation, from: Vertex) -> Option<Edge> {
        let game = own.game();
        let Attraction { player, layer } = self.of(from)?;
        let is_lower = |to: Vertex| match layer {
            1 => own.secures(to),
            _ => self.of(to) == Some(Attraction { player, layer: layer - 1 }),
        };
        if game.owner(from) != player || is_lower(own.successor(from)) {
            return None;
        }
        game.successors(from).iter().rfind(|&&to| is_lower(to)).map(|&to| Edge { from, to })
    }

    /// The place of `vertex` in an attractor. A decided vertex has none.
    pub fn of(&self, vertex: Vertex) -> Option<Attraction> {
        self.attractions[vertex]
    }

    /// How many undecided vertices the player's attractor has.
    pub fn size(&self, player: Player) -> usize {
        self.members[player.number()].len()
    }
}

/// Whether σ wins `vertex` for Max, or τ wins it for Min.
#[inline]
pub(super) fn is_decided(evaluations: &[Evaluation], vertex: Vertex) -> bool {
    evaluations.iter().any(|own| own.secures(vertex))
}
