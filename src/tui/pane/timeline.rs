//! One row a vertex and one column a step, for every run. A bar's height is the move's place among
//! the successors: low for the first, full for the last.

use std::ops::Range;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{
    cells,
    contract::Pane,
    list::{List, VertexRows},
};
use crate::{
    game::Vertex,
    tui::{
        action::Action,
        draw::{Canvas, below, row_of, slice, text::share, theme},
        run_names::run_name,
        session::{Change, Scene, Session},
    },
};

const BARS: [&str; 7] = ["▁", "▂", "▃", "▄", "▅", "▆", "▇"];
const LEAST_WIDTH: usize = 12;

/// The columns of the timeline that belong to one run, and the steps that they show.
struct Strip {
    run: usize,
    start: usize,
    width: usize,
    steps: Range<usize>,
    now: usize,
}

/// The pane that shows each vertex's move at every step, as a row of bars.
#[derive(Default)]
pub struct Timeline {
    list: List,
}

/// The list's rows for `vertices`, which need not be sorted by id.
fn rows<'a>(vertices: &'a [Vertex], session: &Session) -> VertexRows<'a> {
    let selected = vertices.iter().position(|&vertex| vertex == session.selected());
    VertexRows { vertices, selected, filter: session.filter() }
}

impl Pane for Timeline {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let listed = session.by_switches();
        let area = canvas.pane(
            area,
            cells::title("Moves over time"),
            "▁ is the first successor, ▇ the last",
        );
        let left = (cells::VERTEX_MARGIN + session.document().name_width.max(4))
            .min(usize::from(area.width) / 5)
            + 1;
        let strips = strips(session, scene, left, usize::from(area.width) - left);
        canvas.put(row_of(area, 1), Span::styled("  step", theme::MUTED));
        for strip in &strips {
            let area = slice(area, strip.start, strip.width);
            canvas.put(area, Span::styled(run_name(session, strip.run), theme::MUTED));
            canvas.click(area, Change::ShowRun(strip.run));
            draw_ruler(canvas, strip, row_of(area, 1));
            for (column, step) in strip.steps.clone().enumerate() {
                canvas.click(slice(below(area, 1), column, 1), Change::GoTo(step));
            }
        }
        let rows = rows(&listed, session);
        self.list.draw(canvas, below(area, 2), rows, 1, |canvas, area, vertex| {
            canvas.put(slice(area, 0, left - 1), cells::vertex(session, vertex, left - 1));
            for strip in &strips {
                canvas.put(slice(area, strip.start, strip.width), bars(session, strip, vertex));
            }
        });
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        self.list.act_by(action, |by| {
            let listed = session.by_switches();
            let place =
                rows(&listed, session).selected.map_or(0, |own| own.saturating_add_signed(by));
            listed.get(place).or(listed.last()).copied()
        })
    }
}

/// Divides the pane's width among the runs.
/// A run that is too long for its strip turns a page when the step leaves it.
fn strips(session: &Session, scene: &Scene, left: usize, width: usize) -> Vec<Strip> {
    let lengths =
        session.runs().iter().map(|run| run.history().counts_by_step().len()).collect_vec();
    let widths =
        share(&lengths.iter().map(|&length| length.max(LEAST_WIDTH) + 1).collect_vec(), width + 1);
    let mut start = left;
    let strip = |(run, width): (usize, usize)| {
        let now = scene.frames[run].step();
        let width = width - 1;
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

/// Draws a strip's step numbers, and a marker at the present step.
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
    canvas.put(slice(area, cursor, 1), Span::styled("▼", theme::KEY));
}

/// A vertex's row in one strip: a bar for its move at each step.
fn bars(session: &Session, strip: &Strip, vertex: Vertex) -> Line<'static> {
    let run = &session.runs()[strip.run];
    let owner = session.document().game.owner(vertex);
    if !run.plan.policy.scheme.improves(owner) {
        return Line::styled("·".repeat(strip.steps.len()), theme::MUTED);
    }
    let successors = session.document().game.successors(vertex);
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
