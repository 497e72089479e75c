//! Answers questions about a frame's plays without walking them, since they may be very long. A set C that
//! would take a long walk to list is *cut*: its value lists only the highest members.

use std::sync::Arc;

use itertools::Either;

use super::{
    Frame,
    differences::{HighestDifferences, highest_differences},
    lock,
};
use crate::{
    game::{Edge, Player, Vertex},
    solver::valuation::{Difference, FullValue},
};

impl Frame {
    /// How the value of `a` differs from the value of `b`. Either may have a cut C.
    pub fn difference_within(
        &self,
        player: Player,
        (a, ours): (Vertex, &FullValue),
        (b, theirs): (Vertex, &FullValue),
    ) -> Option<Difference> {
        ours.difference_with_cuts(theirs, self.snapshot.game(), || {
            let member = self.evaluation_for(player).highest_difference(a, b)?;
            Some((member, self.forest(player).holds(member, a)))
        })
    }

    /// How the value of `vertex` differs from its value in another frame. Unless
    /// [`Self::prepare_comparison`] was called, the first cut C costs a pass over the game.
    pub fn difference_from(
        &self,
        other: &Self,
        player: Player,
        vertex: Vertex,
        [ours, theirs]: [&FullValue; 2],
    ) -> Option<Difference> {
        ours.difference_with_cuts(theirs, self.snapshot.game(), || {
            let needs_table = self.differs_below_cut(other, player, vertex);
            let member = needs_table.then(|| self.table(other, player)[vertex])??;
            Some((member, self.forest(player).holds(member, vertex)))
        })
    }

    /// Does the slow part of [`Self::difference_from`] in advance, if any vertex needs it.
    pub fn prepare_comparison(&self, other: &Self) {
        for &player in self.scheme.improving().iter().filter(|&&own| other.scheme.improves(own)) {
            let mut vertices = self.snapshot.game().vertices();
            if vertices.any(|vertex| self.differs_below_cut(other, player, vertex)) {
                self.table(other, player);
            }
        }
    }

    fn differs_below_cut(&self, other: &Self, player: Player, vertex: Vertex) -> bool {
        let summaries = self.summary_for(player, vertex).zip(other.summary_for(player, vertex));
        summaries.is_some_and(|(ours, theirs)| ours.differs_below_cut(theirs))
    }

    fn table(&self, other: &Self, player: Player) -> Arc<HighestDifferences> {
        if self.number < other.number {
            return other.table(self, player);
        }
        let (tables, key) = (&self.comparisons, (other.number, player));
        if let Some(table) = lock(tables).get(&key) {
            return Arc::clone(table);
        }
        // The lock is released while the table is computed, because the screen may need it.
        let table = Arc::new(highest_differences([self, other], player));
        lock(tables).insert(key, Arc::clone(&table));
        table
    }

    /// All members of the C of `vertex`, from the highest down. A long C is listed lazily.
    pub fn passed(&self, player: Player, vertex: Vertex) -> impl Iterator<Item = Vertex> {
        let Some(summary) = self.summary_for(player, vertex).filter(|own| own.is_cut()) else {
            return Either::Left(match self.value(player, vertex) {
                FullValue::Parity(parts) => parts.passed.into_iter(),
                _ => Vec::new().into_iter(),
            });
        };
        let forest = self.forest(player);
        let falling = self.evaluation_for(player).falling();
        let on_play = falling.filter(move |&member| forest.holds(member, vertex));
        Either::Right(on_play.take(summary.passed_count as usize))
    }

    /// The first of the `switches` that the player makes on the play from `start`.
    pub fn first_switch_on_play(
        &self,
        player: Player,
        start: Vertex,
        switches: &[Edge],
    ) -> Option<Edge> {
        let (game, forest) = (self.snapshot.game(), self.forest(player));
        let player = self.evaluation_for(player).player();
        let own = switches.iter().copied().filter(|edge| game.owner(edge.from) == player);
        // The play goes down to the root of its tree, and then round the rest of the cycle.
        let earliness =
            |edge: &Edge| (forest.holds(edge.from, start), forest.branch(edge.from).depth);
        own.filter(|edge| forest.leads(start, edge.from)).max_by_key(earliness)
    }
}
