//! The last part of a search: with the values final, it counts the other player's profitable edges.

use std::cmp::Ordering;

use super::Response;
use crate::solver::{
    counter::{choice::CACHED_VERTICES, profitable::ProfitableCounts},
    valuation::Valuation,
};

/// In a large game, the values that a vertex compares are fetched this many vertices earlier.
const VERTICES_AHEAD: usize = 8;

impl<V: Valuation> Response<'_, V> {
    /// Counts anew at each vertex whose move or successors' values have changed.
    pub(super) fn count_profitable(&mut self, profitable: &mut ProfitableCounts) {
        self.memory.affected.intersect_with(&self.memory.choosing);
        self.expect_comparisons(self.edges_from(self.memory.affected.iter()));
        let gain = self.responder.opponent().view(Ordering::Greater);
        let memory = &mut *self.memory;
        let mut ahead = memory.affected.iter().skip(VERTICES_AHEAD);
        for from in memory.affected.iter() {
            if memory.marks.len() > CACHED_VERTICES
                && let Some(later) = ahead.next()
            {
                self.game.successors(later).iter().for_each(|&to| self.valuation.prefetch(to));
            }
            let successors = self.game.successors(from);
            let against_current = self.valuation.against(self.game, from, self.moves[from]);
            let mut count = 0;
            // No branch here depends on a value, which lets the processor fetch many at once.
            for &to in successors {
                count += u32::from(against_current(to) == gain);
            }
            profitable.set(from, count);
            memory.work += successors.len();
        }
        drop(ahead);
        memory.affected.clear();
    }
}
