//! The vertices that the search for a counter strategy has yet to visit.

use super::memory::Mark;
use crate::game::Vertex;

/// First in, first out, except that in a repair the responders with many moves come last.
#[derive(Default)]
pub(super) struct Queue {
    pub(super) next: Vec<Vertex>,
    pub(super) postponed: Vec<Vertex>,
    is_for_repair: bool,
}

impl Queue {
    pub(super) fn for_repair() -> Self {
        Self { is_for_repair: true, ..Self::default() }
    }

    /// Adds `vertex`, unless its mark says that it is queued already.
    #[inline]
    pub(super) fn push(&mut self, vertex: Vertex, mark: &mut Mark) {
        if std::mem::replace(&mut mark.is_queued, true) {
            return;
        }
        if self.postpones(*mark) {
            self.postponed.push(vertex);
        } else {
            self.next.push(vertex);
        }
    }

    /// A fresh search postpones nothing, since it would only spread values that cannot last.
    #[inline]
    pub(super) fn postpones(&self, mark: Mark) -> bool {
        self.is_for_repair && mark.has_many_moves
    }
}
