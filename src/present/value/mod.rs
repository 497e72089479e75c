//! Values written to be compared: what decides is always there, and what is shared is what folds.

mod columns;
mod line;

use std::fmt;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Edge, Player, Vertex},
    history::Frame,
    solver::valuation::{Difference, FullValue},
};

/// A value as text, in three parts so that the one that decides can stand out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ValueText {
    pub before: String,
    pub deciding: String,
    pub after: String,
}

impl ValueText {
    pub fn plain(text: String) -> Self {
        Self { before: text, ..Self::default() }
    }

    fn push(&mut self, text: &str) {
        if self.deciding.is_empty() { &mut self.before } else { &mut self.after }.push_str(text);
    }

    /// Adds a part, which stands out if it `decides`.
    fn push_part(&mut self, text: &str, decides: bool) {
        if decides {
            text.clone_into(&mut self.deciding);
        } else {
            self.push(text);
        }
    }

    pub fn width(&self) -> usize {
        self.before.width() + self.deciding.width() + self.after.width()
    }
}

impl fmt::Display for ValueText {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}{}", self.before, self.deciding, self.after)
    }
}

/// A value, and how it differs from the one that it is compared with.
#[derive(Clone, Debug)]
pub struct Compared {
    pub value: FullValue,
    pub difference: Option<Difference>,
}

impl Compared {
    /// The value of `vertex` at a step, against its value at the step before.
    pub fn with_earlier(frame: &Frame, earlier: &Frame, player: Player, vertex: Vertex) -> Self {
        let mut values = comparable(player, &[(frame, vertex), (earlier, vertex)]);
        let difference = values[0].difference(&values[1], frame.snapshot.game());
        Self { value: values.swap_remove(0), difference }
    }

    /// A value that is compared with none.
    pub fn alone(value: FullValue) -> Self {
        Self { value, difference: None }
    }

    /// Some edges from one vertex as the player's valuation ranks them, each against the move that
    /// this valuation has there. That move is set against the switch, or else the first of the others.
    pub fn moves(frame: &Frame, player: Player, edges: &[Edge]) -> Vec<Self> {
        let Some(first) = edges.first() else { return Vec::new() };
        let evaluation = frame.evaluation_for(player);
        let current = evaluation.moves().edge(first.from);
        let all = || edges.iter().copied().chain([current]);
        let payoffs: Option<Vec<_>> = all().map(|edge| evaluation.full_payoff_by(edge)).collect();
        let values = payoffs.unwrap_or_else(|| {
            comparable(player, &all().map(|edge| (frame, edge.to)).collect_vec())
        });
        let switch =
            edges.iter().position(|edge| frame.snapshot.switch_at(edge.from) == Some(edge.to));
        let rival =
            switch.or(edges.iter().position(|&edge| edge != current)).unwrap_or(edges.len());
        let compared = edges.iter().zip(&values).map(|(&edge, value)| {
            let other = &values[if edge == current { rival } else { edges.len() }];
            Self { value: value.clone(), difference: value.difference(other, evaluation.game()) }
        });
        compared.collect()
    }

    /// The values of `vertex` in several runs, each against the one that is best for the player.
    /// That one is set against the next best.
    pub fn runs(frames: &[&Frame], player: Player, vertex: Vertex) -> Vec<Self> {
        let Some(first) = frames.first() else { return Vec::new() };
        let game = first.snapshot.game();
        let values = comparable(player, &frames.iter().map(|&frame| (frame, vertex)).collect_vec());
        let order = |a: &&FullValue, b: &&FullValue| match b.difference(a, game) {
            Some(difference) => player.view(difference.order),
            None => std::cmp::Ordering::Equal,
        };
        let best_first = values.iter().sorted_by(order).collect_vec();
        let compared = values.iter().map(|value| Self {
            difference: best_first.iter().find_map(|other| value.difference(other, game)),
            value: value.clone(),
        });
        compared.collect()
    }

    /// Whether the value is the better one for the player, or `None` if the two are equal.
    pub fn is_better_for(&self, player: Player) -> Option<bool> {
        Some(player.view(self.difference.as_ref()?.order).is_gt())
    }
}

/// The values of vertices in frames, with no C cut before it differs from the others.
fn comparable(player: Player, places: &[(&Frame, Vertex)]) -> Vec<FullValue> {
    let quick = places.iter().map(|&(frame, vertex)| frame.value(player, vertex)).collect_vec();
    let hash = |place: usize| {
        let (frame, vertex) = places[place];
        frame
            .value_summary(frame.evaluation_for(player).player(), vertex)
            .map(|own| own.passed_hash)
    };
    let is_too_short = |place: usize| {
        let FullValue::Parity(own) = &quick[place] else { return false };
        let differs_below_the_cut = |other_place: usize| {
            let FullValue::Parity(other) = &quick[other_place] else { return false };
            let is_same = other.is_cut && hash(other_place) == hash(place);
            other.dominant == own.dominant && other.passed.starts_with(&own.passed) && !is_same
        };
        own.is_cut && (0..quick.len()).any(differs_below_the_cut)
    };
    let values = places.iter().enumerate().map(|(place, &(frame, vertex))| {
        if is_too_short(place) {
            frame.evaluation_for(player).full_value(vertex)
        } else {
            quick[place].clone()
        }
    });
    values.collect()
}
