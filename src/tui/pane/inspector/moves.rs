//! The table of the selected vertex's moves, each set against the one that it plays now.

use itertools::{Itertools, izip};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::{
    game::Edge,
    present::{
        Compared, Notation, ValueText,
        decision::{Decision, Move, Standing},
        words,
    },
    tui::{
        draw::{Table, text::lit, theme},
        pane::{Moment, cells},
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
pub fn table(moment: Moment, edges: &[Edge], sets: Sets, width: usize) -> Vec<Line<'static>> {
    let Moment { session, document, frame, .. } = moment;
    let decision = Decision::of(frame, &session.run().plan, session.selected());
    let wording = words::MoveTable { notation: document, frame, decision, phase: session.phase() };
    let explained = wording.explained();
    let values = Compared::moves(frame, decision.owner, edges);
    let moves = edges.iter().map(|&edge| Move::of(frame, edge)).collect_vec();
    let reasons = moves.iter().zip(&values).map(|(own, value)| wording.reason(own, value));
    let reasons = reasons.collect_vec();
    let signals = edges.iter().map(|&edge| signals(document, edge, width)).collect_vec();

    let names = edges.iter().map(|edge| document.name(edge.to).width());
    let name = 2 + names.fold(0, usize::max).clamp(5, width / 5);
    let signals_width = signals.iter().map(|own| own.width()).fold(0, usize::max);
    let least_reason = if sets == Sets::Cut { USUAL_REASON } else { 0 };
    let reason_width = reasons.iter().map(ValueText::width).fold(least_reason, usize::max);
    let agreement = wording.agreement_title().filter(|_| sets == Sets::Cut || width >= 100);
    let (agreement, potential) = (agreement.unwrap_or_default(), cells::potential_width(document));
    let taken = Table::span(&[name, signals_width, potential, reason_width, agreement.width()]);
    let room = width.saturating_sub(taken + 3).max(cells::value_width(document, 0));
    let aligned = (sets == Sets::Aligned).then(|| document.aligned(&values, room)).flatten();
    let needed = match &aligned {
        Some(rows) => rows.iter().map(ValueText::width).max(),
        None => values.iter().map(|value| document.compared(value, room).width()).max(),
    };
    let usual = USUAL_VALUE.min(cells::value_width(document, width));
    let room = room.min(needed.unwrap_or_default().max(usual));
    let columns: [(&str, usize); 6] = [
        ("  move", name),
        ("signals", signals_width),
        (&wording.value_title(), room + 1),
        ("potential", potential),
        (wording.reason_title(), reason_width),
        (&agreement, agreement.width()),
    ];
    let table = Table::new(&columns, width);
    let mut lines = vec![table.heading()];
    for (place, own, value, reason, signals) in izip!(0.., moves, &values, reasons, signals) {
        let is_lit = Some(own.edge) == explained;
        let is_explained = is_lit || (explained.is_some() && own.standing == Standing::Current);
        let written = match &aligned {
            Some(rows) => rows[place].clone(),
            None => cells::compared(moment, value, is_explained, room),
        };
        let target = document.name_within(own.edge.to, name - 2);
        let target = match words::revealed(frame, own.edge, session.phase()) {
            role if role.is_switch => Line::styled(format!("→ {target}"), theme::SWITCH),
            _ => format!("  {target}").into(),
        };
        let matters = own.is_profitable() || frame.snapshot.is_answer;
        lines.push(table.row([
            target,
            signals.into(),
            lit(written, is_lit),
            lit(Notation::potential(value), is_lit),
            lit(reason, is_lit).style(if matters { theme::PLAIN } else { theme::MUTED }),
            if wording.agrees(own.edge) { "yes" } else { "" }.into(),
        ]));
    }
    lines
}

/// The signals that make a specification's move, if a table of this width has room for them.
pub fn signals(notation: &Notation, edge: Edge, width: usize) -> String {
    notation.signals(edge, width / 4)
}
