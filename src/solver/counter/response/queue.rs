//! The vertices that the search for a counter strategy has yet to visit.

use super::memory::Mark;
use crate::game::Vertex;

/// First in, first out, except that responders with many moves wait for all other vertices.
#[derive(Default)]
pub(super) struct Queue {
    pub(super) next: Vec<Vertex>,
    pub(super) postponed: Vec<Vertex>,
}

impl Queue {
    /// Adds `vertex`, unless its mark says that it is queued already.
    #[inline]
    pub(super) fn push(&mut self, vertex: Vertex, mark: &mut Mark) {
        if std::mem::replace(&mut mark.is_queued, true) {
            return;
        }
        if mark.has_many_moves {
            self.postponed.push(vertex);
        } else {
            self.next.push(vertex);
        }
    }
}
