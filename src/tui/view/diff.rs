//! The vertices on which two runs differ.

use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    canvas::{Canvas, below, row_of},
    cells,
    text::{columns, spaced, titles},
};
use crate::{
    game::Player,
    text::{counted, grouped},
    tui::{
        action::{Pane, Phase},
        app::{App, Scene, letter},
        theme, words,
    },
};

pub fn draw(canvas: &mut Canvas, scene: &Scene, area: Rect) {
    let (app, (a, b)) = (canvas.app, canvas.app.pair());
    let about = |run| {
        [
            " · ".into(),
            Span::styled(cells::run_name(app, run), theme::STRONG),
            format!(", {}", words::standing(&app.runs[run])).into(),
        ]
    };
    let mut title: Line = std::iter::once("Diff".into()).chain(about(a)).chain(about(b)).collect();
    if title.width() + 4 > area.width.into() {
        title.spans.retain(|span| !span.content.ends_with("iterations"));
    }
    let mut area = canvas.pane(Pane::Diff, area, title, "");
    let is_revealed = app.phase == Phase::Switch || app.parting((a, b)) != Some(scene.step());
    let rows = if is_revealed { &app.rows.differing[..] } else { &[] };
    area.height = area.height.min(rows.len().min(u16::MAX as usize - 2) as u16 + 2);
    let last_row = if rows.is_empty() { 0 } else { usize::from(area.height) - 1 };
    let summary = if is_revealed {
        summary(app, scene, (a, b))
    } else {
        "The runs play alike so far.".to_owned()
    };
    canvas.put(row_of(area, last_row), format!("  {summary}"));
    if rows.is_empty() {
        return;
    }
    area.height -= 1;
    let player = app.runs[a].common_players(&app.runs[b]).first().copied().unwrap_or(Player::Max);
    let (plays, value) = (cells::move_width(app).max(8), cells::value_width(app));
    let widths =
        spaced(&[1, cells::vertex_width(app), plays, plays, value, value], area.width.into());
    let (plays, value) = (
        |run| format!("{} plays", letter(run)),
        |run| format!("{} val({})", letter(run), words::strategy(player)),
    );
    canvas.put(
        area,
        titles(
            [String::new(), "  vertex".to_owned(), plays(a), plays(b), value(a), value(b)],
            &widths,
        ),
    );
    canvas.put_vertices(Pane::Diff, below(area, 1), rows, 1, |canvas, area, vertex| {
        let plays = |run: usize| cells::plays(app, run, &scene.frames[run], vertex, widths[2]);
        let value =
            |run: usize| cells::value(app, run, &scene.frames[run], player, vertex, widths[4]);
        canvas.put(
            area,
            columns(
                [
                    cells::difference(true),
                    cells::vertex(app, vertex, widths[1]),
                    plays(a),
                    plays(b),
                    value(a),
                    value(b),
                ],
                &widths,
            ),
        );
    });
}

fn summary(app: &App, scene: &Scene, (a, b): (usize, usize)) -> String {
    let (step, vertices) = (scene.step(), counted(app.rows.differing.len(), "vertex", "vertices"));
    let behind = [a, b].into_iter().find(|&run| scene.frames[run].step() < step).map(|run| {
        let verb = if app.runs[run].is_unfinished() { "is at" } else { "ended at" };
        format!(" {} {verb} {}.", letter(run), grouped(scene.frames[run].step()))
    });
    let relation = match app.parting((a, b)) {
        _ if app.runs[a].common_players(&app.runs[b]).is_empty() => {
            "The runs improve different players, so no move compares.".to_owned()
        }
        Some(parting) if parting == step => {
            format!("The runs part here: they switch {vertices} differently.")
        }
        Some(parting) if parting > step => {
            format!("The runs agree here; they part at step {} (d).", grouped(parting))
        }
        Some(parting) => {
            format!("Parted at step {} (Shift-D); now apart on {vertices}.", grouped(parting))
        }
        None => "The runs agree on every step recorded.".to_owned(),
    };
    relation + &behind.unwrap_or_default()
}
