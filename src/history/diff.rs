//! Where two runs on one game differ.

use super::{
    Run, Status,
    log::{BLOCK_STEPS, Block, mask_before, steps_of},
};
use crate::game::Vertex;

impl Run {
    /// The first step from `start` on at which a player whom both runs improve moves or switches
    /// differently. A run that has ended stays on its last step. Both must be on the same game.
    pub fn first_difference(&self, other: &Self, start: usize) -> Option<usize> {
        if std::ptr::eq(self, other) {
            return None;
        }
        let (a, b) = (self, other);
        let players = a.common_players(b);
        let is_shared = |vertex: Vertex| players.contains(&a.game.owner(vertex));
        let is_over = [a, b].map(|run| matches!(run.status(), Status::Ended(_)));
        let histories = [a.history(), b.history()];
        let lasts = [histories[0].last_step()?, histories[1].last_step()?];
        let open_ends = lasts.into_iter().zip(is_over).filter(|&(_, is_over)| !is_over);
        let last = open_ends.map(|(last, _)| last).min().unwrap_or(lasts[0].max(lasts[1]));
        if start > last || players.is_empty() {
            return None;
        }
        let [ours, theirs] = [0, 1].map(|run| histories[run].strategies_at(start.min(lasts[run])));
        if ours.switches_to(&theirs).any(|edge| is_shared(edge.from)) {
            return Some(start);
        }
        let empty = Block::default();
        let block =
            |run: usize, place: usize| histories[run].switches.blocks.get(place).unwrap_or(&empty);
        let first = (start / BLOCK_STEPS..=last / BLOCK_STEPS).find_map(|place| {
            let (ours, theirs) = (block(0, place), block(1, place));
            let differences = if ours == theirs {
                0
            } else {
                ours.differences(theirs, |edge| is_shared(edge.from))
            };
            steps_of(place, differences & !mask_before(place, start)).next()
        });
        first.filter(|&step| step <= last)
    }
}
