//! Why a vertex of a payoff game has its value: the optimal play, and what other moves would cost.

use dashu_base::{Abs, Signed};
use indexmap::IndexSet;
use itertools::Itertools;

use super::{INDENT, MOST_ITEMS, path};
use crate::{
    game::{Edge, Game, Objective, Rational, Vertex},
    present::Notation,
    solver::evaluation::Evaluation,
    text::{counted, decimal, grouped},
};

/// The most other moves that are listed.
const MOST_ALTERNATIVES: usize = 40;

/// The play from a vertex of a payoff game in which both players do their best.
pub struct OptimalPlay<'a> {
    pub(super) optimal: &'a Evaluation,
    /// The moves up to the end of the cycle's first round.
    pub edges: Vec<Edge>,
    /// How many moves lead to the cycle.
    distance: usize,
}

impl<'a> OptimalPlay<'a> {
    /// The play from `start`, where `optimal` evaluates an optimal strategy.
    pub fn new(optimal: &'a Evaluation, start: Vertex) -> Self {
        let mut met = IndexSet::new();
        let mut places = optimal.moves().play(start).map(|vertex| met.insert_full(vertex));
        let (distance, _) = places.find(|&(_, is_new)| !is_new).expect("a play ends in a cycle");
        let edges = met.into_iter().map(|from| optimal.moves().edge(from)).collect();
        Self { optimal, edges, distance }
    }

    pub fn value(&self, vertex: Vertex) -> Rational {
        self.optimal.payoff(vertex).unwrap_or_default().into_owned()
    }

    /// The moves that the players pass over on the way.
    pub fn alternatives(&self) -> impl Iterator<Item = Edge> {
        let all = self.edges.iter().flat_map(|own| self.optimal.game().edges_from(own.from));
        all.filter(|edge| edge.to != self.optimal.successor(edge.from))
    }

    /// What its owner loses by taking `edge` once, if both play their best afterwards.
    pub fn cost(&self, edge: Edge) -> Rational {
        let (value, _) = self.optimal.payoff_by(edge).unwrap_or_default();
        (value - self.value(edge.from)).abs()
    }

    fn mean(&self) -> Vec<String> {
        let cycle = &self.edges[self.distance..];
        let earned = self.sum_text(cycle);
        let moves = counted(cycle.len(), "move", "moves");
        let mean = decimal(&self.value(cycle[0].from));
        let mut lines = vec![format!("A round earns {earned} in {moves}, so the mean is {mean}.")];
        if self.distance > 0 {
            lines.push("What is earned before the cycle does not count in the long run.".into());
        }
        lines
    }

    fn discounted_sum(&self, notation: &Notation) -> Vec<String> {
        let (way, cycle) = self.edges.split_at(self.distance);
        let worth = |what: &str, edges: &[Edge]| {
            let (first, last) = (edges[0].from, edges[edges.len() - 1].to);
            let (earned, discount) = earnings(self.optimal.game(), edges.iter().copied());
            let sum = self.sum_text(edges);
            let (name, value) = (notation.name(first), equals(&self.value(first)));
            let formula = if first == last {
                format!("{} / (1 - {})", term(&earned), term(&discount))
            } else {
                format!("{} + {}·{}", term(&earned), term(&discount), term(&self.value(last)))
            };
            [
                format!("{what} earns {sum}, and discounts the rest by {}.", decimal(&discount)),
                format!("So {name} is worth {formula} {value}."),
            ]
        };
        if way.len().max(cycle.len()) > MOST_ITEMS {
            let (next, moves) = (self.edges[0].to, grouped(self.edges.len()));
            let summary = format!("This is only a summary: the play has {moves} moves.");
            let rest = format!("{} is worth {}.", notation.name(next), decimal(&self.value(next)));
            return [[summary, rest], worth("The first move", &self.edges[..1])].concat();
        }
        let mut lines = Vec::from(worth("A round", cycle));
        if !way.is_empty() {
            lines.extend(worth("The way there", way));
        }
        lines
    }

    /// What these moves earn. A short sum is written out, as in `3 + 0.5·2 = 4`.
    fn sum_text(&self, edges: &[Edge]) -> String {
        let game = self.optimal.game();
        let (total, _) = earnings(game, edges.iter().copied());
        if !(2..=MOST_ITEMS).contains(&edges.len()) {
            return decimal(&total);
        }
        let terms = edges.iter().enumerate().map(|(place, &edge)| {
            let (_, discount) = earnings(game, edges[..place].iter().copied());
            let weight = term(&game.payoffs().weight(edge));
            let is_discounted = place > 0 && game.objective() == Objective::Discounted;
            if is_discounted { format!("{}·{weight}", term(&discount)) } else { weight }
        });
        format!("{} {}", terms.format(" + "), equals(&total))
    }

    fn costs(&self, notation: &Notation) -> Vec<String> {
        let count = self.alternatives().count();
        if count == 0 {
            return vec!["Neither player has a choice on the way.".to_owned()];
        }
        let line = |edge: Edge| {
            let (owner, cost) = (notation.game.owner(edge.from), self.cost(edge));
            let way = path(notation, &[edge.from, edge.to]);
            if cost.is_zero() {
                return format!("{INDENT}{way} costs {owner} nothing.");
            }
            let value = decimal(&self.optimal.payoff_by(edge).unwrap_or_default().0);
            let (best, cost) = (decimal(&self.value(edge.from)), decimal(&cost));
            format!("{INDENT}{way} gives {value} instead of {best}, and so costs {owner} {cost}.")
        };
        let mut lines = vec!["No other move on the way, taken once, is better:".to_owned()];
        lines.extend(self.alternatives().take(MOST_ALTERNATIVES).map(line));
        if count > MOST_ALTERNATIVES {
            let more = counted(count - MOST_ALTERNATIVES, "more move", "more moves");
            lines.push(format!("{INDENT}This summary leaves out {more}."));
        }
        lines
    }
}

/// The optimal play from `vertex` with its sum worked out, and what each other move would cost.
/// The lines are as those of [`argument`](super::argument()).
pub fn payoff_argument(optimal: &Evaluation, vertex: Vertex, notation: &Notation) -> Vec<String> {
    let play = OptimalPlay::new(optimal, vertex);
    let (way, cycle) = play.edges.split_at(play.distance);
    let along = |edges: &[Edge]| {
        let vertices = [edges[0].from].into_iter().chain(edges.iter().map(|edge| edge.to));
        path(notation, &vertices.collect_vec())
    };
    let mut lines =
        vec![format!("{} is worth {}.", notation.name(vertex), with_fraction(&play.value(vertex)))];
    if way.is_empty() {
        lines.push(format!("The optimal play goes round {} for ever.", along(cycle)));
    } else {
        lines.push(format!("The optimal play goes {}.", along(way)));
        lines.push(format!("Then it goes round {} for ever.", along(cycle)));
    }
    lines.extend(match notation.game.objective() {
        Objective::Discounted => play.discounted_sum(notation),
        _ => play.mean(),
    });
    lines.extend(play.costs(notation));
    lines
}

/// The sum of these moves' weights, discounted if the game is, and the product of their discounts.
pub fn earnings(game: &Game, moves: impl Iterator<Item = Edge>) -> (Rational, Rational) {
    let (mut sum, mut factor) = (Rational::ZERO, Rational::ONE);
    for edge in moves {
        sum += &factor * game.payoffs().weight(edge);
        if game.objective() == Objective::Discounted {
            factor *= game.payoffs().discount(edge);
        }
    }
    (sum, factor)
}

/// A number inside a sum, in brackets if it is negative. The sum's result says if it is rounded.
fn term(number: &Rational) -> String {
    let digits = decimal(number).replace('≈', "");
    if number.is_negative() { format!("({digits})") } else { digits }
}

/// The end of an equation: `= 2.5` or `≈ 0.333`.
fn equals(number: &Rational) -> String {
    let digits = decimal(number);
    digits.strip_prefix('≈').map_or_else(|| format!("= {digits}"), |rounded| format!("≈ {rounded}"))
}

/// A number as a decimal, after its fraction if that is short and the decimal is rounded.
fn with_fraction(number: &Rational) -> String {
    const LONGEST_FRACTION: usize = 24;
    let (rounded, exact) = (decimal(number), number.to_string());
    let shows_both = rounded.starts_with('≈') && exact.len() <= LONGEST_FRACTION;
    if shows_both { format!("{exact} {}", equals(number)) } else { rounded }
}
