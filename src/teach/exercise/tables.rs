//! The tables of a sheet: the game, each step, and the result.

use itertools::Itertools;

use super::{
    Exercise,
    document::{Column, Table},
    instructions::{counters_title, has_candidates, improving, moves_title, valuation_title},
};
use crate::{
    game::{Edge, Player, Rational, Vertex},
    history::Frame,
    present::{Notation, words},
    text::{clipped, decimal},
};

/// The text of a cell whose answer is "none".
const NONE: &str = "–";
/// A longer fraction is written as a rounded decimal.
const LONGEST_FRACTION: usize = 15;
const LONGEST_FULL_NAME: usize = 40;
/// Room for any (c, C, d) of a game that fits on a sheet.
const VALUE_WIDTH: usize = 1000;

/// A column with the text that `cell` gives for each vertex.
fn column(
    notation: &Notation,
    title: &str,
    width: u8,
    cell: impl Fn(Vertex) -> Option<String>,
) -> Column {
    Column { title: title.to_owned(), width, cells: notation.game.vertices().map(cell).collect() }
}

impl Column {
    /// The column as it is if `is_shown`, and else with its unshaded cells empty.
    fn shown_if(mut self, is_shown: bool) -> Self {
        if !is_shown {
            self.cells.iter_mut().flatten().for_each(String::clear);
        }
        self
    }
}

/// The columns that say which vertex a row is for.
fn vertex_columns(notation: &Notation) -> Vec<Column> {
    let owner = |vertex| Some(notation.player(notation.game.owner(vertex)).to_owned());
    let is_specification = notation.game.specification().is_some();
    vec![
        column(notation, "vertex", 9, |vertex| Some(notation.name(vertex))),
        column(notation, "owner", if is_specification { 16 } else { 8 }, owner),
    ]
}

/// The game as a list, which gives the order of the successors and the start moves.
pub fn game(exercise: &Exercise) -> Table {
    let notation = &*exercise.notation;
    let game = &notation.game;
    let successor = |edge: Edge| match notation.edge_label(edge) {
        label if label.is_empty() => notation.name(edge.to),
        label => format!("{} ({label})", notation.name(edge.to)),
    };
    let full_name =
        |vertex| Some(clipped(&notation.full_name(vertex), LONGEST_FULL_NAME).into_owned());
    let start = |vertex| exercise.frames[0].move_and_next(vertex).map(|(to, _)| notation.name(to));
    let mut columns = vertex_columns(notation);
    columns.extend(notation.shows_ids.then(|| column(notation, "name", 36, full_name)));
    columns.extend([
        column(notation, "id", 6, |vertex| Some(game.id(vertex).to_string())),
        column(notation, notation.number_title(), 9, |vertex| Some(notation.number(vertex))),
        column(notation, "successors, as listed", 30, |vertex| {
            Some(game.edges_from(vertex).map(successor).join(", "))
        }),
        column(notation, "start move", 13, start),
    ]);
    Table { heading: "The game".to_owned(), columns, is_for_writing: false }
}

/// The table of one step. Without the answers it has only what a student is given.
pub fn step(exercise: &Exercise, frame: &Frame, has_answers: bool) -> Table {
    let notation = &*exercise.notation;
    let game = &notation.game;
    let snapshot = &frame.snapshot;
    let scheme = frame.scheme;
    let move_under =
        |player, vertex| Some(notation.name(snapshot.evaluation(player)?.successor(vertex)));
    let targets = |title, width, holds: &dyn Fn(Edge) -> bool| {
        column(notation, title, width, |from| {
            let mut names = game
                .edges_from(from)
                .filter(|&edge| holds(edge))
                .map(|edge| notation.name(edge.to));
            let names = Some(names.join(", ")).filter(|names| !names.is_empty());
            scheme.improves(game.owner(from)).then(|| names.unwrap_or(NONE.to_owned()))
        })
    };
    let moves =
        column(notation, &moves_title(scheme), 9, |vertex| move_under(game.owner(vertex), vertex));
    let switches = targets("switch", 9, &|edge| snapshot.role(edge).is_switch);

    let mut asked = vec![column(notation, &counters_title(scheme), 9, |vertex| {
        move_under(game.owner(vertex).opponent(), vertex)
    })];
    asked.extend(improving(scheme).map(|player| {
        column(notation, &valuation_title(player), 21, |vertex| {
            Some(value(notation, frame, player, vertex))
        })
    }));
    asked.push(targets("profitable", 12, &|edge| snapshot.role(edge).is_profitable));
    if has_candidates(exercise.run.plan.policy) {
        asked.push(targets("candidates", 13, &|edge| scheme.admits(snapshot, edge)));
    }

    let mut columns = vertex_columns(notation);
    columns.push(moves.shown_if(has_answers || frame.step() == 0));
    columns.extend(asked.into_iter().map(|column| column.shown_if(has_answers)));
    columns
        .push(switches.shown_if(has_answers || exercise.run.plan.policy.rule.by_hand().is_none()));
    Table { heading: format!("Step {}", frame.step()), columns, is_for_writing: !has_answers }
}

/// The table of each vertex's winner or value, and its move in the solution.
pub fn result(exercise: &Exercise, has_answers: bool) -> Table {
    let notation = &*exercise.notation;
    let solved = |title, cell: &dyn Fn(&Frame, Vertex) -> Option<String>| {
        let text = |vertex| exercise.answer.as_ref().and_then(|answer| cell(answer, vertex));
        column(notation, title, 20, |vertex| text(vertex).or(Some(NONE.to_owned())))
            .shown_if(has_answers)
    };
    let mut columns = vertex_columns(notation);
    columns.push(if notation.game.objective().is_parity() {
        solved("winner", &|answer, vertex| {
            Some(notation.player(answer.snapshot.winner(vertex)?).to_owned())
        })
    } else {
        solved("value", &|answer, vertex| {
            Some(exact(&*answer.evaluation_for(Player::Max).payoff(vertex)?))
        })
    });
    columns.push(solved("best move", &|answer, vertex| {
        Some(notation.name(answer.snapshot.strategies()[vertex]))
    }));
    Table { heading: "The result".to_owned(), columns, is_for_writing: !has_answers }
}

/// A vertex's whole value under the player's strategy. A mean payoff has its potential after it.
fn value(notation: &Notation, frame: &Frame, player: Player, vertex: Vertex) -> String {
    let evaluation = frame.evaluation_for(player);
    match evaluation.payoff_by(evaluation.moves().edge(vertex)) {
        Some((payoff, potential)) => [payoff].iter().chain(&potential).map(exact).join(", "),
        None => words::value(notation, frame, player, vertex, VALUE_WIDTH),
    }
}

/// A number as the fraction that one gets by hand, if that is short.
fn exact(number: &Rational) -> String {
    let fraction = number.to_string();
    if fraction.len() <= LONGEST_FRACTION { fraction } else { decimal(number) }
}
