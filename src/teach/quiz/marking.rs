//! Says whether an answer is right, and if not, what is wrong with just that answer.

use itertools::Itertools;

use super::{Question, Reply, Ticks, Topic};
use crate::{
    game::{Edge, Vertex},
    history::Frame,
    present::{
        Notation,
        decision::{Comparison, Move},
        words,
    },
    solver::{evaluation::Evaluation, valuation::Value},
    text::{counted, decimal},
};

impl Question {
    /// What is wrong with this answer, or `None` if it is as good as the solver's.
    pub fn fault(&self, ticks: &Ticks, notation: &Notation, frame: &Frame) -> Option<String> {
        let evaluation = frame.evaluation_for(self.evaluated);
        let from = self.vertex;
        // A wrong tick says more about a misunderstanding than a missing one.
        let place =
            *ticks.difference(&self.solution).chain(self.solution.difference(ticks)).next()?;
        let move_to = |to| Move::of(frame, Edge { from, to });
        let play = words::play_sentence(notation, evaluation, from);
        Some(match (self.topic, &self.options[place]) {
            (Topic::Profitable, &Reply::Vertex(to)) => {
                words::profitability(notation, frame, move_to(to))
            }
            (Topic::Attractor, &Reply::Vertex(to)) => {
                let lower = words::layer(frame, self.evaluated, from)? - 1;
                if words::layer(frame, self.evaluated, to) == Some(lower) {
                    return None;
                }
                let layer = words::layer_text(frame, self.evaluated, to);
                format!(
                    "{} is {layer}, and the move must lead to layer {lower}.",
                    notation.name(to)
                )
            }
            (Topic::CounterMove, &Reply::Vertex(to)) => {
                let moves = Comparison::with_counter(frame, Edge { from, to });
                moves.rejects(to).then(|| words::counter_comparison(notation, frame, moves))?
            }
            (Topic::Switch, &Reply::Vertex(to)) if move_to(to).is_candidate() => {
                let best = frame.snapshot.switch_at(from)?;
                let moves = Comparison::of(frame, self.evaluated, Edge { from, to }, best);
                moves.rejects(to).then(|| words::comparison(notation, frame, moves))?
            }
            (Topic::Candidates | Topic::Switch, &Reply::Vertex(to)) => {
                words::candidacy(notation, frame, move_to(to))
            }
            (_, &Reply::Vertex(vertex)) => {
                format!("{} {play}", self.role(vertex, notation, evaluation)?)
            }
            (_, &Reply::Moves(count)) => {
                let reached = evaluation.moves().play(from).nth(count)?;
                let is_again = reached == frame.value_summary(evaluation.player(), from)?.dominant;
                let fault = if is_again { "but not for the first time" } else { "which is not c" };
                let (moves, name) = (counted(count, "move", "moves"), notation.name(reached));
                format!("After {moves} the play is at {name}, {fault}. {play}")
            }
            (_, Reply::Payoff(guess)) => {
                let value = evaluation.payoff(from)?;
                let side = if *guess > *value { "high" } else { "low" };
                format!("{} is too {side}. {play} It is worth {}.", decimal(guess), decimal(&value))
            }
            (_, &Reply::Player(player)) => {
                let who = notation.player(player);
                let cause = words::cycle_colour(notation, frame, from);
                format!("{who} loses there, even with the best moves: {cause}. {play}")
            }
        })
    }

    /// Why a vertex is or is not the c, or a member of the C, that is asked for.
    fn role(&self, vertex: Vertex, notation: &Notation, evaluation: &Evaluation) -> Option<String> {
        let Value::Parity { dominant, passed, distance } = evaluation.value(self.vertex) else {
            return None;
        };
        let (name, colour) = (notation.name(vertex), notation.number(vertex));
        let (top, top_colour) = (notation.name(dominant), notation.number(dominant));
        let order =
            if colour == top_colour { ", as the higher id counts among equals" } else { "" };
        let is_on_cycle = evaluation.moves().cycle(dominant).contains(&vertex);
        let is_before = evaluation.moves().play(self.vertex).take(distance).contains(&vertex);
        Some(match self.topic {
            Topic::Dominant if !is_on_cycle => format!("{name} is not on the cycle."),
            Topic::Dominant => format!(
                "{name} is on the cycle, but {top}'s colour {top_colour} outranks its {colour}{order}."
            ),
            _ if passed.contains(&vertex) => format!(
                "{name} comes before c, and its colour {colour} outranks c's {top_colour}{order}."
            ),
            _ if vertex == dominant => {
                format!("{name} is c itself, and C has only what comes before c.")
            }
            _ if !is_before => format!("The play does not meet {name} before c, which is {top}."),
            _ => format!(
                "{name} comes before c, but c's colour {top_colour} outranks its {colour}{order}."
            ),
        })
    }
}
