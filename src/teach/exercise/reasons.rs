//! Which of the inspector's sentences stand under a filled table.

use super::{Exercise, document::Entry};
use crate::{
    game::Vertex,
    history::Frame,
    present::{
        decision::Comparison,
        verdict,
        words::{self, Phase},
    },
};

impl Exercise {
    /// For each vertex with a choice: why its counter move is best, and why it does or does not switch.
    pub(super) fn step_reasons(&self, frame: &Frame) -> Vec<Entry> {
        let (notation, game) = (&self.notation, &self.notation.game);
        let reason = |vertex| {
            let counter = self.counter_reason(frame, vertex).unwrap_or_default();
            let switch = words::explanation(notation, frame, &self.run, vertex);
            (notation.name(vertex), counter + &switch)
        };
        game.vertices().filter(|&vertex| game.successors(vertex).len() > 1).map(reason).collect()
    }

    /// Why the counter move beats the next best one, if the owner has a strategy of their own too.
    fn counter_reason(&self, frame: &Frame, from: Vertex) -> Option<String> {
        let (notation, owner) = (&self.notation, self.notation.game.owner(from));
        let other =
            frame.snapshot.evaluation(owner.opponent()).filter(|_| frame.scheme.improves(owner))?;
        let to = other.successor(from);
        let rival = other.best(notation.game.edges_from(from).filter(|edge| edge.to != to))?;
        let moves = Comparison::with_counter(frame, rival);
        let comparison = words::counter_comparison(notation, frame, moves);
        let choice = if moves.criterion.is_none() { ", the last listed" } else { "" };
        let (counter, to) = (words::counter(owner), notation.name(to));
        Some(format!("{comparison} So {counter} plays {to}{choice}. "))
    }

    /// Why the result holds, or why the run ends without one.
    pub(super) fn result_reason(&self) -> Entry {
        let last = self.answer.as_ref().unwrap_or(&self.frames[self.run.last_step()]);
        let reason = match &last.answer_summary {
            Some(summary) => format!("{}.", verdict(&last.snapshot, summary)[1]),
            None => words::headline(&self.notation, &self.run, last, last.step(), Phase::Switch),
        };
        ("The end".to_owned(), reason)
    }
}
