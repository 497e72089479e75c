//! Each run's totals, and where the runs part.

use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};

use super::{
    canvas::{Canvas, row_of},
    cells,
    text::{columns, spaced, titles},
};
use crate::{
    text::{counted, grouped},
    tui::{
        action::{Action, Pane},
        app::{App, Scene, letter},
        theme, words,
    },
};

const TITLES: [&str; 5] = ["  run", "in all", "switches", "this step", "parts from"];

pub fn draw(canvas: &mut Canvas, scene: &Scene, area: Rect) {
    let app = canvas.app;
    let area = canvas.pane(Pane::Totals, area, "Runs", "p chooses two to four");
    let rows = (0..app.runs.len()).map(|run| row(app, scene, run)).collect_vec();
    let widest = |column: usize| {
        rows.iter().map(|row| row[column].width()).fold(TITLES[column].len(), usize::max)
    };
    let mut wanted = (0..TITLES.len()).map(widest).collect_vec();
    if wanted.iter().sum::<usize>() + wanted.len() > usize::from(area.width) + 1 {
        wanted[TITLES.len() - 1] = 0;
    }
    let widths = spaced(&wanted, area.width.into());
    canvas.put(area, titles(TITLES, &widths));
    for (run, row) in rows.into_iter().enumerate() {
        canvas.click(row_of(area, run + 1), Action::ShowRun(run));
        canvas.put(row_of(area, run + 1), columns(row, &widths));
    }
    canvas.put(
        row_of(area, app.runs.len() + 1),
        Line::styled(format!("  {}", first_parting(app, scene.step())), theme::DIFFERENT),
    );
}

fn row(app: &App, scene: &Scene, run: usize) -> [Line<'static>; 5] {
    let (frame, standing) = (&scene.frames[run], words::standing(&app.runs[run]));
    let now = match grouped(frame.step()) {
        step if frame.snapshot.outcome().is_some() => format!("ended at {step}"),
        step if frame.step() < scene.step() => format!("stays at {step}"),
        _ => counted(frame.snapshot.switches().len(), "switch", "switches"),
    };
    let mut partings = (0..run).filter_map(|other| {
        Some(format!("{} at {}", letter(other), grouped(app.parting((other, run))?)))
    });
    let (pointer, style) =
        if run == app.shown { ("▶", theme::STRONG) } else { (" ", theme::PLAIN) };
    let switches = grouped(app.runs[run].history().switch_total());
    [
        Line::styled(format!("{pointer} {}", cells::run_name(app, run)), style),
        standing.into(),
        switches.into(),
        now.into(),
        partings.join(", ").into(),
    ]
}

fn first_parting(app: &App, now: usize) -> String {
    let first = app.partings.found.iter().min_set_by_key(|(_, step)| step);
    let Some(&&((a, b), step)) = first.iter().min() else {
        return "No two runs differ in the steps recorded.".to_owned();
    };
    let others = if first.len() > 1 { ", among others," } else { "" };
    let way = if step == now { "this one" } else { "Shift-D goes there" };
    format!(
        "{} and {}{others} are the first to part, at step {}: {way}.",
        letter(a),
        letter(b),
        grouped(step)
    )
}
