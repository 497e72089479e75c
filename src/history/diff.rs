//! Where two runs on one game differ.

use super::{
    Run, Status,
    log::{BLOCK_STEPS, Block, mask_before},
};
use crate::{game::Edge, solver::set_bits};

impl Run {
    /// The first step from `start` on at which a player whom both runs improve moves or switches
    /// differently. A run that has ended stays on its last step. Both must be on the same game.
    pub fn first_difference(&self, other: &Self, start: usize) -> Option<usize> {
        if std::ptr::eq(self, other) {
            return None;
        }
        let players = self.common_players(other);
        let is_shared = |edge: Edge| players.contains(&self.game.owner(edge.from));
        let is_over = [self, other].map(|run| matches!(run.status(), Status::Ended(_)));
        let histories = [self.history(), other.history()];
        let lasts = [histories[0].last_step()?, histories[1].last_step()?];
        // A run that is not over can only be compared as far as it has been recorded.
        let open_ends = lasts.into_iter().zip(is_over).filter(|&(_, is_over)| !is_over);
        let last = open_ends.map(|(last, _)| last).min().unwrap_or(lasts[0].max(lasts[1]));
        if start > last || players.is_empty() {
            return None;
        }
        let [ours, theirs] = [0, 1].map(|run| histories[run].strategies_at(start.min(lasts[run])));
        if ours.switches_to(&theirs).any(is_shared) {
            return Some(start);
        }
        let empty = Block::of([]);
        let logs = histories.each_ref().map(|history| &history.switches);
        let first = (start / BLOCK_STEPS..=last / BLOCK_STEPS).find_map(|place| {
            let [ours, theirs] = logs.map(|log| log.blocks.get(place).unwrap_or(&empty));
            let differences = if ours == theirs { 0 } else { ours.differences(theirs, is_shared) };
            set_bits(place, differences & !mask_before(place, start)).next()
        });
        first.filter(|&step| step <= last)
    }
}
