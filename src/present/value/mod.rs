//! Values, and how two of them compare.

mod line;

use std::fmt;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use crate::{
    game::{Edge, Game, Player, Vertex},
    history::Frame,
    solver::valuation::{Criterion, Difference, FullValue},
};

/// A value or a reason as text, in three parts so that the number that decides can stand out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ValueText {
    pub before: String,
    pub deciding: String,
    pub after: String,
}

impl ValueText {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { before: text.into(), ..Self::default() }
    }

    pub fn prefixed(mut self, prefix: &str) -> Self {
        self.before.insert_str(0, prefix);
        self
    }

    /// Adds a part, which stands out if it `decides`.
    fn push(&mut self, text: &str, decides: bool) {
        if decides {
            text.clone_into(&mut self.deciding);
        } else if self.deciding.is_empty() {
            self.before.push_str(text);
        } else {
            self.after.push_str(text);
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
    pub fn alone(value: FullValue) -> Self {
        Self { value, difference: None }
    }

    /// The value of `vertex` at a step, against its value at the step before.
    pub fn with_earlier(frame: &Frame, earlier: &Frame, player: Player, vertex: Vertex) -> Self {
        let [value, old] = [frame, earlier].map(|own| own.value(player, vertex));
        Self { difference: frame.difference_from(earlier, player, vertex, [&value, &old]), value }
    }

    /// Some edges from one vertex as the player's valuation ranks them, each against the move that
    /// this valuation has there. That move is set against the switch, or else the first of the others.
    pub fn moves(frame: &Frame, player: Player, edges: &[Edge]) -> Vec<Self> {
        let Some(first) = edges.first() else { return Vec::new() };
        let evaluation = frame.evaluation_for(player);
        let current = evaluation.moves().edge(first.from);
        let value = |edge: Edge| {
            let payoff = evaluation.full_payoff_by(edge);
            (edge.to, payoff.unwrap_or_else(|| frame.value(player, edge.to)))
        };
        let values = edges.iter().copied().chain([current]).map(value).collect_vec();
        let switch =
            edges.iter().position(|edge| frame.snapshot.switch_at(edge.from) == Some(edge.to));
        let rival =
            switch.or(edges.iter().position(|&edge| edge != current)).unwrap_or(edges.len());
        let compared = edges.iter().zip(&values).map(|(&edge, (to, value))| {
            let (other_to, other) = &values[if edge == current { rival } else { edges.len() }];
            let difference = frame.difference_within(player, (*to, value), (*other_to, other));
            Self { value: value.clone(), difference }
        });
        compared.collect()
    }

    /// The values of `vertex` in several runs, each against the one that is best for the player.
    /// That one is set against the next best.
    pub fn runs(frames: &[&Frame], player: Player, vertex: Vertex) -> Vec<Self> {
        let values = frames.iter().map(|frame| frame.value(player, vertex)).collect_vec();
        let difference = |a: usize, b: usize| {
            frames[a].difference_from(frames[b], player, vertex, [&values[a], &values[b]])
        };
        let order = |&a: &usize, &b: &usize| match difference(b, a) {
            Some(difference) => player.view(difference.order),
            None => std::cmp::Ordering::Equal,
        };
        let best_first = (0..frames.len()).sorted_by(order).collect_vec();
        let compared = values.iter().enumerate().map(|(run, value)| Self {
            difference: best_first.iter().find_map(|&other| difference(run, other)),
            value: value.clone(),
        });
        compared.collect()
    }

    fn is_decided_by(&self, criterion: Criterion) -> bool {
        self.difference.as_ref().is_some_and(|difference| difference.criterion == criterion)
    }

    /// The member that decides, and whether this value's C has it.
    pub fn deciding_member(&self, game: &Game) -> Option<(Vertex, bool)> {
        let difference = self.difference.as_ref()?;
        let member = difference.member?;
        Some((member, game.favoured(member).view(difference.order).is_gt()))
    }

    /// Whether the value is the better one for the player, or `None` if the two are equal.
    pub fn is_better_for(&self, player: Player) -> Option<bool> {
        Some(player.view(self.difference.as_ref()?.order).is_gt())
    }
}
