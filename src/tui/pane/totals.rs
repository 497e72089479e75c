//! Each run's totals, and where the runs part.

use itertools::Itertools;
use ratatui::{layout::Rect, text::Line};

use super::{cells, contract::Pane};
use crate::{
    present::words,
    text::{counted, grouped},
    tui::{
        action::Action,
        draw::{
            Canvas, row_of,
            text::{columns, spaced, titles},
            theme,
        },
        session::{Scene, Session, letter},
    },
};

const TITLES: [&str; 5] = ["  run", "in all", "switches", "this step", "parts from"];

/// The pane with each run's totals, and the steps at which the runs first differ.
#[derive(Default)]
pub struct Totals;

impl Pane for Totals {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let area = canvas.pane(area, "Runs", "p chooses two to four");
        let rows = (0..session.runs.len()).map(|run| row(session, scene, run)).collect_vec();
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
            row_of(area, session.runs.len() + 1),
            Line::styled(format!("  {}", first_parting(session, scene.step())), theme::DIFFERENT),
        );
    }
}

/// The cells of one run's row in the table.
fn row(session: &Session, scene: &Scene, run: usize) -> [Line<'static>; 5] {
    let frame = &scene.frames[run];
    let standing = words::standing(&session.runs[run]);
    let now = match grouped(frame.step()) {
        step if frame.snapshot.outcome().is_some() => format!("ended at {step}"),
        step if frame.step() < scene.step() => format!("stays at {step}"),
        _ => counted(frame.snapshot.switches().len(), "switch", "switches"),
    };
    let mut partings = (0..run).filter_map(|other| {
        Some(format!("{} at {}", letter(other), grouped(session.runs.parting((other, run))?)))
    });
    let (pointer, style) =
        if run == session.runs.shown { ("▶", theme::STRONG) } else { (" ", theme::PLAIN) };
    let switches = grouped(session.runs[run].history().switch_total());
    [
        Line::styled(format!("{pointer} {}", cells::run_name(session, run)), style),
        standing.into(),
        switches.into(),
        now.into(),
        partings.join(", ").into(),
    ]
}

/// A sentence on which two runs are the first to differ, and at which step.
fn first_parting(session: &Session, now: usize) -> String {
    let first = session.runs.partings.iter().min_set_by_key(|(_, step)| step);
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
