//! The table of the selected vertex's moves, each set against the one that it plays now.

use itertools::{Itertools, izip};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Edge, Objective},
    history::Frame,
    present::{
        Compared, Notation, ValueText,
        decision::{Agreement, Decision, Move, Standing},
        words,
    },
    tui::{
        draw::{Column, Table, text::lit, theme},
        pane::cells,
        session::Session,
        setting::Phase,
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
    let explained = decision.switch().or(decision.candidate).or(decision.rival).map(|own| own.edge);
    let explained =
        explained.filter(|_| session.phase() >= Phase::Profitable && !frame.snapshot.is_answer);
    let values = Compared::moves(frame, decision.owner, edges);
    let moves = edges.iter().map(|&edge| Move::of(frame, edge)).collect_vec();
    let reasons = moves
        .iter()
        .zip(&values)
        .map(|(own, value)| reason(session, frame, own, value))
        .collect_vec();
    let signals = edges.iter().map(|&edge| signals(session, edge, width)).collect_vec();
    let widest = |widths: &mut dyn Iterator<Item = usize>| widths.max().unwrap_or_default();

    let name = 2 + widest(&mut edges.iter().map(|edge| document.name(edge.to).width()))
        .clamp(5, width / 5);
    let signals_width = widest(&mut signals.iter().map(|own| own.width()));
    let reason_width = widest(&mut reasons.iter().map(ValueText::width))
        .max(if sets == Sets::Cut { USUAL_REASON } else { 0 });
    let agreement = agreement_title(frame, &decision).filter(|_| sets == Sets::Cut || width >= 100);
    let others = [
        name,
        signals_width,
        cells::potential_width(session),
        reason_width,
        agreement.as_ref().map_or(0, |own| own.width()),
    ];
    let taken: usize = others.into_iter().filter(|&own| own > 0).map(|own| own + 1).sum();
    let whole_width = |value: &Compared| document.compared(value, width).width();
    let room = width
        .saturating_sub(taken + 3)
        .min(if sets == Sets::Cut {
            widest(&mut values.iter().map(whole_width)).max(USUAL_VALUE)
        } else {
            width
        })
        .min(cells::value_width(session, width))
        .max(cells::value_width(session, 0));
    let player = frame.evaluation_for(decision.owner).player();
    let valuation = words::valuation(frame, player);
    let value_title = match document.game.objective() {
        _ if frame.snapshot.is_answer && document.game.objective().is_parity() => {
            "value there".to_owned()
        }
        Objective::Parity | Objective::MinParity => format!("{valuation} there"),
        Objective::MeanPayoff => format!("{valuation}: mean"),
        Objective::Discounted => format!("weight + λ · {valuation}"),
    };
    let has_profit = frame.scheme.improves(decision.owner) && !frame.snapshot.is_answer;
    let table = Table::new(
        [
            Column::new("  move", name),
            Column::new("signals", signals_width),
            Column::new(value_title, room + 1),
            Column::new("potential", cells::potential_width(session)),
            Column::new(if has_profit { "profitable" } else { "" }, reason_width),
            Column::new(agreement.clone().unwrap_or_default(), usize::from(agreement.is_some())),
        ],
        width,
    );
    let aligned = (sets == Sets::Aligned).then(|| document.aligned(&values, room)).flatten();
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
        let agrees = if agrees(session, frame, &decision, &own) { "yes" } else { "" };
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

/// Whether a move is profitable, and why.
fn reason(session: &Session, frame: &Frame, own: &Move, value: &Compared) -> ValueText {
    let mut text = words::what_decides(session.document(), value);
    let has_strategy = frame.scheme.improves(session.document().game.owner(own.edge.from));
    let plain = |text: &str| ValueText::plain(text.to_owned());
    let verdict = match own.standing {
        _ if frame.snapshot.is_answer => match words::roles(frame, own.edge, session.phase()) {
            role if role.is_empty() && value.difference.is_some() => "worse: ",
            role if role.is_empty() => "",
            role => return ValueText::plain(role),
        },
        Standing::Current if has_strategy => return plain("played now"),
        Standing::Current => return plain("the best answer"),
        _ if !has_strategy => "",
        _ if session.phase() < Phase::Profitable => return ValueText::default(),
        _ if own.is_profitable() => "yes: ",
        _ => "no: ",
    };
    let is_better = value.is_better_for(session.document().game.owner(own.edge.from)) == Some(true);
    text.before.insert_str(0, if frame.snapshot.is_answer && is_better { "" } else { verdict });
    text
}

/// The title of the column that says who agrees to a move, if anyone has to.
fn agreement_title(frame: &Frame, decision: &Decision) -> Option<String> {
    match decision.agreement {
        _ if frame.snapshot.is_answer || decision.counter.is_none() => None,
        Agreement::Nobody => None,
        Agreement::OtherValuation => {
            Some(format!("val({}) allows", words::strategy(decision.owner.opponent())))
        }
        Agreement::CounterStrategy | Agreement::Copying => {
            Some(format!("{} plays", words::counter(decision.owner)))
        }
    }
}

fn agrees(session: &Session, frame: &Frame, decision: &Decision, own: &Move) -> bool {
    match decision.agreement {
        Agreement::OtherValuation => words::is_agreed(frame, own.edge, session.phase()),
        _ => decision.counter == Some(own.edge.to),
    }
}
