//! The two tables on a vertex: its values and its moves. Each is a list of cells, row by row,
//! that begins with the titles. The script leaves out the columns that have nothing to say.

use crate::{
    game::{Objective, Vertex},
    history::Frame,
    present::{
        Compared, Notation, ValueText,
        decision::{Decision, Move, Standing},
        words::{self, MoveTable, Phase},
    },
    solver::{Plan, evaluation::Evaluation},
};

/// The most letters of a value.
pub const VALUE_WIDTH: usize = 60;

/// For each valuation: its name, the value, the potential, whom the value is good for, and what changed it.
pub fn values(
    notation: &Notation,
    frame: &Frame,
    earlier: Option<&Frame>,
    vertex: Vertex,
) -> Vec<String> {
    let row = |evaluation: &Evaluation| {
        let player = evaluation.player();
        let change = earlier.map(|earlier| {
            let compared = Compared::with_earlier(frame, earlier, player, vertex);
            words::what_changed(notation, &compared, player)
        });
        let winner = evaluation.winner(vertex).map(|winner| notation.player(winner));
        [
            words::valuation(frame, player),
            words::exact_value(notation, frame, player, vertex, VALUE_WIDTH),
            Notation::potential(&Compared::alone(frame.value(player, vertex))).to_string(),
            winner.unwrap_or_default().to_owned(),
            change.unwrap_or_default().to_string(),
        ]
    };
    let value = if notation.game.objective() == Objective::MeanPayoff { "mean" } else { "value" };
    let winner = if frame.snapshot.is_answer { "winner" } else { "good for" };
    let titles = ["here", value, "potential", winner, "what changed"].map(str::to_owned);
    titles.into_iter().chain(frame.snapshot.evaluations().iter().flat_map(row)).collect()
}

/// For each of the best moves: its target, value and potential, why it is profitable or not, who agrees
/// to it, the signals that make it, and the class of its row.
pub fn moves(notation: &Notation, frame: &Frame, plan: &Plan, vertex: Vertex) -> Vec<String> {
    let decision = Decision::of(frame, plan, vertex);
    let table = MoveTable { notation, frame, decision, phase: Phase::Switch };
    let (explained, agreement) = (table.explained(), table.agreement_title());
    let edges = frame.shown_edges(vertex);
    let (shown, count) = (edges.len(), notation.game.successors(vertex).len());
    let mut cells = vec![
        if shown < count { format!("{shown} of {count} moves") } else { "move".to_owned() },
        table.value_title(),
        "potential".to_owned(),
        table.reason_title().to_owned(),
        agreement.clone().unwrap_or_default(),
        String::new(),
        String::new(),
    ];
    for (&edge, value) in edges.iter().zip(Compared::moves(frame, decision.owner, &edges)) {
        let own = Move::of(frame, edge);
        let is_explained = explained == Some(edge);
        let cell = |text: ValueText| if is_explained { marked(&text) } else { text.to_string() };
        let reason = table.reason(&own, &value);
        let keeps_deciding =
            is_explained || (explained.is_some() && own.standing == Standing::Current);
        let value = if keeps_deciding { value } else { Compared::alone(value.value) };
        cells.extend([
            notation.name(edge.to),
            cell(notation.compared(&value, VALUE_WIDTH)),
            cell(Notation::potential(&value)),
            cell(reason),
            if agreement.is_some() && table.agrees(edge) { "yes" } else { "" }.to_owned(),
            words::in_signals(notation, edge).unwrap_or_default(),
            if frame.snapshot.role(edge).is_switch { "switch" } else { "" }.to_owned(),
        ]);
    }
    cells
}

/// A text with tabs round the number that decides, which the script marks. No name has a tab.
fn marked(text: &ValueText) -> String {
    if text.deciding.is_empty() {
        return text.to_string();
    }
    format!("{}\t{}\t{}", text.before, text.deciding, text.after)
}
