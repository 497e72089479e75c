//! One row a vertex and one column a step, for every run. A bar's height is the move's place among
//! the successors: low for the first, full for the last.

use std::ops::Range;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};

use super::{Moment, Pane, cells, list::List};
use crate::{
    game::Vertex,
    tui::{
        action::Action,
        draw::{Canvas, Scroll, below, muted, row_of, slice, text::share, theme},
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
    scroll: Scroll,
}

impl Pane for Timeline {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let note = "▁ is the first successor, ▇ the last";
        let area = canvas.pane(area, cells::title("Moves over time"), note);
        let width = usize::from(area.width);
        let name = (cells::VERTEX_MARGIN + session.document().name_width.max(4)).min(width / 5);
        let strips = strips(session, scene, name + 1..width);
        canvas.put(row_of(area, 1), muted("  step"));
        for strip in &strips {
            let area = slice(area, strip.start, strip.width);
            canvas.put(area, muted(run_name(session, strip.run)));
            canvas.click(area, Change::ShowRun(strip.run));
            draw_ruler(canvas, strip, row_of(area, 1));
            for (column, step) in strip.steps.clone().enumerate() {
                canvas.click(slice(below(area, 1), column, 1), Change::GoTo(step));
            }
        }
        let vertices = &session.by_switches();
        let selected = vertices.iter().position(|&vertex| vertex == session.selected());
        let list = List { vertices, selected, filter: session.filter() };
        for (vertex, area) in list.rows(canvas, &mut self.scroll, below(area, 2), 1) {
            let cell = cells::vertex(Moment::shown(session, scene), vertex, name);
            canvas.put(slice(area, 0, name), cell);
            for strip in &strips {
                canvas.put(slice(area, strip.start, strip.width), bars(session, strip, vertex));
            }
        }
    }

    fn act(&mut self, action: Action, session: &Session) -> Option<Action> {
        let Some(by) = self.scroll.rows_of(&action) else { return Some(action) };
        let vertices = session.by_switches();
        let selected = vertices.iter().position(|&vertex| vertex == session.selected());
        let place = selected.map_or(0, |place| place.saturating_add_signed(by));
        Some(Change::Select(*vertices.get(place).or(vertices.last())?).into())
    }
}

/// Divides some columns of the pane among the runs.
/// A run that is too long for its strip turns a page when the step leaves it.
fn strips(session: &Session, scene: &Scene, columns: Range<usize>) -> Vec<Strip> {
    let length = |run: usize| session.runs()[run].history().counts_by_step().len();
    let lengths = (0..session.runs().len()).map(length).collect_vec();
    let wanted = lengths.iter().map(|&length| length.max(LEAST_WIDTH) + 1).collect_vec();
    let mut strips = Vec::new();
    let mut start = columns.start;
    for (run, room) in share(&wanted, columns.len() + 1).into_iter().enumerate() {
        let (now, width) = (scene.frames[run].step(), room - 1);
        let first = (now - now % width).min(lengths[run].saturating_sub(width));
        strips.push(Strip {
            run,
            start,
            width,
            steps: first..lengths[run].min(first + width),
            now,
        });
        start += width + 2;
    }
    strips
}

/// Draws a strip's step numbers, and a marker at the present step.
fn draw_ruler(canvas: &mut Canvas, strip: &Strip, area: Rect) {
    let cursor = strip.now - strip.steps.start;
    let pitch = if strip.steps.end < 100_000 { 10 } else { 20 };
    for (column, step) in strip.steps.clone().enumerate().filter(|(_, step)| step % pitch == 0) {
        let label = step.to_string();
        let end = column + label.len();
        if end <= strip.width && !(column..=end).contains(&cursor) {
            canvas.put(slice(area, column, label.len()), muted(label));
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
        let is_last = place + 1 == successors.len() && place > 0;
        let top = BARS.len() - 1;
        BARS[if is_last { top } else { (place * (top - 1)).div_ceil(successors.len()) }]
    };
    let moves = run.history().moves(vertex, strip.steps.clone()).dedup_with_count().collect_vec();
    let bars = moves.into_iter().flat_map(|(count, to)| std::iter::repeat_n(bar(to), count));
    let style = |step| if step == strip.now { theme::PLAIN } else { theme::player(owner) };
    bars.zip(strip.steps.clone()).map(|(bar, step)| Span::styled(bar, style(step))).collect()
}
