//! Each run over all its steps: how much could improve, how much waits, and what decides the switches.

use std::ops::Range;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    widgets::{Sparkline, SparklineBar, Widget},
};

use super::{Pane, cells};
use crate::{
    history::StepCounts,
    present::words,
    text::grouped,
    tui::{
        draw::{Canvas, below, muted, row_of, slice, theme},
        run_names::run_name,
        session::{Change, Scene, Session},
    },
};

/// Picks from a step's counts the one that a chart plots.
type Measure = fn(&StepCounts) -> u32;

const TITLE_WIDTH: usize = 20;
/// A bar that stands for more steps than this shows the highest of an even sample.
const SAMPLE: usize = 100;
const WIDEST_BAR: usize = 4;
/// With more edges than this, the first steps usually dwarf the others.
const EDGES_FOR_LOGARITHMS: usize = 1000;

/// The pane with bar charts of each run's counts over all its steps.
#[derive(Default)]
pub struct Charts;

/// One column of a chart.
struct Bar {
    steps: Range<usize>,
    height: u64,
}

/// The title and the measure of each row of charts. With too few rows, all switches share one.
fn measures(session: &Session, rows: usize) -> Vec<(String, Measure)> {
    let mut measures: Vec<(String, Measure)> = vec![
        ("profitable edges".to_owned(), |counts| counts.profitable),
        ("waiting vertices".to_owned(), |counts| counts.waiting),
    ];
    let criteria = words::criteria(session.document().game.objective());
    if rows < criteria.len() + 3 {
        measures.push(("switches".to_owned(), |counts| counts.switches.iter().sum()));
    } else {
        let switches: [Measure; 3] =
            [|counts| counts.switches[0], |counts| counts.switches[1], |counts| counts.switches[2]];
        measures.extend(criteria.iter().map(|own| format!("switch by {own}")).zip(switches));
    }
    measures.push(("decided vertices".to_owned(), |counts| counts.decided));
    measures
}

impl Charts {
    /// The number of rows of charts, one for each measure, if there is room for `rows`.
    pub fn rows(session: &Session, rows: usize) -> usize {
        measures(session, rows).len()
    }
}

impl Pane for Charts {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let (runs, edge_count) = (session.runs(), session.document().game.edge_count());
        let (scale, remark): (fn(u32) -> u64, _) = if edge_count > EDGES_FOR_LOGARITHMS {
            (logarithm, " · bars are logarithmic")
        } else {
            (u64::from, "")
        };
        let note = format!("numbers are of this step{remark}");
        let area = canvas.pane(area, cells::title("The whole runs"), &note);
        let rows = usize::from(area.height.saturating_sub(1));
        let measures = measures(session, rows);
        let pitch = (usize::from(area.width) + 1 - TITLE_WIDTH) / runs.len();
        let height = rows / measures.len();
        let column = |area, run: usize| slice(area, TITLE_WIDTH + run * pitch, pitch - 1);
        let number_width = grouped(edge_count).len().min(pitch / 2);
        let room = pitch - number_width - 2;
        for run in 0..runs.len() {
            canvas.put(column(area, run), muted(run_name(session, run)));
        }
        for (place, (title, measure)) in measures.into_iter().enumerate() {
            let band = Rect { height: height as u16, ..below(area, 1 + place * height) };
            let foot = row_of(band, height.saturating_sub(1));
            let height = |counts: &StepCounts| scale(measure(counts));
            let charts = runs.iter().map(|run| bars(run.history().counts_by_step(), height, room));
            let charts = charts.collect_vec();
            // All runs have one scale, so that their bars compare.
            let top = charts.iter().flatten().map(|bar| bar.height).fold(1, u64::max);
            canvas.put(foot, muted(title));
            for (run, bars) in charts.iter().enumerate() {
                let now = scene.frames[run].step();
                let number = measure(&runs[run].history().counts_by_step()[now]) as usize;
                canvas.put_right(slice(column(foot, run), 0, number_width), grouped(number));
                let area = slice(column(band, run), number_width + 1, bars.len());
                draw_bars(canvas, bars, now, top, area);
            }
        }
    }
}

/// A count's logarithm, in thirds of a doubling.
fn logarithm(count: u32) -> u64 {
    (u128::from(count) + 1).pow(3).ilog2().into()
}

/// Groups the steps into at most `room` bars.
fn bars(counts: &[StepCounts], height: impl Fn(&StepCounts) -> u64, room: usize) -> Vec<Bar> {
    let width = room.min(WIDEST_BAR * counts.len());
    let width = if width > counts.len() { width - width % counts.len() } else { width };
    let bar = |column: usize| {
        let start = column * counts.len() / width;
        let steps = start..((column + 1) * counts.len() / width).max(start + 1);
        let sample = counts[steps.clone()].iter().step_by(steps.len().div_ceil(SAMPLE));
        Bar { steps, height: sample.map(&height).max().unwrap_or_default() }
    };
    (0..width).map(bar).collect()
}

/// Draws the bars, of which one as high as `top` fills the area. A click on one goes to its step.
fn draw_bars(canvas: &mut Canvas, bars: &[Bar], now: usize, top: u64, area: Rect) {
    // Heights are rounded up to eighths of a row, so that nothing but 0 looks like 0.
    // The top eighth stays empty, to part the charts.
    let eighths = 8 * u64::from(area.height.max(1));
    let data = bars.iter().map(|bar| {
        let style = if bar.steps.contains(&now) { theme::KEY } else { theme::MUTED };
        SparklineBar::from((bar.height * (eighths - 1)).div_ceil(top)).style(style)
    });
    Sparkline::default().data(data).max(eighths).render(area, canvas.buffer);
    for (column, bar) in bars.iter().enumerate() {
        canvas.click(slice(area, column, 1), Change::GoTo(bar.steps.start));
    }
}
