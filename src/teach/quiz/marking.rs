//! Says whether an answer is right, and if not, what is wrong with just that answer.

use itertools::Itertools;

use super::{Question, Reply, Ticks, Topic};
use crate::{
    game::{Edge, Vertex},
    history::Frame,
    present::{
        Notation,
        decision::{Comparison, Move},
        words::{
            candidacy, comparison, counter_comparison, cycle_colour, layer, layer_text, play_text,
            profitability,
        },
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
        let play = || format!("The play is {}.", play_text(notation, evaluation, from));
        Some(match (self.topic, &self.options[place]) {
            (Topic::Profitable, &Reply::Vertex(to)) => profitability(notation, frame, move_to(to)),
            (Topic::Candidates, &Reply::Vertex(to)) => candidacy(notation, frame, move_to(to)),
            (Topic::Attractor, &Reply::Vertex(to)) => {
                let lower = layer(frame, self.evaluated, from)? - 1;
                (layer(frame, self.evaluated, to) != Some(lower)).then(|| {
                    format!(
                        "{} is {}, and the move must lead to layer {lower}.",
                        notation.name(to),
                        layer_text(frame, self.evaluated, to)
                    )
                })?
            }
            (Topic::Switch, &Reply::Vertex(to)) if !move_to(to).is_candidate() => {
                candidacy(notation, frame, move_to(to))
            }
            (Topic::CounterMove, &Reply::Vertex(to)) => {
                let moves = Comparison::with_counter(frame, Edge { from, to });
                moves.rejects(to).then(|| counter_comparison(notation, frame, moves))?
            }
            (Topic::Switch, &Reply::Vertex(to)) => {
                let Reply::Vertex(best) = self.options[*self.solution.first()?] else {
                    return None;
                };
                let moves = Comparison::of(frame, self.evaluated, Edge { from, to }, best);
                moves.rejects(to).then(|| comparison(notation, frame, moves))?
            }
            (_, &Reply::Vertex(vertex)) => {
                format!("{} {}", self.part_in_value(vertex, notation, evaluation)?, play())
            }
            (_, &Reply::Moves(count)) => {
                let reached = evaluation.moves().play(from).nth(count)?;
                let is_again = matches!(evaluation.value(from), Value::Parity { dominant, .. } if dominant == reached);
                format!(
                    "After {} the play is at {}, {}. {}",
                    counted(count, "move", "moves"),
                    notation.name(reached),
                    if is_again { "but not for the first time" } else { "which is not c" },
                    play()
                )
            }
            (_, Reply::Payoff(guess)) => {
                let value = evaluation.payoff(from)?;
                let side = if *guess > *value { "high" } else { "low" };
                format!(
                    "{} is too {side}. {} It is worth {}.",
                    decimal(guess),
                    play(),
                    decimal(&value)
                )
            }
            (_, &Reply::Player(player)) => {
                let cause = cycle_colour(notation, frame, from);
                format!(
                    "{} loses there, even with the best moves: {cause}. {}",
                    notation.player(player),
                    play()
                )
            }
        })
    }

    /// Why a vertex is or is not the c, or a member of the C, that is asked for.
    fn part_in_value(
        &self,
        vertex: Vertex,
        notation: &Notation,
        evaluation: &Evaluation,
    ) -> Option<String> {
        let Value::Parity { dominant, passed, distance } = evaluation.value(self.vertex) else {
            return None;
        };
        let game = &notation.game;
        let (name, colour) = (notation.name(vertex), notation.number(vertex));
        let (top, top_colour) = (notation.name(dominant), notation.number(dominant));
        let order = if game.colour(vertex) == game.colour(dominant) {
            ", as the higher id counts among equals"
        } else {
            ""
        };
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
