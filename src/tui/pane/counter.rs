//! A trap's counter: for each run a line of its readings, with Min's moves in the cycles under it.

use std::ops::Range;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use super::{cells, contract::Pane};
use crate::{
    game::{Edge, PartLabel, Player},
    history::Run,
    tui::{
        document::Document,
        draw::{Canvas, below, row_of, slice, theme},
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

/// The run's readings around the step `now`.
fn readings(document: &Document, run: &Run, now: usize) -> Vec<Reading> {
    let history = run.history();
    let steps = now.saturating_sub(REACH)..history.counts_by_step().len().min(now + REACH);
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
    let of_min =
        in_cycles.filter(|&vertex| document.game.owner(vertex) == Player::Min).collect_vec();
    let min_switches = |steps: Range<usize>| {
        let switches = of_min.iter().flat_map(|&from| {
            let moves =
                history.moves(from, steps.start..history.counts_by_step().len().min(steps.end + 1));
            moves.dedup().skip(1).map(move |to| Edge { from, to }).collect_vec()
        });
        switches.collect()
    };
    let mut start = steps.start;
    let reading = |same: &[String]| {
        let own = start..start + same.len();
        start = own.end;
        let is_passing = by_step.get(own.end - steps.start).is_some_and(|next| *next < same[0]);
        Reading {
            bits: same[0].clone(),
            min_switches: min_switches(own.clone()),
            steps: own,
            is_passing,
        }
    };
    by_step.chunk_by(|a, b| a == b).map(reading).collect()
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
        let ends =
            bits.first().into_iter().chain(bits.last()).map(|bit| &bit.title).dedup().join(" to ");
        let mut area = canvas.pane(
            area,
            cells::title(format!("The counter, {ends}")),
            "a reading in brackets only passes",
        );
        let titles = (0..session.runs().len()).map(|run| row_titles(session, run)).collect_vec();
        let widest = titles.iter().flatten().map(|title| title.width()).max().unwrap_or_default();
        let left = widest.min(usize::from(area.width) / 4) + 1;
        // If the rows are too few for all runs, the shown one is among those that get them.
        let needed = |first: usize| titles[first..=session.shown()].concat().len();
        let first = (0..session.shown()).find(|&first| needed(first) <= area.height.into());
        for (run, titles) in titles.iter().enumerate().skip(first.unwrap_or(session.shown())) {
            let own = Rect { height: area.height.min(titles.len() as u16), ..area };
            let style = |row| if row == 0 { theme::PLAIN } else { theme::MUTED };
            let lines = titles
                .iter()
                .enumerate()
                .map(|(row, title)| Line::styled(title.clone(), style(row)));
            canvas.put_lines(slice(own, 0, left - 1), lines);
            draw_run(canvas, session, run, scene.frames[run].step(), slice(own, left, usize::MAX));
            area = below(area, titles.len());
        }
    }
}

/// Draws a column for each reading, on the page of them that has the step `now`.
fn draw_run(canvas: &mut Canvas, session: &Session, run: usize, now: usize, area: Rect) {
    let (document, run) = (session.document(), &session.runs()[run]);
    let scheme = run.plan.policy.scheme;
    if !scheme.improves(Player::Max) {
        return canvas.put(area, Span::styled("has no σ, and so no bits", theme::MUTED));
    }
    let readings = readings(document, run, now);
    let column = |reading: &Reading| {
        let (bits, style) = if reading.is_passing {
            (format!("({})", reading.bits), theme::MUTED)
        } else {
            (reading.bits.clone(), theme::player(Player::Max))
        };
        let switch =
            |edge: &Edge| format!("{}→{}", document.name(edge.from), document.name(edge.to));
        let switches = reading.min_switches.iter().map(switch).join(",");
        let mut cells = vec![Span::styled(
            bits,
            if reading.steps.contains(&now) { style.bold().underlined() } else { style },
        )];
        cells.extend(
            scheme
                .improves(Player::Min)
                .then(|| Span::styled(switches, theme::player(Player::Min))),
        );
        cells.push(Span::styled(reading.steps.start.to_string(), theme::MUTED));
        let width = cells.iter().map(Span::width).max().unwrap_or_default() + GAP;
        (reading.steps.start, cells, width)
    };
    let columns = readings.iter().map(column).collect_vec();
    let present =
        readings.iter().position(|reading| reading.steps.contains(&now)).unwrap_or_default();
    // The last column is for the sign that more follows.
    let room = usize::from(area.width).saturating_sub(1);
    let span = |first: usize, last: usize| {
        columns[first..=last].iter().map(|(.., width)| width).sum::<usize>()
    };
    let ahead = (present + 2).min(columns.len() - 1);
    let first = (0..present).find(|&first| span(first, ahead) <= room).unwrap_or(present);
    let mut start = 0;
    for (step, cells, width) in &columns[first..] {
        if start > 0 && start + width > room + GAP {
            return canvas
                .put(slice(row_of(area, 0), start.min(room), 1), Span::styled("…", theme::MUTED));
        }
        canvas.put_lines(slice(area, start, *width), cells.iter().cloned());
        canvas.click(slice(area, start, *width), Change::GoTo(*step));
        start += width;
    }
}
