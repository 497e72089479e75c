//! Each run over all its steps: how much could improve, how much waits, and what decides the switches.

use std::ops::Range;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::Span,
    widgets::{Sparkline, SparklineBar, Widget},
};

use super::{cells, contract::Pane};
use crate::{
    history::StepCounts,
    present::words,
    text::grouped,
    tui::{
        draw::{Canvas, below, row_of, slice, theme},
        run_names::run_name,
        session::{Change, Scene, Session},
    },
};

/// Picks from a step's counts the one that a chart plots.
type Measure = fn(&StepCounts) -> u32;

const TITLE_WIDTH: usize = 20;
/// A column that stands for more steps than this shows the highest of an even sample.
const SAMPLE: usize = 100;
const WIDEST_BAR: usize = 4;
/// With more edges than this, the first steps usually dwarf the others.
const EDGES_FOR_LOGARITHMS: usize = 1000;

/// The pane with bar charts of each run's counts over all its steps.
#[derive(Default)]
pub struct Charts;

/// One run's bars for one measure.
struct Chart {
    columns: Vec<(Range<usize>, u32)>,
    now: usize,
    number: u32,
}

/// The title and the measure of each row of charts. With too few rows, all switches share one.
fn measures(session: &Session, rows: usize) -> Vec<(String, Measure)> {
    let by_criterion: [Measure; 3] = [
        |step_counts| step_counts.switches[0],
        |step_counts| step_counts.switches[1],
        |step_counts| step_counts.switches[2],
    ];
    let criteria = words::criteria(session.document().game.objective()).iter();
    let switches = criteria.map(|criterion| format!("switch by {criterion}")).zip(by_criterion);
    let mut switches = switches.collect_vec();
    if rows < switches.len() + 3 {
        switches = vec![("switches".to_owned(), |step_counts| step_counts.switches.iter().sum())];
    }
    let first: [(String, Measure); 2] = [
        ("profitable edges".to_owned(), |step_counts| step_counts.profitable),
        ("waiting vertices".to_owned(), |step_counts| step_counts.waiting),
    ];
    let last: (String, Measure) =
        ("decided vertices".to_owned(), |step_counts| step_counts.decided);
    first.into_iter().chain(switches).chain([last]).collect()
}

impl Charts {
    /// The number of rows of charts, one for each measure, if there is room for `rows`.
    pub fn rows(session: &Session, rows: usize) -> usize {
        measures(session, rows).len()
    }
}

/// How a bar's height follows from its count.
#[derive(Clone, Copy)]
enum BarScale {
    Linear,
    Logarithmic,
}

impl Pane for Charts {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let is_large = session.document().game.edge_count() > EDGES_FOR_LOGARITHMS;
        let scale = if is_large { BarScale::Logarithmic } else { BarScale::Linear };
        let note = match scale {
            BarScale::Linear => "numbers are of this step",
            BarScale::Logarithmic => "numbers are of this step · bars are logarithmic",
        };
        let area = canvas.pane(area, cells::title("The whole runs"), note);
        let measures = measures(session, area.height.saturating_sub(1).into());
        let pitch = (usize::from(area.width) + 1 - TITLE_WIDTH) / session.runs().len();
        let height = usize::from(area.height.saturating_sub(1)) / measures.len();
        let column = |area, run: usize| slice(area, TITLE_WIDTH + run * pitch, pitch - 1);
        let number_width = grouped(session.document().game.edge_count()).len().min(pitch / 2);
        for run in 0..session.runs().len() {
            canvas.put(column(area, run), cells::muted(run_name(session, run)));
        }
        for (place, (title, measure)) in measures.into_iter().enumerate() {
            let band = Rect { height: height as u16, ..below(area, 1 + place * height) };
            let foot = row_of(band, height.saturating_sub(1));
            let chart = |run: usize| {
                Chart::new(
                    session.runs()[run].history().counts_by_step(),
                    measure,
                    scene.frames[run].step(),
                    pitch - number_width - 2,
                )
            };
            let charts = (0..session.runs().len()).map(chart).collect_vec();
            // All runs have one scale, so that their bars compare.
            let top = charts
                .iter()
                .flat_map(|chart| &chart.columns)
                .map(|&(_, height)| height)
                .max()
                .unwrap_or_default();
            canvas.put(foot, Span::styled(title, theme::MUTED));
            for (run, chart) in charts.iter().enumerate() {
                canvas.put_right(
                    slice(column(foot, run), 0, number_width),
                    Span::styled(grouped(chart.number as usize), theme::PLAIN).into(),
                );
                chart.draw(
                    canvas,
                    top,
                    scale,
                    slice(column(band, run), number_width + 1, chart.columns.len()),
                );
            }
        }
    }
}

impl Chart {
    /// Groups the steps into at most `room` columns. `now` is the step on screen.
    fn new(counts_by_step: &[StepCounts], measure: Measure, now: usize, room: usize) -> Self {
        let width = room.min(WIDEST_BAR * counts_by_step.len());
        let width =
            if width > counts_by_step.len() { width - width % counts_by_step.len() } else { width };
        let column = |column: usize| {
            let start = column * counts_by_step.len() / width;
            let steps = start..((column + 1) * counts_by_step.len() / width).max(start + 1);
            let highest = counts_by_step[steps.clone()]
                .iter()
                .step_by(steps.len().div_ceil(SAMPLE))
                .map(measure)
                .max();
            (steps, highest.unwrap_or_default())
        };
        Self {
            columns: (0..width).map(column).collect(),
            now,
            number: measure(&counts_by_step[now]),
        }
    }

    /// Draws the bars, of which one of `top` has the full height. A click on one goes to its step.
    fn draw(&self, canvas: &mut Canvas, top: u32, scale: BarScale, area: Rect) {
        let scaled = |count: u32| match scale {
            BarScale::Linear => u64::from(count),
            // In thirds of a doubling.
            BarScale::Logarithmic => u64::from((u128::from(count) + 1).pow(3).ilog2()),
        };
        // The least that a bar can show, so that nothing but 0 looks like 0. The top eighth parts the charts.
        let eighths = 8 * u64::from(area.height.max(1));
        let bars = self.columns.iter().map(|(steps, count)| {
            let style = if steps.contains(&self.now) { theme::KEY } else { theme::MUTED };
            SparklineBar::from((scaled(*count) * (eighths - 1)).div_ceil(scaled(top).max(1)))
                .style(style)
        });
        Sparkline::default().data(bars).max(eighths).render(area, canvas.buffer);
        for (column, (steps, _)) in self.columns.iter().enumerate() {
            canvas.click(slice(area, column, 1), Change::GoTo(steps.start));
        }
    }
}
