//! For each run, its profitable edges, switches and decided vertices over all its steps.

use std::ops::Range;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
    widgets::{Sparkline, SparklineBar, Widget},
};

use super::{cells, contract::Pane};
use crate::{
    history::Tally,
    text::grouped,
    tui::{
        action::Action,
        draw::{Canvas, below, row_of, slice, theme},
        session::{Scene, Session},
    },
};

type Measure = fn(&Tally) -> u32;

const MEASURES: [(&str, Measure); 3] = [
    ("profitable edges", |tally| tally.profitable),
    ("switches", |tally| tally.switches),
    ("decided vertices", |tally| tally.decided),
];
/// A column that stands for more steps than this shows the highest of an even sample.
const SAMPLE: usize = 200;
const WIDEST_BAR: usize = 4;

#[derive(Default)]
pub struct Charts;

impl Pane for Charts {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let area = canvas.pane(area, "Charts of the whole runs", "▲ this step");
        let left = usize::from(area.width) / 5 + 1;
        let pitch = (usize::from(area.width) + 2 - left) / MEASURES.len();
        let height = area.height.saturating_sub(1) / session.runs.len() as u16;
        let column = |area, place| slice(area, left + place * pitch, pitch - 2);
        for (place, (title, _)) in MEASURES.iter().enumerate() {
            canvas.put(column(area, place), Span::styled(*title, theme::MUTED));
        }
        for (run, frame) in scene.frames.iter().enumerate() {
            let band = Rect { height, ..below(area, 1 + run * usize::from(height)) };
            let history = session.runs[run].history();
            let mut label = cells::wrapped_run_name(session, run, left - 1);
            label.push(Line::styled(
                format!("steps 0–{}", grouped(history.tallies().len() - 1)),
                theme::MUTED,
            ));
            canvas.put_lines(slice(band, 0, left - 1), label);
            for (place, &(_, measure)) in MEASURES.iter().enumerate() {
                draw_chart(canvas, history.tallies(), measure, frame.step(), column(band, place));
            }
        }
    }
}

fn draw_chart(canvas: &mut Canvas, tallies: &[Tally], measure: Measure, now: usize, area: Rect) {
    let width = usize::from(area.width).min(WIDEST_BAR * tallies.len());
    let width = if width > tallies.len() { width - width % tallies.len() } else { width };
    let steps = |column: usize| -> Range<usize> {
        let start = column * tallies.len() / width;
        start..((column + 1) * tallies.len() / width).max(start + 1)
    };
    let highest = |steps: Range<usize>| {
        tallies[steps.clone()].iter().step_by(steps.len().div_ceil(SAMPLE)).map(measure).max()
    };
    let heights = (0..width)
        .map(|column| u64::from(highest(steps(column)).unwrap_or_default()))
        .collect_vec();
    let top = heights.iter().copied().max().unwrap_or_default();
    let plot = Rect { height: area.height.saturating_sub(1), ..slice(area, 0, width) };
    // The least that a bar can show, so that nothing but 0 looks like 0.
    let least = top.div_ceil(8 * u64::from(plot.height.max(1)));
    let bars = heights.iter().enumerate().map(|(column, &height)| {
        let style = if steps(column).contains(&now) { theme::CHANGED } else { theme::KEY };
        SparklineBar::from(if height == 0 { 0 } else { height.max(least) }).style(style)
    });
    Sparkline::default().data(bars).max(top).render(plot, canvas.buffer);
    (0..width)
        .for_each(|column| canvas.click(slice(area, column, 1), Action::GoTo(steps(column).start)));

    let axis = row_of(area, plot.height.into());
    let cursor = (0..width).find(|&column| steps(column).contains(&now)).unwrap_or_default();
    let number = grouped(measure(&tallies[now]) as usize);
    let fits = cursor + 1 + number.len() <= area.width.into();
    let (start, text) = if fits {
        (cursor, format!("▲{number}"))
    } else {
        (cursor.saturating_sub(number.len()), format!("{number}▲"))
    };
    canvas.put(axis, Span::styled("‾".repeat(width), theme::MUTED));
    canvas.put(slice(axis, start, usize::MAX), Span::styled(text, theme::CHANGED.bold()));
}
