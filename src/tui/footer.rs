//! The keys that matter most in this view, or else a notice.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::{
    action::Action,
    draw::{Canvas, slice, text, theme},
    keymap::{Hint, bindings},
    run_names::run_name,
    session::Session,
    setting::View,
};
use crate::{history::Status, text::grouped};

/// Help and quit.
const ALWAYS_SHOWN: usize = 2;

/// Draws the footer: a notice, a job's status, or else the keys that fit.
pub fn draw(
    canvas: &mut Canvas,
    session: &Session,
    doing: Option<&str>,
    own_hints: Option<Vec<Hint>>,
    area: Rect,
) {
    if let Some(notice) = session.notice().or(doing) {
        return canvas.put(area, Span::styled(format!(" {notice}"), theme::STRONG));
    }
    if let Some(hints) = own_hints {
        return canvas.put(area, fitted(hints, area.width.into()));
    }
    let fault = fault(session);
    let action = fault.as_ref().map(|_| Action::FirstFault);
    let remark = fault.or_else(|| work(session)).unwrap_or_default();
    let room = usize::from(area.width).saturating_sub(remark.width() + 1);
    let hints = fitted(hints(session, remark.is_empty()), room.saturating_sub(1));
    canvas.put(slice(area, 0, room), hints);
    let remark = Span::styled(remark, theme::STRONG);
    canvas.put_buttons(slice(area, room, usize::MAX), [(remark, action)]);
}

/// As many hints as fit, and always the last two.
fn fitted(mut hints: Vec<Hint>, room: usize) -> Line<'static> {
    while hints.len() > ALWAYS_SHOWN && text::hints(&hints).width() > room {
        hints.remove(hints.len() - ALWAYS_SHOWN - 1);
    }
    text::hints(&hints)
}

/// The key hints for the present view, or those for editing while a game is being made.
fn hints(session: &Session, has_whole_line: bool) -> Vec<Hint> {
    let is_in_making = session.document().is_untouched() || session.document().is_unsaved();
    if is_in_making && matches!(session.view(), View::Overview | View::Arena) {
        let hints = bindings().filter_map(|binding| binding.editing_hint);
        return hints.sorted().map(|(_, hint)| hint).collect();
    }
    let is_answer = session.frame().is_some_and(|frame| frame.snapshot.is_answer);
    let is_example = session.purpose().is_some() && session.document().game.objective().is_parity();
    if is_example && session.view() == View::Overview && has_whole_line && !is_answer {
        let help = ("?", "help, and what (c, C, d) means");
        return vec![("←→", "step"), ("↑↓", "vertex"), ("1–6", "view"), ("z", "whole sets"), help];
    }
    let bindings = bindings().filter(|binding| binding.is_for_answer != Some(!is_answer));
    let hints = bindings.filter_map(|binding| binding.hint);
    let apt = hints.filter(|(_, views)| views.is_empty() || views.contains(&session.view()));
    apt.map(|(hint, _)| hint).chain([("?", "help"), ("q", "quit")]).collect()
}

/// Points out a rule that has failed, or the first switch of a replay that is not profitable.
fn fault(session: &Session) -> Option<String> {
    if session.runs().rule_failure().is_some() {
        return Some("! shows why the rule fails".to_owned());
    }
    let step = grouped(session.runs().fault()?.step);
    Some(format!("! shows a bad switch, at step {step}"))
}

/// What goes on in the background, if the user may be waiting for it.
fn work(session: &Session) -> Option<String> {
    if let Some(run) = session.runs().iter().position(|run| run.status() == Status::Recording) {
        Some(format!("solving {} · Esc stops", run_name(session, run)))
    } else if session.next_step_at().is_some() {
        Some("playing · Space pauses".to_owned())
    } else {
        session.is_evaluating().then(|| format!("evaluating step {}…", grouped(session.step())))
    }
}
