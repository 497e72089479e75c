//! The table of the selected vertex's moves, each set against the one that it plays now.

use itertools::{Itertools, izip};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::{
    game::Edge,
    history::Frame,
    present::{
        Compared, Notation, ValueText,
        decision::{Decision, Move, Standing},
        words,
    },
    tui::{
        draw::{Column, Table, text::lit, theme},
        pane::cells,
        session::Session,
    },
};

/// The width of the words on a comparison, which stays as the step changes if they are no longer.
const USUAL_REASON: usize = 21;
/// The like for the values.
const USUAL_VALUE: usize = 40;

/// How the sets C are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sets {
    Cut,
    /// Whole and aligned, if they fit so.
    Aligned,
}

/// The table's heading, and a row for each edge.
pub fn table(
    session: &Session,
    frame: &Frame,
    edges: &[Edge],
    sets: Sets,
    width: usize,
) -> Vec<Line<'static>> {
    let document = session.document();
    let decision = Decision::of(frame, &session.run().plan, session.selected());
    let wording = words::MoveTable { notation: document, frame, decision, phase: session.phase() };
    let explained = wording.explained();
    let values = Compared::moves(frame, decision.owner, edges);
    let moves = edges.iter().map(|&edge| Move::of(frame, edge)).collect_vec();
    let reasons =
        moves.iter().zip(&values).map(|(own, value)| wording.reason(own, value)).collect_vec();
    let signals = edges.iter().map(|&edge| signals(session, edge, width)).collect_vec();
    let widest = |widths: &mut dyn Iterator<Item = usize>| widths.max().unwrap_or_default();

    let name = 2 + widest(&mut edges.iter().map(|edge| document.name(edge.to).width()))
        .clamp(5, width / 5);
    let signals_width = widest(&mut signals.iter().map(|own| own.width()));
    let reason_width = widest(&mut reasons.iter().map(ValueText::width))
        .max(if sets == Sets::Cut { USUAL_REASON } else { 0 });
    let agreement = wording.agreement_title().filter(|_| sets == Sets::Cut || width >= 100);
    let others = [
        name,
        signals_width,
        cells::potential_width(session),
        reason_width,
        agreement.as_ref().map_or(0, |own| own.width()),
    ];
    let taken: usize = others.into_iter().filter(|&own| own > 0).map(|own| own + 1).sum();
    let room = width.saturating_sub(taken + 3).max(cells::value_width(session, 0));
    let aligned = (sets == Sets::Aligned).then(|| document.aligned(&values, room)).flatten();
    let needed = match &aligned {
        Some(rows) => widest(&mut rows.iter().map(ValueText::width)),
        None => widest(&mut values.iter().map(|value| document.compared(value, room).width())),
    };
    let room = room.min(needed.max(USUAL_VALUE.min(cells::value_width(session, width))));
    let table = Table::new(
        [
            Column::new("  move", name),
            Column::new("signals", signals_width),
            Column::new(wording.value_title(), room + 1),
            Column::new("potential", cells::potential_width(session)),
            Column::new(wording.reason_title(), reason_width),
            Column::new(agreement.clone().unwrap_or_default(), usize::from(agreement.is_some())),
        ],
        width,
    );
    let mut lines = vec![table.heading()];
    for (place, own, value, reason, signals) in izip!(0.., moves, &values, reasons, signals) {
        let is_explained = Some(own.edge) == explained;
        let cell = |text: ValueText| if is_explained { lit(text) } else { text.to_string().into() };
        let keeps_deciding =
            explained.is_some() && (is_explained || own.standing == Standing::Current);
        let written = match &aligned {
            Some(rows) => rows[place].clone(),
            None if keeps_deciding => document.compared(value, room),
            None => document.compared(&Compared::alone(value.value.clone()), room),
        };
        let target = document.name_within(own.edge.to, name - 2);
        let target = match words::revealed(frame, own.edge, session.phase()) {
            role if role.is_switch => Line::styled(format!("→ {target}"), theme::SWITCH),
            _ => format!("  {target}").into(),
        };
        let style = if own.is_profitable() || frame.snapshot.is_answer {
            theme::PLAIN
        } else {
            theme::MUTED
        };
        let agrees = if wording.agrees(own.edge) { "yes" } else { "" };
        let cells = [
            target,
            signals.into(),
            cell(written),
            cell(Notation::potential(value)),
            cell(reason).style(style),
            agrees.into(),
        ];
        lines.push(table.row(cells));
    }
    lines
}

/// The signals that make a specification's move, if a table of this width has room for them.
pub fn signals(session: &Session, edge: Edge, width: usize) -> String {
    session.document().signals(edge, width / 4)
}
