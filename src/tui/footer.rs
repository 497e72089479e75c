//! The keys that matter most in this view, or else a notice.

use itertools::Itertools;
use ratatui::{layout::Rect, text::Span};

use super::{
    draw::{Canvas, text, theme},
    keymap::BINDINGS,
    session::Session,
};

/// Help and quit.
const ALWAYS_SHOWN: usize = 2;

pub fn draw(canvas: &mut Canvas, session: &Session, doing: Option<&str>, area: Rect) {
    let busy = doing.map(|doing| format!("Still {doing}… Esc stops."));
    if let Some(notice) = session.notice.as_ref().or(busy.as_ref()) {
        return canvas.put(area, Span::styled(format!(" {notice}"), theme::CHANGED.bold()));
    }
    if let Some(lesson) = session.lesson {
        let mut line = text::hints(&[("→", "step"), ("?", "help")]);
        line.push_span(Span::styled(format!("· {lesson}"), theme::STRONG));
        return canvas.put(area, line);
    }
    let hints = BINDINGS.iter().filter_map(|binding| binding.hint);
    let apt = hints.filter(|(_, _, views)| views.is_empty() || views.contains(&session.view));
    let mut hints = apt.map(|(keys, word, _)| (keys, word)).collect_vec();
    while hints.len() > ALWAYS_SHOWN && text::hints(&hints).width() > area.width.into() {
        hints.remove(hints.len() - ALWAYS_SHOWN - 1);
    }
    canvas.put(area, text::hints(&hints));
}
