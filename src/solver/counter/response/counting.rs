//! The last part of a search: with the values final, it counts the other player's profitable edges.

use std::cmp::Ordering;

use super::Response;
use crate::solver::{
    counter::{BATCH, choice::CACHED_VERTICES, profitable::ProfitableCounts},
    valuation::Valuation,
};

impl<V: Valuation> Response<'_, V> {
    /// Counts anew at each vertex whose move or successors' values have changed.
    pub(super) fn count_profitable(&mut self, profitable: &mut ProfitableCounts) {
        self.memory.affected.intersect_with(&self.memory.choosing);
        self.expect_comparisons(self.edges_from(self.memory.affected.iter()));
        let gain = self.responder.opponent().view(Ordering::Greater);
        let memory = &mut *self.memory;
        for from in memory.affected.iter() {
            let successors = self.game.successors(from);
            if memory.marks.len() > CACHED_VERTICES {
                let ahead = self.game.successors_onwards(from).iter().skip(BATCH / 2);
                ahead.take(successors.len()).for_each(|&to| self.valuation.prefetch(to));
            }
            let against_current = self.valuation.against(self.game, from, self.moves[from]);
            let mut count = 0;
            // No branch here depends on a value, which lets the processor fetch many at once.
            for &to in successors {
                count += u32::from(against_current(to) == gain);
            }
            profitable.set(from, count);
            memory.work += successors.len();
        }
        memory.affected.clear();
    }
}
