//! The keys that matter most in this view, or else a notice.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    action::Action,
    draw::{Canvas, slice, text, theme},
    keymap::{Hint, bindings},
    session::{Session, letter},
    setting::View,
};

/// Help and quit.
const ALWAYS_SHOWN: usize = 2;

/// Draws the footer: a notice, a job's status, a purpose, or else the keys that fit.
pub fn draw(
    canvas: &mut Canvas,
    session: &Session,
    doing: Option<&str>,
    own_hints: Option<Vec<Hint>>,
    area: Rect,
) {
    if let Some(notice) = session.notice().or(doing) {
        return canvas.put(area, Span::styled(format!(" {notice}"), theme::CHANGED.bold()));
    }
    if let Some(hints) = own_hints {
        return canvas.put(area, fitted(hints, area.width.into()));
    }
    let fault = fault(session);
    if let Some(purpose) = session.purpose().filter(|_| fault.width() == 0) {
        let mut line = text::hints(&[("→", "step"), ("?", "help")]);
        line.push_span(Span::styled(format!("· {purpose}"), theme::STRONG));
        return canvas.put(area, line);
    }
    let room = usize::from(area.width).saturating_sub(fault.width());
    canvas.put(slice(area, fault.width(), room), fitted(hints(session), room));
    canvas.put_buttons(area, [(fault, Some(Action::FirstFault))]);
}

/// As many hints as fit, and always the last two.
fn fitted(mut hints: Vec<Hint>, room: usize) -> Line<'static> {
    while hints.len() > ALWAYS_SHOWN && text::hints(&hints).width() > room {
        hints.remove(hints.len() - ALWAYS_SHOWN - 1);
    }
    text::hints(&hints)
}

/// The key hints for the present view, or those for editing while a game is being made.
fn hints(session: &Session) -> Vec<Hint> {
    let is_in_making = session.document().is_untouched() || session.document().is_unsaved();
    if is_in_making && matches!(session.view(), View::Overview | View::Arena) {
        let hints = bindings().filter_map(|binding| binding.editing_hint);
        return hints.sorted().map(|(_, hint)| hint).collect();
    }
    let is_answer = session.frame().is_some_and(|frame| frame.snapshot.is_answer)
        && !session.view().shows_all_runs();
    let bindings = bindings().filter(|binding| binding.is_for_answer != Some(!is_answer));
    let hints = bindings.filter_map(|binding| binding.hint);
    let apt = hints.filter(|(_, views)| views.is_empty() || views.contains(&session.view()));
    apt.map(|(hint, _)| hint).chain([("?", "help"), ("q", "quit")]).collect()
}

/// Points out a rule that has failed, or the first switch of a replay that is not profitable.
fn fault(session: &Session) -> Span<'static> {
    if let Some((run, _)) = session.runs().rule_failure() {
        let text = format!(" ! shows why the rule of {} fails ·", letter(run));
        return Span::styled(text, theme::PROBLEM);
    }
    let text = session.runs().fault().map(|fault| {
        let (step, edge) = (fault.step, fault.edge);
        let [from, to] = [edge.from, edge.to].map(|end| session.document().name_within(end, 8));
        format!(" ! shows step {step}, where {from} → {to} is not profitable ·")
    });
    Span::styled(text.unwrap_or_default(), theme::PROBLEM)
}
