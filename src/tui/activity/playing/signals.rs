//! A match on a specification as a table of signals over time, whose last column the user sets.

use std::collections::HashMap;

use itertools::Itertools;
use ratatui::{
    layout::Rect,
    text::{Line, Span},
};
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Edge, Specification, Vertex},
    proof::matches::Match,
    text::{elided, printable},
    tui::{
        action::Action,
        draw::{Canvas, Scroll, below, text::columns, theme},
    },
};

/// Only the last so many moves are turned into signals, as no more fit on screen.
const MOST_MOVES: usize = 150;
const COLUMN_WIDTH: usize = 2;

pub struct SignalTable {
    /// The signals from top to bottom. The user's come first.
    rows: Vec<usize>,
    own_count: usize,
    cursor: usize,
    scroll: Scroll,
    /// All signals of the present round, with the user's as they are set so far.
    values: Vec<bool>,
    /// The values with which the user has made each move, by its place in the play.
    made: HashMap<usize, Vec<bool>>,
}

/// The signals of one round: the inputs, and the outputs that answer them.
struct Round {
    /// The place in the play at which the round starts.
    start: usize,
    /// `None` for a signal that is not set yet.
    values: Vec<Option<bool>>,
}

fn specification(current: &Match) -> &Specification {
    current.evaluation().game().specification().expect("only a specification has a table")
}

impl Round {
    /// The values, with 0 for the signals that are not set yet.
    fn filled(&self) -> Vec<bool> {
        self.values.iter().map(|value| value.unwrap_or_default()).collect()
    }
}

impl SignalTable {
    /// `None` unless the game is a specification in which the user has signals to set.
    pub fn new(current: &Match) -> Option<Self> {
        let signals = current.evaluation().game().specification()?.signals();
        let is_own = |&signal: &usize| signals[signal].owner() == current.user();
        let own_count = (0..signals.len()).filter(is_own).count();
        (own_count > 0).then(|| Self {
            rows: (0..signals.len()).sorted_by_key(|signal| !is_own(signal)).collect(),
            own_count,
            cursor: 0,
            scroll: Scroll::default(),
            values: vec![false; signals.len()],
            made: HashMap::new(),
        })
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Sets the user's signals so that they move the token to `to`.
    pub fn aim_at(&mut self, current: &Match, to: Vertex) {
        // Moves that were taken back may be made again by other means.
        self.made.retain(|&place, _| place + 1 < current.play().len());
        self.values = self.rounds(current).last().map(Round::filled).unwrap_or_default();
        specification(current).set_signals(Edge { from: current.token(), to }, &mut self.values);
    }

    /// Where the signals, as they are set, would move the token.
    pub fn target(&self, current: &Match) -> Option<Vertex> {
        specification(current).successor(current.token(), &self.values)
    }

    /// Notes the signals of the move that is about to be made.
    pub fn commit(&mut self, current: &Match) {
        self.made.insert(current.play().len() - 1, self.values.clone());
    }

    pub fn move_cursor(&mut self, by: isize) {
        self.cursor = self.cursor.saturating_add_signed(by).min(self.rows.len() - 1);
    }

    /// Flips the signal in this row, or else the one under the cursor, if it is the user's.
    pub fn flip(&mut self, row: Option<usize>) {
        self.cursor = row.unwrap_or(self.cursor);
        self.values[self.rows[self.cursor]] ^= self.cursor < self.own_count;
    }

    /// The last rounds of the play. While it goes on, the last of them is the present one.
    fn rounds(&self, current: &Match) -> Vec<Round> {
        let (specification, play) = (specification(current), current.play());
        let blank = |start| Round { start, values: vec![None; self.rows.len()] };
        let first = play.len().saturating_sub(MOST_MOVES);
        let mut rounds = vec![blank(first)];
        for place in first..play.len() - usize::from(current.cycle_start().is_some()) {
            let signals = specification.signals_set_at(play[place]);
            if signals.iter().any(|&signal| rounds[rounds.len() - 1].values[signal].is_some()) {
                rounds.push(blank(place));
            }
            let Some(round) = rounds.last_mut().filter(|_| place + 1 < play.len()) else {
                break;
            };
            let values = self.made.get(&place).cloned().unwrap_or_else(|| {
                let mut values = round.filled();
                specification.set_signals(current.edge(place), &mut values);
                values
            });
            for signal in signals {
                round.values[signal] = Some(values[signal]);
            }
        }
        // A round that is cut at its start lacks its inputs.
        rounds.split_off(usize::from(first > 0 && rounds.len() > 1))
    }

    pub fn draw(&mut self, canvas: &mut Canvas, current: &Match, area: Rect) {
        let rounds = self.rounds(current);
        let (width, height) = (usize::from(area.width), usize::from(area.height));
        let shown = self.scroll.window(canvas, self.rows.len(), Some(self.cursor), height - 1);
        let signals = specification(current).signals();
        let longest = signals.iter().map(|signal| printable(&signal.name).width()).max();
        let name_width = longest.unwrap_or_default().min(width / 2);
        let fitting = width.saturating_sub(name_width + 7) / COLUMN_WIDTH;
        let rounds = &rounds[rounds.len().saturating_sub(fitting.max(1))..];
        let cycle_start = current.cycle_start();
        let more = if shown.len() < self.rows.len() { " · ↑↓ more" } else { "" };
        let mut heading = Line::styled(format!("time →{more}"), theme::MUTED);
        heading.extend(cycle_start.map(|_| Span::styled(" · bold repeats", theme::STRONG)));
        canvas.put(area, heading);
        for (line, row) in below(area, 1).rows().zip(shown) {
            let signal = self.rows[row];
            let is_settable = row < self.own_count && cycle_start.is_none();
            let cell = |(column, round): (usize, &Round)| {
                let is_present = is_settable && column + 1 == rounds.len();
                let value =
                    if is_present { Some(self.values[signal]) } else { round.values[signal] };
                let repeats = |start| rounds.get(column + 1).is_none_or(|next| next.start > start);
                let style = match cycle_start {
                    _ if is_present && row == self.cursor => theme::SELECTED,
                    Some(start) if repeats(start) => theme::STRONG,
                    _ => theme::PLAIN,
                };
                let digit = value.map_or("·", |value| if value { "1" } else { "0" });
                [Span::styled(digit, style), " ".into()]
            };
            let pointer = if row == self.cursor && cycle_start.is_none() { "▶" } else { " " };
            let kind = if signals[signal].is_output { "out" } else { "in" };
            let name = elided(&printable(&signals[signal].name), name_width).into_owned();
            let values = rounds.iter().enumerate().flat_map(cell).collect();
            let cells = [pointer.into(), Line::styled(kind, theme::MUTED), name.into(), values];
            let widths = [1, 3, name_width.max(1), COLUMN_WIDTH * rounds.len()];
            canvas.put(line, columns(cells, &widths));
            canvas.click(line, Action::Pick(row));
        }
    }
}
