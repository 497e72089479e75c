//! A trap's counter: for each run a line of its readings, with Min's moves in the cycles under it.

use std::ops::Range;

use itertools::{Itertools, izip};
use ratatui::{layout::Rect, text::Span};
use unicode_width::UnicodeWidthStr;

use super::{Moment, Pane, cells};
use crate::{
    game::{Edge, PartLabel, Player},
    tui::{
        document::Document,
        draw::{Canvas, below, muted, slice, theme},
        run_names::run_name,
        session::{Change, Scene, Session},
    },
};

/// The steps on either side of the present one that are read. More than a line can hold.
const REACH: usize = 400;
const GAP: usize = 1;

/// The pane that reads the bits of a trap, step by step.
#[derive(Default)]
pub struct Counter;

/// What the counter reads for some steps on end.
struct Reading {
    /// The highest bit comes first.
    bits: String,
    steps: Range<usize>,
    /// The next reading is lower: a bit is set, and those below it are not yet cleared.
    is_passing: bool,
    min_switches: Vec<Edge>,
}

/// The game's bits, the highest first.
fn bits(document: &Document) -> Vec<&PartLabel> {
    let labels = document.layout.iter().flat_map(|layout| &layout.part_labels);
    labels.map(|(_, label)| label).filter(|label| label.is_bit(&document.game)).rev().collect()
}

/// The run's readings around the step on screen.
fn readings(Moment { session, document, game, run, frame, .. }: Moment) -> Vec<Reading> {
    let history = session.runs()[run].history();
    let end = history.counts_by_step().len();
    let steps = frame.step().saturating_sub(REACH)..end.min(frame.step() + REACH);
    let bits = bits(document);
    let mut by_step = vec![String::new(); steps.len()];
    for bit in &bits {
        let mut are_set = vec![true; steps.len()];
        for edge in &bit.closing {
            let moves = history.moves(edge.from, steps.clone());
            are_set.iter_mut().zip(moves).for_each(|(is_set, to)| *is_set &= to == edge.to);
        }
        for (reading, is_set) in by_step.iter_mut().zip(are_set) {
            reading.push(if is_set { '1' } else { '0' });
        }
    }
    let in_cycles = bits.iter().flat_map(|bit| &bit.closing).map(|edge| edge.to);
    let of_min = in_cycles.filter(|&vertex| game.owner(vertex) == Player::Min).collect_vec();
    let mut readings = Vec::new();
    let mut start = steps.start;
    for same in by_step.chunk_by(|a, b| a == b) {
        let next = start + same.len();
        let is_passing = by_step.get(next - steps.start).is_some_and(|next| *next < same[0]);
        let mut min_switches = Vec::new();
        for &from in &of_min {
            let moves = history.moves(from, start..end.min(next + 1));
            min_switches.extend(moves.dedup().skip(1).map(|to| Edge { from, to }));
        }
        readings.push(Reading {
            bits: same[0].clone(),
            steps: start..next,
            is_passing,
            min_switches,
        });
        start = next;
    }
    readings
}

/// What each of a run's rows is about. Only a Min who improves has moves to show.
fn row_titles(session: &Session, run: usize) -> Vec<String> {
    let scheme = session.runs()[run].plan.policy.scheme;
    let mut titles = vec![run_name(session, run)];
    if scheme.improves(Player::Max) {
        titles.extend(scheme.improves(Player::Min).then(|| "  Min's moves".to_owned()));
        titles.push("  from step".to_owned());
    }
    titles
}

impl Counter {
    /// The rows that the pane needs inside its border, if the game has a counter.
    pub fn rows(session: &Session) -> Option<u16> {
        let rows: usize = (0..session.runs().len()).map(|run| row_titles(session, run).len()).sum();
        (!bits(session.document()).is_empty()).then_some(rows as u16)
    }
}

impl Pane for Counter {
    fn draw(&mut self, canvas: &mut Canvas, session: &Session, scene: &Scene, area: Rect) {
        let bits = bits(session.document());
        let mut ends = bits.first().into_iter().chain(bits.last()).map(|bit| &bit.title).dedup();
        let title = cells::title(format!("The counter, {}", ends.join(" to ")));
        let mut area = canvas.pane(area, title, "(…): lower bits are not yet cleared");
        let titles = (0..session.runs().len()).map(|run| row_titles(session, run)).collect_vec();
        let widest = titles.iter().flatten().map(|title| title.width()).max().unwrap_or_default();
        let left = widest.min(usize::from(area.width) / 4) + 1;
        // If the rows are too few for all runs, the shown one is among those that get them.
        let needed = |first: usize| titles[first..=session.shown()].concat().len();
        let first = (0..session.shown()).find(|&first| needed(first) <= area.height.into());
        for (run, titles) in titles.iter().enumerate().skip(first.unwrap_or(session.shown())) {
            let own = Rect { height: area.height.min(titles.len() as u16), ..area };
            canvas.put(slice(own, 0, left - 1), titles[0].as_str());
            canvas.put_lines(slice(below(own, 1), 0, left - 1), titles[1..].iter().map(muted));
            draw_run(canvas, Moment::of(session, scene, run), slice(own, left, usize::MAX));
            area = below(area, titles.len());
        }
    }
}

/// Draws a column for each reading, on the page of them that has the step on screen.
fn draw_run(canvas: &mut Canvas, moment: Moment, area: Rect) {
    if !moment.frame.scheme.improves(Player::Max) {
        return canvas.put(area, muted("has no σ, and so no bits"));
    }
    let readings = readings(moment);
    let columns = readings.iter().map(|reading| column(moment, reading)).collect_vec();
    let width = |cells: &Vec<Span>| cells.iter().map(Span::width).max().unwrap_or_default() + GAP;
    let widths = columns.iter().map(width).collect_vec();
    let present = readings.partition_point(|reading| reading.steps.end <= moment.frame.step());
    // The last column is for the sign that more follows.
    let room = usize::from(area.width).saturating_sub(1);
    let ahead = (present + 2).min(columns.len() - 1);
    let fits = |&first: &usize| widths[first..=ahead].iter().sum::<usize>() <= room;
    let first = (0..present).find(fits).unwrap_or(present);
    let mut start = 0;
    for (reading, cells, width) in izip!(readings, columns, widths).skip(first) {
        if start > 0 && start + width > room + GAP {
            return canvas.put(slice(area, start.min(room), 1), muted("…"));
        }
        canvas.put_lines(slice(area, start, width), cells);
        canvas.click(slice(area, start, width), Change::GoTo(reading.steps.start));
        start += width;
    }
}

/// A reading's cells, one for each of the [`row_titles`].
fn column(Moment { document, frame, .. }: Moment, reading: &Reading) -> Vec<Span<'static>> {
    let (bits, style) = if reading.is_passing {
        (format!("({})", reading.bits), theme::MUTED)
    } else {
        (reading.bits.clone(), theme::player(Player::Max))
    };
    let is_present = reading.steps.contains(&frame.step());
    let mut cells =
        vec![Span::styled(bits, if is_present { style.bold().underlined() } else { style })];
    if frame.scheme.improves(Player::Min) {
        let switch =
            |edge: &Edge| format!("{}→{}", document.name(edge.from), document.name(edge.to));
        let switches = reading.min_switches.iter().map(switch).join(",");
        cells.push(Span::styled(switches, theme::player(Player::Min)));
    }
    cells.push(muted(reading.steps.start.to_string()));
    cells
}
