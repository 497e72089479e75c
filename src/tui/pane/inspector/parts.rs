//! What the inspector shows both as it is and zoomed.

use itertools::{Itertools, izip};
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Edge, Objective},
    history::Frame,
    present::{Compared, words},
    solver::evaluation::Evaluation,
    tui::{
        draw::{
            text::{self, columns, share, titles},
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
    let text = words::exact_value(session.document(), frame, player, vertex, width);
    let is_rounded = evaluation.payoff(vertex).is_some() && text.starts_with('≈');
    if is_rounded { format!("{text} (Tab z: exact)") } else { text }.into()
}

/// Says whom the selected vertex's play is good for. Only in the answer does that player win.
pub fn winner(session: &Session, frame: &Frame, evaluation: &Evaluation) -> Line<'static> {
    match evaluation.winner(session.selected()) {
        Some(winner) if frame.snapshot.is_answer => cells::wins(session, winner),
        Some(player) => Line::styled(
            format!("good for {}", session.document().player(player)),
            theme::player(player),
        ),
        None => Line::default(),
    }
}

/// The heading of the column with the values by which successors are ranked.
fn worth_title(session: &Session, frame: &Frame) -> String {
    let player = frame.evaluation_for(session.document().game.owner(session.selected())).player();
    match session.document().game.objective() {
        Objective::Discounted => format!("w + λ·val({})", words::strategy(player)),
        Objective::Parity | Objective::MinParity | Objective::MeanPayoff => {
            words::valuation(frame, player)
        }
    }
}

/// The table of some of the selected vertex's edges: their targets, values and roles.
pub struct Successors {
    pub title: Line<'static>,
    pub rows: Vec<Line<'static>>,
    pub width: usize,
}

impl Successors {
    pub fn new(session: &Session, frame: &Frame, edges: &[Edge], width: usize) -> Self {
        let document = session.document();
        let remarks = |&edge: &Edge| {
            let remarks =
                [document.outputs(edge, width / 2), words::roles(frame, edge, session.phase())];
            remarks.into_iter().filter(|remark| !remark.is_empty()).join(", ")
        };
        let remarks = edges.iter().map(remarks).collect_vec();
        let values = Compared::moves(frame, document.game.owner(session.selected()), edges);
        let name_width =
            edges.iter().map(|edge| document.name(edge.to).width() + 2).fold(6, usize::max);
        let remark_width = remarks.iter().map(|text| text.width()).max().unwrap_or_default();
        // What decides a value gives way to nothing else.
        let others = width.saturating_sub(cells::least_value_width(session) + 1);
        let others = share(&[name_width, remark_width], others);
        let room = width.saturating_sub(others[0] + others[1] + 2);
        let listed = document.listed(&values, room);
        let widths = [others[0], listed.width(), others[1]];

        let worth = worth_title(session, frame);
        let title = match &listed.title[..] {
            "" => titles(["  edge".to_owned(), worth], &[widths[0], widths[1] + widths[2] + 1]),
            own => titles(["  edge", own, &worth], &widths),
        };
        let rows = izip!(edges, listed.rows, remarks).map(|(&edge, value, remark)| {
            let is_switch = words::revealed(frame, edge, session.phase()).is_switch;
            let (arrow, style) =
                if is_switch { ("→", theme::SWITCH) } else { (" ", theme::PLAIN) };
            let name =
                format!("{arrow} {}", document.name_within(edge.to, widths[0].saturating_sub(2)));
            columns(
                [Line::styled(name, style), text::value(value), Line::styled(remark, style)],
                &widths,
            )
        });
        Self { title, rows: rows.collect(), width: widths.iter().sum::<usize>() + 2 }
    }
}
