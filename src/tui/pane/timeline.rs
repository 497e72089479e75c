//! One row a vertex and one column a step, for every run. A bar's height is the move's place among
//! the successors: low for the first, full for the last.

use std::{cmp::Reverse, ops::Range};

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
        action::{Action, Filter},
        draw::{Canvas, below, row_of, slice, text::share, theme},
        session::{Scene, Session},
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
    /// All vertices in the timeline's order, and the number of switches that it was made from.
    order: (Vec<Vertex>, usize),
    /// The vertices that pass the filter, and the session's version that they were listed for.
    listed: (Vec<Vertex>, u64),
}

/// The list's rows for `vertices`, which need not be sorted by id.
fn rows<'a>(vertices: &'a [Vertex], session: &Session) -> VertexRows<'a> {
    let selected = vertices.iter().position(|&vertex| vertex == session.selected());
    VertexRows { vertices, selected, filter: session.filter }
}

impl Pane for Timeline {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let area = canvas.pane(
            area,
            "Timeline of moves · ▁ first successor … ▇ last",
            &rows(&self.listed.0, session).position(),
        );
        let left = cells::vertex_width(session).min(usize::from(area.width) / 5) + 1;
        let strips = strips(session, scene, left, usize::from(area.width) - left);
        canvas.put(row_of(area, 1), Span::styled("  step", theme::MUTED));
        for strip in &strips {
            let area = slice(area, strip.start, strip.width);
            canvas.put(area, Span::styled(cells::run_name(session, strip.run), theme::STRONG));
            draw_ruler(canvas, strip, row_of(area, 1));
            for (column, step) in strip.steps.clone().enumerate() {
                canvas.click(slice(below(area, 1), column, 1), Action::GoTo(step));
            }
        }
        let rows = rows(&self.listed.0, session);
        self.list.draw(canvas, below(area, 2), rows, 1, |canvas, area, vertex| {
            canvas.put(slice(area, 0, left - 1), cells::vertex(session, vertex, left - 1));
            for strip in &strips {
                canvas.put(slice(area, strip.start, strip.width), bars(session, strip, vertex));
            }
        });
    }

    fn act(&mut self, action: Action, session: &mut Session) -> bool {
        let Some(by) = self.list.shift(action) else {
            return false;
        };
        self.prepare(session);
        let rows = rows(&self.listed.0, session);
        let place = rows.selected.map_or(0, |place| place.saturating_add_signed(by));
        if let Some(&vertex) = rows.vertices.get(place).or(rows.vertices.last()) {
            session.select(vertex);
        }
        true
    }

    fn prepare(&mut self, session: &mut Session) {
        let total = session.runs.iter().map(|run| run.history().switch_total()).sum();
        if self.order.0.is_empty() || self.order.1 != total {
            self.order = (by_switches(session), total);
        } else if self.listed.1 == session.version {
            return;
        }
        let listed = self.order.0.iter().copied().filter(|&vertex| session.passes(vertex));
        self.listed = (listed.collect(), session.version);
        if session.filter == Filter::Waiting {
            let history = session.run().history();
            self.listed.0.sort_by_key(|vertex| Reverse(history.wait_counts()[vertex.index()]));
        }
        if let Some(&first) = self.listed.0.first().filter(|_| !session.selection.is_chosen) {
            session.selection.vertex = first;
        }
    }
}

/// Divides the pane's width among the runs.
/// A run that is too long for its strip turns a page when the step leaves it.
fn strips(session: &Session, scene: &Scene, left: usize, width: usize) -> Vec<Strip> {
    let lengths = session.runs.iter().map(|run| run.history().counts_by_step().len()).collect_vec();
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
    canvas.put(slice(area, cursor, 1), Span::styled("▼", theme::CHANGED.bold()));
}

/// A vertex's row in one strip: a bar for its move at each step.
fn bars(session: &Session, strip: &Strip, vertex: Vertex) -> Line<'static> {
    let run = &session.runs[strip.run];
    let owner = session.document.game.owner(vertex);
    if !run.plan.policy.scheme.improves(owner) {
        return Line::styled("·".repeat(strip.steps.len()), theme::MUTED);
    }
    let successors = session.document.game.successors(vertex);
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

/// The vertices that have a choice, in the timeline's order, which depends on how often they switch.
///
/// It goes by the longest run, since that is the one to be explained. Vertices that switch more than
/// once come first, two-way choices before wider ones, and frequent switches before rare ones, with
/// one vertex of each kind before all the others. A binary counter then shows as its bits from the
/// lowest up, within a few rows. Vertices that never switch come last.
fn by_switches(session: &Session) -> Vec<Vertex> {
    let game = &session.document.game;
    let longest = session.runs.iter().rev().max_by_key(|run| run.history().last_step());
    let counts = longest.map(|run| run.history().switch_counts().to_vec()).unwrap_or_default();
    let kind = |vertex: Vertex| {
        let count = counts[vertex.index()];
        let flaws = [count == 0, count == 1, game.successors(vertex).len() != 2];
        (flaws.into_iter().fold(0, |all, flaw| 2 * all + u8::from(flaw)), Reverse(count))
    };
    let with_choice = game.vertices().filter(|&vertex| game.successors(vertex).len() > 1);
    let sorted = with_choice.map(|vertex| (kind(vertex), vertex)).sorted_unstable().collect_vec();
    let kinds = || {
        sorted.chunk_by(|a, b| a.0 == b.0).map(|same| same.split_at(usize::from(same[0].0.0 < 2)))
    };
    let (firsts, others) =
        (kinds().flat_map(|(first, _)| first), kinds().flat_map(|(_, others)| others));
    firsts.chain(others).map(|&(_, vertex)| vertex).collect()
}
