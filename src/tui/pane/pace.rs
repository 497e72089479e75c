//! Each run's rates of waits and switches, and the vertices that wait longest.

use std::cmp::Reverse;

use itertools::Itertools;
use ratatui::{layout::Rect, text::Span};

use crate::{
    game::Vertex,
    history::{History, StepCounts},
    present::words,
    text::{counted, grouped},
    tui::{
        action::Action,
        draw::{Canvas, row_of, theme},
        session::{Session, letter},
    },
};

const LONGEST_WAITING: usize = 12;
/// A longer run has only means, since its medians would take too long at every key.
const MOST_STEPS_FOR_MEDIAN: usize = 100_000;

/// The lines below the verdict.
#[derive(Default)]
pub struct Pace {
    /// The vertices that wait longest in the shown run, each with its number of steps.
    longest_waiting: Vec<(Vertex, usize)>,
    /// The address of the run and its total of waits when `longest_waiting` was found.
    source: (usize, usize),
}

impl Pace {
    /// Draws as many lines as fit, those on the shown run first.
    pub fn draw(&mut self, canvas: &mut Canvas, session: &Session, area: Rect) {
        let runs = (0..session.runs.len()).sorted_by_key(|&run| run != session.runs.shown);
        let runs = runs.take(usize::from(area.height).max(2) - 1).sorted().collect_vec();
        for (row, &run) in area.rows().zip(&runs) {
            let text = sentence(session, &session.runs[run].history(), usize::from(area.width) - 3);
            canvas.put(row, format!("{}: {text}", letter(run)));
        }
        self.update(session);
        let opening = match &self.longest_waiting[..] {
            [] => format!("No vertex ever waits in {}.", letter(session.runs.shown)),
            _ => format!("Waiting longest for agreement in {}:", letter(session.runs.shown)),
        };
        let mut room = usize::from(area.width).saturating_sub(opening.len());
        let waiting = self.longest_waiting.iter().map(|&(vertex, steps)| {
            (
                Span::from(format!(
                    "  {} ({})",
                    session.document.name(vertex),
                    counted(steps, "step", "steps")
                )),
                Some(Action::Select(vertex)),
            )
        });
        let fitting = waiting.map_while(|button| {
            room.checked_sub(button.0.width()).map(|rest| {
                room = rest;
                button
            })
        });
        canvas.put_buttons(
            row_of(area, runs.len()),
            [(Span::styled(opening, theme::MUTED), None)].into_iter().chain(fitting),
        );
    }

    /// Finds the longest waiting vertices again, if the shown run is another or has grown.
    fn update(&mut self, session: &Session) {
        let history = session.run().history();
        let source = (std::sync::Arc::as_ptr(session.run()).addr(), history.wait_total());
        if std::mem::replace(&mut self.source, source) != source {
            let waits = session
                .document
                .game
                .vertices()
                .zip(history.wait_counts().iter().map(|&steps| steps as usize));
            let waits = waits.filter(|&(_, steps)| steps > 0);
            self.longest_waiting = waits
                .k_smallest_by_key(LONGEST_WAITING, |&(vertex, steps)| (Reverse(steps), vertex))
                .collect();
        }
    }
}

/// A sentence on a run's iterations, its rates of waits and switches, and what decides those.
fn sentence(session: &Session, history: &History, width: usize) -> String {
    let steps = history.counts_by_step().len();
    let switches = history.switch_total();
    let rate = |total: usize, count: fn(&StepCounts) -> u32, one: &str, many: &str| {
        let median = median(history.counts_by_step(), count);
        match median.filter(|&median| 2 * median * steps < total) {
            _ if total == 0 => format!("no {many}"),
            // An average below one would read as none.
            _ if total <= steps => format!("{} in all", counted(total, one, many)),
            Some(median) => format!("a median of {} a step", counted(median, one, many)),
            None if total < 10 * steps => {
                format!("{:.1} {many} a step", total as f64 / steps as f64)
            }
            None => format!("{} {many} a step", grouped(total / steps)),
        }
    };
    let criteria = words::criteria(session.document.game.objective());
    let share = |(criterion, count): (&&str, usize)| {
        format!("{:.0}% by {criterion}", 100.0 * count as f64 / switches as f64)
    };
    let shares = criteria
        .iter()
        .zip(history.switch_totals())
        .filter(|&(_, count)| count > 0 && criteria.len() > 1)
        .map(share)
        .join(", ");
    let waits = rate(history.wait_total(), |step| step.waiting, "wait", "waits");
    let rates = format!(
        "{waits} and {}",
        rate(switches, |step| step.switches.iter().sum(), "switch", "switches")
    );
    let iterations = counted(steps, "iteration", "iterations");
    let gap = if shares.is_empty() { "" } else { ", " };
    let forms =
        [format!("{iterations}, with {rates}{gap}{shares}."), format!("{rates}{gap}{shares}.")];
    forms.into_iter().find(|form| form.len() <= width).unwrap_or_else(|| format!("{rates}."))
}

/// The median of a count over the steps, the higher one if there are two.
fn median(steps: &[StepCounts], count: fn(&StepCounts) -> u32) -> Option<usize> {
    (1..=MOST_STEPS_FOR_MEDIAN).contains(&steps.len()).then(|| {
        let mut counts = steps.iter().map(count).collect_vec();
        *counts.select_nth_unstable(steps.len() / 2).1 as usize
    })
}
