//! Which of the inspector's sentences stand under a filled table.

use super::{Exercise, document::Entry};
use crate::{
    game::Vertex,
    history::Frame,
    present::{
        decision::Comparison,
        words::{self, Phase},
    },
};

/// For each vertex with a choice: why its counter move is best, and why it does or does not switch.
pub fn of_step(exercise: &Exercise, frame: &Frame) -> Vec<Entry> {
    let notation = &*exercise.notation;
    let game = &notation.game;
    // The last step has candidates at most, and no switches to account for.
    let phase = if frame.snapshot.outcome().is_some() { Phase::Agree } else { Phase::Switch };
    let reason = |vertex| {
        let switch = words::explanation(notation, frame, &exercise.run, phase, vertex);
        (
            notation.name(vertex),
            counter_reason(exercise, frame, vertex).unwrap_or_default() + &switch,
        )
    };
    game.vertices().filter(|&vertex| game.successors(vertex).len() > 1).map(reason).collect()
}

/// Why the counter move beats the next best one, if the owner has a strategy of their own too.
fn counter_reason(exercise: &Exercise, frame: &Frame, from: Vertex) -> Option<String> {
    let notation = &*exercise.notation;
    let owner = notation.game.owner(from);
    let evaluation =
        frame.snapshot.evaluation(owner.opponent()).filter(|_| frame.scheme.improves(owner))?;
    let to = evaluation.successor(from);
    let rival = evaluation.best(notation.game.edges_from(from).filter(|edge| edge.to != to))?;
    let moves = Comparison::with_counter(frame, rival);
    let comparison = words::counter_comparison(notation, frame, moves);
    let choice = if moves.criterion.is_none() { ", the last listed" } else { "" };
    Some(format!("{comparison} So {} plays {}{choice}. ", words::counter(owner), notation.name(to)))
}

/// Why the run ends, and why the result holds.
pub fn of_result(exercise: &Exercise) -> Vec<Entry> {
    let last = exercise.answer.as_ref().or(exercise.frames.last());
    let sentence = |frame: &Frame| {
        words::sentence(&exercise.notation, &exercise.run, frame, frame.step(), Phase::Switch)
    };
    last.map(|frame| ("The end".to_owned(), sentence(frame))).into_iter().collect()
}
