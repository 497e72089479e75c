//! The tables of a sheet: the game, each step, and the result.

use itertools::Itertools;

use super::{
    Exercise,
    document::{Column, Table},
};
use crate::{
    game::{Edge, Player, Rational, Vertex},
    history::Frame,
    present::words,
    text::{clipped, decimal},
};

/// The text of a cell whose answer is "none".
const NONE: &str = "–";
/// A longer fraction is written as a rounded decimal.
const LONGEST_FRACTION: usize = 15;
const LONGEST_FULL_NAME: usize = 40;
/// Room for any (c, C, d) of a game that fits on a sheet.
const VALUE_WIDTH: usize = 1000;

impl Column {
    /// The column as it is if `is_shown`, and else with its unshaded cells empty.
    fn shown_if(mut self, is_shown: bool) -> Self {
        if !is_shown {
            self.cells.iter_mut().flatten().for_each(String::clear);
        }
        self
    }
}

impl Exercise {
    fn column(&self, title: &str, width: u8, cell: impl Fn(Vertex) -> Option<String>) -> Column {
        let cells = self.notation.game.vertices().map(cell).collect();
        Column { title: title.to_owned(), width, cells }
    }

    fn vertex_columns(&self) -> Vec<Column> {
        let (notation, game) = (&self.notation, &self.notation.game);
        let owner = |vertex| Some(notation.player(game.owner(vertex)).to_owned());
        vec![
            self.column("vertex", 9, |vertex| Some(notation.name(vertex))),
            self.column("owner", if game.specification().is_some() { 16 } else { 8 }, owner),
        ]
    }

    /// The game as a list, which gives the order of the successors and the start moves.
    pub(super) fn game_table(&self) -> Table {
        let (notation, game) = (&self.notation, &self.notation.game);
        let successor = |edge: Edge| match notation.edge_label(edge) {
            label if label.is_empty() => notation.name(edge.to),
            label => format!("{} ({label})", notation.name(edge.to)),
        };
        let successors = |vertex| Some(game.edges_from(vertex).map(successor).join(", "));
        let name = |vertex| Some(clipped(&notation.full_name(vertex), LONGEST_FULL_NAME).into());
        let start = |vertex| self.frames[0].move_and_next(vertex).map(|(to, _)| notation.name(to));
        let mut columns = self.vertex_columns();
        columns.extend(notation.shows_ids.then(|| self.column("name", 36, name)));
        columns.extend([
            self.column("id", 6, |vertex| Some(game.id(vertex).to_string())),
            self.column(notation.number_title(), 9, |vertex| Some(notation.number(vertex))),
            self.column("successors, as listed", 30, successors),
            self.column("start move", 13, start),
        ]);
        Table { heading: "The game".to_owned(), columns, is_for_writing: false }
    }

    /// The table of one step. Without the answers it has only what a student is given.
    pub(super) fn step_table(&self, frame: &Frame, has_answers: bool) -> Table {
        let (notation, game) = (&self.notation, &self.notation.game);
        let (snapshot, scheme) = (&frame.snapshot, frame.scheme);
        let move_under =
            |player, from| Some(notation.name(snapshot.evaluation(player)?.successor(from)));
        let targets = |title, width, holds: &dyn Fn(Edge) -> bool| {
            self.column(title, width, |from| {
                let edges = game.edges_from(from).filter(|&edge| holds(edge));
                let names = edges.map(|edge| notation.name(edge.to)).join(", ");
                let text = if names.is_empty() { NONE.to_owned() } else { names };
                scheme.improves(game.owner(from)).then_some(text)
            })
        };
        let moves = self.column(&self.moves_title(), 9, |from| move_under(game.owner(from), from));
        let counter_move = |from| move_under(game.owner(from).opponent(), from);
        let switches = targets("switch", 9, &|edge| snapshot.role(edge).is_switch);

        let mut asked = vec![self.column(&self.counters_title(), 9, counter_move)];
        for &player in scheme.improving() {
            let value = |vertex| Some(self.value(frame, player, vertex));
            asked.push(self.column(words::val(player), 21, value));
        }
        asked.push(targets("profitable", 12, &|edge| snapshot.role(edge).is_profitable));
        if self.has_candidates() {
            asked.push(targets("candidates", 13, &|edge| scheme.admits(snapshot, edge)));
        }

        let mut columns = self.vertex_columns();
        columns.push(moves.shown_if(has_answers || frame.step() == 0));
        columns.extend(asked.into_iter().map(|column| column.shown_if(has_answers)));
        let is_given = self.run.plan.policy.rule.by_hand().is_none();
        columns.push(switches.shown_if(has_answers || is_given));
        Table { heading: format!("Step {}", frame.step()), columns, is_for_writing: !has_answers }
    }

    /// The table of each vertex's winner or value, and its move in the solution.
    pub(super) fn result_table(&self, has_answers: bool) -> Table {
        let notation = &self.notation;
        let solved = |title, cell: &dyn Fn(&Frame, Vertex) -> Option<String>| {
            let text = |vertex| cell(self.answer.as_ref()?, vertex);
            self.column(title, 20, |vertex| text(vertex).or(Some(NONE.to_owned())))
                .shown_if(has_answers)
        };
        let result = |answer: &Frame, vertex| match answer.snapshot.winner(vertex) {
            Some(winner) => Some(notation.player(winner).to_owned()),
            None => Some(exact(&*answer.evaluation_for(Player::Max).payoff(vertex)?)),
        };
        let best =
            |answer: &Frame, vertex| Some(notation.name(answer.snapshot.strategies()[vertex]));
        let title = if notation.game.objective().is_parity() { "winner" } else { "value" };
        let mut columns = self.vertex_columns();
        columns.extend([solved(title, &result), solved("best move", &best)]);
        Table { heading: "The result".to_owned(), columns, is_for_writing: !has_answers }
    }

    /// A vertex's whole value under the player's strategy. A mean payoff has its potential after it.
    fn value(&self, frame: &Frame, player: Player, vertex: Vertex) -> String {
        let evaluation = frame.evaluation_for(player);
        match evaluation.payoff_by(evaluation.moves().edge(vertex)) {
            Some((payoff, potential)) => [payoff].iter().chain(&potential).map(exact).join(", "),
            None => words::value(&self.notation, frame, player, vertex, VALUE_WIDTH),
        }
    }
}

/// A number as the fraction that one gets by hand, if that is short.
fn exact(number: &Rational) -> String {
    let fraction = number.to_string();
    if fraction.len() <= LONGEST_FRACTION { fraction } else { decimal(number) }
}
