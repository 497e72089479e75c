//! The keys that matter most in this view, or else a notice.

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::canvas::Canvas;
use crate::tui::{keymap::BINDINGS, theme};

/// Help and quit.
const ALWAYS_SHOWN: usize = 2;

pub fn draw(canvas: &mut Canvas, area: Rect) {
    let app = canvas.app;
    let busy = app.job.as_ref().map(|job| format!("Still {}… Esc stops.", job.doing));
    if let Some(notice) = app.notice.as_ref().or(busy.as_ref()) {
        return canvas.put(area, Span::styled(format!(" {notice}"), theme::CHANGED.bold()));
    }
    let hints = BINDINGS.iter().filter_map(|binding| binding.hint);
    let apt = hints.filter(|(_, _, views)| views.is_empty() || views.contains(&app.view));
    let mut hints = apt.map(|(keys, word, _)| (keys, word)).collect_vec();
    while hints.len() > ALWAYS_SHOWN && line(&hints).width() > area.width.into() {
        hints.remove(hints.len() - ALWAYS_SHOWN - 1);
    }
    canvas.put(area, line(&hints));
}

pub fn line(hints: &[(&'static str, &'static str)]) -> Line<'static> {
    let spans = hints.iter().flat_map(|&(keys, word)| {
        [Span::styled(format!(" {keys}"), theme::KEY), format!(" {word} ").into()]
    });
    spans.collect()
}
