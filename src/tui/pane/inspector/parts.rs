//! What the inspector shows both as it is and zoomed.

use itertools::Itertools;
use ratatui::text::{Line, Span};

use crate::{
    game::{Edge, Objective},
    history::Frame,
    present::words,
    solver::evaluation::Evaluation,
    tui::{
        draw::{
            text::{share, titles},
            theme,
        },
        pane::cells,
        session::Session,
    },
};

/// The heading of an evaluation's play, such as "play under σ, τᶜ".
pub fn play_heading(frame: &Frame, evaluation: &Evaluation) -> Span<'static> {
    Span::styled(format!("play {}", words::under_at(frame, evaluation.player())), theme::MUTED)
}

/// The selected vertex's value in this evaluation. A payoff is exact, if that fits.
pub fn value(
    session: &Session,
    frame: &Frame,
    evaluation: &Evaluation,
    width: usize,
) -> Line<'static> {
    let player = evaluation.player();
    let vertex = session.selected();
    let text = words::exact_value(&session.document, frame, player, vertex, width);
    let is_rounded = evaluation.payoff(vertex).is_some() && text.starts_with('≈');
    if is_rounded { format!("{text} (Tab z: exact)") } else { text }.into()
}

/// Says whom the selected vertex's play is good for. Only in the answer does that player win.
pub fn winner(session: &Session, frame: &Frame, evaluation: &Evaluation) -> Line<'static> {
    match evaluation.winner(session.selected()) {
        Some(winner) if frame.snapshot.is_answer => cells::wins(session, winner),
        Some(player) => Line::styled(
            format!("good for {}", session.document.player(player)),
            theme::player(player),
        ),
        None => Line::default(),
    }
}

/// The heading of the column with the values by which successors are ranked.
fn worth_title(session: &Session, frame: &Frame) -> String {
    let player = frame.evaluation_for(session.document.game.owner(session.selected())).player();
    match session.document.game.objective() {
        Objective::MeanPayoff => "mean, potential".to_owned(),
        Objective::Discounted => format!("w + λ·val({})", words::strategy(player)),
        _ => words::valuation(frame, player),
    }
}

/// The widths of the three columns of the table of successors.
pub fn successor_widths(
    session: &Session,
    frame: &Frame,
    edges: &[Edge],
    width: usize,
) -> Vec<usize> {
    let widest = |column: usize| {
        edges
            .iter()
            .map(|&edge| successor(session, frame, edge, [width; 2])[column].width())
            .max()
            .unwrap_or_default()
    };
    let name = widest(0).max("  edge ".len());
    let roles = widest(2);
    let mut widths = share(&[name, widest(1)], width.saturating_sub(roles + 1));
    widths.push(roles);
    widths
}

/// One row of the table of successors: the edge's target, its value and its roles.
pub fn successor(
    session: &Session,
    frame: &Frame,
    edge: Edge,
    [name_width, width]: [usize; 2],
) -> [Line<'static>; 3] {
    let is_switch = words::revealed(frame, edge, session.phase()).is_switch;
    let remarks = [session.document.outputs(edge, 20), words::roles(frame, edge, session.phase())];
    let (arrow, style) = if is_switch { ("→", theme::SWITCH) } else { (" ", theme::PLAIN) };
    [
        Line::styled(
            format!(
                "{arrow} {}",
                session.document.name_within(edge.to, name_width.saturating_sub(2))
            ),
            style,
        ),
        words::edge_value(&session.document, frame, edge, width).into(),
        Line::styled(remarks.into_iter().filter(|remark| !remark.is_empty()).join(", "), style),
    ]
}

/// The heading row of the table of successors. The last `reserved` columns stay free.
pub fn successor_titles(
    session: &Session,
    frame: &Frame,
    widths: &[usize],
    reserved: usize,
) -> Line<'static> {
    let short = worth_title(session, frame);
    let room = (widths[1] + widths[2] + 1).saturating_sub(reserved);
    let long = Some(format!("{short}, best first")).filter(|long| long.chars().count() <= room);
    titles(["  edge".to_owned(), long.unwrap_or(short)], &[widths[0], room])
}

/// The steps at which the vertex's move changes, and those at which its value does.
pub fn change_steps(session: &Session) -> [(&'static str, Vec<usize>); 2] {
    let history = session.run().history();
    [
        ("its move changes at these steps", history.moved_at(session.selected()).collect()),
        ("its value changes at these steps", history.revalued_at(session.selected()).collect()),
    ]
}

/// A step's number, highlighted if it is the present step.
pub fn step_word(step: usize, now: usize) -> Span<'static> {
    Span::styled(step.to_string(), if step == now { theme::SELECTED } else { theme::PLAIN })
}
