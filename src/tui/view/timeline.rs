//! One row a vertex and one column a step, for every run. A bar's height is the move's place among
//! the successors: low for the first, full for the last.

use std::ops::Range;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    canvas::{Canvas, below, row_of, slice},
    cells,
    text::share,
};
use crate::{
    game::Vertex,
    tui::{
        action::{Action, Pane},
        app::{App, Scene},
        theme,
    },
};

const BARS: [&str; 7] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇"];
const LEAST_WIDTH: usize = 12;

/// One run's part of the pane.
struct Strip {
    run: usize,
    start: usize,
    width: usize,
    steps: Range<usize>,
    now: usize,
}

pub fn draw(canvas: &mut Canvas, scene: &Scene, area: Rect) {
    let app = canvas.app;
    let area = canvas.pane(
        Pane::Timeline,
        area,
        "Timeline of moves · ▁ first successor … ▇ last",
        &canvas.position_note(),
    );
    let left = cells::vertex_width(app).min(usize::from(area.width) / 5) + 1;
    let strips = strips(app, scene, left, usize::from(area.width) - left);
    canvas.put(row_of(area, 1), Span::styled("  step", theme::MUTED));
    for strip in &strips {
        let area = slice(area, strip.start, strip.width);
        canvas.put(area, Span::styled(cells::run_name(app, strip.run), theme::STRONG));
        draw_ruler(canvas, strip, row_of(area, 1));
        for (column, step) in strip.steps.clone().enumerate() {
            canvas.click(slice(below(area, 1), column, 1), Action::GoTo(step));
        }
    }
    canvas.put_vertices(
        Pane::Timeline,
        below(area, 2),
        &app.rows.listed,
        1,
        |canvas, area, vertex| {
            canvas.put(slice(area, 0, left - 1), cells::vertex(app, vertex, left - 1));
            for strip in &strips {
                canvas.put(slice(area, strip.start, strip.width), bars(app, strip, vertex));
            }
        },
    );
}

/// A run that is too long for its strip turns a page when the step leaves it.
fn strips(app: &App, scene: &Scene, left: usize, width: usize) -> Vec<Strip> {
    let lengths = app.runs.iter().map(|run| run.history().tallies().len()).collect_vec();
    let widths =
        share(&lengths.iter().map(|&length| length.max(LEAST_WIDTH) + 1).collect_vec(), width + 1);
    let mut start = left;
    let strip = |(run, width): (usize, usize)| {
        let (now, width) = (scene.frames[run].step(), width - 1);
        let first = (now - now % width).min(lengths[run].saturating_sub(width));
        start += width + 2;
        Strip {
            run,
            start: start - width - 2,
            width,
            steps: first..lengths[run].min(first + width),
            now,
        }
    };
    widths.into_iter().enumerate().map(strip).collect()
}

fn draw_ruler(canvas: &mut Canvas, strip: &Strip, area: Rect) {
    let cursor = strip.now - strip.steps.start;
    let pitch = if strip.steps.end < 100_000 { 10 } else { 20 };
    for (column, step) in strip.steps.clone().enumerate().filter(|(_, step)| step % pitch == 0) {
        let label = step.to_string();
        if column + label.len() <= strip.width && !(column..=column + label.len()).contains(&cursor)
        {
            canvas.put(slice(area, column, label.len()), Span::styled(label, theme::MUTED));
        }
    }
    canvas.put(slice(area, cursor, 1), Span::styled("▼", theme::CHANGED.bold()));
}

fn bars(app: &App, strip: &Strip, vertex: Vertex) -> Line<'static> {
    let (run, owner) = (&app.runs[strip.run], app.subject.game.owner(vertex));
    if !run.plan.policy.scheme.improves(owner) {
        return Line::styled("·".repeat(strip.steps.len()), theme::MUTED);
    }
    let successors = app.subject.game.successors(vertex);
    let bar = |to| {
        let place = successors.iter().position(|&successor| successor == to).unwrap_or_default();
        // Only the last successor is full, and only the first is low.
        BARS[if place + 1 == successors.len() && place > 0 {
            BARS.len() - 1
        } else {
            (place * (BARS.len() - 2)).div_ceil(successors.len())
        }]
    };
    let moves = run.history().moves(vertex, strip.steps.clone()).collect_vec();
    let bars = moves
        .chunk_by(|a, b| a == b)
        .flat_map(|same| std::iter::repeat_n(bar(same[0]), same.len()));
    let style = |step| if step == strip.now { theme::PLAIN } else { theme::player(owner) };
    bars.zip(strip.steps.clone()).map(|(bar, step)| Span::styled(bar, style(step))).collect()
}
